import { is } from '../../contract/shapes.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import type { Field } from '../../model/types.js';
import { needsShaping, shape } from '../../validation/shape.js';
import { isObject, objectOf, type Json, type JsonObject } from '../../values/json.js';
import { asStoredFile } from '../files.js';
import { KEY_MEMBER } from './projection.js';

export type Finish = (record: JsonObject) => JsonObject;

/** The URL that serves a record's file, if an operation does. */
export type FileUrl = (field: Field, key: Json) => string | undefined;

type Step = (value: Json, record: JsonObject) => Json;

/** The part of a view that SQL cannot do: computed fields, cutting nested values, file URLs. Undefined if there is none. */
export function finisher(view: View, fileUrl: FileUrl): Finish | undefined {
  const steps = view.entries.flatMap((entry) => {
    const step = stepFor(entry, fileUrl);
    return step ? [{ entry, step }] : [];
  });
  const extras = view.schema.additional ? view.resource.extras?.name : undefined;
  const isUnion = view.schema.union !== undefined;
  if (steps.length === 0 && extras === undefined && !isUnion) return undefined;
  return (record) => {
    for (const { entry, step } of steps) {
      const value = record[entry.name];
      if (value === undefined || value === null) continue;
      const finished = step(value, record);
      record[entry.name] = finished === null && !entry.schema.nullable ? undefined : finished;
    }
    if (KEY_MEMBER in record) Reflect.deleteProperty(record, KEY_MEMBER);
    if (extras !== undefined) {
      const { [extras]: more, ...declared } = record;
      return { ...objectOf(more), ...declared };
    }
    return isUnion ? objectOf(shape(record, view.schema, 'response')) : record;
  };
}

function stepFor(entry: ViewEntry, fileUrl: FileUrl): Step | undefined {
  const { schema } = entry;
  if (entry.is === 'computed') {
    const finishInputs = finisher(entry.inputs, fileUrl);
    return (inputs) => {
      try {
        const value = entry.computed.expression.evaluate(finishInputs?.(objectOf(inputs)) ?? inputs) ?? null;
        return value === null ? (schema.default ?? null) : shape(value, schema, 'response');
      } catch {
        // A division by zero in one record must not take a whole list down.
        return schema.default ?? null;
      }
    };
  }
  if (entry.is === 'relation') {
    const finish = entry.relation.form === 'records' ? finisher(entry.view, fileUrl) : undefined;
    const one = (value: Json): Json => (finish && isObject(value) ? finish(value) : value);
    return finish && ((value) => (Array.isArray(value) ? value.map(one) : one(value)));
  }
  if (entry.is === 'constant') return undefined;
  const { field } = entry;
  if (field.kind.isFile) {
    if (!is(schema, 'string')) return (file) => file;
    return (file, record) => fileUrl(field, record[KEY_MEMBER] ?? null) ?? asStoredFile(file)?.name ?? null;
  }
  return field.kind.isNested && needsShaping(schema) ? (value) => shape(value, schema, 'response') : undefined;
}
