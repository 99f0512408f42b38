import { hintValue } from '../../../contract/hints.js';
import { is, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { plain, words } from '../../../values/names.js';
import { isPassword } from '../../fields.js';
import type { Field, PasswordInput } from '../../types.js';
import {
  BARE_PASSWORD,
  IDLE_PASSWORD_WORD,
  NEW_PASSWORD_WORD,
  PASSWORD_WORD,
  PRESENT_PASSWORD_PREFIX,
  PRESENT_PASSWORD_WORD,
  REPEATED_PASSWORD_WORD,
} from '../words.js';
import { propertiesIn, recordHints, type Property, type ResourceDraft, type Writable } from './draft.js';

/*
 * Tells a resource's passwords from the properties that only speak of one: `new_password`, `oldPassword`, `password2`.
 */

interface PasswordName {
  /** Undefined for a password proper. */
  readonly is: PasswordInput['is'] | undefined;
  /** Which password is meant: `pin` for `new_pin`. */
  readonly stem: string;
}

/** The first that a name has decides, so `confirm_new_password` is a repetition. */
const QUALIFIERS: readonly (readonly [RegExp, PasswordName['is']])[] = [
  [PRESENT_PASSWORD_WORD, 'present'],
  [REPEATED_PASSWORD_WORD, 'repeated'],
  [NEW_PASSWORD_WORD, 'new'],
  [IDLE_PASSWORD_WORD, undefined],
];

/** Undefined if the property has nothing to do with a password. */
export function passwordNameOf(name: string, schema: Schema): PasswordName | undefined {
  const parts = words(words(name).join(' ').replace(PASSWORD_WORD, ' $& ').replace(/\d$/, ' $&'));
  const stem = parts.filter((part) => !QUALIFIERS.some(([word]) => word.test(part))).join('');
  const use = QUALIFIERS.find(([word]) => parts.some((part) => word.test(part)))?.[1];

  const isFreeText = is(schema, 'string') && schema.format === undefined && schema.enum === undefined;
  const isNamedSo = isFreeText && use !== undefined && BARE_PASSWORD.test(stem);
  return isNamedSo || isPassword(name, schema) ? { is: use, stem } : undefined;
}

/** The password that an account signs in with. */
export function mainPasswordOf<One extends Field>(fields: readonly One[]): One | undefined {
  return fields.find((field) => field.secret && field.writable) ?? fields.find((field) => field.secret);
}

const stemOf = ({ name, schema }: Field): string => passwordNameOf(name, schema)?.stem ?? plain(name);

const isAccount = (draft: ResourceDraft): boolean => Boolean(hintValue(recordHints(draft), 'x-account'));

const declares = (bodies: ReadonlySet<Schema>, name: string): boolean =>
  [...bodies].some((body) => propertiesOf(body).get(name)?.readOnly === false);

/** Takes such properties out of a resource's fields, and says which password each sets or proves. */
export function readPasswordInputs(draft: ResourceDraft): void {
  const fields = [...draft.fields.values()];
  const passwords = fields.filter((field) => field.secret && !useOfField(draft, field));
  const firstWritten = mainPasswordOf(fields);
  const inputs: PasswordInput[] = [];

  for (const property of propertiesIn(draft)) {
    const { name } = property;
    const field = draft.fields.get(name);
    const schema = field?.schema ?? draft.transient.get(name);
    const named = schema && passwordNameOf(name, schema);
    if (!schema || !named) continue;

    const password = passwordMeant(draft, named, passwords);
    if (!field) {
      inputs.push(unstoredInput(name, named, password, firstWritten));
      continue;
    }

    const use = useOfField(draft, field);
    if (!use || !password || !mayGoUnstored(draft, property)) continue;

    // A database may have the passwords that people sign in with in a column of this name.
    const holdsLogins = field === firstWritten && isAccount(draft);
    if (holdsLogins && !BARE_PASSWORD.test(stemOf(password))) continue;
    if (holdsLogins && use === 'new') password.renamedFrom = [...password.renamedFrom, name];

    draft.fields.delete(name);
    draft.transient.set(name, schema);
    inputs.push({ name, is: use, password });
  }

  for (const { is: use, password } of inputs) {
    const field = use === 'new' ? draft.fields.get(password?.name ?? '') : undefined;
    if (field) field.writable = true;
  }
  draft.passwordInputs = inputs;
}

/** What a field is to another that is the password, if anything. */
function useOfField(draft: ResourceDraft, field: Field): PasswordName['is'] {
  const named = passwordNameOf(field.name, field.schema);
  if (!named || named.is) return named?.is;

  // An account has one password, though a change may call it `pwd` where registering calls it `password`.
  const main = isAccount(draft) ? mainPasswordOf([...draft.fields.values()]) : undefined;
  const isRespelt = main !== undefined && main !== field && declares(draft.creates, main.name);
  return isRespelt && BARE_PASSWORD.test(named.stem) && !declares(draft.creates, field.name) ? 'new' : undefined;
}

function passwordMeant(
  draft: ResourceDraft,
  { stem }: PasswordName,
  passwords: readonly Writable<Field>[],
): Writable<Field> | undefined {
  const isBare = BARE_PASSWORD.test(stem);
  if (isBare && (isAccount(draft) || passwords.length === 1)) return mainPasswordOf(passwords);
  return passwords.find((field) => stemOf(field) === stem);
}

/** What has no column already is checked against some password, even where it is not clear which. */
function unstoredInput(
  name: string,
  { is: use }: PasswordName,
  password: Field | undefined,
  fallback: Field | undefined,
): PasswordInput {
  const isPresent = use === 'present' || (use === undefined && PRESENT_PASSWORD_PREFIX.test(plain(name)));
  if (isPresent) return { name, is: 'present', password: password ?? fallback };
  return { name, is: use === 'new' && password ? use : 'repeated', password };
}

/** A record of a change that is asked for keeps what it is sent, and a key that is stated of a field needs one. */
function mayGoUnstored(draft: ResourceDraft, { name, hints, sent }: Property): boolean {
  const isStated = [...hints.keys.keys()].some((key) => key !== 'x-transform');
  return !isStated && sent.length > 0 && (isAccount(draft) || declares(draft.edits, name));
}
