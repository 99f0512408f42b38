import { hintValue } from '../../contract/hints.js';
import { isFile, propertiesOf, reachable } from '../../contract/shapes.js';
import type { Operation, Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import { storesBody } from '../../model/action.js';
import { compileIsFetched, viewsOf } from '../../model/fetched.js';
import type { Builtin, Model, Plan } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { isBlanked, needsPreparing, prepare, transformed } from '../../validation/prepare.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isObject, listOf, own, valueAt, type Json, type JsonObject } from '../../values/json.js';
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
  const isRecord = builtin?.input !== undefined && (storesBody(builtin.action) || builtin.input.isList === true);
  // A patch's nested values are checked when they have been merged with the stored ones.
  const hasRules = !(isPatch && isRecord) && [...reachable(schema)].some((one) => model.valueRules.has(one));

  const listed = isPatch && builtin?.input?.isList ? builtin.input : undefined;
  const shapeBody = (value: Json): Json => {
    if (!listed) return shape(value, schema, 'request', isPatch ? 'in-lists' : 'everywhere');
    // Each item is a patch, and takes no defaults.
    const items = valueAt(value, listed.wrapper);
    const patches = Array.isArray(items)
      ? items.map((item) => shape(item, listed.schema, 'request', 'in-lists'))
      : null;
    return listed.wrapper.reduceRight<Json>((inner, name) => ({ [name]: inner }), patches);
  };

  const clean: CleanBody = (sent, isForm) => {
    const value = prepares || isForm ? prepare(sent, schema, lenient || isForm) : sent;
    const finish: CleanedBody['finish'] = (faults, problems) => {
      const shaped = shapeBody(value);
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
  const transformingInside = fieldsWhere(
    ({ kind, schema }, property) =>
      kind.isNested &&
      property !== schema &&
      [...reachable(schema)].some((one) => one.fieldHints.keys.has('x-transform')),
  );
  // In a patch, null clears a field that a record may be without, even if null is not a value that it can have.
  const clearable = fieldsWhere(
    (field, property) => action.body === 'changes' && !field.required && !property.nullable,
  );
  const blankable = fieldsWhere((field, property) => field.transforms.includes('blank-to-null') && !property.nullable);
  const isFetched = compileIsFetched(model, builtin, operation);
  const fetching =
    action.body === 'new'
      ? undefined
      : { isFetched, views: viewsOf(model, resource), isPatch: action.body === 'changes' };

  const recordsIn = (body: Json): Json[] => {
    const held = valueAt(body, wrapper) ?? null;
    return input?.isList ? listOf(held) : [held];
  };

  /** Gives the fields that the record clears. */
  const tidy = (record: JsonObject): Field[] => {
    for (const { name, transforms } of transforming) {
      const value = own(record, name);
      if (value !== undefined) record[name] = transformed(value, transforms);
    }
    for (const { name, schema } of transformingInside) {
      const value = own(record, name);
      if (value !== undefined) record[name] = prepare(value, schema, false, true);
    }
    const blank = blankable.filter(
      ({ name, transforms }) => isBlanked(record[name], transforms) || record[name] === null,
    );
    const cleared = clearable.filter((field) => record[field.name] === null || blank.includes(field));
    for (const name of echoed) Reflect.deleteProperty(record, name);
    for (const { name } of [...cleared, ...blank]) Reflect.deleteProperty(record, name);
    for (const { name } of fileUrls) if (typeof record[name] === 'string') Reflect.deleteProperty(record, name);
    // A patch that blanks what every record must have is refused for that.
    return action.body === 'changes' ? [...cleared, ...blank] : cleared;
  };

  return (sent, isForm) => {
    const records = recordsIn(sent);
    const cleared = records.map((record) => (isObject(record) ? tidy(record) : []));
    const cleaned = clean(sent, isForm);
    const finish: CleanedBody['finish'] = (faults, problems) => {
      const value = cleaned.finish(faults, problems);
      for (const [i, shaped] of recordsIn(value).entries()) {
        const record = records[i];
        if (!isObject(shaped) || !isObject(record)) continue;

        // In a list, a record's key says which is meant, though the schema may call it read-only.
        const { name: key } = resource.key.field;
        if (input?.isList && action.body !== 'new') shaped[key] ??= record[key];
        settleRecord(resource, input?.schema, record, shaped, fetching);
        for (const { name } of cleared[i] ?? []) shaped[name] = null;
      }
      return value;
    };
    return { schema: cleaned.schema, value: cleaned.value, check: () => cleaned.check(), finish };
  };
}
