import { notFound } from '../../errors.js';
import { readableIn } from '../../model/access/reading.js';
import type { Builtin } from '../../model/plan-types.js';
import { and, equals, withKey } from '../../model/query/conditions.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { editLinks } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import type { Json } from '../../values/json.js';
import { answering } from '../builtin/answering.js';
import { matching, pathValueOf, reachedBy } from '../builtin/target.js';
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

function compileLinking({ scope, lookup, response }: Builtin, engine: Engine, edit: 'add' | 'remove'): Operate {
  const { store } = engine;
  const { show, answer } = answering(response, engine);
  const { scope: above, join } = scope.parent ?? {};
  if (!above || !lookup || !join) throw new Error('A link can be changed only under a parent');
  const isParentShown = show?.view.resource === above.resource && above.resource !== scope.resource;

  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const { where } = await reachedBy(above, call, store);
      const parent = await lockRecord(store, call, above.resource, where, 'update');
      const key = await store.keyWhere(call, scope.resource, matching(scope.resource, pathValueOf(lookup, call), call));
      if (key === undefined) throw notFound(scope.resource);

      const isChanged =
        join.kind === 'link'
          ? await editLinks(store, call, join, parent, { [edit]: [key] })
          : await setParent(store, call, { resource: scope.resource, key, field: join.field }, parent.key, edit);
      if (!isChanged && edit === 'remove') throw notFound(scope.resource);
      return answer({ key, found: await show?.written(call, isParentShown ? parent.key : key) }, call);
    });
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

  await writeRecord(store, call, { resource, where, values: { [field.name]: edit === 'add' ? parent : null } });
  return true;
}
