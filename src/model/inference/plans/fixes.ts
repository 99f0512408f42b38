import { titleOf } from '../../../contract/messages.js';
import type { Place } from '../../../contract/place.js';
import { is, isMoment } from '../../../contract/shapes.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { stringifyJson } from '../../../values/json.js';
import { nearest, plain } from '../../../values/names.js';
import { isShared } from '../../access/warnings.js';
import type { Argument, Fix, Plan, Unserved } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { isLoginName, referredNoun } from '../names.js';
import { EXPAND_PARAMETER, MANNER_PARAMETER, SORT_PARAMETER } from '../parameter-words.js';
import { placeOfProperty, type ResourceDraft } from '../resources/draft.js';
import { OWNER_FIELD, REMOTE_ADDRESS_FIELD, SLUG_SOURCES } from '../words.js';
import { likelyFilters } from './likely-filters.js';

/*
 * The lines that `explain` offers. One that is sure must work as it is. Where a value or a meaning is the author's to
 * choose, the choices are given, and none is applied for them.
 */

const sure = (line: string, on: string, place: Place): Fix => ({ lines: [line], isOpen: false, on, place });

export const isOwnerLike = ({ name, kind }: Field): boolean => !kind.isNested && OWNER_FIELD.test(plain(name));

export const ownerFix = ({ name, place }: Resource, field: string): Fix =>
  sure(`x-owner: ${field}`, `the schema ${name}`, place);

/** The field to name in `x-owner`. An `author` that requests send may be anybody's name, so it is left as it is. */
export function likelyOwner({ fields, key }: Resource): string {
  const canHoldCaller = (field: Field): boolean =>
    field !== key.field && isOwnerLike(field) && (!field.writable || referredNoun(field.name) !== undefined);

  // A new name that is close to a field's would be refused as a slip.
  const newName = nearest('owner_id', fields.keys()) === undefined ? 'owner_id' : 'owning_caller_id';
  return [...fields.values()].find(canHoldCaller)?.name ?? newName;
}

export const accessFix = ({ name, place }: Resource, who: string): Fix =>
  sure(`x-access: ${who}`, `the schema ${name}`, place);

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
  return canSignIn ? [sure('x-account: true', `the schema ${name}`, place)] : [];
}

/** With several meanings, the author chooses. */
export const operationFix = (operation: Operation, ...meanings: string[]): Fix => ({
  lines: meanings.map((meaning) => `x-operation: ${meaning}`),
  isOpen: meanings.length > 1,
  on: titleOf(operation),
  place: operation.place,
});

/** A source for a field that has none. No value is made up, and a reference gets none: no record is sure to exist. */
export function fieldFix(resource: ResourceDraft, field: Field): Fix | undefined {
  if (field.reference) return undefined;

  const [on, place] = [`${resource.name}.${field.name}`, placeOfProperty(resource, field.name)];
  const slug = slugLine(resource, field);
  if (slug) return sure(slug, on, place);

  const isUnique = field === resource.key.field || resource.uniques.some(({ fields }) => fields.includes(field));
  const made = [
    ...(isMoment(field.schema) ? ['x-initial: now()'] : []),
    ...(field.schema.format === 'uuid' || (isUnique && field.kind.isText) ? ['x-initial: uuid()'] : []),
  ];
  const lines = [
    ...made,
    ...(isUnique ? [] : defaultLines(field.schema)),
    'x-initial: EXPRESSION',
    'x-computed: EXPRESSION',
  ];
  return { lines: field.writable ? lines.slice(0, -1) : lines, isOpen: true, on, place };
}

function slugLine({ fields }: Resource, field: Field): string | undefined {
  if (plain(field.name) !== 'slug') return undefined;

  const source = SLUG_SOURCES.map((name) => fields.get(name)).find((one) => one?.required && one.kind.isText);
  return source && `x-initial: slug(self.${source.name})`;
}

const MOST_CHOICES = 6;

export function defaultLines(schema: Schema): string[] {
  const choices = is(schema, 'boolean') ? [false, true] : (schema.enum ?? []).filter((one) => typeof one === 'string');
  const isListed = choices.length > 0 && choices.length <= MOST_CHOICES;
  return isListed ? choices.map((one) => `default: ${stringifyJson(one)}`) : ['default: VALUE'];
}

/** The filters that a parameter may be. To ignore one that might ask for other records or changes is never offered. */
export function parameterFix(argument: Argument, operation: Operation, listed?: Resource): Fix | undefined {
  const filters =
    listed && argument.parameter.in !== 'header' ? likelyFilters(argument, listed).slice(0, MOST_CHOICES) : [];
  const uses = filters.map(({ field, operator }) => `{ field: ${field.name}, op: ${operator} }`);

  if (uses.length === 0 && EXPAND_PARAMETER.test(plain(argument.name))) uses.push('{ op: expand }');
  if (uses.length === 0 && MANNER_PARAMETER.test(plain(argument.name))) uses.push('{ op: ignore }');
  if (uses.length === 0 && listed && !SORT_PARAMETER.test(plain(argument.name)))
    uses.push('{ field: FIELD, op: OPERATOR }');
  if (uses.length === 0) return undefined;

  const { parameter, member, name } = argument;
  const lines = uses.map((use) =>
    member === undefined ? `x-filter: ${use}` : `x-parameters: { ${JSON.stringify(name)}: ${use} }`,
  );
  const on = member === undefined ? `the parameter ${parameter.name} of ${titleOf(operation)}` : titleOf(operation);
  return { lines, isOpen: true, on, place: member === undefined ? parameter.place : operation.place };
}

/** Whose the records are that every caller who has signed in can change. */
export function sharingQuestions(drafts: readonly ResourceDraft[], plans: readonly Plan[]): Unserved[] {
  return drafts
    .filter((draft) => isShared(draft, plans))
    .map((draft) => {
      const owning = likelyAccount(drafts) === draft ? accountFixes(draft) : [ownerFix(draft, likelyOwner(draft))];
      const lines = [...owning.flatMap((fix) => fix.lines), 'x-access: signed-in'];
      const fix = { lines, isOpen: true, on: `the schema ${draft.name}`, place: draft.place };
      return { reason: `All signed-in callers share every ${draft.name}.`, fixes: [fix] };
    });
}
