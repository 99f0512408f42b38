import { notFound } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import { editLinks } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { answering } from '../builtin/answering.js';
import { matching, pathValueOf, reachedBy } from '../builtin/target.js';
import type { Engine, Operate } from '../types.js';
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
  if (!above || !lookup || join?.kind !== 'link') throw new Error('A link can be changed only on a link path');
  const isParentShown = show?.view.resource === above.resource && above.resource !== scope.resource;

  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const { where } = await reachedBy(above, call, store);
      const parent = await lockRecord(store, call, above.resource, where, 'update');
      const key = await store.keyWhere(call, scope.resource, matching(scope.resource, pathValueOf(lookup, call), call));
      if (key === undefined) throw notFound(scope.resource);

      const isChanged = await editLinks(store, call, join, parent, { [edit]: [key] });
      if (!isChanged && edit === 'remove') throw notFound(scope.resource);
      return answer({ key, found: await show?.written(call, isParentShown ? parent.key : key) }, call);
    });
}
