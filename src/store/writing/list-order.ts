import { SYSTEM } from '../../model/access/viewer.js';
import { encode, type Encoded } from '../../model/kinds/kind.js';
import { and, equals } from '../../model/query/conditions.js';
import type { Relation, Resource } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';

/** Gives the members of a record's list the order of `wanted`. `beforeChange` is called unless they have it already. */
export async function orderList(
  store: Store,
  context: Context,
  holder: { readonly resource: Resource; readonly key: Json },
  relation: Relation,
  wanted: readonly Json[],
  beforeChange: () => Promise<void>,
): Promise<void> {
  const { join, target } = relation;
  const [table, reference, member] =
    join.kind === 'link' ? [join.through, join.near, join.far] : [target, join.field, target.key.field];
  if (!reference.isOrdered || wanted.length < 2) return;

  const identity = (key: Json): Encoded => encode(member.kind, key);
  const places = new Map(wanted.map((key, i) => [identity(key), i]));
  const system = { session: context.session, viewer: SYSTEM };
  const present = (await store.keysInList(system, holder.resource, holder.key, relation)).filter((key) =>
    places.has(identity(key)),
  );
  if (present.every((key, i) => places.get(identity(key)) === i)) return;

  await beforeChange();
  for (const [place, key] of wanted.entries()) {
    const where = and(equals(reference, holder.key), equals(member, key));
    await store.table(table).place.run(system, 'write', { where, reference, place });
  }
}
