import { holds, plain } from '../records.js';
import { flat } from '../schema.js';
import { itemsIn, memberOf } from './bodies.js';
import { lastWordOf, shapeOf, stemOf } from './collections.js';

/*
 * Reads a list, and finds a record in it.
 */

const CONTROLS = {
  size: /^(limit|size|pagesize|perpage|top|take|maxresults)$/,
  page: /^page(no|num|number|index)?$/,
  offset: /^(offset|skip)$/,
  cursor: /^(cursor|after|pagetoken|pageafter)$/,
  view: /^(sort|order|direction|fields|select|expand|embed|format|lang|locale)/,
};
/** A list that does not say how many records it gives may stop at this many. */
const USUAL_PAGE = 20;

export const controlOf = ({ name }) => Object.keys(CONTROLS).find((kind) => CONTROLS[kind].test(plain(name)));
export const queryOf = ({ parameters }) => parameters.filter((one) => one.in === 'query');
export const parameterFor = (operation, kind) => queryOf(operation).find((one) => controlOf(one) === kind);

export async function readPage(visitor, operation, keys, query) {
  const answer = await visitor.send(operation, keys, { query });
  const noun = stemOf(lastWordOf(shapeOf(operation)));
  return { ...answer, items: answer.status === 200 ? itemsIn(answer.body, noun) : undefined };
}

/** A list in one answer. It has no `items` if it is refused, cannot be had unfiltered, or may go on. */
export async function readWhole(visitor, operation, keys, query = {}) {
  const needsValue = (one) => one.required && flat(one.schema).default === undefined && controlOf(one) !== 'size';
  if (queryOf(operation).some(needsValue)) return {};

  const size = parameterFor(operation, 'size');
  const most = size ? Math.min(flat(size.schema).maximum ?? Infinity, 50) : USUAL_PAGE;
  const page = await readPage(visitor, operation, keys, { ...(size && { [size.name]: most }), ...query });
  return page.items?.length < most ? page : {};
}

/** Whether a parameter's default may keep a record out of a list. One over a field that has no value may not. */
export function mayBeFiltered({ sent, shown }, operation, declared) {
  const known = { ...sent.value, ...shown };
  return queryOf(operation).some((parameter) => {
    const { default: fallback } = flat(parameter.schema);
    if (fallback === undefined || fallback === null || controlOf(parameter)) return false;
    const field = [parameter.name, `is_${parameter.name}`].find((name) => declared.includes(plain(name)));
    return !field || !holds(memberOf(known, field) ?? fallback, fallback);
  });
}

/** The item that is this record, `null` if there is none, or `undefined` if the items show nothing to tell by. */
export function findIn(items, { marks, shown }) {
  const texts = marks
    .filter(({ path, value, schema }) => path.length === 1 && typeof value === 'string' && !schema.pattern)
    .map(({ path, value }) => [path[0], value]);
  const isShown = ([name, value]) => value !== undefined && items.some((item) => memberOf(item, name) !== undefined);
  const signs = texts.some(isShown) ? texts : [['id', memberOf(shown, 'id')]].filter(isShown);
  if (items.length > 0 && signs.length === 0) return undefined;
  return items.find((item) => signs.some(([name, value]) => holds(memberOf(item, name), value))) ?? null;
}
