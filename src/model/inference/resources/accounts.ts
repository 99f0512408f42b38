import type { Findings } from '../../../contract/place.js';
import { entriesOf, objectOf, textsOf } from '../../../values/json.js';
import { ANYONE, everywhere, policyOf, readAccess } from '../../policies.js';
import type { Field } from '../../types.js';
import { isLoginName } from '../names.js';
import { ROLE_FIELD } from '../words.js';
import { propertiesIn, recordHints, type ResourceDraft, type Writable } from './draft.js';
import { addUnique, fieldNamed } from './storage-hints.js';

/** Reads `x-account`: the fields that people sign in with, and what gives them roles. */
export function readAccount(draft: ResourceDraft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-account');
  if (!hint?.value) return;

  const fields = [...draft.fields.values()];
  const { login, role: roleName, scopes } = objectOf(hint.value);
  const named = (name: string): Writable<Field>[] => [fieldNamed(draft, name, hint.place, findings) ?? []].flat();
  const logins =
    login === undefined ? fields.filter((field) => isLoginName(field.name)) : textsOf(login).flatMap(named);
  const [role] = typeof roleName === 'string' ? named(roleName) : fields.filter((field) => ROLE_FIELD.test(field.name));
  const password = fields.find((field) => field.secret && field.writable) ?? fields.find((field) => field.secret);

  if (!password || logins.length === 0) {
    findings.error(
      hint.place,
      `An account needs a password field, and a username or email (or x-account: { login: FIELD }).`,
    );
    return;
  }

  for (const field of logins) addUnique(draft, [field], field.kind.isText);
  if (role) {
    // Nobody gives themselves a role: unless the field says otherwise, only an admin sets it.
    const stated = propertiesIn(draft).find(({ name }) => name === role.name)?.hints;
    const fallback = { ...everywhere(policyOf(['role:admin'])), read: ANYONE };
    role.access = stated ? readAccess(stated, fallback) : fallback;
  }

  draft.account = {
    logins,
    password,
    role,
    scopes: new Map(entriesOf(scopes).map(([name, list]) => [name, textsOf(list)])),
  };
  draft.owner = draft.key.field;
}
