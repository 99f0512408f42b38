import { bodyProblem, invalid, within, type ValuePath } from '../../errors.js';
import { reach } from '../../model/access.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, isObject, listOf, objectOf, own, type Json, type JsonObject } from '../../values/json.js';
import { equals, withKey, type Where } from '../reading/conditions.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import type { Edit } from './changes.js';
import { noSuch } from './integrity.js';
import { setLinks } from './links.js';
import { removeRecord } from './removal.js';
import type { WriteOptions, Written } from './types.js';
import { forbidden, sameKey } from './values.js';

/** A related record is written as any other is, by the functions that call this module. */
interface Writes {
  create(
    store: Store,
    context: Context,
    resource: Resource,
    values: JsonObject,
    options?: WriteOptions,
  ): Promise<Written>;
  update(
    store: Store,
    context: Context,
    resource: Resource,
    where: Where,
    edit: Edit,
    options: WriteOptions,
  ): Promise<Written>;
}

export function sentRelations({ relations }: Resource, values: JsonObject): Relation[] {
  if (relations.size === 0) return [];
  return [...relations.values()].filter(({ name, form }) => form !== 'count' && own(values, name) !== undefined);
}

/** The records that are sent inside another, in the transaction that writes it. */
export class Related {
  constructor(
    private readonly store: Store,
    private readonly context: Context,
    private readonly resource: Resource,
    private readonly writes: Writes,
  ) {}

  /** The values of the foreign keys that embedded records stand for. */
  async references(values: JsonObject): Promise<JsonObject> {
    const keys: JsonObject = {};
    for (const relation of this.#sent(values)) {
      const { name, join } = relation;
      const value = values[name];
      if (join.kind !== 'one' || join.field === this.resource.owner) continue;
      if (own(values, join.field.name) !== undefined) continue;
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
      await setLinks(this.store, this.context, join, key, keys);
    }
  }

  #sent(values: JsonObject): Relation[] {
    const relations = sentRelations(this.resource, values);
    const barred = relations.find(({ access }) => reach(access.update, this.context.viewer) === 'none');
    if (barred) throw forbidden(barred);
    return relations;
  }

  /** An embedded record stands for the stored one with its key. One with no key is created. */
  async #keyOf({ target }: Relation, value: Json, path: ValuePath): Promise<Json> {
    const { store, context } = this;
    const { name } = target.key.field;
    const [key, keyPath] = isObject(value) ? [own(value, name), [...path, name]] : [value, path];
    if (!isAbsent(key)) {
      const found = await store.keyWhere(context, target, withKey(target, key));
      if (found === undefined) throw invalid([noSuch(keyPath, target)]);
      return found;
    }
    if (!this.#mayCreate(target)) throw invalid([{ in: 'body', path: keyPath, ...MISSING }]);
    return (await at(path, this.writes.create(store, context, target, objectOf(value)))).key;
  }

  /** Embedding must be no way round the guard on the operation that creates such records. */
  #mayCreate(target: Resource): boolean {
    const { viewer } = this.context;
    if (viewer.trusted) return true;
    const creates = this.store.model.plans.filter(
      ({ builtin }) => builtin?.action === 'create' && builtin.scope.resource === target,
    );
    const isPassed = creates.some(({ operation, policy }) => {
      const needs = operation.security.flat();
      const isSignedIn = viewer.subject !== undefined && needs.every(({ scopes }) => scopes.length === 0);
      return (needs.length === 0 || isSignedIn) && (!policy || reach(policy, viewer) === 'all');
    });
    return isPassed && !target.account;
  }

  /** A child that is sent with its key is changed, one without is created, and one that is not sent is deleted. */
  async #setChildren({ name, target }: Relation, parent: Field, key: Json, items: Json[]): Promise<void> {
    const { store, context, writes } = this;
    const { field, clientMayChoose, generate } = target.key;
    const options = { parent, withParent: true };
    const present = await store.keysWhere(context, target, { conditions: [equals(parent, key)] });
    const children = items.map(objectOf);
    // Keys alone name records that exist: taken for new children, they would replace the real ones.
    const bare = items.findIndex((item) => !isObject(item) && !present.some((one) => sameKey(field, item, one)));
    if (bare >= 0) throw invalid([bodyProblem([name, bare], `This ${this.resource.name} has no such ${target.name}`)]);
    const kept = items.map((item) =>
      present.find((one) => sameKey(field, isObject(item) ? item[field.name] : item, one)),
    );
    for (const gone of present.filter((one) => !kept.includes(one))) {
      await removeRecord(store, context, target, withKey(target, gone), options);
    }
    for (const [i, child] of children.entries()) {
      const known = kept[i];
      const chosen = clientMayChoose || !generate ? child[field.name] : undefined;
      const values = { ...child, [parent.name]: key, [field.name]: known ?? chosen };
      const writing =
        known === undefined
          ? writes.create(store, context, target, values, options)
          : writes.update(store, context, target, withKey(target, known), { values }, options);
      await at([name, i], writing);
    }
  }
}

/** Reports a write's faults where its record stands in the body. */
function at(path: ValuePath, writing: Promise<Written>): Promise<Written> {
  return writing.catch((error: unknown) => {
    throw within(path, error);
  });
}
