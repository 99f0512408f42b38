import type { Fact } from '../plan-types.js';
import { anyOf } from './any-of.js';

/*
 * The names of what stands beside the records in a response. They are matched as those in `words.ts` are.
 */

// What a response says about a list

/** What a number beside a list holds. The first match counts, here and below. */
export const LIST_NUMBERS: [RegExp, Fact][] = [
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
/** What a boolean holds. */
export const LIST_FLAGS: [RegExp, Fact][] = [
  [/^(has(more|next)(pages?|items|results)?|more|next)$/, 'hasNext'],
  [/^has(prev|previous)(page)?$/, 'hasPrevious'],
  [/^(is)?first(page)?$/, 'isFirst'],
  [/^(is)?last(page)?$/, 'isLast'],
  [/^(is)?empty$/, 'isEmpty'],
];
/** What a string holds. */
export const LIST_TEXTS: [RegExp, Fact][] = [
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
/** The total, if the noun that is captured is that of the records: `totalPets`. */
export const TOTAL_OF_NOUN = /^total(?:of|numberof)?(.+?)(?:count)?$/;
/** The same for `petsCount`. */
export const NOUN_COUNT = /^(.+)count$/;
/** The next cursor where the list takes one, and else a link. */
export const NEXT_CURSOR_OR_LINK = /^next(page)?$/;
/** The same for the page before. */
export const PREVIOUS_CURSOR_OR_LINK = /^prev(ious)?$/;
/** In its description, makes either a link all the same. */
export const SAYS_LINK = /\b(url|uri|link)\b/i;
/** Dropped from a header's name, which is then read like a property. */
export const PAGING_HEADER_PREFIX = /^x-(pagination-)?/i;

// What any response says

/** A number that is the HTTP status. */
export const STATUS_CODE_PROPERTY = /^(http)?(status|statuscode|code)$/;
/** The time of the response. */
export const CURRENT_TIME_PROPERTY = /^(timestamp|time)$/;
/** The request's id. */
export const REQUEST_ID_PROPERTY = /^(request|trace|correlation)id$/;
/** A boolean that is true on success. */
export const SUCCESS_FLAG = /^((is)?success(ful)?|succeeded|ok|status|result|deleted|created|updated|acknowledged)$/;
/** A boolean that is false on success. */
export const ERROR_FLAG = /^(is|has)?errors?$/;
/** A number that is 1 after a write. */
export const AFFECTED_COUNT = /^((deleted|modified|matched)count|affected(rows)?|rowsaffected)$/;
/** An array that is empty on success. */
export const EMPTY_LIST_PROPERTY = /^(errors|warnings|links|included)$/;
/** A string that says `success`. */
export const OUTCOME_PROPERTY = /^(status|result)$/;
/** The choice that it takes if it has an enum, as JSON. */
export const SUCCESS_CHOICE = /^"(ok|success)/i;
/** A string that holds the status's reason phrase. */
export const MESSAGE_PROPERTY = /^(message|msg|detail)$/;
/** Holds the key of the record that was created. */
export const NEW_KEY_PROPERTY = 'insertedid';
/** What a property of a login's response holds. */
export const LOGIN_FACTS: [RegExp, Fact][] = [
  [/^((access|auth|bearer|session)?token|jwt)$/, 'token'],
  [/^expiresin$/, 'expiresIn'],
];
/** Says `bearer` there. */
export const TOKEN_TYPE_PROPERTY = 'tokentype';
/** A required header that the server sends by itself. */
export const AUTOMATIC_RESPONSE_HEADER = /^(etag|location|x-request-id|content-type|content-length|date)$/i;
