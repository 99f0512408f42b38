import { cached } from '../../../values/cache.js';
import { own, scalarText, stringifyJson, type Json, type JsonObject } from '../../../values/json.js';
import type { Arguments, Collection } from '../../description.js';
import { changedNames, fromText } from '../values/drafts.js';
import { batchesOf } from './batches.js';
import type { Client } from './client.js';
import { routeFor, type Located, type Shelf } from './paths.js';
import { NO_QUERY, planQuery, type Query } from './query.js';
import { readRecord, type Opened } from './records.js';
import { Rows, type Found } from './rows.js';

const LISTS_KEPT = 20;

const nameOf = (located: Located | undefined): Json[] =>
  located ? [located.resource, located.values, ...nameOf(located.parent)] : [];

/** What has been read since the last change, so that nothing is asked for twice. */
export class KnownRecords {
  readonly #lists = new Map<string, Rows>();
  readonly #records = new Map<string, Promise<Located>>();

  constructor(private readonly client: Client) {}

  /** The list of all of a resource's records, if there is one. */
  listOf(resource: string): Collection | undefined {
    return this.client.description.collections.find((one) => one.resource === resource && !one.parent && one.listing);
  }

  find(shelf: Shelf, query: Query, count: number, isWanted?: () => boolean): Promise<Found> {
    const { asked, sifting } = planQuery(shelf.collection, query);
    return this.#rows(shelf, asked).find(count, sifting, isWanted);
  }

  #rows(shelf: Shelf, asked: Arguments): Rows {
    const { client } = this;
    const { slug, resource } = shelf.collection;
    const name = stringifyJson([slug, nameOf(shelf.parent), asked.map(([argument, value]) => [argument.name, value])]);
    const make = (): Rows => new Rows(batchesOf(client, shelf, asked), client.resource(resource).key);
    return cached(this.#lists, name, make, LISTS_KEPT);
  }

  /** The record that has this value in a field that names it: by its own operation, or else from a list. */
  record(resource: string, field: string, value: Json, shelf?: Shelf): Promise<Located> {
    const located: Located = { resource, values: { [field]: value }, parent: shelf?.parent };
    return cached(this.#records, stringifyJson(nameOf(located)), async () => {
      if (routeFor(this.client.resource(resource).get, located)) return readRecord(this.client, located);
      const collection = shelf?.collection ?? this.listOf(resource);
      if (!collection) return located;
      const keeps = (one: JsonObject): boolean => scalarText(own(one, field)) === scalarText(value);
      const rows = this.#rows({ collection, parent: shelf?.parent }, planQuery(collection, NO_QUERY).asked);
      const [values = located.values] = (await rows.find(1, { keeps })).records;
      return { ...located, values };
    });
  }

  /** The shelves on the way to an address's last, each with its parent read. */
  async shelves(steps: readonly string[]): Promise<Shelf[]> {
    const shelves: Shelf[] = [];
    for (const [index, collection] of collectionsAlong(this.client, steps).entries()) {
      const above = shelves.at(-1);
      const resource = above && this.client.resource(above.collection.resource);
      const handle = resource && fromText(resource.handle.shape, steps[index * 2 - 1] ?? '');
      const parent = resource && (await this.record(resource.name, resource.handle.name, handle ?? '', above));
      shelves.push({ collection, parent });
    }
    return shelves;
  }
}

export const collectionsUnder = ({ description }: Client, resource: string | undefined): Collection[] =>
  description.collections.filter(({ parent }) => parent?.resource === resource);

/** The collections that an address goes through. None if it names one that the service does not have. */
export function collectionsAlong(client: Client, steps: readonly string[]): Collection[] {
  const along: Collection[] = [];
  for (const slug of steps.filter((_, index) => index % 2 === 0)) {
    const collection = collectionsUnder(client, along.at(-1)?.resource).find((one) => one.slug === slug);
    if (!collection) return [];
    along.push(collection);
  }
  return along;
}

/**
 * The record as it is now, if it differs in a field that `matters`. It stands in for the service's own check where
 * there is no ETag, as in a contract that can list records and not get one.
 */
export async function changedElsewhere(
  client: Client,
  opened: Opened,
  matters: (field: string) => boolean,
): Promise<Opened | undefined> {
  const { resource, values, parent, etag } = opened;
  const { key } = client.resource(resource);
  const collection = collectionsUnder(client, parent?.resource).find((one) => one.resource === resource);
  if (etag !== undefined || !collection) return undefined;
  const now = await new KnownRecords(client).record(resource, key, own(values, key) ?? null, { collection, parent });
  const isFound = Object.keys(now.values).length > 1;
  return isFound && changedNames(values, now.values).some(matters) ? now : undefined;
}

/** The steps of the address that leads to a record's own collections. Undefined if there is none. */
export function stepsTo(client: Client, { resource, values, parent }: Located): string[] | undefined {
  const handle = own(values, client.resource(resource).handle.name);
  const above = parent ? stepsTo(client, parent) : [];
  const collection = collectionsUnder(client, parent?.resource).find((one) => one.resource === resource);
  return above && collection && handle !== undefined ? [...above, collection.slug, scalarText(handle)] : undefined;
}
