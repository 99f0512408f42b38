import { notFound } from '../../errors.js';
import { answering } from '../builtin/answering.js';
import { targetOf } from '../builtin/target.js';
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

  compile(builtin, { store }) {
    const { resource } = builtin.scope;
    const { show = store.readerOf(resource, 'key'), answer } = answering(builtin.response, store);
    return async (call) => {
      const { where } = await targetOf(builtin, call, store);
      const found = await show.one(call, where);
      if (!found) throw notFound(resource);
      return answer({ key: null, found }, call);
    };
  },
};
