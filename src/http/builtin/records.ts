import { bodyProblem, HttpError, invalid, refusal, within } from '../../errors.js';
import type { Builtin, Reply } from '../../model/plan-types.js';
import { readsView } from '../../model/views.js';
import { withKey } from '../../store/reading/conditions.js';
import type { Reader } from '../../store/reading/reader.js';
import type { Store } from '../../store/store.js';
import { changeLink } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { createRecord, updateRecord } from '../../store/writing/records.js';
import { removeRecord } from '../../store/writing/removal.js';
import type { Written } from '../../store/writing/types.js';
import { notFound, sameKey } from '../../store/writing/values.js';
import { isAbsent, scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Call, Engine, Operate, Outcome } from '../types.js';
import { compileTagging, outcomeOf, versionsIn } from './reply.js';
import { compileEdit, compileValues, matching, reach, target, type Reached } from './target.js';

/*
 * The built-in operations on one record.
 */

interface Answering {
  readonly show: Reader | undefined;
  readonly answer: (written: Written, call: Call, location?: string) => Outcome;
}

function answering(reply: Reply, store: Store): Answering {
  const tagged = compileTagging(reply.view);
  return {
    show: reply.view && store.reader(reply.view),
    answer({ key, found }, call, location) {
      const outcome = outcomeOf(reply, call, found?.json ?? '{}', (fact) =>
        fact === 'key' ? key : fact === 'location' ? (location ?? call.incoming.path) : undefined,
      );
      if (location !== undefined) outcome.headers.Location = location;
      return tagged(outcome, found, call);
    },
  };
}

export function compileGet(builtin: Builtin, { store }: Engine): Operate {
  const { resource } = builtin.scope;
  const { show = store.readerOf(resource, 'key'), answer } = answering(builtin.reply, store);
  return async (call) => {
    const found = await show.one(call, await target(builtin, call, store));
    if (!found) throw notFound(resource);
    return answer({ key: null, found }, call);
  };
}

/** Creates a record under whatever its path names, and says where it is. */
function compileCreation(
  builtin: Builtin,
  reply: Reply,
  { store, basePath }: Engine,
): (call: Call, reached: Reached, values: JsonObject) => Promise<Outcome> {
  const { scope, itemPath } = builtin;
  const { resource } = scope;
  const { show, answer } = answering(reply, store);
  const join = scope.parent?.join;
  const named = itemPath?.lookup.field;
  const nameReader =
    named && named !== resource.key.field
      ? store.reader(readsView(resource, new Map([[named.name, new Map<string, never>()]])))
      : undefined;
  const locate = async (call: Call, key: Json): Promise<string | undefined> => {
    const name = nameReader && named ? (await nameReader.record(call, withKey(resource, key)))?.[named.name] : key;
    const filled = itemPath?.template.replace(/\{([^}]*)\}/g, (_, parameter: string) =>
      encodeURIComponent(scalarText(parameter ? call.parameters.path[parameter] : name)),
    );
    return filled === undefined || isAbsent(name)
      ? undefined
      : encodeURI(call.incoming.request.baseUrl + basePath).replaceAll('%25', '%') +
          filled.replace(/[^!-~]+/g, encodeURIComponent);
  };
  const create = async (call: Call, { conditions, parentKey }: Reached, sent: JsonObject): Promise<Outcome> => {
    const values = { ...sent };
    for (const {
      fields: [field],
      value,
    } of conditions) {
      if (!field) continue;
      if (!isAbsent(values[field.name]) && !sameKey(field, values[field.name], value))
        throw invalid([bodyProblem([field.name], 'Input should be the same as in the path')]);
      values[field.name] = field.kind === 'text' ? scalarText(value) : value;
    }
    if (join?.kind === 'link' && scope.parent)
      await lockRecord(
        store,
        call,
        scope.parent.scope.resource,
        withKey(scope.parent.scope.resource, parentKey ?? null),
        'update',
      );
    const written = await createRecord(store, call, resource, values, {
      show,
      parent: join?.kind === 'many' ? join.field : undefined,
    });
    if (join?.kind === 'link') await changeLink(store, call.session, join, parentKey ?? null, written.key, true);
    return answer(written, call, await locate(call, written.key));
  };
  if (join?.kind !== 'link') return create;
  return (call, reached, values) => call.session.atomically((session) => create({ ...call, session }, reached, values));
}

/** Faults are reported where they are in the body, which may wrap the record. */
function inBody({ input }: Builtin, operate: Operate): Operate {
  if (!input || input.wrapper.length === 0) return operate;
  return (call) =>
    operate(call).catch((error: unknown) => {
      throw within(input.wrapper, error);
    });
}

export function compileCreate(builtin: Builtin, engine: Engine): Operate {
  const create = compileCreation(builtin, builtin.reply, engine);
  const valuesOf = compileValues(builtin);
  return inBody(builtin, async (call) => {
    const reached = await (builtin.lookup
      ? target(builtin, call, engine.store)
      : reach(builtin.scope, call, engine.store));
    return create(call, reached, valuesOf(call));
  });
}

export function compileUpdate(builtin: Builtin, engine: Engine): Operate {
  const { store } = engine;
  const { resource } = builtin.scope;
  const { show = store.readerOf(resource, 'key'), answer } = answering(builtin.reply, store);
  const create = builtin.createdReply && compileCreation(builtin, builtin.createdReply, engine);
  const [valuesOf, editOf] = [compileValues(builtin), compileEdit(builtin)];
  const hasStatus = (error: unknown, status: number): boolean => error instanceof HttpError && error.status === status;
  return inBody(builtin, async (call) => {
    const where = await target(builtin, call, store);
    const values = valuesOf(call);
    const versions = versionsIn(call);
    const update = async (): Promise<Outcome> =>
      answer(await updateRecord(store, call, resource, where, editOf(call, values), { show, versions }), call);
    if (!create) return update();
    const isThere = (): Promise<boolean> => store.has(call, resource, where);
    const mustBeNew = call.incoming.header('if-none-match') === '*';
    const refuse = (): never => {
      throw refusal(412, `This ${resource.name} ${mustBeNew ? 'already exists' : 'does not exist'}`);
    };
    if (await isThere()) return mustBeNew ? refuse() : update();
    if (versions) refuse();
    return create(call, where, values).catch(async (error: unknown) => {
      // Another request has created it in the meantime.
      if (hasStatus(error, 409) && (await isThere())) return mustBeNew ? refuse() : update();
      throw error;
    });
  });
}

export function compileDelete(builtin: Builtin, { store }: Engine): Operate {
  const { file, scope } = builtin;
  const { show, answer } = answering(builtin.reply, store);
  return async (call) => {
    const where = await target(builtin, call, store);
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

/** Links two records or takes their link away. It counts as a change to the first. */
export function compileLink(builtin: Builtin, { store }: Engine): Operate {
  const { scope, lookup, action } = builtin;
  const { show, answer } = answering(builtin.reply, store);
  const { scope: above, join } = scope.parent ?? {};
  if (!above || !lookup || join?.kind !== 'link') throw new Error(`A ${action} needs a link path`);
  return (outer) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const parent = await lockRecord(store, call, above.resource, await reach(above, call, store), 'update');
      const key = await store.keyWhere(call, scope.resource, { conditions: [matching(lookup, call)] });
      if (key === undefined) throw notFound(scope.resource);
      const isChanged = await changeLink(store, session, join, parent.key, key, action === 'link');
      if (!isChanged && action === 'unlink') throw notFound(scope.resource);
      const isParentShown = show?.view.resource === above.resource && above.resource !== scope.resource;
      return answer({ key, found: await show?.written(call, isParentShown ? parent.key : key) }, call);
    });
}
