import { ANY_SCHEMA } from '../contract/schemas.js';
import {
  conditionalProperties,
  consequencesOf,
  is,
  isRecord,
  itemAt,
  otherMember,
  prefixItemsOf,
  reachable,
} from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { cached } from '../values/cache.js';
import { isObject, own, toJson, type Json, type JsonObject } from '../values/json.js';
import { normalDateTime, normalTime } from '../values/time.js';
import { matchingBranches } from './branches.js';
import { isLeftOut, type Direction } from './json-schema.js';

/** Where defaults are filled in: a patch takes them only inside lists, which it replaces whole. */
export type Defaults = 'everywhere' | 'in-lists' | 'nowhere';

/** Cuts a value to the properties that its schema declares, and spells its times in UTC. */
export function shape(value: Json, schema: Schema, direction: Direction, defaults: Defaults = 'nowhere'): Json {
  return shapeByAll(value, [schema], { direction, defaults });
}

interface Shaping {
  readonly direction: Direction;
  readonly defaults: Defaults;
}

/** Where several schemas describe one value, it keeps all that any of them declares. */
function shapeByAll(value: Json, schemas: readonly Schema[], how: Shaping): Json {
  if (typeof value === 'string') return normalText(value, schemas.findLast(({ format }) => format)?.format);
  if (typeof value !== 'object' || value === null) return value;

  const parts = schemas.some(isComposed) ? schemas.flatMap((schema) => partsOf(schema, value)) : schemas;
  if (Array.isArray(value)) return shapeList(value, parts, how);
  if (!isObject(value)) return value;

  const shaped: JsonObject = {};
  for (const part of parts) copyDeclared(value, shaped, part, parts, how);
  for (const part of parts) if (isOpen(part, parts)) copyUndeclared(value, shaped, part, parts, how);
  return shaped;
}

const isComposed = ({ union, applicators }: Schema): boolean => union !== undefined || applicators.size > 0;

function shapeList(items: Json[], parts: readonly Schema[], { direction, defaults }: Shaping): Json[] {
  const lists = parts.filter((part) => part.items !== undefined || prefixItemsOf(part).length > 0);
  if (lists.length === 0) return items;

  const how: Shaping = { direction, defaults: defaults === 'nowhere' ? defaults : 'everywhere' };
  const schemasAt = (index: number): Schema[] => lists.map((list) => itemAt(list, index) ?? ANY_SCHEMA);
  return items.map((item, i) => shapeByAll(item, schemasAt(i), how));
}

function copyDeclared(from: JsonObject, to: JsonObject, part: Schema, parts: readonly Schema[], how: Shaping): void {
  const { direction, defaults } = how;
  for (const [name, property] of part.properties) {
    if (Object.hasOwn(to, name)) continue;
    const schemas = parts.length === 1 ? [property] : parts.flatMap((one) => one.properties.get(name) ?? []);
    const sent = own(from, name);
    if (sent !== undefined && schemas.some((one) => isLeftOut(name, one, direction))) continue;

    const member = sent === undefined ? unsent(name, part, direction, defaults) : sent;
    // In a response, a null where the schema allows none means that there is no value.
    const meansNoValue = member === null && direction === 'response' && !property.nullable;
    if (member !== undefined && !meansNoValue) to[name] = shapeByAll(member, schemas, how);
  }
}

function copyUndeclared(from: JsonObject, to: JsonObject, part: Schema, parts: readonly Schema[], how: Shaping): void {
  for (const [name, member] of Object.entries(from)) {
    const isDeclared = parts.some((one) => one.properties.has(name));
    if (member === undefined || name === '__proto__' || isDeclared) continue;

    const extra = otherMember(part, name) ?? (part.properties.size > 0 ? false : undefined);
    if (extra !== false) to[name] = extra ? shapeByAll(member, [extra], how) : member;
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

/** The schemas that describe a value together: its own, those of the branches that it matches, and its conditions'. */
function partsOf(schema: Schema, value: Json): Schema[] {
  const declares = schema.properties.size > 0;
  // Beside declared properties, a branch that has none only narrows the value.
  const branches = matchingBranches(schema, value).map((branch) => (declares ? { ...branch, types: [] } : branch));
  return [schema, ...branches.flatMap((branch) => partsOf(branch, value)), ...conditionalParts(schema)];
}

const conditionals = new WeakMap<object, Schema[]>();

/** What conditions declare: more properties, and more inside those that are there. They give no defaults. */
function conditionalParts(schema: Schema): Schema[] {
  const properties = conditionalProperties(schema);
  if (properties.size === 0 && (schema.applicators.size === 0 || schema.properties.size === 0)) return [];

  return cached(conditionals, schema.applicators, () => {
    const refined = consequencesOf(schema).map((one) =>
      [...one.properties]
        .filter(([name, property]) => isRecord(schema.properties.get(name)) && isRecord(property))
        .map(([name, property]) => [name, { ...property, default: undefined }] as const),
    );
    return [properties, ...refined.map((entries) => new Map(entries))]
      .filter(({ size }) => size > 0)
      .map((declared) => ({ ...ANY_SCHEMA, properties: declared }));
  });
}

/** An object keeps undeclared properties if its schema asks for them, or declares none at all. */
function isOpen(part: Schema, parts: readonly Schema[]): boolean {
  if (part.additional || part.applicators.has('patternProperties')) return true;
  if (part.additional === false || part.properties.size > 0) return false;

  const isFreeForm = is(part, 'object') && !isComposed(part);
  return isFreeForm || parts.every((one) => one.properties.size === 0);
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
