import { ANY_SCHEMA } from '../../contract/schemas.js';
import { bodyProblem, invalid } from '../../errors.js';
import { isSameValue } from '../../model/kinds/kind.js';
import type { Builtin, ResponsePlan } from '../../model/plan-types.js';
import { withKey } from '../../model/query/conditions.js';
import type { Resource } from '../../model/types.js';
import type { Reader } from '../../store/reading/reader.js';
import type { Store } from '../../store/store.js';
import { editLinks } from '../../store/writing/links.js';
import { lockRecord } from '../../store/writing/lock.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import type { Written } from '../../store/writing/write.js';
import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Call, Engine, Outcome } from '../types.js';
import { answering } from './answering.js';
import type { Target } from './target.js';

type CreateAt = (call: Call, target: Target, values: JsonObject) => Promise<Outcome>;

/** Creates a record under whatever its path names, and says where it is. */
export function compileCreation(builtin: Builtin, response: ResponsePlan, engine: Engine): CreateAt {
  const { show, answer } = answering(response, engine);
  const [create, locate] = [compileCreating(builtin, engine.store), compileLocation(builtin, engine)];
  return async (call, target, sent) => {
    const written = await create(call, target, sent, show);
    return answer(written, call, await locate(call, written.key));
  };
}

type Create = (call: Call, target: Target, values: JsonObject, show: Reader | undefined) => Promise<Written>;

export function compileCreating({ scope: { resource, parent }, input }: Builtin, store: Store): Create {
  const request = { schema: input?.schema ?? ANY_SCHEMA, fetched: [] };
  const reference = parent?.join.kind === 'many' ? parent.join.field : undefined;
  const create: Create = (call, target, sent, show) => {
    const [values, terms] = [withPathValues(resource, sent, target), call.termsFor?.(call.body)];
    return writeRecord(store, call, { resource, values, show, request, terms, parent: reference });
  };
  if (parent?.join.kind !== 'link') return create;

  const {
    join,
    scope: { resource: holder },
  } = parent;
  return (outer, target, sent, show) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const near = await lockRecord(store, call, holder, withKey(holder, target.parentKey ?? null), 'update');
      const written = await create(call, target, sent, show);
      await editLinks(store, call, join, near, { add: [written.key] });
      return written;
    });
}

function withPathValues(resource: Resource, sent: JsonObject, { fixed }: Target): JsonObject {
  const values = { ...sent };
  for (const { field, value } of fixed) {
    const inBody = own(values, field.name);
    if (!isAbsent(inBody) && !isSameValue(field.kind, inBody, value))
      throw invalid([bodyProblem([field.name], 'Input should be the same as in the path')], resource.name);
    values[field.name] = field.kind.isText ? scalarText(value) : value;
  }
  return values;
}

/** Gives the path at which the record with a key can be fetched, if there is one. */
function compileLocation(
  { scope: { resource }, itemPath }: Builtin,
  { store, basePath }: Engine,
): (call: Call, key: Json) => Promise<string | undefined> {
  if (!itemPath) return () => Promise.resolve(undefined);
  const { template, fields } = itemPath;
  const isByKey = fields.every((field) => field === resource.key.field);
  const reader = isByKey ? undefined : store.readerOfFields(resource, fields);

  return async (call, key) => {
    const record = await reader?.record(call, withKey(resource, key));
    const values = fields.map(({ name }) => (reader ? record?.[name] : key));
    if (values.some(isAbsent)) return undefined;

    const root = encodeURI(call.incoming.request.baseUrl + basePath).replaceAll('%25', '%');
    const path = template.replace(/\{([^}]*)\}/g, (_, name: string) =>
      encodeURIComponent(scalarText(values[Number(name)] ?? call.parameters.path[name])),
    );
    return root + path.replace(/[^!-~]+/g, encodeURIComponent);
  };
}
