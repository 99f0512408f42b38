import { writeRecord } from '../../store/writing/pipeline.js';
import { removeRecord } from '../../store/writing/removal.js';
import { answering } from '../builtin/answering.js';
import { compilePrecondition } from '../builtin/tags.js';
import { targetOf } from '../builtin/target.js';
import type { ServedAction } from './action.js';

/** Deletes a record, or on the path of one of its files, that file. */
export const remove: ServedAction = {
  name: 'delete',
  isStatable: true,
  describe: (resource) => `Deletes one ${resource}`,
  needsRecord: true,
  isFiltered: false,
  permission: 'delete',
  body: 'none',
  answer: 'record',
  status: 204,

  compile(builtin, engine) {
    const { store } = engine;
    const { file } = builtin;
    const { resource } = builtin.scope;
    const { show, answer } = answering(builtin.response, engine);
    const preconditionOf = compilePrecondition(resource, engine);
    return async (call) => {
      const { where } = await targetOf(builtin, call, store);
      const options = { show, precondition: preconditionOf(call), terms: call.termsFor?.(call.body) };
      if (file)
        return answer(
          await writeRecord(store, call, { resource, where, values: { [file.name]: null }, ...options }),
          call,
        );

      const outcome = answer(await removeRecord(store, call, resource, where, options), call);
      Reflect.deleteProperty(outcome.headers, 'ETag');
      return outcome;
    };
  },
};
