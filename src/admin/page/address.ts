import { percentDecoded } from '../../values/text.js';
import type { Query } from './api/query.js';

/** What the page shows, as its URL's fragment says: `#/parties/7/gifts?q=kite&sort=-price`. */
export interface Address {
  /** Slugs of collections, with the handle of a record between each two. */
  readonly steps: readonly string[];
  readonly query: Query;
  /** The slugs of the collections to go on to, once a record has been chosen. */
  readonly onward: readonly string[];
}

const FILTER = 'by.';

export function parseAddress(fragment: string): Address {
  const [, path = '', search] = /^#?([^?]*)\??(.*)$/s.exec(fragment) ?? [];
  const parameters = new URLSearchParams(search);
  const sort = parameters.get('sort');
  const filters = [...parameters].filter(([name]) => name.startsWith(FILTER));
  return {
    steps: path.split('/').filter(Boolean).map(percentDecoded),
    query: {
      search: parameters.get('q') ?? '',
      filters: new Map(filters.map(([name, value]) => [name.slice(FILTER.length), value])),
      sort: sort ? { field: sort.replace(/^-/, ''), descending: sort.startsWith('-') } : undefined,
    },
    onward: parameters.getAll('to'),
  };
}

export function hrefOf({ steps, query, onward = [] }: Pick<Address, 'steps'> & Partial<Address>): string {
  const parameters = new URLSearchParams(onward.map((slug) => ['to', slug]));
  if (query?.search) parameters.set('q', query.search);
  for (const [name, value] of query?.filters ?? []) parameters.set(FILTER + name, value);
  if (query?.sort) parameters.set('sort', (query.sort.descending ? '-' : '') + query.sort.field);
  return `#/${steps.map(encodeURIComponent).join('/')}${parameters.size > 0 ? `?${parameters.toString()}` : ''}`;
}
