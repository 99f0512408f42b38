import { HttpError, notFound } from '../../errors.js';
import { onBehalfOf } from '../../model/access/viewer.js';
import type { Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import { answering } from '../builtin/answering.js';
import { targetOf, type Target } from '../builtin/target.js';
import type { Call } from '../types.js';
import type { ServedAction } from './action.js';

export const get: ServedAction = {
  name: 'get',
  isStatable: true,
  describe: (resource) => `Gets one ${resource}`,
  needsRecord: true,
  isFiltered: false,
  permission: 'read',
  body: 'none',
  answer: 'record',
  status: 200,

  compile(builtin, engine) {
    const { store } = engine;
    const { resource } = builtin.scope;
    const { show, answer } = answering(builtin.response, engine, resource);
    return async (call) => {
      const target = await targetOf(builtin, call, store);
      let found = await show?.one(call, target.where);
      if (!found && builtin.createdResponse) {
        await createFromDefaults(store, call, resource, target);
        found = await show?.one(call, target.where);
      }
      if (!found) throw notFound(resource);
      return answer({ key: null, found }, call);
    };
  },
};

/** The one record of a resource is there from the start, whoever reads it first. It may be there, and hidden from them. */
async function createFromDefaults(store: Store, call: Call, resource: Resource, { fixed }: Target): Promise<void> {
  const values = Object.fromEntries(fixed.map(({ field, value }) => [field.name, value]));
  await writeRecord(store, { session: call.session, viewer: onBehalfOf(call.viewer) }, { resource, values }).catch(
    (error: unknown) => {
      if (!(error instanceof HttpError && error.code === 'unique')) throw error;
    },
  );
}
