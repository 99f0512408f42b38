import { bodyProblem, invalid, refusal, within, type ValuePath } from '../../errors.js';
import { mayCreateEmbedded } from '../../model/access/operations.js';
import { knownMembers, mayRead } from '../../model/access/reading.js';
import { rightsOn, type Rights } from '../../model/access/writing.js';
import { encode, type Encoded } from '../../model/kinds/kind.js';
import { and, linkedTo, NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { isSameJoin } from '../../model/resources.js';
import type { Link, Relation, Resource } from '../../model/types.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, isObject, listOf, objectOf, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import { ChildList, type Holder } from './children.js';
import { linksStray } from './confinement.js';
import { recognise, sendingBelow } from './echoes.js';
import { authoriseFarEnds, changeLinks } from './links.js';
import { orderList } from './list-order.js';
import { keyMatching } from './matching.js';
import type { Write, WriteRecord, Written } from './write.js';

export function sentRelations({ relations }: Resource, values: JsonObject): Relation[] {
  if (relations.size === 0) return [];
  return [...relations.values()].filter(({ name, form }) => form !== 'count' && own(values, name) !== undefined);
}

/** What is sent for a relation that is no reference of the record's own, as a list. */
export function itemsSent({ isSingle }: Relation, value: Json | undefined): Json[] {
  if (!isSingle) return listOf(value);
  return isAbsent(value) ? [] : [value];
}

/** The records that are sent inside another, in the transaction that writes it. */
export class RelatedWrites {
  /** Whether a list has been changed. */
  hasChanged = false;
  readonly #resource: Resource;

  constructor(
    private readonly store: Store,
    private readonly context: Context,
    private readonly write: Write,
    private readonly stored: JsonObject | undefined,
    private readonly writeRecord: WriteRecord,
    /** Throws unless the record that holds them may be changed in these properties. */
    private readonly permit: (names: readonly string[]) => Promise<void>,
  ) {
    this.#resource = write.resource;
  }

  /** The values of the foreign keys that embedded records stand for. */
  async references(): Promise<JsonObject> {
    const { values } = this.write;
    const keys: JsonObject = {};
    for (const relation of sentRelations(this.#resource, values)) {
      const { name, join, target } = relation;
      if (join.kind !== 'one' || join.field === this.#resource.owner) continue;

      const { field } = join;
      const [value = null, beside, before] = [values[name], own(values, field.name), this.stored?.[field.name]];
      // Of a record and its key that are sent together, the one that has been edited counts.
      const isKeyEdited = beside !== undefined && (!this.stored || !sameJson(beside, before));
      const isComparable =
        this.stored !== undefined && mayRead(this.#resource, field, this.context.viewer, this.stored);
      if (isKeyEdited || (beside !== undefined && !isComparable)) continue;

      const present = isAbsent(before) || !isComparable ? NEVER : withKey(target, before);
      const [key = null] = value === null ? [] : await this.#keysOf(relation, [value], present, () => [name]);
      keys[field.name] = key;
    }
    return keys;
  }

  /** Makes the children and the links of the record with this key those that were sent. */
  async lists(key: Json, record: JsonObject): Promise<void> {
    const { store, context, stored } = this;
    const { values, request } = this.write;
    const rights = rightsOn(this.#resource, stored ?? record, !stored, context.viewer);
    const writeAt = (path: ValuePath, write: Write): Promise<Written> => this.#writeAt(path, write);
    const holder: Holder = { store, context, resource: this.#resource, key, isNew: !stored, writeAt };

    const lists = sentRelations(this.#resource, values).filter((relation) => {
      const isEmptyAndNew = !stored && itemsSent(relation, values[relation.name]).length === 0;
      return relation.join.kind !== 'one' && !isEmptyAndNew;
    });
    for (const relation of lists) {
      const { name, join, doubt } = relation;
      if (doubt) throw refusal('not_implemented', doubt);
      // Whether a hidden list is as it was sent must not show.
      if (!rights.mayRead(relation)) await this.#beforeChange(relation, rights);

      const beforeChange = (): Promise<void> => this.#beforeChange(relation, rights);
      const twins = lists.filter((one) => isSameJoin(one.join, join));
      if (join.kind === 'many')
        await new ChildList(holder, relation, join.field, sendingBelow(request, relation), beforeChange).set(
          itemsSent(relation, values[name]),
        );
      else if (join.kind === 'link' && twins[0] === relation) await this.#setLinks(holder, join, twins, rights);
    }
  }

  async #beforeChange(relation: Relation, rights: Rights): Promise<void> {
    if (!rights.writes(relation, [relation.name])) throw rights.refusal([relation.name]);
    await this.permit([relation.name]);
    this.hasChanged = true;
  }

  /** Of `tags` and `tag_ids` that are sent together, the one that has been edited counts. */
  async #setLinks(holder: Holder, link: Link, twins: readonly Relation[], rights: Rights): Promise<void> {
    const { store, context } = this;
    const [first] = twins;
    if (!first) return;

    const { target } = first;
    const identity = (key: Json): Encoded => encode(link.far.kind, key);
    const members = and(linkedTo(link, holder.key), knownMembers(this.#resource, link, target, context.viewer));
    const present = holder.isNew ? [] : await store.keysWhere(context, target, members);
    const known = new Set(present.map(identity));
    const inOrder = twins.length > 1 ? await store.keysInList(context, this.#resource, holder.key, first) : [];
    const asItIs = inOrder.filter((key) => known.has(identity(key)));

    let chosen: { relation: Relation; keys: Json[] } | undefined;
    for (const relation of twins) {
      const found = await this.#keysOf(relation, listOf(this.write.values[relation.name]), members, (i) => [
        relation.name,
        i,
      ]);
      const keys = [...new Map(found.map((key) => [identity(key), key])).values()];
      if (chosen && (sameJson(keys, asItIs) || sameJson(keys, chosen.keys))) continue;
      if (chosen && !sameJson(chosen.keys, asItIs)) {
        const message = `Input should name the same records as ${chosen.relation.name}`;
        throw invalid([bodyProblem([relation.name], message)], this.#resource.name);
      }
      chosen = { relation, keys };
    }

    const { relation = first, keys = [] } = chosen ?? {};
    const wanted = new Set(keys.map(identity));
    const edit = {
      add: keys.filter((key) => !known.has(identity(key))),
      remove: present.filter((key) => !wanted.has(identity(key))),
    };
    const beforeChange = (): Promise<void> => this.#beforeChange(relation, rights);
    if (edit.add.length + edit.remove.length > 0) {
      await beforeChange();
      await authoriseFarEnds(store, context, link, edit, this.write.request ? 'request' : 'handler');
      await changeLinks(store, context.session, link, holder.key, edit, [link.near]);
      if (this.write.request && (await linksStray(store, context.session, link, holder.key, edit.add)))
        throw invalid([noSuch([relation.name], target)], this.#resource.name);
    }
    if (!holder.isNew) await orderList(store, context, holder, relation, keys, beforeChange);
  }

  /** An embedded record stands for the stored one with its key, or for an equal one among `present`. Any other is created. */
  async #keysOf(
    relation: Relation,
    items: readonly Json[],
    present: Condition,
    pathOf: (index: number) => ValuePath,
  ): Promise<Json[]> {
    const { store, context } = this;
    const { target } = relation;
    const { name } = target.key.field;
    const request = sendingBelow(this.write.request, relation);
    const recognised = this.stored ? await recognise(store, context, items, request, present) : [];

    const keys: Json[] = [];
    for (const [i, item] of items.entries()) {
      const values = this.#valuesToMatch(relation, item);
      if (values) {
        keys.push(recognised[i]?.key ?? (await keyMatching(store, context, target, values, pathOf(i))));
        continue;
      }

      const [named, keyPath] = isObject(item) ? [own(item, name), [...pathOf(i), name]] : [item, pathOf(i)];
      const key = isAbsent(named) ? recognised[i]?.key : await store.keyWhere(context, target, withKey(target, named));
      if (key === undefined && !isAbsent(named)) throw invalid([noSuch(keyPath, target)], this.#resource.name);
      if (key === undefined && !mayCreateEmbedded(store.model, target, context.viewer))
        throw invalid([{ in: 'body', path: keyPath, ...MISSING }], this.#resource.name);
      keys.push(key ?? (await this.#writeAt(pathOf(i), { resource: target, values: objectOf(item), request })).key);
    }
    return keys;
  }

  /** What an item says of a stored record, if it names one by something else than its key. */
  #valuesToMatch({ target, isMatched, namedBy }: Relation, item: Json): JsonObject | undefined {
    if (!isObject(item)) return namedBy && this.write.request ? { [namedBy.name]: item } : undefined;
    if (!isAbsent(own(item, target.key.field.name))) return undefined;

    const parts = (target.pathKey ?? []).map(({ name }) => [name, own(item, name)] as const);
    if (parts.length > 0 && parts.every(([, value]) => !isAbsent(value))) return Object.fromEntries(parts);
    return isMatched ? item : undefined;
  }

  /** Reports a write's faults where its record stands in the body. */
  #writeAt(path: ValuePath, write: Write): Promise<Written> {
    return this.writeRecord(this.store, this.context, write).catch((error: unknown) => {
      throw within(path, error);
    });
  }
}
