import { compilePattern } from '../contract/keywords.js';
import { ANY_SCHEMA } from '../contract/schemas.js';
import { branchesFor, conditionalProperties, itemAt, reachable } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { isObject, own, toJson, type Json, type JsonObject } from '../values/json.js';
import { normalDateTime, normalTime } from '../values/time.js';
import { isLeftOut, type Direction } from './json-schema.js';

/** Where defaults are filled in: a patch takes them only inside lists, which it replaces whole. */
export type Defaults = 'everywhere' | 'in-lists' | 'nowhere';

/** Cuts a value to the properties that its schema declares, and spells its times in UTC. */
export function shape(value: Json, schema: Schema, direction: Direction, defaults: Defaults = 'nowhere'): Json {
  if (typeof value === 'string') return normalText(value, schema.format);
  if (typeof value !== 'object' || value === null) return value;

  const isComposed = schema.union !== undefined || schema.applicators.size > 0;
  const parts = isComposed ? partsOf(schema, value) : [schema];
  if (Array.isArray(value)) return shapeList(value, parts, direction, defaults);
  if (!isObject(value)) return value;

  const shaped: JsonObject = {};
  for (const part of parts) copyDeclared(value, shaped, part, direction, defaults);
  for (const part of parts) if (isOpen(part, parts)) copyUndeclared(value, shaped, part, parts, direction, defaults);
  return shaped;
}

function shapeList(items: Json[], parts: Schema[], direction: Direction, defaults: Defaults): Json[] {
  const list = parts.find((part) => part.items);
  if (!list) return items;

  const inLists = defaults === 'nowhere' ? defaults : 'everywhere';
  return items.map((item, i) => shape(item, itemAt(list, i) ?? ANY_SCHEMA, direction, inLists));
}

function copyDeclared(from: JsonObject, to: JsonObject, part: Schema, direction: Direction, defaults: Defaults): void {
  for (const [name, property] of part.properties) {
    const sent = own(from, name);
    if (sent !== undefined && isLeftOut(name, property, direction)) continue;

    const member = sent === undefined ? unsent(name, part, direction, defaults) : sent;
    // In a response, a null where the schema allows none means that there is no value.
    const meansNoValue = member === null && direction === 'response' && !property.nullable;
    if (member !== undefined && !meansNoValue) to[name] = shape(member, property, direction, defaults);
  }
}

function copyUndeclared(
  from: JsonObject,
  to: JsonObject,
  part: Schema,
  parts: Schema[],
  direction: Direction,
  defaults: Defaults,
): void {
  for (const [name, member] of Object.entries(from)) {
    const isDeclared = parts.some((one) => one.properties.has(name));
    if (member === undefined || name === '__proto__' || isDeclared) continue;

    const extra = extraSchema(part, name);
    if (extra !== false) to[name] = extra ? shape(member, extra, direction, defaults) : member;
  }
}

/** What stands for a property that is not there: its default, or in a response that requires it, null. */
function unsent(name: string, holder: Schema, direction: Direction, defaults: Defaults): Json | undefined {
  const property = holder.properties.get(name);
  if (!property) return undefined;

  const isResponse = direction === 'response';
  const isFilled = isResponse
    ? holder.required.has(name) && !isLeftOut(name, property, direction)
    : defaults === 'everywhere';
  if (!isFilled) return undefined;

  if (property.default === undefined) return isResponse ? null : undefined;
  // A copy, since a handler may change what it is given.
  return toJson(property.default);
}

/** The schemas that describe a value together: its own, its conditions' and those of the branches that it matches. */
function partsOf(schema: Schema, value: Json): Schema[] {
  const properties = conditionalProperties(schema);
  return [
    schema,
    ...(properties.size > 0 ? [{ ...ANY_SCHEMA, properties }] : []),
    ...branchesFor(schema, value).flatMap((branch) => partsOf(branch, value)),
  ];
}

/** An object keeps undeclared properties if its schema asks for them, or declares none at all. */
function isOpen(part: Schema, parts: Schema[]): boolean {
  if (part.additional || part.applicators.has('patternProperties')) return true;
  return part.additional === undefined && parts.every((one) => one.properties.size === 0);
}

function extraSchema(part: Schema, name: string): Schema | false | undefined {
  const patterns = part.applicators.get('patternProperties');
  const matched =
    patterns instanceof Map ? [...patterns].find(([pattern]) => compilePattern(pattern).test(name)) : undefined;
  return matched?.[1] ?? part.additional ?? (part.properties.size > 0 ? false : undefined);
}

function normalText(text: string, format: string | undefined): string {
  if (format === 'date-time') return normalDateTime(text) ?? text;
  if (format === 'time') return normalTime(text) ?? text;
  return format === 'uuid' ? text.toLowerCase() : text;
}

/** Whether a stored value of this schema could hold more than a response may show. */
export function needsShaping(schema: Schema): boolean {
  return [...reachable(schema)].some((one) => one.properties.size > 0 || one.additional === false);
}
