import {
  existsIn,
  getIn,
  immutableJSONPatch,
  isJSONPatchOperation,
  parseFrom,
  parsePath,
  type JSONPatchOperation,
} from 'immutable-json-patch';
import { propertiesOf, schemaOf } from '../../contract/shapes.js';
import type { Operation } from '../../contract/types.js';
import { bodyProblem, invalid, refusal, tooLarge } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { mayOffer, patchGuards, plansOn } from '../../model/access/operations.js';
import { storesBody } from '../../model/action.js';
import { showsField } from '../../model/fetched.js';
import type { Builtin, View } from '../../model/plan-types.js';
import { withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field } from '../../model/types.js';
import { wholeView } from '../../model/views.js';
import { lockRecord } from '../../store/writing/lock.js';
import { writeRecord } from '../../store/writing/pipeline.js';
import { StandIn } from '../../store/writing/stand-in.js';
import type { Write, Written } from '../../store/writing/write.js';
import { vetted } from '../../validation/hazards.js';
import { prepare } from '../../validation/prepare.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { attempt } from '../../values/attempt.js';
import {
  isAbsent,
  isObject,
  objectOf,
  sameJson,
  scalarText,
  stringifyJson,
  toJson,
  type Json,
  type JsonObject,
} from '../../values/json.js';
import { settleRecord } from '../request/settle-record.js';
import type { Call, Engine } from '../types.js';
import { variablesIn } from './terms.js';
import { compileValues } from './values.js';

/*
 * JSON Patch (RFC 6902). It is applied to the locked record as the caller would fetch it, and the properties that come out
 * different are written as a PUT would write them.
 */

const conflict = (index: number, message: string): Error =>
  refusal('patch_conflict', `${index}: ${message}`, { problems: [bodyProblem([index], message)] });

function operationAt(item: unknown, index: number): JSONPatchOperation {
  const { op, path, from, value } = objectOf(toJson(item));
  const isPointer = (text: Json | undefined): boolean =>
    typeof text === 'string' && /^(\/|$)/.test(text) && !text.includes('/__proto__');
  const isWhole = op === 'move' || op === 'copy' ? isPointer(from) : op === 'remove' || value !== undefined;
  const isKnown = ['add', 'remove', 'replace', 'move', 'copy', 'test'].includes(scalarText(op));
  if (isJSONPatchOperation(item) && isKnown && isPointer(path) && isWhole) return item;
  throw invalid([
    bodyProblem([index], 'Input should be an operation of JSON Patch, with its path and its value or source'),
  ]);
}

/** The library passes over a place that is not there, where the RFC fails, and compares objects by their order. */
function applied(document: Json, operation: JSONPatchOperation, index: number): Json {
  const path = attempt(() => parsePath(document, operation.path)) ?? [];
  const needed = [
    operation.op === 'add' || 'from' in operation ? path.slice(0, -1) : path,
    ...(operation.op === 'move' || operation.op === 'copy' ? [parseFrom(operation.from)] : []),
  ];
  const holder = getIn(document, path.slice(0, -1));
  const isPastEnd =
    Array.isArray(holder) && !(/^(0|[1-9]\d*)$/.test(path.at(-1) ?? '') && Number(path.at(-1)) <= holder.length);
  if (isPastEnd || !needed.every((place) => existsIn(document, place)))
    throw conflict(index, 'There is nothing at this path');

  if (operation.op === 'test') {
    if (sameJson(toJson(getIn(document, path)), toJson(operation.value))) return document;
    throw conflict(index, 'The value at this path is another');
  }
  const result = attempt(() => immutableJSONPatch<Json>(document, [operation]));
  if (result === undefined) throw conflict(index, 'This operation cannot be applied');
  return result;
}

/** Whether an operation leaves every item of every list where it is. */
function keepsPlaces(document: Json, { op, path: pointer, ...rest }: JSONPatchOperation): boolean {
  const path = parsePath(document, pointer);
  const isOnItem = Array.isArray(getIn(document, path.slice(0, -1)));
  const isWhole = (value: unknown): boolean => typeof value === 'object' && value !== null;
  return (
    op === 'test' ||
    !('from' in rest || isOnItem || isWhole(getIn(document, path)) || ('value' in rest && isWhole(rest.value)))
  );
}

function patched(
  record: JsonObject,
  patch: readonly Json[],
  mostBytes: number,
): { after: JsonObject; isInPlace: boolean } {
  if (patch.length > LIMITS.bulkRecords)
    throw refusal('too_large', `A patch can have ${LIMITS.bulkRecords} operations at most`);

  const room = stringifyJson(record).length + mostBytes;
  let document: Json = record;
  let isInPlace = true;
  for (const [index, operation] of patch.map(operationAt).entries()) {
    const next = applied(document, operation, index);
    // Each copy can double the record.
    if (operation.op === 'copy' && stringifyJson(next).length > room) throw tooLarge('The patched record', mostBytes);
    isInPlace &&= keepsPlaces(document, operation);
    document = next;
  }
  if (!isObject(document))
    throw invalid([bodyProblem([], 'The patched record should be an object', 'model_attributes_type')]);
  return { after: objectOf(vetted(document)), isInPlace };
}

type Change = Omit<Write, 'values'> & { readonly where: Condition };

export function compileJsonPatch(
  builtin: Builtin,
  { store, settings }: Engine,
  { path }: Operation,
): (call: Call, patch: readonly Json[], change: Change) => Promise<Written> {
  const { model } = store;
  const { resource } = builtin.scope;
  const gets = plansOn(model, resource, ({ action }) => action.name === 'get');
  const view: View =
    (gets.find(({ operation }) => operation.path === path)?.builtin ?? builtin).response.view ??
    wholeView(resource, { forCallers: true });
  const reader = store.reader(view);

  // Without a schema of its own, it can set what another operation lets this caller set.
  const bodies = plansOn(model, resource, (one) => storesBody(one.action)).flatMap(
    (plan) => plan.builtin?.input?.schema ?? [],
  );
  const properties = new Map(
    (builtin.input ? [builtin.input.schema] : bodies).flatMap((body) =>
      [...propertiesOf(body)].filter(([, one]) => !one.readOnly),
    ),
  );
  const schema = schemaOf('object', { properties });
  const check = store.validator.compile(schema, 'request');
  const valuesOf = compileValues({ ...builtin, input: { wrapper: [], schema, upload: undefined } });
  const isSettable = (name: string, { viewer }: Call): boolean =>
    properties.has(name) && (builtin.input !== undefined || mayOffer(model, resource, name, viewer));

  function changesIn(before: JsonObject, after: JsonObject, call: Call): JsonObject {
    const names = Object.keys({ ...before, ...after }).filter(
      (name) => !sameJson(before[name] ?? null, after[name] ?? null),
    );
    const fixed = names.filter((name) => !isSettable(name, call));
    if (fixed.length > 0)
      throw invalid(
        fixed.map((name) => bodyProblem([name], 'This property cannot be set', 'extra_forbidden')),
        resource.name,
      );

    const given = prepare(
      Object.fromEntries(names.flatMap((name) => (isAbsent(after[name]) ? [] : [[name, after[name]]]))),
      schema,
      false,
      true,
    );
    const faults = check(prepare(given, schema, false));
    if (faults.length > 0) throw invalid(faults, resource.name);

    const shaped = objectOf(shape(given, schema, 'request', 'in-lists'));
    const isFetched = (field: Field): boolean => showsField(view, field);
    settleRecord(resource, schema, objectOf(given), shaped, { views: [view], isFetched, isPatch: false });
    const broken = brokenValueRules(model, shaped, schema);
    if (broken.length > 0) throw invalid(broken, resource.name);
    return { ...Object.fromEntries(names.map((name) => [name, null])), ...shaped };
  }

  return (outer, patch, change) =>
    outer.session.atomically(async (session) => {
      const call = { ...outer, session };
      const { key } = await lockRecord(store, call, resource, change.where, 'update', change.precondition);
      const shown = await reader.record(call, withKey(resource, key));
      const before = { ...Object.fromEntries([...properties.keys()].map((name) => [name, null])), ...shown };

      const { after, isInPlace } = patched(before, patch, settings.bodyBytes);
      const body = changesIn(before, after, call);
      const guards = builtin.input ? [] : patchGuards(model, builtin, call.viewer, Object.keys(body));
      return writeRecord(store, call, {
        ...change,
        terms: new StandIn(store, variablesIn(call, body), guards, change.terms),
        values: valuesOf({ ...call, body }),
        request: { schema, fetched: [view], keepsPlaces: isInPlace },
      });
    });
}
