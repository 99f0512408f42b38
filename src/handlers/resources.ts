import { ANY_SCHEMA } from '../contract/schemas.js';
import { isScalar } from '../contract/shapes.js';
import { notFound } from '../errors.js';
import { mayNameOwner } from '../model/access/owners.js';
import type { Viewer } from '../model/access/viewer.js';
import { fieldAt, goesThroughList, isField } from '../model/derived.js';
import { orderedAs } from '../model/fields.js';
import { isSortable } from '../model/kinds/kind.js';
import { parseSort } from '../model/lists.js';
import type { View, ViewEntry } from '../model/plan-types.js';
import { and, withKey } from '../model/query/conditions.js';
import type { Condition } from '../model/query/tree.js';
import type { Field, Relation, Resource } from '../model/types.js';
import { wholeView } from '../model/views.js';
import { dialectOf } from '../store/dialects.js';
import type { Context } from '../store/query/statement.js';
import type { Reader } from '../store/reading/reader.js';
import type { Store } from '../store/store.js';
import { checkedOrRefused } from '../store/writing/checked.js';
import { editLinks } from '../store/writing/links.js';
import { lockRecord } from '../store/writing/lock.js';
import { writeRecord } from '../store/writing/pipeline.js';
import { removeRecord } from '../store/writing/removal.js';
import { cached } from '../values/cache.js';
import {
  entriesOf,
  isAbsent,
  listOf,
  objectOf,
  parseJson,
  scalarText,
  stringifyJson,
  textsOf,
  type Json,
  type JsonObject,
} from '../values/json.js';
import { byText, didYouMean } from '../values/names.js';
import { fieldNamed, storable, whereOf } from './filters.js';

interface ReadOptions {
  readonly include?: readonly string[];
  readonly select?: readonly string[];
  readonly lock?: boolean;
  readonly where?: object;
  readonly sort?: string | string[];
  readonly limit?: number;
  readonly offset?: number;
}

/** A handler's values, checked. The owner is the caller, so another one is refused rather than replaced without a word. */
export function valuesFrom(store: Store, viewer: Viewer, resource: Resource, given: unknown): JsonObject {
  const values = checkedOrRefused(store, resource, given);
  if (mayNameOwner(resource, viewer, values)) return values;
  throw new Error(
    `${resource.name}.${resource.owner?.name} is set from the caller. Use system.${resource.name} to give it another owner.`,
  );
}

function selectedView(resource: Resource, names: readonly string[]): View {
  const whole = wholeView(resource);
  const known = whole.entries.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`${resource.name} has no field "${unknown}" to select.${didYouMean(unknown, known)}`);
  return { ...whole, schema: ANY_SCHEMA, entries: whole.entries.filter(({ name }) => names.includes(name)) };
}

const includingReaders = new WeakMap<Store, Map<string, Reader>>();

/** One resource as handlers use it. Its types are `Records`. */
class ResourceRecords {
  constructor(
    private readonly store: Store,
    private readonly context: Context,
    private readonly resource: Resource,
  ) {}

  async get(key: unknown, options: ReadOptions = {}): Promise<JsonObject> {
    const record = await this.#read(this.#withKey(key), options);
    if (!record) throw notFound(this.resource);
    return record;
  }

  async find(where: object, options: ReadOptions = {}): Promise<JsonObject | undefined> {
    return (await this.list({ ...options, where, limit: 1 }))[0];
  }

  async list(options: ReadOptions = {}): Promise<JsonObject[]> {
    if (!options.lock) return this.#list(options);

    const { where = {}, include, select } = options;
    const found = await this.#list({ ...options, include: [], select: [this.resource.key.field.name] });
    const locked: JsonObject[] = [];
    for (const record of found) {
      // It may have changed, or gone, while another held its lock.
      const isStillSo = and(this.#withKey(record[this.resource.key.field.name]), this.#whereOf(where));
      const current = await this.#read(isStillSo, { include, select, lock: true });
      if (current) locked.push(current);
    }
    return locked;
  }

  async #list({
    where = {},
    sort: written,
    limit = Infinity,
    offset = 0,
    ...showing
  }: ReadOptions): Promise<JsonObject[]> {
    const named = textsOf(written)
      .map((path) => fieldAt(this.resource, path.replace(/^-/, '')))
      .filter(isField);
    const sortable = named.filter((field) => !goesThroughList(this.resource, field));
    const sort = parseSort(textsOf(written), [...this.resource.fields.values(), ...sortable]);
    if (!sort) throw new Error(`${this.resource.name} cannot be sorted by ${String(written)}`);

    const query = {
      where: this.#whereOf(where),
      sort,
      newestFirst: sort.at(-1)?.descending ?? false,
      after: undefined,
      limit,
      offset,
    };

    const records: JsonObject[] = [];
    for await (const batch of this.#reader(showing).batches(this.context, query)) {
      records.push(...batch.map((json) => objectOf(parseJson(json))));
    }
    return records;
  }

  async count(where: object = {}): Promise<number> {
    return this.#reader().count(this.context, this.#whereOf(where));
  }

  async distinct(name: string, where: object = {}): Promise<Json[]> {
    const { items } = fieldNamed(this.resource, name, 'group by').schema;
    if (items && isScalar(items) && this.resource.fields.has(name)) return this.#distinctItems(name, where);

    const groups = await this.totals({ by: [name], where });
    return groups.flatMap(({ group }) => (isAbsent(objectOf(group)[name]) ? [] : [objectOf(group)[name] ?? null]));
  }

  async totals({
    by = [],
    sum = [],
    where = {},
  }: { by?: readonly string[]; sum?: readonly string[]; where?: object } = {}): Promise<JsonObject[]> {
    const { store, context, resource } = this;
    const fieldsFor = (names: readonly string[], use: string, suits: (field: Field) => boolean): Field[] =>
      names.map((name) => {
        const field = fieldNamed(resource, name, use);
        if (suits(field) && !goesThroughList(resource, field)) return field;
        throw new Error(`${resource.name}.${name} is no field to ${use}`);
      });
    return store.totals(resource).read(context, {
      where: this.#whereOf(where),
      by: fieldsFor(by, 'group by', ({ kind }) => isSortable(kind)),
      sum: fieldsFor(sum, 'sum', (field) => orderedAs(field).isNumber),
    });
  }

  /** Those who ask for one record take turns, so no two of them create it. */
  async upsert(where: object, values: object): Promise<Json> {
    const { store, resource } = this;
    const identity = stringifyJson(entriesOf(storable(where)).sort(([a], [b]) => byText(a, b)));
    return this.context.session.atomically(async (session) => {
      const records = new ResourceRecords(store, { session, viewer: this.context.viewer }, resource);
      await dialectOf(session).lockName(session, `upsert ${resource.table} ${identity}`);

      const [found, another] = await records.list({ where, select: [resource.key.field.name], limit: 2 });
      if (another) throw new Error(`upsert found more than one ${resource.name}`);
      return found ? records.update(found[resource.key.field.name], values) : records.create({ ...where, ...values });
    });
  }

  async create(values: unknown): Promise<Json> {
    return this.#write(undefined, values);
  }

  async update(key: unknown, changes: unknown): Promise<Json> {
    const given: unknown =
      typeof changes === 'function'
        ? await Reflect.apply(changes, undefined, [await this.get(key, { lock: true })])
        : changes;
    return this.#write(this.#withKey(key), given);
  }

  async delete(key: unknown): Promise<void> {
    await removeRecord(this.store, this.context, this.resource, this.#withKey(key));
  }

  async link(key: unknown, relation: string, other: unknown): Promise<boolean> {
    return this.#setLink(key, relation, other, 'add');
  }

  async unlink(key: unknown, relation: string, other: unknown): Promise<boolean> {
    return this.#setLink(key, relation, other, 'remove');
  }

  /** A nested list has no index, so each is read. */
  async #distinctItems(name: string, where: object): Promise<Json[]> {
    const items = new Map<string, Json>();
    for await (const records of this.#reader({ select: [name] }).records(this.context, this.#whereOf(where)))
      for (const item of records.flatMap((record) => listOf(record[name])))
        if (item !== null) items.set(scalarText(item), item);
    return [...items.values()].sort((a, b) =>
      typeof a === 'number' && typeof b === 'number' ? a - b : byText(scalarText(a), scalarText(b)),
    );
  }

  async #write(where: Condition | undefined, given: unknown): Promise<Json> {
    const { store, context, resource } = this;
    const values = valuesFrom(store, context.viewer, resource, given);
    const { found } = await writeRecord(store, context, { resource, where, values, show: this.#reader() });
    return parseJson(found?.json ?? 'null');
  }

  #setLink(key: unknown, name: string, other: unknown, edit: 'add' | 'remove'): Promise<boolean> {
    const { store, resource } = this;
    const { join, target } = this.#relation(name);
    if (join.kind !== 'link') throw new Error(`${resource.name}.${name} is not a many-to-many relation`);

    return this.context.session.atomically(async (session) => {
      const context = { session, viewer: this.context.viewer };
      const near = await lockRecord(store, context, resource, this.#withKey(key), 'update');
      const far = await store.keyWhere(context, target, withKey(target, storable(other)));
      if (far === undefined) throw notFound(target);
      return editLinks(store, context, join, near, { [edit]: [far] });
    });
  }

  async #read(where: Condition, { lock, ...showing }: ReadOptions): Promise<JsonObject | undefined> {
    // The lock is taken by itself, so that the read after it sees all that its last holder wrote.
    if (lock) await this.store.lock(this.context, this.resource, where);
    return this.#reader(showing).record(this.context, where);
  }

  #relation(name: string): Relation {
    const relation = this.resource.relations.get(name);
    if (!relation)
      throw new Error(
        `${this.resource.name} has no relation "${name}".${didYouMean(name, this.resource.relations.keys())}`,
      );
    return relation;
  }

  #reader({ include = [], select }: ReadOptions = {}): Reader {
    const { store, resource } = this;
    if (include.length === 0 && !select) return store.readerOf(resource, 'whole');

    const readers = cached(includingReaders, store, () => new Map<string, Reader>());
    return cached(readers, JSON.stringify([resource.table, include, select]), () => {
      const whole = select ? selectedView(resource, select) : wholeView(resource);
      const embedded = include.map((name): ViewEntry => {
        const relation = this.#relation(name);
        return {
          is: 'relation',
          name,
          schema: resource.schema.properties.get(name) ?? whole.schema,
          relation,
          view: wholeView(relation.target),
        };
      });
      return store.reader({ ...whole, entries: [...whole.entries, ...embedded] });
    });
  }

  #whereOf(filter: object): Condition {
    return whereOf(this.resource, filter, this.context.viewer);
  }

  #withKey(key: unknown): Condition {
    return withKey(this.resource, storable(key));
  }
}

/** Every resource by its name, for one viewer in one session. */
export function resourcesFor(store: Store, context: Context): object {
  const resources = store.model.resources.filter(({ isLink }) => !isLink);
  return Object.fromEntries(
    resources.map((resource) => [resource.name, new ResourceRecords(store, context, resource)]),
  );
}
