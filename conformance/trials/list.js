import { successOf } from '../document.js';
import { at, checkShown, holds, locate, plain } from '../records.js';
import { faultsOf, flat, isObject } from '../schema.js';
import { expectStatus, insist, Unverified } from '../verdicts.js';

const order = (value) => (typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value) ? Date.parse(value) : value);
const OPERATORS = {
  eq: holds,
  ne: (held, given) => !holds(held, given),
  in: (held, given) => [given].flat().some((one) => holds(held, one)),
  has: (held, given) => [given].flat().some((one) => held.some((item) => holds(item, one))),
  contains: (held, given) => held.toLowerCase().includes(String(given).toLowerCase()),
  gt: (held, given) => order(held) > order(given),
  gte: (held, given) => order(held) >= order(given),
  lt: (held, given) => order(held) < order(given),
  lte: (held, given) => order(held) <= order(given),
};
const TOTAL = /^(x?total(count|elements|items|results|records)?|odatacount)$/;
export const NEXT = /^x?(next(page)?(cursor|token|link|url)?|endcursor|odatanextlink)$/;

/** Each member of an envelope and each header, by its plain name. */
export function besideList({ body, headers }) {
  const members = (value) =>
    Object.entries(isObject(value) ? value : {}).flatMap(([name, member]) => [
      [plain(name), member],
      ...members(member),
    ]);
  return [...members(body), ...[...headers].map(([name, value]) => [plain(name), value])];
}

/** A list must give, over all its pages, just the stored records that its path and its filters select. */
export async function list(world, operation, resource) {
  const record = await world.make(resource, { under: operation });
  for (const beside of [record, record, undefined]) await world.make(resource, { beside, under: operation });
  const found = locate(successOf(operation)?.schema, resource, true);
  insist(found, `It declares no list of ${resource.name}`);
  const trial = new ListTrial(world, operation, resource, found, record);
  const request = await world.request(operation, { record });
  const filters = operation.claim.parameters.filter(({ use }) => use in OPERATORS);
  for (const filter of filters) {
    const place = filter.name in request.path ? request.path : request.query;
    const isAlwaysOn = filter.name in place || trial.schemaOf(filter.name).default !== undefined;
    if (isAlwaysOn && trial.valueFor(filter) !== undefined) place[filter.name] = trial.valueFor(filter);
  }
  if ((await trial.walk(request)) === 0) throw new Unverified('No generated record meets its required filters');
  for (const filter of filters.filter(({ name }) => !(name in request.path))) {
    const value = trial.valueFor(filter);
    if (value !== undefined) await trial.walk({ ...request, query: { ...request.query, [filter.name]: value } });
  }
  await trial.sort(request);
}

class ListTrial {
  constructor(world, operation, resource, found, record) {
    Object.assign(this, { world, operation, resource, found, record });
  }

  #named = (use) => this.operation.claim.parameters.find((one) => one.use === use)?.name;

  schemaOf(name) {
    const members = this.operation.parameters.map(
      ({ schema }) => flat(schema).properties[name.replace(/.*\[|\]/g, '')],
    );
    return flat(
      [...this.operation.parameters, ...this.operation.pathParameters].find((one) => one.name === name)?.schema ??
        members.find(Boolean),
    );
  }

  /** A value of the first record's that the parameter accepts. */
  valueFor({ name, fields }) {
    const schema = this.schemaOf(name);
    const [held] = fields.flatMap((field) => this.record[field] ?? []);
    const item = flat(schema.items ?? schema);
    const value = item.types[0] === 'string' && held !== undefined ? String(held) : held;
    return value !== undefined && faultsOf(value, item, 'request').length === 0 ? value : undefined;
  }

  async #expected({ path, query }) {
    const { world, operation, resource, record } = this;
    const lookups = operation.claim.parameters.filter(({ use }) => use === 'lookup');
    const parent = lookups.findLast((one) => one.resource !== resource.name || one.fields[0] === resource.key);
    const scoping = [
      ...lookups.filter((one) => one.resource === resource.name && one !== parent).map(({ fields }) => fields[0]),
      ...resource.fields
        .filter(({ references }) => parent && references === parent.resource)
        .map(({ name }) => name)
        .slice(0, 1),
    ];
    const meets =
      (stored) =>
      ({ name, use, fields }) => {
        const given = path[name] ?? query[name] ?? this.schemaOf(name).default;
        if (!(use in OPERATORS) || given === undefined || given === null) return true;
        return fields.some((field) => stored[field] !== null && OPERATORS[use](stored[field], given));
      };
    return (await world.stored(resource)).filter(
      (stored) =>
        scoping.every((name) => stored[name] === record[name]) && operation.claim.parameters.every(meets(stored)),
    );
  }

  /** Reads every page, and gives the number of records. */
  async walk(request) {
    const expected = await this.#expected(request);
    const limit = this.#named('limit');
    const canGoOn = ['offset', 'page', 'cursor'].some(this.#named);
    const { minimum = 1, maximum = Infinity, enum: sizes } = limit ? this.schemaOf(limit) : {};
    const size =
      sizes?.[0] ??
      Math.min(maximum, Math.max(minimum, canGoOn ? Math.ceil(expected.length / 3) : expected.length + 1));
    const unseen = new Set(expected);
    let query = { ...request.query, ...(limit && { [limit]: size }) };
    for (let turn = 1; query; turn += 1) {
      const answer = await this.world.client.send(this.operation, { ...request, query });
      expectStatus(answer, 200);
      const items = at(answer.body, this.found.path);
      insist(
        Array.isArray(items) && (!limit || items.length <= size),
        `${answer.request} is not a page of the size asked for`,
      );
      const seen = items.map((item) => this.#match(item, unseen, answer));
      for (const [name, value] of besideList(answer).filter(([one]) => TOTAL.test(one)))
        insist(
          Number(value) === expected.length,
          `${answer.request} has ${name} ${value}, of ${expected.length} records`,
        );
      const [, hasMore = unseen.size > 0] = besideList(answer).find(([name]) => /^has(more|next)/.test(name)) ?? [];
      insist(String(hasMore) === String(unseen.size > 0), `${answer.request} is wrong about a next page`);
      query =
        items.length > 0 && canGoOn
          ? this.#nextQuery(query, answer, turn, expected.length - unseen.size, seen.at(-1))
          : undefined;
      if (!canGoOn && limit && items.length === size) return size;
    }
    insist(
      unseen.size === 0,
      `With ${JSON.stringify(request.query)}, ${unseen.size} of ${expected.length} records are not listed`,
    );
    return expected.length;
  }

  #match(item, unseen, { request }) {
    const { key } = this.resource;
    const shows = (stored) => {
      try {
        return (checkShown(item, stored, this.found, this.resource, request), true);
      } catch {
        return false;
      }
    };
    const stored = [...unseen].find(key in item ? (one) => holds(one[key], item[key]) : shows);
    insist(stored, `${request} lists a record twice, or one that it should not: ${JSON.stringify(item).slice(0, 150)}`);
    checkShown(item, stored, this.found, this.resource, request);
    unseen.delete(stored);
    return stored;
  }

  #nextQuery(query, answer, turn, read, last) {
    const [offset, page, cursor] = ['offset', 'page', 'cursor'].map(this.#named);
    if (offset) return { ...query, [offset]: read };
    if (page) {
      // The first request names no page, so only the second shows where the count starts.
      const { default: start, minimum } = this.schemaOf(page);
      const [, echoed] = besideList(answer).find(([name]) => /^(number|(current)?page(number)?)$/.test(name)) ?? [];
      this.firstPage ??= [start, echoed, minimum].find((one) => one === 0 || one === 1) ?? 1;
      return { ...query, [page]: this.firstPage + turn };
    }
    const offered = besideList(answer).filter(([name]) => NEXT.test(name));
    const isKeyed = !/token|cursor/i.test(cursor) && !this.wasOffered;
    const next = offered.length > 0 ? offered[0][1] : isKeyed && last[this.resource.key];
    this.wasOffered ||= offered.length > 0;
    if (!next) return undefined;
    return { ...query, [cursor]: /^https?:/.test(next) ? new URL(next).searchParams.get(cursor) : next };
  }

  async sort(request) {
    const name = this.#named('sort');
    const schema = name && this.schemaOf(name);
    const choices = schema && flat(schema.items ?? schema).enum;
    const isOffered = ({ name: field, kind }) =>
      kind === 'text' && field in this.found.properties && (choices?.includes(field) ?? true);
    const field = name && this.resource.fields.filter((one) => !one.secret).find(isOffered)?.name;
    if (!field) return;
    const answer = await this.world.client.send(this.operation, {
      ...request,
      query: { ...request.query, [name]: field },
    });
    expectStatus(answer, 200);
    const values = at(answer.body, this.found.path).flatMap((item) => item[field] ?? []);
    const isDescending = /^desc/i.test(this.#named('order') && this.schemaOf(this.#named('order')).default);
    insist(
      holds(isDescending ? values.toReversed() : values, values.toSorted()),
      `${answer.request} is not in that order`,
    );
  }
}
