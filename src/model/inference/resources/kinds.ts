import { STAMP_FORMS } from '../../../contract/decision-keys.js';
import { hintValue } from '../../../contract/hints.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import { is, isNumber } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { objectOf } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { isPassword } from '../../fields.js';
import type { Kind } from '../../kinds/kind.js';
import { kindFor, KINDS } from '../../kinds/kinds.js';
import type { Field } from '../../types.js';
import { sentencesIn, type Sentence } from '../operations/prose.js';
import { DENIED } from '../prose-words.js';
import { CREATED_STAMP, MILLISECONDS_NAME, PASSWORD_CONFIRMATION, SAYS_MILLISECONDS, UPDATED_STAMP } from '../words.js';
import type { Property } from './draft.js';

/** The kind that holds a value of every one of these schemas. */
export function kindOf(schemas: readonly Schema[]): Kind {
  const kinds = new Set(schemas.map(kindFor));
  const [first = KINDS.json] = kinds;
  if (kinds.size <= 1) return first;
  if (kinds.has(KINDS.file)) return KINDS.file;
  if (schemas.every((schema) => is(schema, 'string'))) return KINDS.text;
  if (!schemas.every(isNumber)) return KINDS.json;
  return kinds.has(KINDS.decimal) ? KINDS.decimal : KINDS.number;
}

/** The schema that a stored value must meet: what responses promise, with the bounds that every request agrees on. */
export function storedSchema(shown: readonly Schema[], sent: readonly Schema[]): Schema {
  const [base = ANY_SCHEMA] = [...shown, ...sent].sort((a, b) => b.properties.size - a.properties.size);
  const isSameType = sent.every((one) => one.types.join() === base.types.join());
  const isOnlySchema = shown.length === 0 && sent.length === 1;
  if (!isSameType || isOnlySchema) return base;

  const agreed = Object.entries(sent[0]?.bounds ?? {}).filter(([keyword, bound]) =>
    sent.every((one) => one.bounds[keyword] === bound),
  );
  const isAlwaysChoice = sent.length > 0 && sent.every((one) => one.enum);
  const choices = isAlwaysChoice ? [...new Set(sent.flatMap((one) => one.enum ?? []))] : undefined;

  const promised = shown.length > 0 ? base : { ...base, bounds: {}, enum: undefined };
  return { ...promised, bounds: { ...Object.fromEntries(agreed), ...promised.bounds }, enum: promised.enum ?? choices };
}

/** `confirm_password` and its like are compared or checked, and never stored. */
export function isConfirmation(name: string, schema: Schema): boolean {
  return isPassword(name, schema) && PASSWORD_CONFIRMATION.test(plain(name));
}

/** `x-timestamp`, or else `created_at`, `updatedAt` and their like: as a date-time, a plain string or a Unix time. */
export function stampOf({ name, hints }: Property, schema: Schema, kind: Kind, infers: boolean): Field['stamp'] {
  const stated = hintValue(hints, 'x-timestamp');
  const isConstrained = schema.enum !== undefined || schema.bounds.pattern !== undefined;
  const mayGuess = infers && stated === undefined && !isConstrained && !hints.keys.has('x-initial');
  const on = mayGuess ? stampedOn(plain(name)) : MOMENTS.find((one) => one === objectOf(stated).on);
  if (!on) return undefined;

  const form = STAMP_FORMS.find((one) => one === objectOf(stated).as);
  if (kind.isMoment || kind.isText) return { on, as: kind === KINDS.date || form === 'date' ? 'date' : 'datetime' };
  if (kind !== KINDS.integer && kind !== KINDS.number) return undefined;

  const isMilliseconds =
    MILLISECONDS_NAME.test(plain(name)) || saysMilliseconds(schema) !== undefined || Number(schema.example) > 1e11;
  return { on, as: (form ? form === 'milliseconds' : isMilliseconds) ? 'milliseconds' : 'seconds' };
}

const MOMENTS = ['create', 'update'] as const;

/** The sentence in which a description says so, and does not deny it. */
export function saysMilliseconds({ description }: Schema): Sentence | undefined {
  return sentencesIn(description, []).find(({ text }) => SAYS_MILLISECONDS.test(text.replace(DENIED, '')));
}

function stampedOn(name: string): 'create' | 'update' | undefined {
  if (CREATED_STAMP.test(name)) return 'create';
  return UPDATED_STAMP.test(name) ? 'update' : undefined;
}
