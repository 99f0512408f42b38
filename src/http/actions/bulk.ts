import type { Operation } from '../../contract/types.js';
import { bodyProblem, HttpError, invalid, notFound, refusal, within, type ValuePath } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { bulkGuards } from '../../model/access/operations.js';
import type { Builtin } from '../../model/plan-types.js';
import { and, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Reader } from '../../store/reading/reader.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import { removeRecord } from '../../store/writing/removal.js';
import { StandIn } from '../../store/writing/stand-in.js';
import type { Written } from '../../store/writing/write.js';
import { MISSING } from '../../validation/problems.js';
import { isAbsent, isObject, listOf, objectOf, own, scalarText, valueAt, type Json } from '../../values/json.js';
import { listInWords } from '../../values/text.js';
import { compileCreating } from '../builtin/creation.js';
import { filtersIn, selectionOf } from '../builtin/filters.js';
import { outcomeOf } from '../builtin/reply.js';
import { reachedBy } from '../builtin/target.js';
import { variablesIn } from '../builtin/terms.js';
import { compileEdit, compileValues, inBody } from '../builtin/values.js';
import type { Call, Engine, Operate } from '../types.js';
import type { ServedAction } from './action.js';

/*
 * Writes to many records in one transaction. Each goes through the whole write pipeline, and if one is refused, none is kept.
 */

export const createMany: ServedAction = {
  name: 'createMany',
  isStatable: true,
  describe: (resource) => `Creates many ${resource} records`,
  needsRecord: false,
  isFiltered: false,
  isBulk: true,
  permission: 'create',
  body: 'new',
  answer: 'records',
  status: 201,

  compile(builtin, engine) {
    const { store } = engine;
    const single = ofOneItem(builtin);
    const [create, valuesOf] = [compileCreating(single, store), compileValues(single)];
    return compileBulk(builtin, engine, async (call, show) => {
      const target = await reachedBy(builtin.scope, call, store);
      return eachItem(builtin, call, (one) => create(one, target, valuesOf(one), show));
    });
  },
};

export const updateMany: ServedAction = {
  ...createMany,
  name: 'updateMany',
  describe: (resource) => `Changes what is sent of many ${resource} records`,
  isFiltered: true,
  permission: 'update',
  body: 'changes',
  status: 200,

  compile(builtin, engine, operation) {
    const { store } = engine;
    const { resource } = builtin.scope;
    const single = builtin.input?.isList ? ofOneItem(builtin) : builtin;
    const [valuesOf, editOf] = [compileValues(single), compileEdit(single, store.model, operation)];
    const change = (call: Call, where: Condition, show: Reader | undefined): Promise<Written> =>
      writeRecord(store, call, {
        resource,
        where,
        show,
        terms: call.termsFor?.(call.body),
        ...editOf(call, valuesOf(call)),
      });
    return compileOverRecords(builtin, engine, operation, change);
  },
};

export const deleteMany: ServedAction = {
  ...updateMany,
  name: 'deleteMany',
  describe: (resource) => `Deletes many ${resource} records`,
  permission: 'delete',
  body: 'none',
  status: 204,

  compile(builtin, engine, operation) {
    const { store } = engine;
    const { resource } = builtin.scope;
    const remove = (call: Call, where: Condition, show: Reader | undefined): Promise<Written> =>
      removeRecord(store, call, resource, where, { show, terms: call.termsFor?.(call.body) });
    return compileOverRecords(builtin, engine, operation, remove);
  },
};

/** The plan for a body that is one item of the list. */
const ofOneItem = (builtin: Builtin): Builtin => ({
  ...builtin,
  input: builtin.input && { ...builtin.input, wrapper: [] },
});

const tooMany = (): Error => refusal('too_large', `One request can write ${LIMITS.bulkRecords} records at most`);

type Work = (call: Call, show: Reader | undefined) => Promise<Written[]>;

function compileBulk(builtin: Builtin, { store }: Engine, work: Work): Operate {
  const { response } = builtin;
  const show = response.view && store.reader(response.view);

  /** A later write can change what an earlier record shows, so those that stay are read at the end. */
  async function shownWith(call: Call): Promise<Written[]> {
    if (!show || builtin.action.permission === 'delete') return work(call, show);
    const shown: Written[] = [];
    for (const { key } of await work(call, undefined)) shown.push({ key, found: await show.written(call, key) });
    return shown;
  }

  return async (call) => {
    // A tag is one record's, so none can hold for many.
    if (!['*', undefined].includes(call.incoming.request.headers['if-match']))
      throw refusal('precondition_failed', 'If-Match cannot hold for a write to many records');

    const termsFor: Call['termsFor'] = (body) => {
      const own = call.termsFor?.(body);
      const record = builtin.input?.isList ? body : valueAt(body, builtin.input?.wrapper ?? []);
      const names = Object.keys(objectOf(record)).filter((name) => name !== builtin.scope.resource.key.field.name);
      const guards = bulkGuards(store.model, builtin, call.viewer, names);
      return guards.length > 0 ? new StandIn(store, variablesIn(call, body), guards, own) : own;
    };
    const written = await call.session.atomically((session) => shownWith({ ...call, session, termsFor }));
    const records = `[${written.flatMap(({ found }) => found?.json ?? []).join(',')}]`;
    return outcomeOf(response, call, records, (fact) =>
      fact === 'total' || fact === 'count' ? written.length : undefined,
    );
  };
}

/** Does something for each item of the body. A refusal names the item's index. */
async function eachItem<Result>(
  { input }: Builtin,
  call: Call,
  work: (one: Call) => Promise<Result>,
): Promise<Result[]> {
  const wrapper = input?.wrapper ?? [];
  const items = listOf(valueAt(call.body, wrapper));
  if (items.length > LIMITS.bulkRecords) throw tooMany();

  const results: Result[] = [];
  for (const [index, body] of items.entries()) {
    try {
      results.push(await work({ ...call, body }));
    } catch (error) {
      throw atItem([...wrapper, index], error);
    }
  }
  return results;
}

function atItem(path: ValuePath, error: unknown): unknown {
  if (!(error instanceof HttpError) || error.problems.length > 0) return within(path, error);
  return Object.assign(error, {
    problems: [bodyProblem(path, error.message)],
    message: `${path.join('.')}: ${error.message}`,
  });
}

type WriteOne = (call: Call, where: Condition, show: Reader | undefined) => Promise<Written>;

/** Writes the records that a body lists by their keys, or else all that the filters find. */
function compileOverRecords(builtin: Builtin, engine: Engine, { hints }: Operation, writeOne: WriteOne): Operate {
  const { store } = engine;
  const { scope, input, listing } = builtin;
  const { resource } = scope;
  const { name } = resource.key.field;
  const isNarrowed = scope.parent !== undefined || scope.matches.length > 0 || hints.keys.has('x-where');

  /** One that is named twice, or that goes with an earlier one, is found before any is written. */
  async function keysInBody(call: Call, selection: Condition): Promise<Json[]> {
    const seen = new Set<string>();
    return eachItem(builtin, call, async ({ body }) => {
      const named = isObject(body) ? own(body, name) : body;
      if (isAbsent(named)) throw invalid([{ in: 'body', path: [name], ...MISSING }], resource.name);
      const key = await store.keyWhere(call, resource, and(selection, withKey(resource, named)));
      if (key === undefined) throw notFound(resource);
      if (seen.has(scalarText(key)))
        throw invalid([bodyProblem([], `This ${resource.name} is in the list twice`)], resource.name);
      seen.add(scalarText(key));
      return key;
    });
  }

  async function keysFound(call: Call, where: Condition): Promise<Json[]> {
    if (!isNarrowed && filtersIn(builtin, call).length === 0) {
      const names = [...(listing?.filters ?? []), ...(listing?.conditions ?? [])].map(({ argument }) => argument.name);
      throw invalid(
        [{ in: 'query', path: [], type: 'missing', message: `Input should have ${listInWords(names, 'or')}` }],
        resource.name,
      );
    }
    if ((await store.readerOf(resource, 'key').count(call, where)) > LIMITS.bulkRecords) throw tooMany();

    // All are chosen before any is written, as a write can change what the filters find. One may leave them while it is locked.
    const keys: Json[] = [];
    for (const key of await store.keysWhere(call, resource, where)) {
      await store.lock(call, resource, withKey(resource, key));
      if (await store.has(call, resource, and(withKey(resource, key), where))) keys.push(key);
    }
    return keys;
  }

  const operate = compileBulk(builtin, engine, async (call, show) => {
    const selection = await selectionOf(builtin, call, store);
    const keys = await (input?.isList ? keysInBody : keysFound)(call, selection);
    const pending = keys.values();
    // A record may have gone with an earlier one.
    const writeNext = async (one: Call): Promise<Written[]> => {
      const where = withKey(resource, pending.next().value ?? null);
      await store.lock(one, resource, where);
      return (await store.has(one, resource, where)) ? [await writeOne(one, where, show)] : [];
    };
    if (input?.isList) return (await eachItem(builtin, call, writeNext)).flat();

    const written: Written[] = [];
    for (let left = keys.length; left > 0; left--) written.push(...(await writeNext(call)));
    return written;
  });
  return input?.isList ? operate : inBody(builtin, operate);
}
