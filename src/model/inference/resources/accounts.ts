import type { Findings, Place } from '../../../contract/place.js';
import { entriesOf, objectOf, textsOf, type Json } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import type { Field, SignInBar } from '../../types.js';
import { isLoginName } from '../names.js';
import { ADMIN_FLAG, ROLE_FIELD } from '../words.js';
import { recordHints, type ResourceDraft } from './draft.js';
import { mainPasswordOf } from './passwords.js';
import { barOf, guardPrivileges, namedBarOf, ordinaryValuesOf } from './privileges.js';
import { addUnique, fieldNamed } from './storage-hints.js';

/** An `x-account` that is being read. */
interface Reading {
  readonly draft: ResourceDraft;
  readonly place: Place;
  readonly findings: Findings;
}

/** Reads `x-account`: the fields that people sign in with, what keeps them out, and what gives them roles. */
export function readAccount(draft: ResourceDraft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-account');
  if (!hint?.value) return;

  const reading = { draft, place: hint.place, findings };
  const fields = [...draft.fields.values()];
  const { login, role: roleName, scopes, active, admin } = objectOf(hint.value);
  const logins = login === undefined ? fields.filter(({ name }) => isLoginName(name)) : named(reading, login);
  const [role] = roleName === undefined ? fields.filter(({ name }) => ROLE_FIELD.test(name)) : named(reading, roleName);
  const password = mainPasswordOf(fields);

  if (!password || logins.length === 0) {
    findings.error(
      hint.place,
      `An account needs a password field, and a username or email (or x-account: { login: FIELD }).`,
    );
    return;
  }

  for (const field of logins) addUnique(draft, [field], field.kind.isText);
  for (const { name } of fields.filter((field) => field.secret && field.writable && field !== password))
    findings.warn(hint.place, `People sign in with ${draft.name}.${password.name}. "${name}" is another password.`);

  const adminFlags = adminFlagsOf(reading, admin, role);
  const bars = barsOf(reading, active);
  const guarded = guardPrivileges(draft, [...(role ? [role] : []), ...adminFlags, ...bars.map(({ field }) => field)]);

  draft.account = {
    logins,
    password,
    role: role?.kind.isBoolean ? undefined : role,
    adminFlags,
    bars,
    ordinaryValues: ordinaryValuesOf(draft, guarded, bars),
    scopes: new Map(entriesOf(scopes).map(([name, list]) => [name, textsOf(list)])),
  };
  draft.owner = draft.key.field;
}

function named({ draft, place, findings }: Reading, names: Json | undefined): Field[] {
  return textsOf(names).flatMap((name) => fieldNamed(draft, name, place, findings) ?? []);
}

/** A name alone gives no role: stored accounts may have set such a flag on themselves, while nothing guarded it. */
function adminFlagsOf(reading: Reading, stated: Json | undefined, role: Field | undefined): Field[] {
  const { draft, place, findings } = reading;
  const flags = [...new Set([...named(reading, stated), ...(role?.kind.isBoolean ? [role] : [])])];
  for (const { name } of flags.filter(({ kind }) => !kind.isBoolean))
    findings.error(place, `${draft.name}.${name} is not a boolean. For a field that holds roles, use "role: ${name}".`);

  const likely = [...draft.fields.values()].find(({ name, kind }) => kind.isBoolean && ADMIN_FLAG.test(plain(name)));
  if (likely && stated === undefined && flags.length === 0) {
    const advice = `Check who has it, then add x-account: { admin: ${likely.name} }, or else { admin: false }.`;
    findings.warn(place, `${draft.name}.${likely.name} does not give the role admin. ${advice}`);
  }
  return flags;
}

function barsOf(reading: Reading, stated: Json | undefined): SignInBar[] {
  const { draft, place, findings } = reading;
  const likely = [...draft.fields.values()].flatMap((field) => namedBarOf(field) ?? []);
  if (stated === undefined) {
    for (const { field } of likely.filter(({ field, values }) => values.some((value) => value === field.default))) {
      const advice = `Add x-account: { active: ${field.name} } if that is meant, or else { active: false }.`;
      findings.warn(place, `A new ${draft.name} cannot sign in until an admin changes "${field.name}". ${advice}`);
    }
    return likely;
  }

  const fields = named(reading, stated);
  for (const { field } of likely.filter(({ field }) => fields.length > 0 && !fields.includes(field)))
    findings.warn(
      place,
      `${draft.name}.${field.name} keeps nobody from signing in. List it under "active" if it should.`,
    );
  for (const { name } of fields.filter((field) => !barOf(field)))
    findings.error(place, `${draft.name}.${name} is neither a flag, nor a status with a choice such as "disabled".`);
  return fields.flatMap((field) => barOf(field) ?? []);
}
