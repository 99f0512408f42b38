import { is } from '../../contract/shapes.js';
import { hidablePlaces } from '../../model/access/reading.js';
import { readsCaller } from '../../model/expressions/compile.js';
import { memberOf, placesIn } from '../../model/places.js';
import type { View, ViewEntry } from '../../model/plan-types.js';
import type { Field, NestedPlace } from '../../model/types.js';
import { needsShaping, shape } from '../../validation/shape.js';
import { entriesOf, isObject, listOf, objectOf, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { asStoredFile } from '../files.js';
import { entriesWithExtras, KEY_MEMBER } from './projection.js';

export type Finish = (record: JsonObject) => JsonObject;

/** The URL that serves a record's file, if an operation does. */
export type FileUrl = (field: Field, key: Json) => string | undefined;

type Step = (value: Json, record: JsonObject) => Json;

/** The part of a view that SQL cannot do: computed fields, cutting nested values, file URLs. Undefined if there is none. */
export function finisher(view: View, fileUrl: FileUrl): Finish | undefined {
  const steps = entriesWithExtras(view).flatMap((entry) => {
    const step = stepFor(view, entry, fileUrl);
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
    const whole = extras === undefined ? record : withExtrasSpread(record, extras);
    return isUnion ? objectOf(shape(whole, view.schema, 'response')) : whole;
  };
}

function withExtrasSpread(record: JsonObject, extras: string): JsonObject {
  const { [extras]: more, ...declared } = record;
  return { ...objectOf(more), ...declared };
}

function stepFor(view: View, entry: ViewEntry, fileUrl: FileUrl): Step | undefined {
  const { schema } = entry;
  if (entry.is === 'computed') return entry.computed.isInSql ? undefined : computing(entry, fileUrl);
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
  if (!field.kind.isNested) return undefined;

  const hide = view.isInternal ? undefined : hiding(field);
  const cut = (value: Json): Json => shape(value, schema, 'response');
  if (!hide) return needsShaping(schema) ? cut : undefined;
  return (value) => cut(hide(value));
}

function computing(
  { computed: { expression }, inputs, account, schema }: ViewEntry & { is: 'computed' },
  fileUrl: FileUrl,
): Step {
  const [finishInputs, finishAccount] = [finisher(inputs, fileUrl), account && finisher(account, fileUrl)];
  const finished = (record: Json, finish: Finish | undefined): Json =>
    finish && isObject(record) ? finish(record) : record;

  return (selected) => {
    const [self = null, caller, own = null] = readsCaller(expression) ? listOf(selected) : [selected];
    try {
      const others = caller && { caller: { ...objectOf(caller), account: finished(own, finishAccount) } };
      const value = expression.evaluate(finished(self, finishInputs), undefined, objectOf(others)) ?? null;
      return value === null ? (schema.default ?? null) : shape(value, schema, 'response');
    } catch {
      // A division by zero in one record must not take a whole list down.
      return schema.default ?? null;
    }
  };
}

/** Takes out of a nested value what is secret, and what the flags beside it say that the viewer may not read. */
function hiding(field: Field): ((selected: Json) => Json) | undefined {
  const { places: root } = field;
  const hidable = hidablePlaces(field);
  if (!root) return undefined;
  if (hidable.length === 0)
    return placesIn(root).some(({ isSecret }) => isSecret)
      ? (value) => without(value, root, ({ isSecret }) => isSecret)
      : undefined;

  return (selected) => {
    const [value = null, flags] = listOf(selected);
    const hidden = new Set(hidable.filter((_, i) => scalarText(flags)[i] !== '1'));
    return without(value, root, (place) => place.isSecret || hidden.has(place));
  };
}

function without(value: Json, place: NestedPlace | undefined, isHidden: (place: NestedPlace) => boolean): Json {
  if (!place) return value;
  if (Array.isArray(value)) return value.map((item) => without(item, place.items, isHidden));
  if (!isObject(value)) return value;

  const shown = entriesOf(value).flatMap(([name, member]) => {
    const inner = memberOf(place, name);
    return inner && isHidden(inner) ? [] : [[name, without(member, inner, isHidden)] as const];
  });
  // What a response requires is null, whether or not there is a value.
  const nulls = [...place.members]
    .filter(([, inner]) => inner.isPromised && isHidden(inner))
    .map(([name]) => [name, null] as const);
  return Object.fromEntries([...shown, ...nulls]);
}
