import { bodyProblem, invalid, within } from '../../errors.js';
import type { Builtin, Reply } from '../../model/plan-types.js';
import { fieldsView } from '../../model/views.js';
import { withKey, type Where } from '../../store/reading/conditions.js';
import { changeLink } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { createRecord } from '../../store/writing/records.js';
import { sameKey } from '../../store/writing/values.js';
import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Call, Engine, Operate, Outcome } from '../types.js';
import { answering } from './answering.js';
import { reachedBy, targetOf, type Reached } from './target.js';
import { compileValues } from './values.js';

/** Creates a record under whatever its path names, and says where it is. */
export function compileCreation(
  builtin: Builtin,
  reply: Reply,
  engine: Engine,
): (call: Call, reached: Reached, values: JsonObject) => Promise<Outcome> {
  const { store } = engine;
  const { scope } = builtin;
  const { resource } = scope;
  const { show, answer } = answering(reply, store);
  const join = scope.parent?.join;
  const locate = compileLocation(builtin, engine);

  const create = async (call: Call, { conditions, parentKey }: Reached, sent: JsonObject): Promise<Outcome> => {
    const values = withPathValues(sent, conditions);
    const above = join?.kind === 'link' ? scope.parent?.scope.resource : undefined;
    if (above) await lockRecord(store, call, above, withKey(above, parentKey ?? null), 'update');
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

function withPathValues(sent: JsonObject, conditions: Where['conditions']): JsonObject {
  const values = { ...sent };
  for (const { fields, value } of conditions) {
    for (const field of fields) {
      if (!isAbsent(own(values, field.name)) && !sameKey(field, values[field.name], value))
        throw invalid([bodyProblem([field.name], 'Input should be the same as in the path')]);
      values[field.name] = field.kind === 'text' ? scalarText(value) : value;
    }
  }
  return values;
}

/** Gives the path at which the record with a key can be fetched, if there is one. */
function compileLocation(
  { scope: { resource }, itemPath }: Builtin,
  { store, basePath }: Engine,
): (call: Call, key: Json) => Promise<string | undefined> {
  if (!itemPath) return () => Promise.resolve(undefined);
  const { field } = itemPath.lookup;
  const names = field === resource.key.field ? undefined : store.reader(fieldsView(resource, [field]));
  return async (call, key) => {
    const name = names ? (await names.record(call, withKey(resource, key)))?.[field.name] : key;
    if (isAbsent(name)) return undefined;
    const root = encodeURI(call.incoming.request.baseUrl + basePath).replaceAll('%25', '%');
    const path = itemPath.template.replace(/\{([^}]*)\}/g, (_, parameter: string) =>
      encodeURIComponent(scalarText(parameter ? call.parameters.path[parameter] : name)),
    );
    return root + path.replace(/[^!-~]+/g, encodeURIComponent);
  };
}

/** Faults are reported where they are in the body, which may wrap the record. */
export function inBody({ input }: Builtin, operate: Operate): Operate {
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
      ? targetOf(builtin, call, engine.store)
      : reachedBy(builtin.scope, call, engine.store));
    return create(call, reached, valuesOf(call));
  });
}
