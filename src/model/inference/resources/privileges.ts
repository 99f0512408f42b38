import { NO_HINTS } from '../../../contract/hints.js';
import { is } from '../../../contract/shapes.js';
import { textsOf, type Json } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { ANYONE, everywhere, policyOf, readAccess } from '../../policies.js';
import type { Access, Field, SignInBar } from '../../types.js';
import { ACCOUNT_STATUS, ACTIVE_FLAG, ADMIN_FLAG, BARRING_FLAG, PRIVILEGE_FIELD } from '../words.js';
import { propertiesIn, type ResourceDraft } from './draft.js';

/*
 * The parts of an account that say what its holder may do, which the holder must therefore not set.
 */

const isPrivilegeName = (name: string): boolean =>
  [ADMIN_FLAG, ACTIVE_FLAG, BARRING_FLAG, PRIVILEGE_FIELD].some((pattern) => pattern.test(plain(name)));

/** The values of a flag or of a status that keep an account out. A flag whose name does not bar is one that admits. */
export function barOf(field: Field): SignInBar | undefined {
  const bars = BARRING_FLAG.test(plain(field.name));
  if (field.kind.isBoolean) return { field, values: [bars] };
  if (field.kind.isInteger) return { field, values: [Number(bars)] };

  const values = choicesOf(field).filter((choice) => BARRING_FLAG.test(plain(choice)));
  return values.length > 0 ? { field, values } : undefined;
}

const choicesOf = ({ schema }: Field): string[] => textsOf([...(schema.enum ?? [])]);

/** The same for a field that says so by its name: `is_active`, `banned`, or a `status` that is `active` or `locked`. */
export function namedBarOf(field: Field): SignInBar | undefined {
  const name = plain(field.name);
  const isFlag = ACTIVE_FLAG.test(name) || BARRING_FLAG.test(name);
  const isStatus = ACCOUNT_STATUS.test(name) && choicesOf(field).some((choice) => ACTIVE_FLAG.test(plain(choice)));
  return isFlag || isStatus ? barOf(field) : undefined;
}

/** Only an admin sets it, unless its own `x-access` says otherwise. */
function guardOf(draft: ResourceDraft, name: string): Access {
  const hints = propertiesIn(draft).find((property) => property.name === name)?.hints ?? NO_HINTS;
  return readAccess(hints, { ...everywhere(policyOf(['role:admin'])), read: ANYONE });
}

/** Guards the fields that `x-account` gives a meaning, and those that are named like a privilege. Gives them all. */
export function guardPrivileges(draft: ResourceDraft, meant: readonly Field[]): Field[] {
  const isPrivilege = (field: Field): boolean =>
    meant.includes(field) || isPrivilegeName(field.name) || namedBarOf(field) !== undefined;
  const guarded = [...draft.fields.values()].filter((field) => field !== draft.key.field && isPrivilege(field));

  for (const field of guarded) {
    // A reference may be known to requests only by the record that it embeds.
    const isDeclared = propertiesIn(draft).some(({ name }) => name === field.name);
    const embedded = [...draft.relations.values()].find(({ join }) => join.kind === 'one' && join.field === field);
    field.access = guardOf(draft, isDeclared ? field.name : (embedded?.name ?? field.name));
  }
  return guarded;
}

/** An account's `roles` or `permissions` may be links to records of their own. */
export function guardPrivilegedLinks(draft: ResourceDraft): void {
  if (!draft.account) return;
  for (const [name, relation] of draft.relations) {
    if (relation.join.kind === 'link' && isPrivilegeName(name))
      draft.relations.set(name, { ...relation, access: guardOf(draft, name) });
  }
}

/** For each field that has no default to send, the value that gives an account no more than leaving it out would. */
export function ordinaryValuesOf(
  draft: ResourceDraft,
  guarded: readonly Field[],
  bars: readonly SignInBar[],
): Map<string, Json> {
  const states = ({ name }: Field, key: string): boolean =>
    propertiesIn(draft).some((property) => property.name === name && property.hints.keys.has(key));
  const unstated = guarded.filter(
    (field) => field.default === undefined && !states(field, 'x-initial') && !states(field, 'x-access'),
  );
  return new Map(unstated.map((field) => [field.name, ordinaryValueOf(field, bars)]));
}

function ordinaryValueOf(field: Field, bars: readonly SignInBar[]): Json {
  const bar = bars.find((one) => one.field === field) ?? namedBarOf(field);
  if (field.kind.isBoolean) return bar?.values.includes(false) ?? false;
  if (field.kind.isInteger && bar) return Number(bar.values.includes(0));
  if (bar) return choicesOf(field).find((choice) => ACTIVE_FLAG.test(plain(choice))) ?? null;
  return is(field.schema, 'array') ? [] : null;
}
