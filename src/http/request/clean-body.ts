import { hintValue } from '../../contract/hints.js';
import { isFile, propertiesOf, reachable } from '../../contract/shapes.js';
import type { Operation, Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import { isReadableByAll } from '../../model/access/reading.js';
import { isGuarded } from '../../model/access/writing.js';
import { storesBody } from '../../model/action.js';
import { compileIsFetched, showsField, viewsBelow, viewsOf } from '../../model/fetched.js';
import type { Builtin, Model, Plan, View } from '../../model/plan-types.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { dropFilledDefaults } from '../../store/writing/nested-values.js';
import { needsPreparing, prepare, transformed } from '../../validation/prepare.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isObject, listOf, own, valueAt, type Json, type JsonObject } from '../../values/json.js';

/** A body that is ready to be judged. */
export interface CleanedBody {
  readonly schema: Schema | undefined;
  readonly value: Json;
  /** What the engine's own validator finds wrong with it. */
  check(): Problem[];
  /** Cuts it to what its schema declares. The `faults` of its schema, and the rules that it breaks, go into `problems`. */
  finish(faults: readonly Problem[], problems: Problem[]): Json;
}

export type CleanBody = (sent: Json, isForm: boolean) => CleanedBody;

/** Drops what is read-only from a body, and applies `x-coerce` and `x-transform`. */
export function compileBodyCleaning(
  schema: Schema | undefined,
  isPatch: boolean,
  { builtin, operation }: Plan,
  { model, validator }: Store,
): CleanBody {
  if (!schema) return (value) => ({ schema, value, check: () => [], finish: () => value });

  const check = validator.compile(schema, 'request');
  const lenient = hintValue(model.contract.hints, 'x-coerce') === true;
  const prepares = lenient || needsPreparing(schema);
  const isRecord = builtin?.input !== undefined && storesBody(builtin.action);
  // A patch's nested values are checked when they have been merged with the stored ones.
  const hasRules = !(isPatch && isRecord) && [...reachable(schema)].some((one) => model.valueRules.has(one));

  const clean: CleanBody = (sent, isForm) => {
    const value = prepares || isForm ? prepare(sent, schema, lenient || isForm) : sent;
    const finish: CleanedBody['finish'] = (faults, problems) => {
      const shaped = shape(value, schema, 'request', isPatch ? 'in-lists' : 'everywhere');
      problems.push(...faults, ...(hasRules ? brokenValueRules(model, shaped, schema, faults) : []));
      return shaped;
    };
    return { schema, value, check: () => check(value), finish };
  };
  return isRecord ? withRecordRules(clean, builtin, model, operation) : clean;
}

/** Adds what the resource knows of the record in a body, and the body's own schema does not. */
function withRecordRules(clean: CleanBody, builtin: Builtin, model: Model, operation: Operation): CleanBody {
  const { action, input } = builtin;
  const { resource } = builtin.scope;
  const wrapper = input?.wrapper ?? [];
  const declared = propertiesOf(input?.schema);
  const fieldsWhere = (test: (field: Field, property: Schema) => boolean): Field[] =>
    [...declared].flatMap(([name, property]) => {
      const field = resource.fields.get(name);
      return field && test(field, property) ? [field] : [];
    });
  // A record that was fetched can be sent back: what it shows and this body does not cover is ignored.
  const known = [...resource.schema.properties.keys()].filter((name) => !resource.fields.get(name)?.secret);
  const echoed = action.body === 'whole' ? known.filter((name) => !declared.has(name)) : [];
  const fileUrls = fieldsWhere((field, property) => field.kind.isFile && !isFile(property));
  const transforming = fieldsWhere(
    (field, property) => field.transforms.length > 0 && !property.fieldHints.keys.has('x-transform'),
  );
  // In a patch, null clears a field that a record may be without, even if null is not a value that it can have.
  const clearable = fieldsWhere(
    (field, property) => action.body === 'changes' && !field.required && !property.nullable,
  );
  const isFetched = compileIsFetched(model, builtin, operation);
  const fetched = viewsOf(model, resource);

  return (sent, isForm) => {
    const record = valueAt(sent, wrapper);
    if (!isObject(record)) return clean(sent, isForm);

    const cleared = clearable.filter(({ name }) => record[name] === null);
    for (const name of echoed) Reflect.deleteProperty(record, name);
    for (const { name } of cleared) Reflect.deleteProperty(record, name);
    for (const { name } of fileUrls) if (typeof record[name] === 'string') Reflect.deleteProperty(record, name);
    for (const { name, transforms } of transforming) {
      const value = own(record, name);
      if (value) record[name] = transformed(value, transforms);
    }

    const cleaned = clean(sent, isForm);
    const finish: CleanedBody['finish'] = (faults, problems) => {
      const value = cleaned.finish(faults, problems);
      const shaped = valueAt(value, wrapper);
      if (!isObject(shaped)) return value;
      settle(resource, record, shaped, action.body === 'new' ? undefined : { isFetched, views: fetched });
      for (const { name } of cleared) shaped[name] = null;
      return value;
    };
    return { schema: cleaned.schema, value: cleaned.value, check: () => cleaned.check(), finish };
  };
}

/** How the record in a body may have been fetched. */
interface Fetching {
  readonly views: readonly View[];
  isFetched(field: Field): boolean;
}

/** Undoes two things that shaping does to a record and to those inside it. A record with no `fetching` is new. */
function settle(resource: Resource, sent: JsonObject, shaped: JsonObject, fetching: Fetching | undefined): void {
  // A default must not pass for an attempt to set a value that the caller may not set, or has not seen.
  for (const field of fetching ? resource.fields.values() : []) {
    const given = own(sent, field.name);
    const isProtected = isGuarded(field) || field.isConcealed || !fetching?.isFetched(field);
    if (given === undefined && isProtected) Reflect.deleteProperty(shaped, field.name);
    else dropFilledDefaults(own(shaped, field.name), given, field.places);
  }

  for (const relation of resource.relations.values()) {
    const { name, target } = relation;
    const key = target.key.field.name;
    const views = viewsBelow(fetching?.views ?? [], relation);
    const isShown = fetching?.views.some(({ entries }) =>
      entries.some((entry) => entry.is === 'relation' && entry.name === name),
    );
    if (fetching && own(sent, name) === undefined && !(isShown && isReadableByAll(relation)))
      Reflect.deleteProperty(shaped, name);

    const itemsIn = (holder: JsonObject): Json[] => (isObject(holder[name]) ? [holder[name]] : listOf(holder[name]));
    const originals = itemsIn(sent);
    const isFetched = (field: Field): boolean => views.some((view) => showsField(view, field));
    for (const [i, item] of itemsIn(shaped).entries()) {
      const original = originals[i];
      if (!isObject(item) || !isObject(original)) continue;
      // An embedded record's key says which record is meant, so it counts even where the schema calls it read-only.
      if (original[key] !== undefined) item[key] ??= original[key];
      settle(target, original, item, fetching && { views, isFetched });
    }
  }
}
