import { STATUS_CODES } from 'node:http';
import { is, isNumber } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import type { Json } from '../../../values/json.js';
import { noun, plain } from '../../../values/names.js';
import type { Fact, Paging } from '../../plan-types.js';
import { anyOf } from '../names.js';

const NUMBERS: [RegExp, Fact][] = [
  [
    anyOf(`
      total(count|elements|items|results|records|docs|size|entries|rows|hits)? (?!sub|grand)\\w+total
      (item|record|result|row)s?count odatacount
    `),
    'total',
  ],
  [/^(count|numberofelements|returned|results|length)$/, 'count'],
  [/^(total(of)?pages?|pages|pages?count|(num|numberof)pages|lastpage)$/, 'pages'],
  [/^(page|number|current(page)?|page(no|num|number|index))$/, 'page'],
  [/^(limit|size|pagesize|perpage|itemsperpage|top|take|maxresults)$/, 'limit'],
  [/^(offset|skip|start|startindex)$/, 'offset'],
  [/^next(page)?$/, 'nextPage'],
  [/^prev(ious)?(page)?$/, 'previousPage'],
  [/^nextoffset$/, 'nextOffset'],
  [/^from$/, 'firstPosition'],
  [/^to$/, 'lastPosition'],
  [/^(next(cursor|id)|lastid|cursor)$/, 'nextCursor'],
];
const FLAGS: [RegExp, Fact][] = [
  [/^(has(more|next)(pages?|items|results)?|more|next)$/, 'hasNext'],
  [/^has(prev|previous)(page)?$/, 'hasPrevious'],
  [/^(is)?first(page)?$/, 'isFirst'],
  [/^(is)?last(page)?$/, 'isLast'],
  [/^(is)?empty$/, 'isEmpty'],
];
const TEXTS: [RegExp, Fact][] = [
  [
    /^((next|end|after)(page)?(cursor|token|marker|id|key)|cursor|after|continuation(token)?|pagetoken|lastid)$/,
    'nextCursor',
  ],
  [/^((prev|previous|start|before)(page)?(cursor|token)|before|firstid)$/, 'previousCursor'],
  [/^(odata)?next(page)?(link|url|uri|href)?$/, 'nextLink'],
  [/^prev(ious)?(page)?(link|url|uri|href)?$/, 'previousLink'],
  [/^first(page)?(link|url)?$/, 'firstLink'],
  [/^last(page)?(link|url)?$/, 'lastLink'],
  [/^(self|current|href|url)(link|url)?$/, 'selfLink'],
  [/^path$/, 'pathLink'],
];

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
  if (is(schema, 'boolean')) return match(FLAGS, name);
  if (isNumber(schema)) return numberFact(name, context);
  if (!is(schema, 'string')) return undefined;
  const isLink =
    context.inLinks || /^ur[il]/.test(schema.format ?? '') || /\b(url|uri|link)\b/i.test(schema.description ?? '');
  if (context.paging.cursor && !isLink && /^next(page)?$/.test(name)) return 'nextCursor';
  if (context.paging.cursor && !isLink && /^prev(ious)?$/.test(name)) return 'previousCursor';
  return match(TEXTS, name);
}

function numberFact(name: string, { paging, subject, siblings }: ListContext): Fact | undefined {
  const [, counted] = /^total(?:of|numberof)?(.+?)(?:count)?$/.exec(name) ?? /^(.+)count$/.exec(name) ?? [];
  const countsSubject = counted !== undefined && subject.endsWith(noun(counted));
  const fact = match(NUMBERS, name) ?? (countsSubject ? 'total' : undefined);
  if (fact === 'nextPage' && !paging.page) return paging.cursor ? 'nextCursor' : 'nextOffset';
  if (name !== 'count' && (fact !== 'total' || name.startsWith('total'))) return fact;
  // Beside a total, a count is of this page.
  const isTotal = (other: string): boolean => other.startsWith('total') && match(NUMBERS, other) === 'total';
  return siblings.map(plain).some(isTotal) ? 'count' : 'total';
}

/** What a property holds in any response, whether or not it is a list's. */
export function commonFact(written: string, schema: Schema): Fact | undefined {
  const name = plain(written);
  const isStated = schema.enum !== undefined || schema.default !== undefined || schema.example === 0;
  if (/^(http)?(status|statuscode|code)$/.test(name) && isNumber(schema) && !isStated) return 'status';
  if (/^(timestamp|time)$/.test(name) && (is(schema, 'string') || isNumber(schema))) return 'now';
  return /^(request|trace|correlation)id$/.test(name) && is(schema, 'string') ? 'requestId' : undefined;
}

/** A value that is true of every request that went well. */
export function constantFor(written: string, schema: Schema, status: number): Json | undefined {
  const name = plain(written);
  if (schema.enum?.length === 1) return schema.enum[0];
  if (schema.default !== undefined) return schema.default;
  if (
    is(schema, 'boolean') &&
    /^((is)?success(ful)?|succeeded|ok|status|result|deleted|created|updated|acknowledged)$/.test(name)
  )
    return true;
  if (is(schema, 'boolean') && /^(is|has)?errors?$/.test(name)) return false;
  if (isNumber(schema) && name === 'code')
    return schema.enum?.find((one) => one === status || one === 0) ?? schema.example;
  if (isNumber(schema) && /^((deleted|modified|matched)count|affected(rows)?|rowsaffected)$/.test(name)) return 1;
  if (is(schema, 'array') && /^(errors|warnings|links|included)$/.test(name)) return [];
  if (!is(schema, 'string') || schema.bounds.pattern !== undefined) return undefined;
  if (/^(status|result)$/.test(name))
    return schema.enum ? schema.enum.find((one) => /^"(ok|success)/i.test(JSON.stringify(one))) : 'success';
  return /^(message|msg|detail)$/.test(name) && !schema.enum ? STATUS_CODES[status] : undefined;
}
