import { bodyProblem, invalid, type ValuePath } from '../../errors.js';
import { embeddedGuards, type Guards } from '../../model/access/operations.js';
import { knownMembers } from '../../model/access/reading.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { fieldBehind } from '../../model/fields.js';
import { encode, type Encoded } from '../../model/kinds/kind.js';
import { and, equals, isAmong, not, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import {
  entriesOf,
  isAbsent,
  isObject,
  objectOf,
  own,
  sameJson,
  scalarText,
  type Json,
  type JsonObject,
} from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { recognise } from './echoes.js';
import { orderList } from './list-order.js';
import { lockVisible } from './lock.js';
import { removeRecord } from './removal.js';
import { spareValue } from './spare-values.js';
import { StandIn } from './stand-in.js';
import type { Enclosure, Sending, Write, Written } from './write.js';

/** The write of a record, as the writes of what is embedded in it need it. */
export interface Holder {
  readonly store: Store;
  readonly context: Context;
  readonly resource: Resource;
  readonly key: Json;
  readonly isNew: boolean;
  /** Writes an embedded record, and reports its faults where it stands in the body. */
  writeAt(path: ValuePath, write: Write): Promise<Written>;
}

/** An item of the list that was sent. */
interface Item {
  readonly values: JsonObject;
  /** The stored child that it stands for. */
  readonly key: Json | undefined;
  /** That child is not in this list yet. */
  readonly isAttached: boolean;
  readonly resets: readonly Field[] | undefined;
}

/** Makes a record's children those that were sent. One with its key is changed, one without is created, and the rest go. */
export class ChildList {
  readonly #target: Resource;

  constructor(
    private readonly holder: Holder,
    private readonly relation: Relation,
    private readonly parent: Field,
    private readonly request: Sending | undefined,
    /** Throws unless the list may be changed. */
    private readonly beforeChange: () => Promise<void>,
  ) {
    this.#target = relation.target;
  }

  async set(sent: readonly Json[]): Promise<void> {
    const { store, context, resource, key, isNew } = this.holder;
    const { relation, parent } = this;
    const members = and(equals(parent, key), knownMembers(resource, relation.join, this.#target, context.viewer));
    const present = isNew ? [] : await store.keysWhere(context, this.#target, members);
    const items = await this.#identify(sent, present, members);

    const staying = new Set(items.map((item) => this.#identity(item.key)));
    for (const gone of present.filter((one) => !staying.has(this.#identity(one)))) await this.#drop(gone);

    const parked = await this.#park(items);
    const keys: Json[] = [];
    for (const [i, item] of items.entries()) keys.push(await this.#write(i, item, parked.get(item)));

    const isInOrderOfCreation = items.every((item) => item.key === undefined) && !this.#target.key.clientMayChoose;
    if (!isInOrderOfCreation && !relation.isSingle)
      await orderList(store, context, this.holder, relation, keys, this.beforeChange);
  }

  #identity(key: Json | undefined): Encoded {
    return encode(this.#target.key.field.kind, key);
  }

  async #identify(sent: readonly Json[], present: readonly Json[], members: Condition): Promise<Item[]> {
    const { store, context, resource } = this.holder;
    const { name, target, detaches, form } = this.relation;
    const { field } = target.key;
    const named = sent.map((item) => (isObject(item) ? own(item, field.name) : item));
    const byIdentity = (keys: readonly Json[]): Map<Encoded, Json> =>
      new Map(keys.map((key) => [this.#identity(key), key]));

    const inList = byIdentity(present);
    const strangers = named.flatMap((key) => (isAbsent(key) || inList.has(this.#identity(key)) ? [] : [key]));
    const outside = byIdentity(
      (detaches || form === 'keys') && strangers.length > 0
        ? await store.keysWhere(context, target, isAmong(field, strangers))
        : [],
    );
    const unnamed = and(
      members,
      not(
        isAmong(
          field,
          named.filter((key) => key !== undefined),
        ),
      ),
    );
    const recognised = present.length > 0 ? await recognise(store, context, sent, this.request, unnamed) : [];

    const seen = new Set<Encoded>();
    return sent.map((item, i) => {
      const refuse = (message: string): Error => invalid([bodyProblem([name, i], message)], resource.name);
      const identity = this.#identity(named[i]);
      const key = inList.get(identity) ?? outside.get(identity) ?? recognised[i]?.key;
      // A key alone names a record that exists: taken for a new child, it would replace the real one.
      if (key === undefined && !isObject(item)) throw refuse(`This ${resource.name} has no such ${target.name}`);
      if (key !== undefined && seen.has(this.#identity(key))) throw refuse(`This ${target.name} is in the list twice`);
      seen.add(this.#identity(key));
      return { values: objectOf(item), key, isAttached: outside.has(identity), resets: recognised[i]?.fields };
    });
  }

  async #permit(action: 'create' | 'update' | 'delete', names?: readonly string[]): Promise<Guards> {
    const { store, context } = this.holder;
    await this.beforeChange();
    return this.request ? embeddedGuards(store.model, action, this.relation, context.viewer, names) : [];
  }

  #standIn(guards: Guards, body: JsonObject = {}): StandIn {
    return new StandIn(this.holder.store, { params: {}, query: {}, body }, guards);
  }

  async #drop(key: Json): Promise<void> {
    const { store, context } = this.holder;
    const { parent, relation } = this;
    const where = withKey(this.#target, key);
    // Leaving out a key is never enough to delete a record.
    if (relation.form === 'keys' && !relation.detaches) {
      const message = `${this.#target.name} ${scalarText(key)} cannot be left without its ${parent.name}`;
      throw invalid([bodyProblem([relation.name], message)], this.holder.resource.name);
    }

    const guards = await this.#permit(relation.detaches ? 'update' : 'delete', relation.detaches ? [parent.name] : []);
    const options = { parent, withParent: true, terms: this.#standIn(guards) };
    if (!relation.detaches) await removeRecord(store, context, this.#target, where, options);
    else
      await this.holder.writeAt([relation.name], {
        resource: this.#target,
        where,
        values: { [parent.name]: null },
        ...options,
      });
  }

  async #write(index: number, item: Item, parked: Enclosure['parked']): Promise<Json> {
    const { parent, relation, request } = this;
    const resource = this.#target;
    const { field, clientMayChoose, generate } = resource.key;
    const isOwn = ([name]: [string, Json]): boolean => name !== field.name && fieldBehind(resource, name) !== parent;
    const values = Object.fromEntries(entriesOf(item.values).filter(isOwn));
    const inList = { ...values, [parent.name]: this.holder.key };
    const writeAt = async (write: Omit<Write, 'resource'>): Promise<Json> =>
      (
        await this.holder.writeAt([relation.name, ...(relation.isSingle ? [] : [index])], {
          resource,
          request,
          parent,
          ...write,
        })
      ).key;

    if (item.key === undefined) {
      const guards = await this.#permit('create');
      const terms = guards.length > 0 ? this.#standIn(guards, values) : undefined;
      const chosen = clientMayChoose || !generate ? item.values[field.name] : undefined;
      return writeAt({ values: { ...inList, [field.name]: chosen }, withParent: true, terms });
    }

    const { key } = item;
    const terms = this.#standIn([], values);
    const permit = async (names: readonly string[]): Promise<void> =>
      terms.admit(this.holder.context, await this.#permit('update', names), key);
    return writeAt({
      terms,
      where: withKey(resource, key),
      values: item.isAttached ? inList : values,
      resets: item.resets,
      // The list that an attached child leaves has rules of its own.
      withParent: !item.isAttached,
      enclosure: { permit, parked },
    });
  }

  /** Children need be unique only as the request leaves them. So each that changes a unique value first gives it up. */
  async #park(items: readonly Item[]): Promise<Map<Item, Enclosure['parked']>> {
    const { store, context } = this.holder;
    const target = this.#target;
    const parked = new Map<Item, Enclosure['parked']>();
    if (items.length < 2 || target.uniques.length === 0) return parked;

    for (const item of items) {
      if (item.key === undefined) continue;
      const locked = await lockVisible(store, context, target, withKey(target, item.key));
      const changes = ({ name }: Field): boolean =>
        Object.hasOwn(item.values, name) && !sameJson(item.values[name], locked.stored[name]);
      const changing = target.uniques.filter(({ fields }) =>
        fields.some((field) => field !== this.parent && changes(field)),
      );
      const fields = changing.flatMap(
        (unique) => unique.fields.find((field) => this.#spareFor(field) !== undefined) ?? [],
      );

      const values = Object.fromEntries(fields.map((field) => [field.name, this.#spareFor(field)]));
      const row = { where: withKey(target, item.key), values, show: undefined };
      if (fields.length > 0) await store.table(target).update.run({ ...context, viewer: SYSTEM }, 'write', row);
      parked.set(item, { locked, fields });
    }
    return parked;
  }

  /** A reference must lead somewhere, and the one to the parent also says who may see the child. */
  #spareFor(field: Field): Json | undefined {
    if (field === this.parent || field === this.#target.key.field) return undefined;
    if (!field.required) return null;
    return field.reference ? undefined : spareValue(field);
  }
}
