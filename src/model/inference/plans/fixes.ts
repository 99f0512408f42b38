import { titleOf } from '../../../contract/messages.js';
import { is, isMoment, isNumber } from '../../../contract/shapes.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { stringifyJson, type Json } from '../../../values/json.js';
import { nearest, plain } from '../../../values/names.js';
import type { Argument, Fix } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { isLoginName, referredNoun } from '../names.js';
import { schemasOf, type ResourceDraft } from '../resources/draft.js';
import { OWNER_FIELD, REMOTE_ADDRESS_FIELD, SLUG_SOURCES } from '../words.js';
import { likelyFilter } from './filters.js';

/*
 * The lines that `explain` offers. Each must work as it is: where none would, there is none.
 */

const SAMPLE_TEXTS: Partial<Record<string, string>> = {
  email: 'nobody@example.com',
  uri: 'https://example.com/',
  url: 'https://example.com/',
};

export const isOwnerLike = ({ name, kind }: Field): boolean => !kind.isNested && OWNER_FIELD.test(plain(name));

export const ownerFix = ({ name, place }: Resource, field: string): Fix => ({
  line: `x-owner: ${field}`,
  on: `the schema ${name}`,
  place,
});

/** The field to name in `x-owner`. An `author` that requests send may be anybody's name, so it is left as it is. */
export function likelyOwner({ fields, key }: Resource): string {
  const canHoldCaller = (field: Field): boolean =>
    field !== key.field && isOwnerLike(field) && (!field.writable || referredNoun(field.name) !== undefined);

  // A new name that is close to a field's would be refused as a slip.
  const newName = nearest('owner_id', fields.keys()) === undefined ? 'owner_id' : 'owning_caller_id';
  return [...fields.values()].find(canHoldCaller)?.name ?? newName;
}

export const accessFix = ({ name, place }: Resource, who: string): Fix => ({
  line: `x-access: ${who}`,
  on: `the schema ${name}`,
  place,
});

/** Whether it has a name and a password, and no address of another system that they are for. */
export function isPerson(resource: Resource): boolean {
  const isRemote = [...resource.fields.keys()].some((name) => REMOTE_ADDRESS_FIELD.test(plain(name)));
  return accountFixes(resource).length > 0 && !isRemote;
}

/** The one resource that is, or that a hint may make, the account. */
export const likelyAccount = (drafts: readonly ResourceDraft[]): ResourceDraft | undefined =>
  drafts.find((draft) => draft.account) ?? drafts.find(isPerson);

export function accountFixes({ name, place, fields }: Resource): Fix[] {
  const all = [...fields.values()];
  const canSignIn = all.some((field) => field.secret) && all.some((field) => isLoginName(field.name));
  return canSignIn ? [{ line: 'x-account: true', on: `the schema ${name}`, place }] : [];
}

export const operationFix = (operation: Operation, meaning: string): Fix => ({
  line: `x-operation: ${meaning}`,
  on: titleOf(operation),
  place: operation.place,
});

/** A value to start a field with. None for a reference, since no record is sure to exist. */
export function fieldFix(resource: ResourceDraft, field: Field): Fix | undefined {
  if (field.reference) return undefined;

  const isUnique = field === resource.key.field || resource.uniques.some(({ fields }) => fields.includes(field));
  const line = slugLine(resource, field) ?? madeLine(field.schema, isUnique);
  if (line === undefined) return undefined;

  const [written] = schemasOf(resource).flatMap((schema) => schema.propertyPlaces.get(field.name) ?? []);
  return { line, on: `${resource.name}.${field.name}`, place: written ?? field.schema.place };
}

function slugLine({ fields }: Resource, field: Field): string | undefined {
  if (plain(field.name) !== 'slug') return undefined;

  const source = SLUG_SOURCES.map((name) => fields.get(name)).find((one) => one?.required && one.kind.isText);
  return source && `x-initial: slug(self.${source.name})`;
}

function madeLine(schema: Schema, isUnique: boolean): string | undefined {
  if (isMoment(schema)) return 'x-initial: now()';
  const takesAnyText =
    is(schema, 'string') && !schema.format && !schema.enum && Object.keys(schema.bounds).length === 0;
  if (schema.format === 'uuid' || (isUnique && takesAnyText)) return 'x-initial: uuid()';
  return isUnique ? undefined : defaultLine(schema);
}

export function defaultLine(schema: Schema): string | undefined {
  const sample = sampleOf(schema);
  return sample === undefined ? undefined : `default: ${stringifyJson(sample)}`;
}

/** The plainest value that a schema allows, for the author to replace with the right one. */
function sampleOf(schema: Schema, depth = 0): Json | undefined {
  if (schema.enum) return schema.enum[0];
  if (isNumber(schema)) return sampleNumber(schema);
  if (is(schema, 'boolean')) return false;
  if (is(schema, 'array')) return schema.bounds.minItems ? undefined : [];
  if (!is(schema, 'object')) return sampleText(schema);
  if (depth > 3) return undefined;

  const needed = [...schema.properties].filter(([name]) => schema.required.has(name));
  const members = needed.map(([name, one]) => [name, one.nullable ? null : sampleOf(one, depth + 1)] as const);
  return members.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(members);
}

function sampleNumber({ bounds: { minimum, exclusiveMinimum } }: Schema): Json {
  return minimum ?? (exclusiveMinimum === undefined ? 0 : Number(exclusiveMinimum) + 1);
}

function sampleText({ bounds, format, example }: Schema): Json | undefined {
  const takesAnyText = format === undefined && bounds.pattern === undefined;
  if (takesAnyText) return '-'.repeat(Number(bounds.minLength ?? 0));
  return example ?? SAMPLE_TEXTS[format ?? ''];
}

/** A filter on the likeliest field, or else leave to ignore the parameter. */
export function parameterFix(argument: Argument, operation: Operation, listed?: Resource): Fix {
  const filter = listed && likelyFilter(argument, listed);
  return {
    line: filter ? `x-filter: { field: ${filter.field.name}, op: ${filter.operator} }` : 'x-filter: { op: ignore }',
    on: `the parameter ${argument.parameter.name} of ${titleOf(operation)}`,
    place: argument.parameter.place,
  };
}
