import type { Builtin } from '../../model/plan-types.js';
import { changeLink } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { notFound } from '../../store/writing/values.js';
import type { Engine, Operate } from '../types.js';
import { answering } from './answering.js';
import { matching, reachedBy } from './target.js';

/** Links two records or takes their link away. It counts as a change to the first. */
export function compileLink(builtin: Builtin, { store }: Engine): Operate {
  const { scope, lookup, action } = builtin;
  const { show, answer } = answering(builtin.reply, store);
  const { scope: above, join } = scope.parent ?? {};
  if (!above || !lookup || join?.kind !== 'link') throw new Error(`A ${action} needs a link path`);
  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const parent = await lockRecord(store, call, above.resource, await reachedBy(above, call, store), 'update');
      const key = await store.keyWhere(call, scope.resource, { conditions: [matching(lookup, call)] });
      if (key === undefined) throw notFound(scope.resource);
      const isChanged = await changeLink(store, session, join, parent.key, key, action === 'link');
      if (!isChanged && action === 'unlink') throw notFound(scope.resource);
      const isParentShown = show?.view.resource === above.resource && above.resource !== scope.resource;
      return answer({ key, found: await show?.written(call, isParentShown ? parent.key : key) }, call);
    });
}
