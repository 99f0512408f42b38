import { hintValue } from '../contract/hints.js';
import { ANY_SCHEMA } from '../contract/schemas.js';
import { schemaOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { LIMITS } from '../limits.js';
import { cached } from '../values/cache.js';
import type { Json } from '../values/json.js';
import { meeting, verdictName } from './access/criteria.js';
import { readableIn, shownIn, sightFor } from './access/reading.js';
import type { Viewer } from './access/viewer.js';
import { itemOf, relatedBy, stepFrom } from './expressions/query-paths.js';
import { FULL_SIGHT, Untranslatable, type Path, type QueryScope } from './expressions/query-scope.js';
import { countThrough, kindOfColumn, storedOperand } from './expressions/query-terms.js';
import { computedOperand, scopeOn, translating, type Untranslated } from './expressions/query.js';
import { KINDS } from './kinds/kinds.js';
import { filterCondition, type OperatorName } from './operators/operators.js';
import { OPEN } from './policies.js';
import { and, exists, literal, NEVER, not } from './query/conditions.js';
import type { Condition, Operand } from './query/tree.js';
import { relationNamed } from './resources.js';
import type { Derivation, Field, Resource } from './types.js';

/*
 * A derived field is a value that a list can be filtered or sorted by, and that has no column: one of a related record,
 * one inside a nested value, a count or a computed field. Where a viewer may not read it, it is null.
 */

/** The steps of a path, cut after each list of records that it goes on through. */
function legsOf(resource: Resource, names: readonly string[]): Path[] {
  const legs: Path[] = [];
  let path: Path = { is: 'record', resource, depth: 0, hops: [] };
  for (const name of names) {
    if (path.is === 'records' && path.form !== 'count') {
      legs.push(path);
      path = { is: 'record', resource: path.list.target, depth: 0, hops: [] };
    }
    path = stepFrom(path, name);
  }
  return [...legs, path];
}

/** A record, or a list of them, stands for its key. */
function keyLegs(legs: readonly Path[]): Path[] {
  const last = legs.at(-1);
  if (last?.is === 'record') return [...legs.slice(0, -1), itemOf(last.resource, 'keys', last)];
  const isList = last?.is === 'records' && last.form !== 'count';
  return isList ? [...legs, itemOf(last.list.target, 'keys', { depth: 0, hops: [] })] : [...legs];
}

function operandAt(path: Path | undefined, scope: QueryScope): Operand {
  if (path?.is === 'computed') return computedOperand(path, scope);
  if (path?.is === 'records') return countThrough(path, scope);
  if (path?.is !== 'value' || path.field.kind.isFile) throw new Untranslatable('a file');
  if (path.members.length > 0 && path.schema.format === 'date-time')
    throw new Untranslatable('a time inside a nested value');
  return storedOperand(path, scope);
}

function schemaAt(path: Path | undefined): Schema {
  if (path?.is === 'computed') return path.computed.schema;
  return path?.is === 'value' ? path.schema : schemaOf('integer');
}

function virtualField({ key }: Resource, name: string, derived: Derivation, more: Partial<Field>): Field {
  const plain = { required: false, writable: false, isConcealed: false, isCollated: false, access: OPEN };
  return { ...key.field, ...plain, name, column: `~${name}`, reference: undefined, derived, ...more };
}

const known = new WeakMap<Resource, Map<string, Field | Untranslated>>();

/** The field at a path such as `author.name`, or the part of it that SQL cannot do. */
export function fieldAt(resource: Resource, name: string): Field | Untranslated {
  const stored = resource.fields.get(name);
  if (stored && !stored.secret) return stored;

  const make = (): Field => {
    const path = name.split('.');
    const end = keyLegs(legsOf(resource, path)).at(-1);
    const { type } = operandAt(end, scopeOn(resource, FULL_SIGHT));
    const own = end?.is === 'value' && end.members.length === 0 ? end.field : undefined;
    const isNatural = type === 'text' && hintValue(schemaAt(end).fieldHints, 'x-collation') === 'natural';
    const traits = {
      isCollated: own?.isCollated ?? isNatural,
      isConcealed: end?.is === 'value' && end.field.isConcealed,
    };
    return virtualField(
      resource,
      name,
      { path },
      { kind: own?.kind ?? kindOfColumn(type), schema: schemaAt(end), ...traits },
    );
  };
  const fields = cached(known, resource, () => new Map<string, Field | Untranslated>());
  return cached(fields, name, () => translating(make), LIMITS.preparedStatements);
}

export const isField = (found: Field | Untranslated): found is Field => !('untranslatable' in found);

/** Whether one record has many values for a field, so that it can filter and not sort. */
export const goesThroughList = (resource: Resource, { derived }: Field): boolean =>
  derived !== undefined && 'path' in derived && keyLegs(legsOf(resource, derived.path)).length > 1;

/** Whether the viewer meets each of a resource's criteria. */
export function verdictFields(resource: Resource): Field[] {
  const traits = { kind: KINDS.boolean, schema: ANY_SCHEMA, required: true };
  return [...resource.criteria.keys()].map((criterion) =>
    virtualField(resource, verdictName(resource, criterion), { criterion }, traits),
  );
}

export function derivedOperand(resource: Resource, derived: Derivation, viewer: Viewer): Operand {
  if ('path' in derived)
    return operandAt(keyLegs(legsOf(resource, derived.path))[0], scopeOn(resource, sightFor(viewer)));

  const [then, otherwise] = [literal(KINDS.boolean, true), literal(KINDS.boolean, false)];
  return { is: 'choice', type: 'boolean', when: meeting(resource, derived.criterion), then, otherwise };
}

/** The records with a related one, or one in a list, that meets a condition. */
export function havingRelated(
  resource: Resource,
  name: string,
  viewer: Viewer,
  where: (target: Resource) => Condition,
): Condition {
  const scope = scopeOn(resource, sightFor(viewer));
  const [path] = legsOf(resource, [name]);
  const hop = path?.is === 'records' ? path.list : path?.hops[0];
  return hop ? exists(relatedBy(hop, 0, scope, where(hop.target))) : NEVER;
}

/** The records that one filter finds for a viewer. It goes by no value that they may not read. */
export function filtered(
  resource: Resource,
  field: Field,
  operator: OperatorName,
  value: Json,
  viewer: Viewer,
): Condition {
  const path = field.derived && 'path' in field.derived ? field.derived.path : [];
  const [first = '', ...rest] = path;
  const relation = relationNamed(resource, first);
  const isOwn = !relation || relation.form === 'count';
  if (isOwn && operator === 'missing') {
    // That a nested value is there shows, even where a place in it does not.
    const isThere = and(filterCondition(field, operator, false), shownIn(resource, field, viewer));
    return value === true ? not(isThere) : isThere;
  }
  if (isOwn) return and(filterCondition(field, operator, value), readableIn(resource, field, viewer));

  // To lack a value, or to differ from one, is to have no related record with it.
  const isAbsence = operator === 'missing' ? value === true : value === null && operator !== 'ne';
  const isDifference = operator === 'ne' && value !== null;
  const [wanted, sought]: [OperatorName, Json] = isAbsence
    ? ['missing', false]
    : [isDifference ? 'eq' : operator, value];
  const found = havingRelated(resource, first, viewer, (target) => {
    const inner = fieldAt(target, rest.join('.') || target.key.field.name);
    return isField(inner) ? filtered(target, inner, wanted, sought, viewer) : NEVER;
  });
  return isAbsence || isDifference ? not(found) : found;
}
