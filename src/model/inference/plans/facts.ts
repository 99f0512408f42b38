import { STATUS_CODES } from 'node:http';
import { is, isNumber, numberTypeOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import type { Json } from '../../../values/json.js';
import { noun, plain } from '../../../values/names.js';
import type { Fact, Paging } from '../../plan-types.js';
import {
  AFFECTED_COUNT,
  CURRENT_TIME_PROPERTY,
  EMPTY_LIST_PROPERTY,
  ERROR_FLAG,
  LIST_FLAGS,
  LIST_NUMBERS,
  LIST_TEXTS,
  MESSAGE_PROPERTY,
  NEXT_CURSOR_OR_LINK,
  NOUN_COUNT,
  OUTCOME_PROPERTY,
  PREVIOUS_CURSOR_OR_LINK,
  REQUEST_ID_PROPERTY,
  SAYS_LINK,
  STATUS_CODE_PROPERTY,
  SUCCESS_CHOICE,
  SUCCESS_FLAG,
  TOTAL_OF_NOUN,
} from '../response-words.js';

/*
 * What the engine can put in a property of a response that is no field of a record: a total, a link, a constant.
 */

const match = (table: [RegExp, Fact][], name: string): Fact | undefined =>
  table.find(([pattern]) => pattern.test(name))?.[1];

export interface ListContext {
  readonly paging: Paging;
  /** The noun of the records, for `totalPets` and `petsCount`. */
  readonly subject: string;
  /** Whether the property stands under `links`. */
  readonly inLinks: boolean;
  readonly siblings: readonly string[];
}

/** What a property or a header beside a list holds. */
export function listFact(written: string, schema: Schema, context: ListContext): Fact | undefined {
  const name = plain(written);
  if (is(schema, 'boolean')) return match(LIST_FLAGS, name);
  if (numberTypeOf(schema)) return numberFact(name, context);
  if (!is(schema, 'string')) return undefined;

  const isLink = context.inLinks || /^ur[il]/.test(schema.format ?? '') || SAYS_LINK.test(schema.description ?? '');
  const mayBeCursor = context.paging.cursor !== undefined && !isLink;
  if (mayBeCursor && NEXT_CURSOR_OR_LINK.test(name)) return 'nextCursor';
  if (mayBeCursor && PREVIOUS_CURSOR_OR_LINK.test(name)) return 'previousCursor';

  return match(LIST_TEXTS, name);
}

function numberFact(name: string, { paging, subject, siblings }: ListContext): Fact | undefined {
  const [, counted] = TOTAL_OF_NOUN.exec(name) ?? NOUN_COUNT.exec(name) ?? [];
  const countsSubject = counted !== undefined && subject.endsWith(noun(counted));
  const fact = match(LIST_NUMBERS, name) ?? (countsSubject ? 'total' : undefined);
  if (fact === 'nextPage' && !paging.page) return paging.cursor ? 'nextCursor' : 'nextOffset';

  const mayCountPage = name === 'count' || (fact === 'total' && !name.startsWith('total'));
  if (!mayCountPage) return fact;

  // Beside a total, a count is of this page.
  const isTotal = (other: string): boolean => other.startsWith('total') && match(LIST_NUMBERS, other) === 'total';
  return siblings.map(plain).some(isTotal) ? 'count' : 'total';
}

/** What a property holds in any response, whether or not it is a list's. */
export function commonFact(written: string, schema: Schema): Fact | undefined {
  const name = plain(written);
  const isStated = schema.enum !== undefined || schema.default !== undefined || schema.example === 0;
  if (STATUS_CODE_PROPERTY.test(name) && isNumber(schema) && !isStated) return 'status';
  if (CURRENT_TIME_PROPERTY.test(name) && (is(schema, 'string') || isNumber(schema))) return 'now';
  return REQUEST_ID_PROPERTY.test(name) && is(schema, 'string') ? 'requestId' : undefined;
}

/** A value that is true of every request that went well. */
export function constantFor(written: string, schema: Schema, status: number): Json | undefined {
  if (schema.enum?.length === 1) return schema.enum[0];
  if (schema.default !== undefined) return schema.default;

  const name = plain(written);
  if (is(schema, 'boolean') && SUCCESS_FLAG.test(name)) return true;
  if (is(schema, 'boolean') && ERROR_FLAG.test(name)) return false;
  if (isNumber(schema) && name === 'code')
    return schema.enum?.find((one) => one === status || one === 0) ?? schema.example;
  if (isNumber(schema) && AFFECTED_COUNT.test(name)) return 1;
  if (is(schema, 'array') && EMPTY_LIST_PROPERTY.test(name)) return [];

  const takesWords = is(schema, 'string') && schema.bounds.pattern === undefined;
  return takesWords ? successText(name, schema, status) : undefined;
}

function successText(name: string, { enum: choices }: Schema, status: number): Json | undefined {
  if (OUTCOME_PROPERTY.test(name))
    return choices ? choices.find((one) => SUCCESS_CHOICE.test(JSON.stringify(one))) : 'success';

  return MESSAGE_PROPERTY.test(name) && !choices ? STATUS_CODES[status] : undefined;
}
