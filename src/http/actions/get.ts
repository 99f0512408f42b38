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

  compile(builtin, engine) {
    const { store } = engine;
    const { resource } = builtin.scope;
    const { show, answer } = answering(builtin.response, engine, resource);
    return async (call) => {
      const { where } = await targetOf(builtin, call, store);
      const found = await show?.one(call, where);
      if (!found) throw notFound(resource);
      return answer({ key: null, found }, call);
    };
  },
};
