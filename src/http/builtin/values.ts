import { ANY_SCHEMA } from '../../contract/schemas.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Operation } from '../../contract/types.js';
import { within } from '../../errors.js';
import { compileIsFetched, viewsOf } from '../../model/fetched.js';
import { fieldBehind, holdsNested } from '../../model/fields.js';
import type { Builtin, Model } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import type { Edit } from '../../store/writing/write.js';
import { entriesOf, objectOf, own, valueAt, type JsonObject } from '../../values/json.js';
import type { Call, Operate } from '../types.js';

/** The fields that the path decides, whatever the body says. A part of a key only names the record, and may change. */
function fixedByPath({ scope }: Builtin): Field[] {
  const join = scope.parent?.join;
  const scoping = scope.matches.map(({ field }) => field).filter((field) => !scope.resource.pathKey?.includes(field));
  return [...scoping, ...(join?.kind === 'many' ? [join.field] : [])];
}

/** A request's values by field. The owner is never among them, and what the path decides is left to the path. */
export function compileValues(builtin: Builtin): (call: Call) => JsonObject {
  const { input, scope } = builtin;
  const { resource } = scope;
  const { extras, owner, key } = resource;
  const declared = propertiesOf(input?.schema);
  const ignored = new Set(
    [...fixedByPath(builtin), ...(owner && owner !== key.field ? [owner] : [])].map((field) => field.name),
  );
  for (const name of declared.keys()) if (ignored.has(fieldBehind(resource, name)?.name ?? name)) ignored.add(name);
  return ({ body, set }) => {
    const values: JsonObject = {};
    const upload = input?.upload;
    if (upload && upload.part === undefined) return { [upload.field.name]: body, ...set };
    for (const [name, value] of entriesOf(valueAt(body, input?.wrapper ?? []))) {
      if (name === upload?.part) values[upload.field.name] = value;
      else if (declared.has(name)) {
        if (!ignored.has(name) && resource.schema.properties.has(name)) values[name] = value;
      } else if (extras && !resource.schema.properties.has(name))
        values[extras.name] = Object.assign(objectOf(values[extras.name]), { [name]: value });
    }
    return set ? { ...values, ...set } : values;
  };
}

/** A key that people choose can change, in an operation that offers it and that does not take it for the record's name. */
function mayChangeKey({ action, scope, lookup }: Builtin, model: Model): boolean {
  const { resource, isCaller } = scope;
  const { field, generate } = resource.key;
  const namesRecordApart = isCaller || (lookup !== undefined && (action.body === 'changes' || lookup.field !== field));
  // A reference inside a nested value would not follow.
  const isNested = (one: Field): boolean =>
    holdsNested(one, (schema) => model.valueReferences.get(schema) === resource);
  const hasNestedReferrers = model.resources.some(({ fields }) => [...fields.values()].some(isNested));
  return generate === undefined && namesRecordApart && !hasNestedReferrers;
}

/** A PUT resets what its schema covers and was not sent. A patch merges. */
export function compileEdit(
  builtin: Builtin,
  model: Model,
  operation: Operation,
): (call: Call, values: JsonObject) => Edit {
  const { resource } = builtin.scope;
  const request = { schema: builtin.input?.schema ?? ANY_SCHEMA, fetched: viewsOf(model, resource) };
  const how = { request, mayChangeKey: mayChangeKey(builtin, model) };
  if (builtin.action.body !== 'whole') {
    return ({ incoming }, values) => {
      const isMergePatch =
        incoming.mediaType === 'application/merge-patch+json' || (resource.extras && own(values, resource.extras.name));
      return { ...how, values, merge: isMergePatch ? 'all' : 'declared' };
    };
  }

  const fixed = [...fixedByPath(builtin), builtin.lookup?.field, resource.key.field];
  const covered = [...propertiesOf(builtin.input?.schema)]
    .filter(([name, property]) => !property.readOnly && resource.mappings.get(name)?.is !== 'member')
    .flatMap(([name]) => fieldBehind(resource, name) ?? []);
  if (resource.extras && builtin.input?.schema.additional) covered.push(resource.extras);
  // What a fetched record does not show cannot be sent back, so leaving it out must not wipe it.
  const isFetched = compileIsFetched(model, builtin, operation);
  const resets = covered.filter(
    (field) => !fixed.includes(field) && isFetched(field) && !field.secret && !field.stamp && !field.kind.isFile,
  );
  return (_, values) => ({ ...how, values, resets });
}

/** Faults are reported where they are in the body, which may wrap the record. */
export function inBody({ input }: Builtin, operate: Operate): Operate {
  if (!input || input.wrapper.length === 0) return operate;
  return (call) =>
    operate(call).catch((error: unknown) => {
      throw within(input.wrapper, error);
    });
}
