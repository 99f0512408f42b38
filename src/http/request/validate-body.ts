import { hintValue } from '../../contract/hints.js';
import { isFile, propertiesOf, reachable } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Builtin } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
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
  store: Store,
): ValidateBody {
  const { model, validator } = store;
  const { wrapper = [], schema: recordSchema } = builtin?.input ?? {};
  const resource = builtin?.action === 'login' ? undefined : builtin?.scope.resource;
  const check = validator.compile(schema, 'request');
  const lenient = hintValue(model.contract.hints, 'x-coerce') === true;
  const prepares = lenient || needsPreparing(schema);
  const declared = propertiesOf(recordSchema);
  // A record that was fetched can be sent back: what it shows and this body does not cover is ignored.
  const echoed =
    builtin?.action === 'replace'
      ? [...(resource?.schema.properties.keys() ?? [])].filter(
          (name) => !declared.has(name) && !resource?.fields.get(name)?.secret,
        )
      : [];
  const files = [...declared]
    .filter(([name, property]) => resource?.fields.get(name)?.kind === 'file' && !isFile(property))
    .map(([name]) => name);
  const transforming = [...(resource?.fields.values() ?? [])].filter(
    (field) => field.transforms.length > 0 && !declared.get(field.name)?.fieldHints.keys.has('x-transform'),
  );
  // A patch's nested values are checked when they have been merged with the stored ones.
  const hasRules = !(isPatch && resource) && [...reachable(schema)].some((one) => model.valueRules.has(one));
  const clearable =
    isPatch && resource
      ? [...declared]
          .filter(([name, { nullable }]) => !nullable && resource.fields.get(name)?.required === false)
          .map(([name]) => name)
      : [];

  return (sent, isForm, problems) => {
    const record = valueAt(sent, wrapper);
    let cleared: string[] = [];
    if (isObject(record)) {
      for (const name of [...echoed, ...files.filter((one) => typeof record[one] === 'string')])
        Reflect.deleteProperty(record, name);
      for (const { name, transforms } of transforming)
        if (own(record, name)) record[name] = transformed(record[name] ?? null, transforms);
      // In a patch, null clears a field that a record may be without, even if null is not a value that it can have.
      cleared = clearable.filter((name) => record[name] === null);
      for (const name of cleared) Reflect.deleteProperty(record, name);
    }
    const prepared = prepares || isForm ? prepare(sent, schema, lenient || isForm) : sent;
    const faults = check(prepared);
    const value = shape(prepared, schema, 'request', isPatch ? 'in-lists' : 'everywhere');
    problems.push(...faults, ...(hasRules ? brokenValueRules(model, value, schema, faults) : []));
    const shaped = valueAt(value, wrapper);
    if (!isObject(shaped) || !isObject(record)) return value;
    for (const name of cleared) shaped[name] = null;
    if (resource && resource.relations.size > 0) restoreKeys(resource, record, shaped);
    return value;
  };
}

/** An embedded record's key says which record is meant, so it counts even where the schema calls it read-only. */
function restoreKeys(resource: Resource, sent: JsonObject, shaped: JsonObject): void {
  for (const { name, target, form } of resource.relations.values()) {
    const key = target.key.field.name;
    const [from, to] = [sent, shaped].map((holder) =>
      Array.isArray(holder[name]) ? listOf(holder[name]) : [holder[name]],
    );
    for (const [i, item] of form === 'records' ? (to?.entries() ?? []) : []) {
      const original = from?.[i];
      if (!isObject(item) || !isObject(original)) continue;
      if (original[key] !== undefined) item[key] ??= original[key];
      restoreKeys(target, original, item);
    }
  }
}
