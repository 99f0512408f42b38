import { Findings } from '../contract/place.js';
import type { Contract } from '../contract/types.js';
import { warnOfOpenAccess } from './access/warnings.js';
import type { Actions } from './action.js';
import { checkHintNames } from './hint-names.js';
import { classifyOperations } from './inference/operations/actions.js';
import { planOf } from './inference/plans/plans.js';
import { readAccount } from './inference/resources/accounts.js';
import { byName, propertiesIn, type ResourceDraft } from './inference/resources/draft.js';
import { findEmbeds, findLinkPaths, type Embed } from './inference/resources/embeds.js';
import { addFields, mergeSpellings, nameColumns } from './inference/resources/fields.js';
import { inheritPrivacy } from './inference/resources/guardians.js';
import { refuseMisplacedKeys, warnOfUnreadAccess } from './inference/resources/idle-keys.js';
import { inferKey } from './inference/resources/keys.js';
import { LinkTables } from './inference/resources/link-tables.js';
import { markDetaching, markOrdered, separateLists } from './inference/resources/lists.js';
import { readNestedPlaces } from './inference/resources/nested-places.js';
import { readOwner, readResourceAccess } from './inference/resources/ownership.js';
import { readPasswordInputs } from './inference/resources/passwords.js';
import { guardPrivilegedLinks } from './inference/resources/privileges.js';
import { inheritFromInputs, markConcealed, shareAmongTwins } from './inference/resources/property-access.js';
import { compileExpressions } from './inference/resources/record-expressions.js';
import { describeRecords } from './inference/resources/record-schema.js';
import { joinByPaths, referByHint, referByName } from './inference/resources/references.js';
import {
  joinByKeys,
  joinByLinkPaths,
  joinCounts,
  joinNamedChildren,
  joinToMany,
  joinToOne,
} from './inference/resources/relations.js';
import { inferResources } from './inference/resources/resources.js';
import { addLookupUniques, addScopeFields, type ResourceGraph } from './inference/resources/scopes.js';
import { checkOnDelete, readTableHints, readUniques } from './inference/resources/storage-hints.js';
import { readValueHints } from './inference/resources/value-hints.js';
import type { Model } from './plan-types.js';
import { wholeView } from './views.js';

/*
 * Runs inference, in three stages: what each operation looks like (`inference/operations/`), the resources that they
 * add up to (`inference/resources/`), and a plan for each operation (`inference/plans/`). The words that all three
 * guess from are in `inference/words.ts`.
 */

type InferenceRule = (draft: ResourceDraft) => void;

/** What turns the schemas of a resource into its fields, relations and constraints, in the order that they run. */
function rulesFor({ drafts, links, tables }: ResourceGraph, findings: Findings): InferenceRule[] {
  const embeds = findEmbeds(drafts, links);
  const embedsOf = (draft: ResourceDraft): Embed[] => embeds.get(draft) ?? [];
  const isWritten = ({ property }: Embed): boolean => property.sent.length > 0;
  const isOnlyShown = (embed: Embed): boolean => !isWritten(embed);

  return [
    (draft) => addFields(draft, propertiesIn(draft), findings),
    readPasswordInputs,
    (draft) => (draft.key = inferKey(draft)),
    mergeSpellings,
    (draft) => referByHint(drafts, draft, findings),
    (draft) => referByName(drafts, draft),
    (draft) => joinToOne(draft, embedsOf(draft)),
    (draft) => readAccount(draft, findings),
    (draft) => readOwner(drafts, draft, findings),
    (draft) => joinByPaths(drafts, draft, links),
    (draft) => joinByLinkPaths(draft, links, tables),
    // The side that is written makes a link table, and the side that is only shown then finds it.
    (draft) => joinToMany(draft, embedsOf(draft).filter(isWritten), tables, findings),
    (draft) => joinToMany(draft, embedsOf(draft).filter(isOnlyShown), tables, findings),
    (draft) => joinByKeys(drafts, draft, tables),
    guardPrivilegedLinks,
    (draft) => joinCounts(drafts, draft, tables, findings),
    (draft) => separateLists(drafts, draft, findings),
    (draft) => markDetaching(drafts, draft),
    (draft) => addScopeFields(drafts, draft),
    (draft) => readUniques(draft, findings),
    (draft) => checkOnDelete(draft, findings),
    readTableHints,
    (draft) => addLookupUniques({ drafts, links, tables }, draft),
    (draft) => readResourceAccess(draft, findings),
    markConcealed,
  ];
}

/** Works out a contract's resources, and a plan for each of its operations. */
export function buildModel(contract: Contract, actions: Actions): Model {
  const findings = new Findings();
  checkHintNames(contract, actions, findings);

  const operations = classifyOperations(contract.operations, actions);
  const drafts = inferResources(contract, operations, findings);
  const graph = { drafts, links: findLinkPaths(drafts, operations), tables: new LinkTables() };

  // Each rule runs over every resource before the next starts, since a rule may read another resource.
  for (const rule of rulesFor(graph, findings)) drafts.forEach(rule);
  readNestedPlaces(drafts, findings);
  for (const draft of drafts) refuseMisplacedKeys(contract, draft, findings);
  warnOfUnreadAccess(contract, drafts, findings);
  inheritPrivacy(drafts);
  for (const draft of drafts) joinNamedChildren(drafts, draft);
  drafts.forEach(shareAmongTwins);

  const resources = [...drafts, ...graph.tables.drafts].sort(byName);
  reportClashes(resources, findings);
  resources.forEach(nameColumns);
  markOrdered(resources);
  describeRecords(resources);
  for (const draft of drafts) compileExpressions(draft, findings);
  drafts.forEach(inheritFromInputs);
  const values = readValueHints(contract, drafts, findings);
  findings.settle();

  // A computed field that needs itself is found here, even if no response shows it.
  for (const resource of resources) wholeView(resource);
  const plans = operations.map((classified) =>
    Object.freeze(planOf(classified, { ...graph, contract, actions, findings })),
  );

  warnOfOpenAccess(resources, plans, findings);

  for (const resource of resources) Object.freeze(resource);
  return Object.freeze({
    contract,
    resources,
    plans,
    ...values,
    warnings: [...contract.warnings, ...findings.settle()],
  });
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
