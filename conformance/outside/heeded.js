import { successOf } from '../document.js';
import { holds, plain } from '../records.js';
import { faultsOf, flat } from '../schema.js';
import { besideList, NEXT } from '../trials/list.js';
import { placesIn } from './bodies.js';
import { stemOf } from './collections.js';
import { controlOf, findIn, parameterFor, queryOf, readPage, readWhole } from './lists.js';

/*
 * Each parameter of a list does what its name says, or is refused.
 */

const SEARCHES =
  /\b(search(es|ed|ing)?|contain(s|ed|ing)?|partial(ly)?|substring|prefix|like|fuzzy|(start|begin)\w* with)\b/i;
const COMPARES =
  /\b(after|before|since|until|least|most|minimum|maximum|than|range|above|below|includes?|excludes?)\b/i;
const SEARCH = /^(q|query|search|keywords?)$/;
const BOUND = /^(min|max|start|end|from|to|since|until|before|after)|(min|max|from|to|before|after|[gl]te?|[<>]=?)$/;
const FROM_ZERO = /\b(zero|0)[- ](based|indexed)|\b(from|at|with|is|page) (zero|0)\b|\b0\.\./i;
const EXTREMES = {
  number: [1, 2e9],
  date: ['1971-01-01', '2999-01-01'],
  'date-time': ['1971-01-01T00:00:00Z', '2999-01-01T00:00:00Z'],
};

const spelled = (name) => name.toLowerCase().replace(/[^a-z\d<>=]/g, '');
const fits = (value, { schema }) => faultsOf(value, flat(schema).items ?? schema, 'request').length === 0;
const sorted = (items) => String(items.map((item) => JSON.stringify(item)).sort());

/** Gives a record the texts of `model` with a letter more, in each field that a list is filtered by. */
export function resemble({ value, schema }, model) {
  const { list } = model.collection;
  for (const { path, value: text } of model.marks) {
    const isFiltered = path.length === 1 && queryOf(list).some(({ name }) => spelled(name) === spelled(path[0]));
    const longer = `${text}x`;
    if (isFiltered && faultsOf(longer, flat(schema).properties[path[0]], 'request').length === 0)
      value[path[0]] = longer;
  }
}

export async function checkParameters(visitor, record) {
  const { list } = record.collection;
  const whole = await readWhole(visitor, list, record.keys);
  const item = whole.items && findIn(whole.items, record);
  if (!item) return;

  const expect = (condition, fault) => visitor.expect(condition, list, `Heeded: ${fault}`);
  const isStated = (parameter) => Object.keys(parameter).some((key) => /^x-(filter|where)$/.test(key));
  for (const parameter of queryOf(list).filter((one) => !controlOf(one) && !isStated(one))) {
    const ask = (value) => readWhole(visitor, list, record.keys, { [parameter.name]: value });
    const trial = { list, record, item, parameter, ask, expect };
    const name = spelled(parameter.name);
    const field = Object.keys(item).find((one) => spelled(one) === name);
    await (field ? checkEqual(trial, field) : checkNarrows(trial, name));
  }
  await checkPages(visitor, record, whole.items, expect);
}

async function checkEqual({ list, record, item, parameter, ask, expect }, field) {
  const [value] = [item[field]].flat();
  const description = parameter.description ?? flat(parameter.schema).description ?? '';
  const mayBeBound =
    COMPARES.test(description) || (typeof value !== 'boolean' && /^(start|end|from|to|min|max)([A-Z_]|$)/.test(field));
  if (typeof value === 'object' || mayBeBound || !fits(value, parameter)) return;

  const { items, request } = await ask(value);
  if (!items) return;
  const maySearch = SEARCHES.test(`${description} ${list.written.summary} ${list.written.description}`);
  const matches = (held) => holds(held, value) || (maySearch && String(held).includes(value));
  const stray = items.find((one) => ![one[field]].flat().some(matches));
  expect(findIn(items, record) !== null, `${request} does not find the record with that ${field}`);
  expect(!stray, `${request} lists a record whose ${field} is ${JSON.stringify(stray?.[field])}`);
}

/** A search or a near name must be able to leave a record out, and a bound also to let it through. */
async function checkNarrows({ record, item, parameter, ask, expect }, name) {
  const schema = flat(flat(parameter.schema).items ?? parameter.schema);
  const isAbout = (word) => Object.keys(item).find((one) => stemOf(one) === stemOf(word) && item[one] !== null);
  const bounded = BOUND.test(name) && isAbout(name.replace(BOUND, ''));
  const extremes = EXTREMES[item[bounded] > 1 && typeof item[bounded] === 'number' ? 'number' : schema.format];
  const isKeptBy = async (value) => {
    const { items } = fits(value, parameter) ? await ask(value) : {};
    const found = items && findIn(items, record);
    return found === undefined ? undefined : found !== null;
  };

  if (bounded && extremes && !Array.isArray(item[bounded])) {
    const [low, high] = [await isKeptBy(extremes[0]), await isKeptBy(extremes[1])];
    if (low !== undefined)
      expect(low !== high, `${parameter.name} is no bound: ${extremes.join(' and ')} select alike`);
  } else if (SEARCH.test(name) || isAbout(name.replace(/^filter|ids?$/g, ''))) {
    const nonsense = schema.types.includes('integer') ? 1_999_999_999 : 'qzqzqz';
    expect(!(await isKeptBy(nonsense)), `${parameter.name}=${nonsense} is accepted, and leaves no record out`);
  }
}

/** The numbers that the first page may have. */
function firstPages(list, { name, description = '', schema }) {
  const stated = [flat(schema).default, flat(schema).minimum].find((one) => one === 0 || one === 1);
  if (stated !== undefined) return [stated];
  const isSprings = placesIn(successOf(list)?.schema).some((place) => place.at(-1) === 'totalElements');
  return FROM_ZERO.test(description) || /index/i.test(name) || isSprings ? [1, 0] : [1];
}

async function checkPages(visitor, { collection: { list }, keys }, all, expect) {
  const [size, page, offset, cursor] = ['size', 'page', 'offset', 'cursor'].map((kind) => parameterFor(list, kind));
  if ([size, page, offset].some((one) => one && Object.keys(all[0]).map(plain).includes(plain(one.name)))) return;

  const half = Math.ceil(all.length / 2);
  const sized = size && fits(half, size) ? { [size.name]: half } : {};
  // `place` gives the query of a page. A refusal, or the lack of a way on, leaves nothing to judge.
  const walk = async (place) => {
    const seen = [];
    for (let turn = 0, answer; seen.length < all.length && answer?.items.length !== 0; turn += 1) {
      const query = place(turn, seen.length, answer);
      answer = query && (await readPage(visitor, list, keys, { ...sized, ...query }));
      if (!answer?.items) return true;
      if (size?.name in sized)
        expect(answer.items.length <= half, `${answer.request} gives more than it was asked for`);
      seen.push(...answer.items);
    }
    return sorted(seen) === sorted(all);
  };
  const afterCursor = (turn, read, answer) => {
    if (turn === 0) return {};
    const [, next] = besideList(answer).find(([name, value]) => NEXT.test(name) && typeof value === 'string') ?? [];
    return next && { [cursor.name]: URL.parse(next, 'http://localhost')?.searchParams.get(cursor.name) ?? next };
  };

  const fault = 'do not give each record once';
  if (offset) expect(await walk((turn, read) => ({ [offset.name]: read })), `the pages by ${offset.name} ${fault}`);
  if (cursor) expect(await walk(afterCursor), `the pages by ${cursor.name} ${fault}`);
  if (!page) return;
  const firsts = firstPages(list, page);
  let isWhole = false;
  for (const first of firsts) isWhole ||= await walk((turn) => ({ [page.name]: first + turn }));
  expect(isWhole, `the pages from ${page.name}=${firsts.join(' or ')} ${fault}`);
}
