import { located } from '../contract/place.js';
import { ANY_SCHEMA } from '../contract/schemas.js';
import { is, isScalar, propertiesOf, requires } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { UserError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { testedForPresence } from './conditions-of-records.js';
import { verdictFields } from './derived.js';
import { CALLER } from './expressions/caller.js';
import type { Expression } from './expressions/compile.js';
import type { Reads } from './expressions/reads.js';
import type { View, ViewEntry } from './plan-types.js';
import type { Computed, Field, Relation, Resource } from './types.js';

/*
 * A view lists what to read of a record and of those that it embeds, for a response or for the engine itself.
 */

/** The embeddings and computed fields that lead to a view. */
type Trail = readonly (Relation | Computed)[];

/** What a response of this schema shows of a record. */
export function viewOf(resource: Resource, schema: Schema, trail: readonly Relation[] = []): View {
  const tested = testedForPresence(schema);
  const entries = [...propertiesOf(schema)].flatMap(([name, declared]): ViewEntry[] => {
    const leavesNullOut = tested.has(name) && schema.properties.has(name) && !requires(schema, name);
    const property = leavesNullOut ? { ...declared, nullable: false } : declared;
    if (property.writeOnly) return [];
    if (resource.transient.has(name) && property.default !== undefined)
      return [{ is: 'constant', name, schema: property, value: property.default }];

    const relation = resource.relations.get(name);
    if (!relation) return ownEntry(resource, name, property, []);

    const isRequired = requires(schema, name);
    return relation.doubt && !isRequired ? [] : relationEntry(relation, property, isRequired, trail);
  });
  return { resource, schema, entries };
}

function relationEntry(
  relation: Relation,
  schema: Schema,
  isRequired: boolean,
  trail: readonly Relation[],
): ViewEntry[] {
  const { name, target, namedBy } = relation;
  const item = schema.items ?? schema;

  // One schema may show only the key of a record that another embeds.
  const form = relation.form === 'records' && isScalar(item) ? 'keys' : relation.form;
  if (form !== 'records')
    return [{ is: 'relation', name, schema, relation: { ...relation, form }, view: keyView(target), namedBy }];

  const canBeEmpty = is(schema, 'array') || schema.nullable;
  const endsCycle = comesRound(relation, trail) && (!isRequired || canBeEmpty);
  const goesDeeper = trail.length < LIMITS.embeddingDepth && !endsCycle;
  if (goesDeeper) return [{ is: 'relation', name, schema, relation, view: viewOf(target, item, [...trail, relation]) }];

  if (!isRequired || !canBeEmpty) return [];
  return [{ is: 'constant', name, schema, value: is(schema, 'array') ? [] : null }];
}

/** A tree follows its own relation to the depth limit. Any other cycle ends once a resource has come round again. */
function comesRound(relation: Relation, trail: readonly Relation[]): boolean {
  if (trail.every((step) => step === relation)) return false;
  const targets = trail.map((step) => step.target);
  return (
    trail.includes(relation) ||
    new Set(targets).size < targets.length ||
    (trail.length >= 3 && targets.includes(relation.target))
  );
}

function ownEntry(resource: Resource, name: string, schema: Schema, trail: Trail): ViewEntry[] {
  const field = resource.fields.get(name);
  if (field) return field.secret ? [] : [{ is: 'field', name, schema, field }];

  const computed = resource.computed.get(name);
  if (!computed) return [];
  if (trail.includes(computed))
    throw new UserError(located(computed.expression.place, `${resource.name}.${name} is computed from itself.`));

  const inputs = readsView(resource, computed.expression.reads, [...trail, computed]);
  const account = accountView(resource, computed.expression, [...trail, computed]);
  return [{ is: 'computed', name, schema, computed, inputs, account }];
}

/** What an expression reads of a record and of those related to it. */
export function readsView(resource: Resource, reads: Reads, trail: Trail = []): View {
  const entries = [...reads].flatMap(([name, below]): ViewEntry[] => {
    const relation = resource.relations.get(name);
    if (!relation) return ownEntry(resource, name, resource.schema.properties.get(name) ?? ANY_SCHEMA, trail);
    const view = below.size > 0 ? readsView(relation.target, below, trail) : keyView(relation.target);
    return [{ is: 'relation', name, schema: ANY_SCHEMA, relation, view }];
  });
  // A rule sees everything. A computed field sees what its reader may, unless it has an `x-access` of its own.
  const isInternal = trail.length === 0 || trail.some(({ statesRead }) => statesRead);
  return { resource, schema: ANY_SCHEMA, entries, isInternal };
}

/** What an expression reads of the caller's account, if anything. */
export function accountView(
  { accounts }: Pick<Resource, 'accounts'>,
  { variables }: Expression,
  trail: Trail = [],
): View | undefined {
  const reads = variables.get(CALLER)?.get('account');
  if (!accounts || !reads) return undefined;
  return reads.size > 0 ? readsView(accounts, reads, trail) : keyView(accounts);
}

/** Some fields, for the engine's own use. */
export function fieldsView(resource: Resource, fields: Iterable<Field>): View {
  const entries = [...fields].map((field): ViewEntry => ({
    is: 'field',
    name: field.name,
    schema: field.schema,
    field,
  }));
  return { resource, schema: ANY_SCHEMA, entries, isInternal: true };
}

export const keyView = (resource: Resource): View => fieldsView(resource, [resource.key.field]);

/** Every stored and computed field but passwords. Callers get a file's name, where the service gets all about it. */
export function wholeView(resource: Resource, { forCallers = false } = {}): View {
  const entries = [...resource.schema.properties].flatMap(([name, schema]) => {
    const field = resource.fields.get(name);
    if (forCallers && field?.schema.writeOnly) return [];
    return ownEntry(resource, name, forCallers && field?.kind.isFile ? field.schema : schema, []);
  });
  return { resource, schema: resource.extras ? { ...ANY_SCHEMA, additional: ANY_SCHEMA } : ANY_SCHEMA, entries };
}

/** A record exactly as it is stored, password hashes too. */
export function storedView(resource: Resource): View {
  const entries = [...resource.fields.values()].map((field): ViewEntry => ({
    is: 'field',
    name: field.name,
    schema: ANY_SCHEMA,
    field,
  }));
  return { resource, schema: ANY_SCHEMA, entries, isInternal: true };
}

/** The same for a write, with whether its viewer meets each of the resource's criteria. */
export function judgedView(resource: Resource): View {
  const view = storedView(resource);
  return { ...view, entries: [...view.entries, ...fieldsView(resource, verdictFields(resource)).entries] };
}
