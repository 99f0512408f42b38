import { bodyProblem, invalid, within, type ValuePath } from '../../errors.js';
import { authoriseRelation, mayCreateEmbedded } from '../../model/access.js';
import { encode } from '../../model/kinds/kind.js';
import { equals, withKey } from '../../model/query/conditions.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, isObject, listOf, objectOf, own, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { setLinks } from './links.js';
import { removeRecord } from './removal.js';
import type { Write, Written } from './write.js';

/** The pipeline, which calls this module and is called by it. */
type WriteRecord = (store: Store, context: Context, write: Write) => Promise<Written>;

export function sentRelations({ relations }: Resource, values: JsonObject): Relation[] {
  if (relations.size === 0) return [];
  return [...relations.values()].filter(({ name, form }) => form !== 'count' && own(values, name) !== undefined);
}

/** The records that are sent inside another, in the transaction that writes it. */
export class RelatedWrites {
  constructor(
    private readonly store: Store,
    private readonly context: Context,
    private readonly resource: Resource,
    private readonly writeRecord: WriteRecord,
  ) {}

  /** The values of the foreign keys that embedded records stand for. */
  async references(values: JsonObject): Promise<JsonObject> {
    const keys: JsonObject = {};
    for (const relation of this.#sent(values)) {
      const { name, join } = relation;
      const isOpenReference = join.kind === 'one' && join.field !== this.resource.owner;
      if (!isOpenReference || own(values, join.field.name) !== undefined) continue;
      const value = values[name];
      keys[join.field.name] = isAbsent(value) ? null : await this.#keyOf(relation, value, [name]);
    }
    return keys;
  }

  /** Makes the children and the links of the record with this key those that were sent. */
  async write(key: Json, values: JsonObject): Promise<void> {
    for (const relation of this.#sent(values)) {
      const { name, join } = relation;
      const items = listOf(values[name]);
      if (join.kind === 'many') await this.#setChildren(relation, join.field, key, items);
      if (join.kind !== 'link') continue;

      const keys: Json[] = [];
      for (const [i, item] of items.entries()) keys.push(await this.#keyOf(relation, item, [name, i]));
      await setLinks(this.store, this.context, join, key, keys, [join.near]);
    }
  }

  #sent(values: JsonObject): Relation[] {
    const relations = sentRelations(this.resource, values);
    for (const relation of relations) authoriseRelation(this.resource, relation, this.context.viewer);
    return relations;
  }

  /** An embedded record stands for the stored one with its key. One with no key is created. */
  async #keyOf({ target }: Relation, value: Json, path: ValuePath): Promise<Json> {
    const { store, context } = this;
    const { name } = target.key.field;
    const [key, keyPath] = isObject(value) ? [own(value, name), [...path, name]] : [value, path];
    if (!isAbsent(key)) {
      const found = await store.keyWhere(context, target, withKey(target, key));
      if (found === undefined) throw invalid([noSuch(keyPath, target)], this.resource.name);
      return found;
    }

    if (!mayCreateEmbedded(store.model, target, context.viewer))
      throw invalid([{ in: 'body', path: keyPath, ...MISSING }], this.resource.name);
    return (await this.#writeAt(path, { resource: target, values: objectOf(value) })).key;
  }

  /** A child that is sent with its key is changed, one without is created, and one that is not sent is deleted. */
  async #setChildren({ name, target }: Relation, parent: Field, key: Json, items: Json[]): Promise<void> {
    const { store, context, resource } = this;
    const { field, clientMayChoose, generate } = target.key;
    const options = { parent, withParent: true };
    const present = await store.keysWhere(context, target, equals(parent, key));
    const byKey = new Map(present.map((one) => [encode(field.kind, one), one]));
    const kept = items.map((item) => byKey.get(encode(field.kind, isObject(item) ? item[field.name] : item)));

    // Keys alone name records that exist: taken for new children, they would replace the real ones.
    const stray = items.findIndex((item, i) => !isObject(item) && kept[i] === undefined);
    if (stray >= 0)
      throw invalid([bodyProblem([name, stray], `This ${resource.name} has no such ${target.name}`)], resource.name);

    const staying = new Set(kept);
    for (const gone of present.filter((one) => !staying.has(one)))
      await removeRecord(store, context, target, withKey(target, gone), options);

    for (const [i, child] of items.map(objectOf).entries()) {
      const known = kept[i];
      const chosen = clientMayChoose || !generate ? child[field.name] : undefined;
      const values = { ...child, [parent.name]: key, [field.name]: known ?? chosen };
      const where = known === undefined ? undefined : withKey(target, known);
      await this.#writeAt([name, i], { resource: target, where, values, ...options });
    }
  }

  /** Reports a write's faults where its record stands in the body. */
  #writeAt(path: ValuePath, write: Write): Promise<Written> {
    return this.writeRecord(this.store, this.context, write).catch((error: unknown) => {
      throw within(path, error);
    });
  }
}
