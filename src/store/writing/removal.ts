import { refusal } from '../../errors.js';
import { guardianFields } from '../../model/access/owners.js';
import { SYSTEM, type Viewer } from '../../model/access/viewer.js';
import { ALWAYS, and, equals, not, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { referrersOf, type Referrer } from '../../model/resources.js';
import type { Field, Resource } from '../../model/types.js';
import { scalarText, type Json, type JsonObject } from '../../values/json.js';
import { announce, isHeard } from '../changes/announce.js';
import type { Change } from '../changes/listener.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { lockRecord } from './lock.js';
import { authoriseParentLists, keeperOf } from './parents.js';
import { settledParentsOf, type WriteOptions, type Written } from './write.js';

/** Deletes a record with all that `x-on-delete` says follows, and gives it back as it was. */
export function removeRecord(
  store: Store,
  { session, viewer }: Context,
  resource: Resource,
  where: Condition,
  options: WriteOptions = {},
): Promise<Written> {
  return session.atomically(async (inside) => {
    const context = { session: inside, viewer };
    const { key, stored } = await lockRecord(store, context, resource, where, 'delete', options.precondition);
    await options.terms?.forLocked(context, key);
    const settledParents = settledParentsOf(options);
    await authoriseParentLists(store, context, { resource, before: stored, after: undefined, settledParents });
    const found = await options.show?.one(context, withKey(resource, key));

    const removal = new Removal(store, inside, viewer);
    await removal.remove(resource, stored, settledParents);
    await announce(store, inside, removal.changes);
    return { key, found };
  });
}

const blocked = ({ name }: Resource, by: string): Error =>
  refusal('in_use', `This ${name} cannot be deleted while ${by} refers to it`, { resource: name });

const restricts = ({ field }: Referrer): boolean => field.reference?.onDelete === 'restrict';

const keeperBehind = ({ resource, field }: Referrer): Field | undefined =>
  guardianFields(resource).includes(field) ? resource.keeper : undefined;

/** One delete and its cascades, which reach children whoever owns them. */
class Removal {
  readonly changes: Change[] = [];
  readonly #context: Context;
  readonly #underway = new Set<string>();

  constructor(
    private readonly store: Store,
    session: Session,
    private readonly by: Viewer,
  ) {
    this.#context = { session, viewer: SYSTEM };
  }

  async remove(resource: Resource, stored: JsonObject, settledParents: readonly Field[]): Promise<void> {
    const key = stored[resource.key.field.name] ?? null;
    const identity = `${resource.table} ${scalarText(key)}`;
    if (this.#underway.has(identity)) return;
    this.#underway.add(identity);
    const change = { resource, before: stored, after: undefined, settledParents, by: this.by };
    await this.store.hooks.before(this.#context.session, change);

    // Cascades go first: a record that one of them removes blocks nothing.
    const referrers = referrersOf(this.store.model, resource);
    for (const referrer of referrers.filter((one) => !restricts(one))) {
      if (referrer.field.reference?.onDelete === 'cascade') await this.#cascade(resource, key, referrer);
      else await this.#setNull(resource, stored, referrer);
    }
    for (const referrer of referrers.filter(restricts)) await this.#refuseIfUsed(resource, key, referrer);

    await this.#removeRows(resource, withKey(resource, key), resource);
    this.changes.push(change);
  }

  async #cascade(parent: Resource, key: Json, referrer: Referrer): Promise<void> {
    const { resource, field } = referrer;
    // A record that is only hidden keeps its links.
    if (resource.isLink && parent.softDelete) return;
    if (this.#isLeftToDatabase(referrer)) return this.#removeRows(resource, equals(field, key), parent);
    for await (const child of this.#locked(resource, equals(field, key))) await this.remove(resource, child, [field]);
  }

  async #setNull(parent: Resource, stored: JsonObject, referrer: Referrer): Promise<void> {
    const { resource, field } = referrer;
    const where = equals(field, stored[parent.key.field.name] ?? null);
    const values: JsonObject = { [field.name]: null };
    const keeper = keeperBehind(referrer);
    if (keeper) values[keeper.name] = await keeperOf(this.store, this.#context.session, parent, stored);

    const isAnnounced = isHeard(this.store, resource, [field]);
    for await (const before of isAnnounced ? this.#locked(resource, where) : []) {
      const change = { resource, before, after: { ...before, ...values }, settledParents: [field], by: this.by };
      const more = await this.store.hooks.before(this.#context.session, change);
      const row = { where: withKey(resource, before[resource.key.field.name] ?? null), values: more, show: undefined };
      if (Object.keys(more).length > 0) await this.store.table(resource).update.run(this.#context, 'write', row);
      this.changes.push({ ...change, after: { ...change.after, ...more } });
    }

    // The database does it by itself, unless the parent is only hidden, or the child must remember whose it was.
    if (parent.softDelete || keeper)
      await this.store.table(resource).update.run(this.#context, 'write', { where, values, show: undefined });
  }

  async #refuseIfUsed(parent: Resource, key: Json, { resource, field }: Referrer): Promise<void> {
    const isOther = resource === parent ? not(withKey(parent, key)) : ALWAYS;
    if (await this.store.has(this.#context, resource, and(equals(field, key), isOther)))
      throw blocked(parent, `a ${resource.name}`);
  }

  /** The database's own cascade cannot hide a record or announce a change, at any depth. */
  #isLeftToDatabase({ resource, field }: Referrer, seen = new Set<Field>()): boolean {
    if (seen.has(field)) return true;
    seen.add(field);

    const onDelete = field.reference?.onDelete;
    if (onDelete === 'restrict') return true;
    if (isHeard(this.store, resource, [field])) return false;
    if (onDelete === 'set-null') return keeperBehind({ resource, field }) === undefined;
    return (
      !resource.softDelete && referrersOf(this.store.model, resource).every((one) => this.#isLeftToDatabase(one, seen))
    );
  }

  /** Each record that meets a condition and is still there when its turn comes. */
  async *#locked(resource: Resource, where: Condition): AsyncGenerator<JsonObject> {
    const reader = this.store.readerOf(resource, 'stored');
    for (const key of await this.store.keysWhere(this.#context, resource, where)) {
      const record = await reader.record(this.#context, withKey(resource, key), true);
      if (record) yield record;
    }
  }

  async #removeRows(resource: Resource, where: Condition, deleted: Resource): Promise<void> {
    try {
      await this.store.table(resource).remove.run(this.#context, 'write', { where });
    } catch (error) {
      const isReferred = this.#context.session.syntax.violation(error)?.of === 'reference';
      throw isReferred ? blocked(deleted, 'another record') : error;
    }
  }
}
