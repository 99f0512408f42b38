import { compileCreation } from '../builtin/creation.js';
import { reachedBy, targetOf } from '../builtin/target.js';
import { compileValues, inBody } from '../builtin/values.js';
import type { ServedAction } from './action.js';

export const create: ServedAction = {
  name: 'create',
  isStatable: true,
  describe: (resource) => `Creates one ${resource}`,
  needsRecord: false,
  isFiltered: false,
  permission: 'create',
  body: 'new',
  answer: 'record',
  status: 201,

  compile(builtin, engine) {
    const { store } = engine;
    const createAt = compileCreation(builtin, builtin.response, engine);
    const valuesOf = compileValues(builtin);
    return inBody(builtin, async (call) => {
      const target = await (builtin.lookup ? targetOf(builtin, call, store) : reachedBy(builtin.scope, call, store));
      return createAt(call, target, valuesOf(call));
    });
  },
};
