import { hintValue } from '../contract/hints.js';
import { Findings } from '../contract/place.js';
import { isScalar, reachable } from '../contract/shapes.js';
import type { Contract, Schema } from '../contract/types.js';
import { textOf } from '../values/json.js';
import { didYouMean } from '../values/names.js';
import { useOf } from './inference/actions.js';
import {
  compileExpressions,
  compileRules,
  describeRecords,
  inheritPrivacy,
  readAccount,
  readOwner,
  readResourceAccess,
  readStorageHints,
} from './inference/constraints.js';
import { byName, findResource, propertiesIn, schemasOf, type Draft } from './inference/draft.js';
import { findEmbeds, findLinkPaths } from './inference/embeds.js';
import { addFields, nameColumns } from './inference/fields.js';
import { inferKey } from './inference/keys.js';
import { planOf } from './inference/plans.js';
import {
  joinByKeys,
  joinByLinkPaths,
  joinByPaths,
  joinCounts,
  joinToMany,
  joinToOne,
  LinkTables,
  referByName,
} from './inference/relations.js';
import { inferResources } from './inference/resources.js';
import { addLookupUniques, addScopeFields } from './inference/scopes.js';
import type { Model, Resource, Rule } from './types.js';
import { wholeView } from './views.js';

/** Works out a contract's resources, and a plan for each of its operations. */
export function buildModel(contract: Contract): Model {
  const findings = new Findings();
  const uses = contract.operations.map(useOf);
  const drafts = inferResources(contract, uses, findings);
  const links = findLinkPaths(drafts, uses);
  const embeds = findEmbeds(drafts, links);
  const tables = new LinkTables();
  const world = { drafts, links, tables };
  const embedsOf = (draft: Draft): NonNullable<ReturnType<typeof embeds.get>> => embeds.get(draft) ?? [];

  // Each rule runs over every resource before the next starts, since a rule may read another resource.
  const rules: ((draft: Draft) => void)[] = [
    (draft) => addFields(draft, propertiesIn(draft), findings),
    (draft) => (draft.key = inferKey(draft)),
    (draft) => referByName(drafts, draft, findings),
    (draft) => joinToOne(draft, embedsOf(draft)),
    (draft) => readAccount(draft, findings),
    (draft) => readOwner(drafts, draft, findings),
    (draft) => joinByPaths(drafts, draft, links),
    (draft) => joinByLinkPaths(draft, links, tables),
    (draft) =>
      joinToMany(
        draft,
        embedsOf(draft).filter(({ property }) => property.sent.length > 0),
        tables,
        findings,
      ),
    (draft) =>
      joinToMany(
        draft,
        embedsOf(draft).filter(({ property }) => property.sent.length === 0),
        tables,
        findings,
      ),
    (draft) => joinByKeys(drafts, draft, tables),
    (draft) => joinCounts(drafts, draft, tables),
    (draft) => addScopeFields(drafts, draft),
    (draft) => readStorageHints(draft, findings),
    (draft) => addLookupUniques(world, draft),
    (draft) => readResourceAccess(draft, findings),
    // Once for each level of nesting that a path is likely to have.
    ...Array.from({ length: 4 }, () => (draft: Draft) => inheritPrivacy(drafts, draft)),
  ];
  for (const rule of rules) drafts.forEach(rule);

  const resources = [...drafts, ...tables.drafts].sort(byName);
  refuseClashes(resources, findings);
  resources.forEach(nameColumns);
  describeRecords(resources);
  for (const draft of drafts) compileExpressions(draft, findings);
  const values = readValueHints(contract, drafts, findings);
  findings.settle();

  // A computed field that needs itself is found here, even if no response shows it.
  for (const resource of resources) wholeView(resource);
  const plans = uses.map((use) => Object.freeze(planOf(use, world, contract, findings)));
  for (const resource of resources) Object.freeze(resource);
  return Object.freeze({
    contract,
    resources,
    plans,
    ...values,
    warnings: [...contract.warnings, ...findings.settle()],
  });
}

function refuseClashes(resources: readonly Draft[], findings: Findings): void {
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

/** The rules and references of schemas that are not records: nested values, and the bodies of handlers' operations. */
function readValueHints(
  contract: Contract,
  drafts: readonly Draft[],
  findings: Findings,
): Pick<Model, 'valueRules' | 'valueReferences'> {
  const records = new Set(drafts.flatMap(schemasOf));
  const bodies = contract.operations.flatMap(({ body }) => body?.contents.flatMap(({ schema }) => schema ?? []) ?? []);
  const fields = drafts.flatMap((draft) => [...draft.fields.values()].map((field) => field.schema));
  const valueRules = new Map<Schema, Rule[]>();
  const valueReferences = new Map<Schema, Resource>();
  for (const schema of reachable(...bodies, ...fields)) {
    if (schema.hints.rules.length > 0 && !records.has(schema))
      valueRules.set(schema, compileRules(schema.hints.rules, schema, findings));
    const named = isScalar(schema) ? textOf(hintValue(schema.fieldHints, 'x-references')) : undefined;
    if (named === undefined) continue;
    const target = findResource(drafts, named);
    const place = schema.fieldHints.keys.get('x-references')?.place ?? schema.place;
    if (target) valueReferences.set(schema, target);
    else
      findings.error(
        place,
        `There is no resource "${named}".${didYouMean(
          named,
          drafts.map((one) => one.name),
        )}`,
      );
  }
  return { valueRules, valueReferences };
}
