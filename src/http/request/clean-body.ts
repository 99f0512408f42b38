import { hintValue } from '../../contract/hints.js';
import { isFile, propertiesOf, reachable } from '../../contract/shapes.js';
import type { Operation, Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import { storesBody } from '../../model/action.js';
import { compileIsFetched, viewsOf } from '../../model/fetched.js';
import type { Builtin, Model, Plan } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { needsPreparing, prepare, transformed } from '../../validation/prepare.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isObject, own, valueAt, type Json } from '../../values/json.js';
import { settleRecord } from './settle-record.js';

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
      settleRecord(resource, record, shaped, action.body === 'new' ? undefined : { isFetched, views: fetched });
      for (const { name } of cleared) shaped[name] = null;
      return value;
    };
    return { schema: cleaned.schema, value: cleaned.value, check: () => cleaned.check(), finish };
  };
}
