import { notFound, refusal } from '../../errors.js';
import { readableIn } from '../../model/access/reading.js';
import type { Builtin } from '../../model/plan-types.js';
import { ALWAYS, and, equals, withKey } from '../../model/query/conditions.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { resultFor } from '../../store/evaluation.js';
import type { Store } from '../../store/store.js';
import { checkReferencesConfined, linksStray } from '../../store/writing/confinement.js';
import { editLinks } from '../../store/writing/links.js';
import { lockRecord, lockVisible } from '../../store/writing/lock.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import type { Locked } from '../../store/writing/write.js';
import type { Json } from '../../values/json.js';
import { answering } from '../builtin/answering.js';
import { matching, pathValueOf, reachedBy, targetOf } from '../builtin/target.js';
import { variablesIn } from '../builtin/terms.js';
import type { Call, Engine, Operate } from '../types.js';
import type { ServedAction } from './action.js';

export const link: ServedAction = {
  name: 'link',
  isStatable: true,
  describe: (resource) => `Links one ${resource}`,
  needsRecord: true,
  isFiltered: false,
  // It counts as a change to the first record in the path, which is authorised when that is locked.
  permission: undefined,
  body: 'none',
  answer: 'record',
  status: 204,
  compile: (builtin, engine) => compileLinking(builtin, engine, 'add'),
};

export const unlink: ServedAction = {
  ...link,
  name: 'unlink',
  describe: (resource) => `Unlinks one ${resource}`,
  compile: (builtin, engine) => compileLinking(builtin, engine, 'remove'),
};

/** With `x-link`, the path names one record, and an expression the other. To repeat it is harmless. */
function compileStatedLink(
  builtin: Builtin,
  stated: NonNullable<Builtin['link']>,
  engine: Engine,
  edit: 'add' | 'remove',
): Operate {
  const { store } = engine;
  const { resource } = builtin.scope;
  const { join, target, to: expression, isCallers } = stated;
  const { show, answer } = answering(builtin.response, engine);

  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      if (isCallers && !call.caller) throw refusal('not_authenticated', 'Not authenticated');

      const { where } = await targetOf(builtin, call, store);
      const near = await (isCallers
        ? lockVisible(store, call, resource, where)
        : lockRecord(store, call, resource, where, 'update'));
      await call.termsFor?.(call.body)?.forLocked(call, near.key);

      const named = await resultFor({ store, context: call, expression, values: variablesIn(call, call.body) });
      const key = await store.keyWhere(call, target, withKey(target, named ?? null));
      if (key === undefined) throw notFound(target);
      await setLink(store, call, { join, target, key }, near, edit);
      return answer({ key: near.key, found: await show?.written(call, near.key) }, call);
    });
}

function compileLinking(builtin: Builtin, engine: Engine, edit: 'add' | 'remove'): Operate {
  if (builtin.link) return compileStatedLink(builtin, builtin.link, engine, edit);

  const { scope, lookup, response } = builtin;
  const { store } = engine;
  const { show, answer } = answering(response, engine);
  const { scope: above, join } = scope.parent ?? {};
  if (!above || !lookup || !join) throw new Error('A link can be changed only under a parent');
  const isParentShown = show?.view.resource === above.resource && above.resource !== scope.resource;

  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const { where } = await reachedBy(above, call, store);
      const parent = await lockRecord(store, call, above.resource, and(where, call.where ?? ALWAYS), 'update');
      const key = await store.keyWhere(call, scope.resource, matching(scope.resource, pathValueOf(lookup, call), call));
      if (key === undefined) throw notFound(scope.resource);
      await call.termsFor?.(call.body)?.forLocked(call, parent.key);

      const isChanged =
        join.kind === 'link'
          ? await setLink(store, call, { join, target: scope.resource, key }, parent, edit)
          : await setParent(store, call, { resource: scope.resource, key, field: join.field }, parent.key, edit);
      if (!isChanged && edit === 'remove') throw notFound(scope.resource);
      return answer({ key, found: await show?.written(call, isParentShown ? parent.key : key) }, call);
    });
}

/** False if it was so already. A record under another parent is not found. */
async function setLink(
  store: Store,
  call: Call,
  { join, target, key }: { join: Link; target: Resource; key: Json },
  near: Locked,
  edit: 'add' | 'remove',
): Promise<boolean> {
  const isChanged = await editLinks(store, call, join, near, { [edit]: [key] });
  if (isChanged && edit === 'add' && (await linksStray(store, call.session, join, near.key, [key])))
    throw notFound(target);
  return isChanged;
}

/** A child that has one parent is linked by its reference, which is a change to the child too. False if it was not there to remove. */
async function setParent(
  store: Store,
  call: Call,
  { resource, key, field }: { resource: Resource; key: Json; field: Field },
  parent: Json,
  edit: 'add' | 'remove',
): Promise<boolean> {
  const where = withKey(resource, key);
  const isChild = and(where, equals(field, parent), readableIn(resource, field, call.viewer));
  if (edit === 'remove' && !(await store.has(call, resource, isChild))) return false;

  const values = { [field.name]: edit === 'add' ? parent : null };
  await writeRecord(store, call, { resource, where, values });
  await checkReferencesConfined(store, call.session, resource, key, values);
  return true;
}
