import { hintValue } from '../../../contract/hints.js';
import { is, isRecord, propertiesOf } from '../../../contract/shapes.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { objectOf, type JsonObject } from '../../../values/json.js';
import { noun, plain } from '../../../values/names.js';
import { isKeyName, stemNoun } from '../names.js';
import {
  ACKNOWLEDGEMENT,
  BARE_STATUS,
  ENVELOPE_METADATA,
  ENVELOPE_PAGING,
  LIST_WRAPPER,
  RECORD_WRAPPER,
  SHARED_WRAPPER,
  WRAPPER_PARTICIPLE,
} from '../words.js';

/*
 * Finds the record or the list in a body that may wrap it in an envelope, such as `{ data, meta }`.
 */

/** A record's schema, and the properties that lead to it from the top of a body. */
export interface Located {
  /** A request has a list of these there. */
  readonly isList?: boolean;
  readonly wrapper: readonly string[];
  readonly schema: Schema;
}

const isBeside = (name: string): boolean => ENVELOPE_METADATA.test(plain(name));

/** A schema that allows any object, or any value, and says no more. */
export function isUndescribed(schema: Schema | undefined): boolean {
  if (!schema) return true;
  const isTypedMap = schema.additional === false || (schema.additional?.types.length ?? 0) > 0;
  return !isRecord(schema) && !isTypedMap && (schema.types.length === 0 || is(schema, 'object'));
}

/** A schema that allows a list of any objects. */
export function isUndescribedList(schema: Schema | undefined): boolean {
  return !schema || (is(schema, 'array') ? isUndescribed(schema.items) : schema.types.length === 0);
}

/** The record in a body: the body itself, or what it wraps in `data` or in the record's own name. */
export function findRecord(
  schema: Schema | undefined,
  subject: string,
  outer: readonly Schema[] = [],
): Located | undefined {
  if (!schema || !isRecord(schema)) return undefined;

  // A record that holds another of its kind, as a `Category` may hold a `category`, is not its own wrapper.
  const visited = [...outer, schema];
  for (const [name, inner] of propertiesOf(schema)) {
    const isWrapped = isRecord(inner) && !visited.includes(inner) && wraps(schema, name, subject);
    const found = isWrapped ? findRecord(inner, subject, visited) : undefined;
    if (found) return { wrapper: [name, ...found.wrapper], schema: found.schema };
  }
  return { wrapper: [], schema };
}

function wraps(holder: Schema, name: string, subject: string): boolean {
  const others = [...propertiesOf(holder).keys()].filter((other) => other !== name);
  const isRecordItself = others.some((other) => isKeyName(other, subject));
  if (isRecordItself) return false;

  const meant = stemNoun(name.replace(WRAPPER_PARTICIPLE, ''), subject);
  const isOwnName = meant === subject || (meant.length > 3 && subject.endsWith(meant));
  if (!isOwnName && !RECORD_WRAPPER.test(plain(name))) return false;
  if (others.every(isBeside)) return true;

  const schemaName = propertiesOf(holder).get(name)?.name;
  return schemaName === undefined ? isOwnName : stemNoun(schemaName, subject) === subject;
}

/**
 * The `data` of an envelope that every operation shares, such as `{ code, message, data }`, which describes no record.
 */
export function findOpening(schema: Schema | undefined): Located | undefined {
  const [only, ...more] = [...propertiesOf(schema)].filter(([name]) => !isBeside(name) && !ENVELOPE_PAGING.test(name));
  if (!only || more.length > 0) return undefined;

  const [name, inner] = only;
  const isOpening = SHARED_WRAPPER.test(plain(name)) && !isRecord(inner.items ?? inner);
  return isOpening ? { wrapper: [name], schema: inner } : undefined;
}

/** The records in a list's body: a bare array, or the one array of records up to two levels down. */
export function findRecords(schema: Schema | undefined, subject: string, depth = 2): Located | undefined {
  if (is(schema, 'array'))
    return schema?.items && isRecord(schema.items) ? { wrapper: [], schema: schema.items } : undefined;

  const properties = [...propertiesOf(schema)];
  if (depth === 0 || properties.some(([name]) => isKeyName(name, subject))) return undefined;

  const candidates = properties.flatMap(([name, inner]) => {
    const found = isBeside(name) ? undefined : findRecords(inner, subject, depth - 1);
    return found ? [{ wrapper: [name, ...found.wrapper], schema: found.schema }] : [];
  });
  const named = candidates.filter(({ wrapper }) =>
    wrapper.every((name) => noun(name) === subject || LIST_WRAPPER.test(plain(name))),
  );
  const best = named.length > 0 ? named : candidates;
  return best.length === 1 ? best[0] : undefined;
}

/** Whether a response to a write speaks of the request, as `{ message }` does, and not only of the record. */
export function isAcknowledgement(schema: Schema, known: ReadonlySet<string> = new Set()): boolean {
  const names = [...propertiesOf(schema).keys()].map(plain);
  const speaksOfRequest = (name: string): boolean => ACKNOWLEDGEMENT.test(name) && !known.has(name);
  return names.some(speaksOfRequest) || names.every((name) => BARE_STATUS.test(name));
}

/** The schema that some properties lead to, as `x-envelope` names them. */
export function locatedAt(schema: Schema | undefined, wrapper: readonly string[]): Located | undefined {
  const inner = wrapper.reduce((holder, name) => propertiesOf(holder).get(name), schema);
  return inner && { wrapper, schema: inner };
}

/** What is at a stated place in a response: a record, a list of them, or room for either. */
export function statedContent(
  schema: Schema | undefined,
  wrapper: readonly string[],
  isList: boolean,
): { output: Located | undefined; opening: Located | undefined } {
  const found = locatedAt(schema, wrapper);
  const record = isList ? found?.schema.items : found?.schema;
  if (record && isRecord(record)) return { output: { wrapper, schema: record }, opening: undefined };
  return { output: undefined, opening: wrapper.length > 0 ? found : undefined };
}

export const envelopeOf = ({ hints }: Operation): JsonObject => objectOf(hintValue(hints, 'x-envelope'));
