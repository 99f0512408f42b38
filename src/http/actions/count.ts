import { selectionOf } from '../builtin/filters.js';
import { outcomeOf } from '../builtin/reply.js';
import type { ServedAction } from './action.js';

/** The number of records that a list with the same path and filters would have. */
export const count: ServedAction = {
  name: 'count',
  isStatable: true,
  describe: (resource) => `Counts ${resource} records`,
  needsRecord: false,
  isFiltered: true,
  permission: 'read',
  body: 'none',
  answer: 'total',
  status: 200,

  compile(builtin, { store }) {
    const reader = store.readerOf(builtin.scope.resource, 'key');
    return async (call) => {
      const total = await reader.count(call, await selectionOf(builtin, call, store));
      return outcomeOf(builtin.response, call, '', (fact) =>
        fact === 'total' || fact === 'count' ? total : undefined,
      );
    };
  },
};
