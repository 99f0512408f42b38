import { hintValue } from '../contract/hints.js';
import { Findings } from '../contract/place.js';
import type { Contract } from '../contract/types.js';
import { warnOfOpenAccess } from './access/warnings.js';
import type { Actions } from './action.js';
import { claimId } from './decisions/claim.js';
import { keysInWords, subjectOf, withDecisions, type Decision } from './decisions/decision.js';
import { checkHintNames } from './hint-names.js';
import type { Correction } from './inference/accounting/correction.js';
import { nextCorrections } from './inference/accounting/corrections.js';
import { questionsOn } from './inference/accounting/questions.js';
import { decisionsOnOperation, decisionsOnResource } from './inference/decisions.js';
import { classifyOperations } from './inference/operations/actions.js';
import type { ClassifiedOperation } from './inference/operations/classified.js';
import { confinementsOf } from './inference/plans/confinements.js';
import { sharingQuestions } from './inference/plans/fixes.js';
import { planOf } from './inference/plans/plans.js';
import { byName, type ResourceDraft } from './inference/resources/draft.js';
import { nameColumns } from './inference/resources/fields.js';
import { graphOf } from './inference/resources/graph.js';
import { inheritPrivacy } from './inference/resources/guardians.js';
import { refuseMisplacedKeys, warnOfUnreadAccess } from './inference/resources/idle-keys.js';
import { settleWhatRunsInSql } from './inference/resources/in-sql.js';
import { markOrdered } from './inference/resources/lists.js';
import { readNestedPlaces } from './inference/resources/nested-places.js';
import { inheritFromInputs, shareAmongTwins } from './inference/resources/property-access.js';
import { compileCriteria, compileExpressions } from './inference/resources/record-expressions.js';
import { describeRecords } from './inference/resources/record-schema.js';
import type { ResourceGraph } from './inference/resources/scopes.js';
import { readValueHints } from './inference/resources/value-hints.js';
import { statementsOf } from './inference/statements.js';
import type { Model } from './plan-types.js';
import { wholeView } from './views.js';

/*
 * Runs inference, in four stages: what each operation looks like (`inference/operations/`), the resources that they add
 * up to (`inference/resources/`), an account of every property (`inference/accounting/`), which may send it back to the
 * start with more keys, and a plan for each operation (`inference/plans/`).
 */

/** The resources, once no correction is left to take. */
interface Settling {
  readonly contract: Contract;
  readonly operations: readonly ClassifiedOperation[];
  readonly graph: ResourceGraph;
  readonly taken: readonly Correction[];
  /** Those that the database outranks. */
  readonly outranked: readonly Correction[];
}

function settle(written: Contract, actions: Actions, held: ReadonlySet<string>): Settling {
  const infers = hintValue(written.hints, 'x-infer') !== false;
  const taken: Correction[] = [];
  const identity = ({ decisions: [first] }: Correction): string =>
    `${subjectOf(first)} ${Object.keys(first.keys).join()}`;

  for (;;) {
    const contract = withDecisions(
      written,
      taken.flatMap(({ decisions }) => decisions),
    );
    const operations = classifyOperations(contract, actions, infers);
    const graph = graphOf(contract, operations, infers);

    const [known, outranked] = [new Set(taken.map(identity)), new Array<Correction>()];
    const isOpen = (correction: Correction): boolean => {
      const isHeld = correction.claim !== undefined && held.has(claimId(correction.claim));
      if (isHeld) outranked.push(correction);
      return !isHeld && !known.has(identity(correction));
    };
    const next = infers ? nextCorrections(graph, operations, isOpen) : [];
    if (next.length === 0) return { contract, operations, graph, taken, outranked };
    taken.push(...next);
  }
}

/** Works out a contract's resources, and a plan for each of its operations. `held` has the claims that a database meets. */
export function buildModel(written: Contract, actions: Actions, held: ReadonlySet<string> = new Set()): Model {
  const { contract, operations, graph, taken, outranked } = settle(written, actions, held);
  const { drafts, findings } = graph;
  checkHintNames(written, actions, findings);
  for (const correction of outranked) warnOfOutranked(correction, findings);

  readNestedPlaces(drafts, findings);
  for (const draft of drafts) refuseMisplacedKeys(contract, draft, findings);
  warnOfUnreadAccess(contract, drafts, findings);
  inheritPrivacy(graph);
  drafts.forEach(shareAmongTwins);

  const resources = [...drafts, ...graph.tables.drafts].sort(byName);
  reportClashes(resources, findings);
  resources.forEach(nameColumns);
  markOrdered(resources);
  describeRecords(resources);
  for (const draft of drafts) compileExpressions(draft, findings);
  drafts.forEach(inheritFromInputs);
  for (const draft of drafts) compileCriteria(draft, findings);
  const values = readValueHints(contract, drafts, findings);
  findings.settle();

  // A computed field that needs itself is found here, even if no response shows it.
  for (const resource of resources) wholeView(resource);
  for (const draft of drafts) settleWhatRunsInSql(draft, findings);
  findings.settle();

  // What a database holds has been served as it is, and raises no question.
  const kept = new Set(outranked.map(({ decisions: [first] }) => subjectOf(first)));
  const questions = new Map(
    drafts.map((draft) => [
      draft,
      questionsOn(draft, drafts).filter(({ property }) => !kept.has(`${draft.name}.${property}`)),
    ]),
  );
  const planned = operations.map((one) => planOf(one, { ...graph, contract, actions, operations, questions }));
  const plans = planned.map(({ plan }) => plan);
  warnOfOpenAccess(resources, plans, findings);

  const decisions = [
    ...planned.flatMap(decisionsOnOperation),
    ...drafts.flatMap((draft) => decisionsOnResource(draft, drafts, questions.get(draft) ?? [])),
  ];
  for (const resource of resources) Object.freeze(resource);
  return Object.freeze({
    contract,
    resources,
    plans,
    ...values,
    confinements: confinementsOf(plans),
    warnings: [...contract.warnings, ...findings.settle()],
    questions: [...[...questions.values()].flat(), ...sharingQuestions(drafts, plans)],
    decisions: lessProposed(decisions, taken),
    statements: () => statementsOf(written, drafts),
    claims: taken.flatMap(({ claim }) => claim ?? []),
  });
}

function warnOfOutranked({ decisions: [first] }: Correction, findings: Findings): void {
  const keys = { ...first.keys, 'x-guessed': undefined, 'x-renamed-from': undefined };
  findings.warn(
    first.place,
    `${subjectOf(first)} is read as the database holds it. A new database would have it as ${keysInWords(keys)}.`,
  );
}

/** A key that a correction has added is not one that the contract states. */
function lessProposed(decisions: readonly Decision[], taken: readonly Correction[]): Decision[] {
  const proposed = new Set(
    taken
      .flatMap((correction) => correction.decisions)
      .flatMap((one) => Object.keys(one.keys).map((key) => `${subjectOf(one)} ${key}`)),
  );
  return decisions.map((one) => ({
    ...one,
    stated: one.stated?.filter((key) => !proposed.has(`${subjectOf(one)} ${key}`)),
  }));
}

function reportClashes(resources: readonly ResourceDraft[], findings: Findings): void {
  for (const [index, resource] of resources.entries()) {
    const other = resources
      .slice(0, index)
      .find((one) => one.table === resource.table || (one.account && resource.account));
    if (!other) continue;
    const clash =
      other.table === resource.table ? `would share the table "${resource.table}"` : 'are both marked x-account';
    findings.error(resource.place, `${other.name} and ${resource.name} ${clash}.`);
  }
}
