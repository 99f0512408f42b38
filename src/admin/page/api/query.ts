import Big from 'big.js';
import { isAbsent, isNumeric, own, scalarText, type Json, type JsonObject } from '../../../values/json.js';
import type { Arguments, Collection, Filter, Shape } from '../../description.js';
import { textsIn } from '../values/display.js';
import type { Sifting } from './rows.js';

/** What a person asks of a table. */
export interface Query {
  readonly search: string;
  /** By the name of a filter. */
  readonly filters: ReadonlyMap<string, string>;
  readonly sort: { readonly field: string; readonly descending: boolean } | undefined;
}

export const NO_QUERY: Query = { search: '', filters: new Map(), sort: undefined };

export interface OfferedFilter {
  readonly name: string;
  readonly label: string;
  readonly shape: Shape;
  /** Undefined if the page does the filtering. */
  readonly declared: Filter | undefined;
}

/** The contract's filters, and one for each column with few values that has none. */
export function filtersOf({ listing, columns, parent }: Collection): OfferedFilter[] {
  const declared = (listing?.filters ?? []).filter(({ equals }) => equals === undefined || equals !== parent?.field);
  const others = columns.filter(
    ({ name, shape }) =>
      (shape.kind === 'boolean' || shape.kind === 'choice' || (shape.reference && shape.kind !== 'object')) &&
      !declared.some(({ equals, argument }) => equals === name || argument.name === name),
  );
  return [
    ...declared.map((one) => ({ name: one.argument.name, label: one.label, shape: one.shape, declared: one })),
    ...others.map(({ name, label, shape }) => ({
      name,
      label,
      shape: { ...shape, default: undefined },
      declared: undefined,
    })),
  ];
}

/** What a filter is set to: by the person, or else by the contract. */
export function filterValue({ name, shape, declared }: OfferedFilter, { filters }: Query): string | undefined {
  const fallback = shape.default ?? (declared?.required ? shape.choices?.[0] : undefined);
  return filters.get(name) ?? (isAbsent(fallback) ? undefined : scalarText(fallback));
}

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a: Json, b: Json): number {
  if (isNumeric(a) && isNumeric(b)) return new Big(String(a)).cmp(String(b));
  const [first, second] = [textsIn(a).join(' '), textsIn(b).join(' ')];
  if (/^-?\d+\.\d+$/.test(first) && /^-?\d+\.\d+$/.test(second)) return new Big(first).cmp(second);
  return collator.compare(first, second);
}

function orderBy({ field, descending }: NonNullable<Query['sort']>): Sifting['order'] {
  return (one, other) => {
    const [a, b] = [own(one, field), own(other, field)];
    if (isAbsent(a) || isAbsent(b)) return Number(isAbsent(a)) - Number(isAbsent(b));
    return descending ? compare(b, a) : compare(a, b);
  };
}

/** Splits a query into what the service can do and what is left to the page. */
export function planQuery(collection: Collection, query: Query): { asked: Arguments; sifting: Sifting } {
  const { listing } = collection;
  const search = query.search.trim();
  const sort = listing?.sorts.find(
    ({ field, descending }) => field === query.sort?.field && descending === query.sort.descending,
  );
  const asked = [...(sort?.arguments ?? [])];
  const tests: ((record: JsonObject) => boolean)[] = [];
  for (const filter of filtersOf(collection)) {
    const value = filterValue(filter, query);
    if (value === undefined) continue;
    if (filter.declared) asked.push([filter.declared.argument, value]);
    else tests.push((record) => scalarText(own(record, filter.name)) === value);
  }
  if (search !== '' && listing?.search) asked.push([listing.search, search]);
  else if (search !== '') {
    const wanted = folded(search).split(/\s+/);
    tests.push((record) => {
      const text = folded(textsIn(record).join('\n'));
      return wanted.every((word) => text.includes(word));
    });
  }
  const keeps = tests.length > 0 ? (record: JsonObject): boolean => tests.every((test) => test(record)) : undefined;
  return { asked, sifting: { keeps, order: query.sort && !sort ? orderBy(query.sort) : undefined } };
}
