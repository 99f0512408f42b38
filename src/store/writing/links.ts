import { SYSTEM } from '../../model/access.js';
import type { Link } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import { equals } from '../reading/conditions.js';
import type { Session } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { checkWatchers } from './integrity.js';
import { sameKey } from './values.js';

/*
 * Many-to-many links. Whoever calls these holds the lock on the near record, so two requests cannot add one link.
 */

/** Adds a link or removes it. False if there was nothing to do. */
export async function changeLink(
  store: Store,
  session: Session,
  link: Link,
  near: Json,
  far: Json,
  isWanted: boolean,
): Promise<boolean> {
  const isChanged = await writeLink(store, session, link, near, far, isWanted);
  if (isChanged)
    await checkWatchers(store, session, store.table(link.through), [{ [link.near.name]: near, [link.far.name]: far }]);
  return isChanged;
}

async function writeLink(
  store: Store,
  session: Session,
  link: Link,
  near: Json,
  far: Json,
  isWanted: boolean,
): Promise<boolean> {
  const context = { session, viewer: SYSTEM };
  const table = store.table(link.through);
  const where = { conditions: [equals(link.near, near), equals(link.far, far)] };
  if (!isWanted) return (await table.remove.run(context, 'write', { where })).length > 0;
  if (await store.has(context, link.through, where)) return false;
  await table.insert.run(context, 'write', {
    row: { [link.near.name]: near, [link.far.name]: far },
    version: 1,
    show: undefined,
  });
  return true;
}

/** Makes a record's links these and no others. Links to records that the viewer cannot see are left alone. */
export async function setLinks(
  store: Store,
  context: Context,
  link: Link,
  near: Json,
  wanted: readonly Json[],
): Promise<void> {
  const target = link.far.reference?.target;
  const present = target ? await store.keysWhere(context, target, { conditions: [], linked: { link, key: near } }) : [];
  const gone = present.filter((one) => !wanted.some((key) => sameKey(link.far, key, one)));
  for (const far of gone) await writeLink(store, context.session, link, near, far, false);
  const added = wanted.filter((key) => !present.some((one) => sameKey(link.far, key, one)));
  for (const far of added) await writeLink(store, context.session, link, near, far, true);
  await checkWatchers(
    store,
    context.session,
    store.table(link.through),
    [...gone, ...wanted].map((far) => ({ [link.far.name]: far })),
  );
}
