import type { Operation } from '../../contract/types.js';
import { HttpError, notFound, refusal } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import { answering } from '../builtin/answering.js';
import { compileCreation } from '../builtin/creation.js';
import { compileJsonPatch } from '../builtin/json-patch.js';
import { compilePrecondition } from '../builtin/tags.js';
import { targetOf } from '../builtin/target.js';
import { compileEdit, compileValues, inBody } from '../builtin/values.js';
import type { Engine, Operate, Outcome } from '../types.js';
import type { ServedAction } from './action.js';

export const update: ServedAction = {
  name: 'update',
  isStatable: true,
  describe: (resource) => `Changes what is sent of one ${resource}`,
  needsRecord: true,
  isFiltered: false,
  permission: 'update',
  body: 'changes',
  answer: 'record',
  status: 200,
  compile: compileChange,
};

export const replace: ServedAction = {
  ...update,
  name: 'replace',
  describe: (resource) => `Replaces one ${resource}`,
  body: 'whole',
};

/** A PUT may create the record, and `If-None-Match: *` asks for just that. */
function compileChange(builtin: Builtin, engine: Engine, operation: Operation): Operate {
  const { store } = engine;
  const { resource } = builtin.scope;
  const { show, answer } = answering(builtin.response, engine, resource);
  const preconditionOf = compilePrecondition(resource, engine);
  const createAt = builtin.createdResponse && compileCreation(builtin, builtin.createdResponse, engine);
  const [valuesOf, editOf] = [compileValues(builtin), compileEdit(builtin, store.model, operation)];
  const failed = (state: string): Error =>
    refusal('precondition_failed', `This ${resource.name} ${state}`, { resource: resource.name });

  const patch = builtin.takesPatch ? compileJsonPatch(builtin, engine, operation) : undefined;

  return inBody(builtin, async (call) => {
    const target = await targetOf(builtin, call, store);
    const { where } = target;
    const precondition = preconditionOf(call);
    const change = { resource, where, show, precondition, terms: call.termsFor?.(call.body) };
    if (patch && Array.isArray(call.body)) return answer(await patch(call, call.body, change), call);

    const values = valuesOf(call);
    const mustBeNew = call.incoming.header('if-none-match') === '*';
    const write = async (): Promise<Outcome> =>
      answer(await writeRecord(store, call, { ...change, ...editOf(call, values) }), call);
    if (!createAt && !mustBeNew) return write();

    const changeExisting = (): Promise<Outcome> => (mustBeNew ? Promise.reject(failed('already exists')) : write());
    if (await store.has(call, resource, where)) return changeExisting();
    if (!createAt) throw notFound(resource);
    if (precondition) throw failed('does not exist');

    return createAt(call, target, values).catch(async (error: unknown) => {
      const isOvertaken =
        error instanceof HttpError && error.code === 'unique' && (await store.has(call, resource, where));
      if (isOvertaken) return changeExisting();
      throw error;
    });
  });
}
