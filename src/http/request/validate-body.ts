import { hintValue } from '../../contract/hints.js';
import { isFile, propertiesOf, reachable } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Field, Resource } from '../../model/types.js';
import type { Store } from '../../store/store.js';
import { needsPreparing, prepare, transformed } from '../../validation/prepare.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isObject, listOf, own, valueAt, type Json, type JsonObject } from '../../values/json.js';

export type ValidateBody = (value: Json, isForm: boolean, problems: Problem[]) => Json;

/** Cleans a body, checks it against its schema, and cuts it to what the schema declares. Faults go into `problems`. */
export function compileBodyValidation(
  schema: Schema,
  isPatch: boolean,
  builtin: Builtin | undefined,
  { model, validator }: Store,
): ValidateBody {
  const check = validator.compile(schema, 'request');
  const lenient = hintValue(model.contract.hints, 'x-coerce') === true;
  const prepares = lenient || needsPreparing(schema);
  const isRecord = builtin?.input !== undefined && builtin.action !== 'login';
  // A patch's nested values are checked when they have been merged with the stored ones.
  const hasRules = !(isPatch && isRecord) && [...reachable(schema)].some((one) => model.valueRules.has(one));
  const validate: ValidateBody = (sent, isForm, problems) => {
    const prepared = prepares || isForm ? prepare(sent, schema, lenient || isForm) : sent;
    const faults = check(prepared);
    const value = shape(prepared, schema, 'request', isPatch ? 'in-lists' : 'everywhere');
    problems.push(...faults, ...(hasRules ? brokenValueRules(model, value, schema, faults) : []));
    return value;
  };
  return isRecord ? withRecordRules(validate, builtin) : validate;
}

/** Adds what the resource knows of the record in a body, and the body's own schema does not. */
function withRecordRules(validate: ValidateBody, { action, input, scope: { resource } }: Builtin): ValidateBody {
  const wrapper = input?.wrapper ?? [];
  const declared = propertiesOf(input?.schema);
  const fieldsWhere = (test: (field: Field, property: Schema) => boolean): Field[] =>
    [...declared].flatMap(([name, property]) => {
      const field = resource.fields.get(name);
      return field && test(field, property) ? [field] : [];
    });
  // A record that was fetched can be sent back: what it shows and this body does not cover is ignored.
  const known = [...resource.schema.properties.keys()].filter((name) => !resource.fields.get(name)?.secret);
  const echoed = action === 'replace' ? known.filter((name) => !declared.has(name)) : [];
  const fileUrls = fieldsWhere((field, property) => field.kind === 'file' && !isFile(property));
  const transforming = fieldsWhere(
    (field, property) => field.transforms.length > 0 && !property.fieldHints.keys.has('x-transform'),
  );
  // In a patch, null clears a field that a record may be without, even if null is not a value that it can have.
  const clearable = fieldsWhere((field, property) => action === 'update' && !field.required && !property.nullable);
  // A default must not pass for an attempt to set a field that the caller may not set or see.
  const guarded = fieldsWhere(({ access }) => action === 'replace' && !(access.update.anyone && access.read.anyone));

  return (sent, isForm, problems) => {
    const record = valueAt(sent, wrapper);
    if (!isObject(record)) return validate(sent, isForm, problems);
    const cleared = clearable.filter(({ name }) => record[name] === null);
    for (const name of echoed) Reflect.deleteProperty(record, name);
    for (const { name } of cleared) Reflect.deleteProperty(record, name);
    for (const { name } of fileUrls) if (typeof record[name] === 'string') Reflect.deleteProperty(record, name);
    for (const { name, transforms } of transforming) {
      const value = own(record, name);
      if (value) record[name] = transformed(value, transforms);
    }
    const value = validate(sent, isForm, problems);
    const shaped = valueAt(value, wrapper);
    if (!isObject(shaped)) return value;
    for (const { name } of cleared) shaped[name] = null;
    for (const { name } of guarded) if (own(record, name) === undefined) Reflect.deleteProperty(shaped, name);
    restoreKeys(resource, record, shaped);
    return value;
  };
}

/** An embedded record's key says which record is meant, so it counts even where the schema calls it read-only. */
function restoreKeys(resource: Resource, sent: JsonObject, shaped: JsonObject): void {
  for (const { name, target } of resource.relations.values()) {
    const key = target.key.field.name;
    const itemsIn = (holder: JsonObject): Json[] => (isObject(holder[name]) ? [holder[name]] : listOf(holder[name]));
    const originals = itemsIn(sent);
    for (const [i, item] of itemsIn(shaped).entries()) {
      const original = originals[i];
      if (!isObject(item) || !isObject(original)) continue;
      if (original[key] !== undefined) item[key] ??= original[key];
      restoreKeys(target, original, item);
    }
  }
}
