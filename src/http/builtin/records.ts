import { HttpError, refusal } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import { updateRecord } from '../../store/writing/records.js';
import { removeRecord } from '../../store/writing/removal.js';
import { notFound } from '../../store/writing/values.js';
import type { Engine, Operate, Outcome } from '../types.js';
import { answering } from './answering.js';
import { compileCreation, inBody } from './create.js';
import { versionsIn } from './tags.js';
import { targetOf } from './target.js';
import { compileEdit, compileValues } from './values.js';

/*
 * The built-in operations on one record.
 */

export function compileGet(builtin: Builtin, { store }: Engine): Operate {
  const { resource } = builtin.scope;
  const { show = store.readerOf(resource, 'key'), answer } = answering(builtin.reply, store);
  return async (call) => {
    const found = await show.one(call, await targetOf(builtin, call, store));
    if (!found) throw notFound(resource);
    return answer({ key: null, found }, call);
  };
}

export function compileUpdate(builtin: Builtin, engine: Engine): Operate {
  const { store } = engine;
  const { resource } = builtin.scope;
  const { show = store.readerOf(resource, 'key'), answer } = answering(builtin.reply, store);
  const create = builtin.createdReply && compileCreation(builtin, builtin.createdReply, engine);
  const [valuesOf, editOf] = [compileValues(builtin), compileEdit(builtin)];
  return inBody(builtin, async (call) => {
    const where = await targetOf(builtin, call, store);
    const values = valuesOf(call);
    const versions = versionsIn(call);
    const update = async (): Promise<Outcome> =>
      answer(await updateRecord(store, call, resource, where, editOf(call, values), { show, versions }), call);
    const isThere = (): Promise<boolean> => store.has(call, resource, where);
    const mustBeNew = call.incoming.header('if-none-match') === '*';
    if (!create && !mustBeNew) return update();
    const refuse = (): never => {
      throw refusal(412, `This ${resource.name} ${mustBeNew ? 'already exists' : 'does not exist'}`);
    };
    if (await isThere()) return mustBeNew ? refuse() : update();
    if (!create) throw notFound(resource);
    if (versions) refuse();
    return create(call, where, values).catch(async (error: unknown) => {
      // Another request has created it in the meantime.
      if (error instanceof HttpError && error.status === 409 && (await isThere()))
        return mustBeNew ? refuse() : update();
      throw error;
    });
  });
}

export function compileDelete(builtin: Builtin, { store }: Engine): Operate {
  const { file, scope } = builtin;
  const { show, answer } = answering(builtin.reply, store);
  return async (call) => {
    const where = await targetOf(builtin, call, store);
    const options = { show, versions: versionsIn(call) };
    if (file)
      return answer(
        await updateRecord(store, call, scope.resource, where, { values: { [file.name]: null } }, options),
        call,
      );
    const outcome = answer(await removeRecord(store, call, scope.resource, where, options), call);
    Reflect.deleteProperty(outcome.headers, 'ETag');
    return outcome;
  };
}
