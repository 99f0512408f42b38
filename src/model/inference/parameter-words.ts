import type { OperatorName } from '../operators/operators.js';
import { anyOf } from './any-of.js';

/*
 * The names of parameters. They are matched as those in `words.ts` are.
 */

// Pagination and sorting

/** The size of a page. */
export const LIMIT_PARAMETER =
  /^((page)?(limit|size)|(items|results)?perpage|top|take|count|first|max(results|items|count|pagesize)?|rows)$/;
/** How many records to skip. */
export const OFFSET_PARAMETER = /^((page)?offset|skip(count)?|start(index|at)?)$/;
/** The number of a page. */
export const PAGE_PARAMETER = /^(page(no|num|number|index)?|current(page)?)$/;
/** The cursor to go on from. */
export const CURSOR_PARAMETER = anyOf(`
  (page|next)?(cursor|after) (next|page|nextpage|continuation|skip)token starting?after startafter
  (since|after|last|from)id marker next continuation
`);
/** The cursor to go back from. */
export const BEFORE_PARAMETER = /^((page)?before|endingbefore|beforeid)$/;
/** The field to sort by. */
export const SORT_PARAMETER = /^(sort(by|field|key|column|ing)?|order(by|ing)?)$/;
/** The direction to sort in. */
export const DIRECTION_PARAMETER = /^((sort|order)?(order|dir|direction)|sorttype)$/;
/** Each of its choices must be one of these. */
export const DIRECTION_CHOICE = /^(asc|desc|-?1$)/i;
/** In its default or its description, makes a bare `order` a direction. */
export const SAYS_DIRECTION = /\b(asc|desc)(ending)?\b/i;
/** A `sort` that has only these choices is a direction too. */
export const DIRECTION_WORD = /^(asc|desc)/i;
/** Beside one of these, a bare `order` is a direction. */
export const SORT_FIELD_PARAMETER = /^sort(by|field)?$/;
/** Pages or sorts, even where a field has the same name. */
export const RESERVED_PARAMETER = /^(limit|offset|skip|sort|page)$/;
/** Beside one of these, `size` does so too. */
export const POSITION_PARAMETER = /^(page|offset|skip)/;
/** A cursor that is the key of a record: `since_id`, `starting_after`. */
export const KEY_CURSOR = /id$|^(starting|ending)/;
/** A cursor that is no key, though its description speaks of an id. */
export const OPAQUE_CURSOR = /cursor|token/i;
/** A property of the response by which Spring's pages, which count from 0, are known. */
export const ZERO_BASED_TOTAL = 'totalElements';

// Filters

/** A first word that says no more than that the parameter filters: `filter[status]`. */
export const FILTER_PREFIX = /^(filters?|where|by)$/;
/** The operator that a word before a field's name stands for: `minPrice`. */
export const OPERATOR_PREFIXES = new Map<string | undefined, OperatorName>([
  ...wordsFor('gte', 'min minimum from'),
  ...wordsFor('lte', 'max maximum to'),
]);
/** The operator that a word after it stands for: `price_lte`. */
export const OPERATOR_SUFFIXES = new Map([
  ...OPERATOR_PREFIXES,
  ...(['eq', 'ne', 'gt', 'gte', 'lt', 'lte', 'in', 'contains', 'has'] as const).flatMap((name) => wordsFor(name, name)),
  ...wordsFor('gte', 'ge since start'),
  ...wordsFor('lte', 'le until end'),
  ...wordsFor('missing', 'isnull missing'),
  ...wordsFor('starts', 'istartswith'),
  ...wordsFor('ends', 'iendswith'),
  ...wordsFor('gt', 'after'),
  ...wordsFor('lt', 'before'),
  ...wordsFor('ne', 'neq not'),
  ...wordsFor('contains', 'like icontains search'),
]);
/** The lower bound on a record's one date. */
export const RANGE_START = /^((start|from|begin|since|min)(date|time)?|date(from|start))$/;
/** The upper bound. */
export const RANGE_END = /^((end|to|until|max)(date|time)?|date(to|end))$/;
/** Names the properties to show. */
export const FIELDS_PARAMETER = 'fields';
/** Names the relations to embed. */
export const EXPAND_PARAMETER = /^(expand|include|embed)$/;
/** Searches every text field. */
export const SEARCH_PARAMETER = /^(q|query|search|keywords?|term|text|search(term|text|query|string))$/;
/** The sign after a field's name in a parameter's: `created<`. The `=` that follows in a URL makes a bound inclusive. */
export const OPERATOR_SIGNS = new Map<string, OperatorName>([
  ...wordsFor('lte', '< <='),
  ...wordsFor('gte', '> >='),
  ...wordsFor('ne', '! !='),
]);
/** In a description, keeps a text parameter from filtering the flag of its name: `liked=ada`. */
export const SAYS_PERSON = /\b(user(name)?|name|id)\b/i;
/** In a description, makes a filter or a cursor hold a key. */
export const SAYS_ID = /\bid\b/i;
/** A header that the engine acts on by itself, or that asks nothing of it. It may start with `X-`. */
export const KNOWN_REQUEST_HEADER = anyOf(`
  ifmatch ifnonematch idempotencykey (request|correlation|trace)id traceparent tracestate useragent acceptencoding
  acceptlanguage contentlength
`);

/** A word that a parameter's name shares with a field's by chance. */
export const IDLE_PARAMETER_WORD = /^(id|is|has|by|of|at|on|only|with|filter)$/;
/** Asks for a manner of answering, and for no other records or changes. Only such a parameter may be ignored by a hint. */
export const MANNER_PARAMETER = anyOf(`
  x?(pretty(print)?|indent|lang(uage)?|locale|nocache|cache(bust(er)?)?|debug|verbose|quotauser|utm\\w+)
  x?(client|app|device|sdk)(version|name|platform|type)
`);

function wordsFor(operator: OperatorName, names: string): [string, OperatorName][] {
  return names.split(' ').map((name) => [name, operator]);
}
