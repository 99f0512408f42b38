import { propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { plain } from '../../../values/names.js';
import { holdsNested } from '../../fields.js';
import type { Field } from '../../types.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import type { ResourceDraft } from '../resources/draft.js';
import { passwordNameOf } from '../resources/passwords.js';
import { PASSWORD_SEGMENT } from '../words.js';

const isNewPassword = (name: string, schema: Schema): boolean => passwordNameOf(name, schema)?.is === 'new';

/** Why a write that looks like a change of password would succeed and change none. */
export function whyPasswordStays(
  { input, route }: ClassifiedOperation,
  draft: ResourceDraft,
  isCreate: boolean,
): string | undefined {
  const sent = [...propertiesOf(input?.schema)].filter(([, schema]) => !schema.readOnly).map(([name]) => name);
  const fields = sent.flatMap((name) => draft.fields.get(name) ?? []);

  const stray = fields.find((field) => isStray(field, draft, isCreate));
  if (stray) return `"${stray.name}" would be stored as it is, and change no password.`;

  const isPasswordPath = PASSWORD_SEGMENT.test(plain(route.operation.path.split('/').findLast(Boolean) ?? ''));
  const setsPassword =
    fields.some((field) => (draft.account ? field === draft.account.password : field.secret)) ||
    draft.passwordInputs.some(({ name, is }) => is === 'new' && sent.includes(name));
  return isPasswordPath && !isCreate && !setsPassword
    ? `Nothing in its body is the new password of a ${draft.name}. Call that "new_password".`
    : undefined;
}

/** Whether it holds a new password that is not the one which the resource goes by. */
function isStray(field: Field, { fields, account, edits }: ResourceDraft, isCreate: boolean): boolean {
  const holdsOne = ({ properties }: Schema): boolean => [...properties].some(([name, one]) => isNewPassword(name, one));
  if (account && holdsNested(field, holdsOne)) return true;
  if (!isNewPassword(field.name, field.schema) || field === account?.password) return false;

  const hasOtherPassword = [...fields.values()].some((other) => other.secret && other !== field);
  const isOnlyAskedFor = isCreate && ![...edits].some((body) => propertiesOf(body).has(field.name));
  return hasOtherPassword || isOnlyAskedFor;
}
