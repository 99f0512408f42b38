import Big from 'big.js';
import { hintValue, transformsOf } from '../contract/hints.js';
import { itemAt, reachable } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import type { Transform } from '../model/types.js';
import { isObject, numberFrom, type Json, type JsonObject } from '../values/json.js';
import { isDate } from '../values/time.js';
import { matchingBranches, meetsBranch } from './branches.js';

/*
 * What is done to a value before it is checked: conversion from text, and the contract's transforms.
 */

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,4})?$/i;
const TRUE = /^(true|t|yes|y|on|1)$/i;
const FALSE = /^(false|f|no|n|off|0)$/i;

const TRANSFORMS: Record<Transform, (text: string) => string | null> = {
  'blank-to-null': (text) => (text.trim() === '' ? null : text),
  trim: (text) => text.trim(),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
  title: (text) => text.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (letter) => letter.toUpperCase()),
};

export function transformed(value: Json, transforms: readonly Transform[]): Json {
  if (transforms.length === 0) return value;
  if (Array.isArray(value))
    return value.filter((item) => !isBlanked(item, transforms)).map((item) => transformed(item, transforms));
  return transforms.reduce((text, name) => (typeof text === 'string' ? TRANSFORMS[name](text) : text), value);
}

export function isBlanked(value: Json | undefined, transforms: readonly Transform[]): boolean {
  return typeof value === 'string' && transforms.includes('blank-to-null') && value.trim() === '';
}

/** A lenient reading, as Pydantic's: never null to 0, and never a number to text. A value with none stays as it is. */
export function coerced(value: Json, { types, format }: Schema): Json {
  if (typeof value === 'number') {
    const isFlag = (value === 0 || value === 1) && types.length === 1 && types[0] === 'boolean';
    return isFlag ? value === 1 : value;
  }
  if (typeof value !== 'string') return value;
  if (types.includes('string')) return completed(value, format);

  const text = value.trim();
  const wantsNumber = types.includes('integer') || types.includes('number');
  if (wantsNumber && NUMBER.test(text)) return numberIn(text);

  if (!types.includes('boolean')) return value;
  if (TRUE.test(text)) return true;
  return FALSE.test(text) ? false : value;
}

function numberIn(text: string): Json {
  const isSmallInteger = /^\d{1,15}$/.test(text);
  return numberFrom(isSmallInteger ? text : new Big(text.replace(/^\+/, '')).toString());
}

/** Adds what people leave out of a time: the seconds, the zone, or the whole time of day. */
function completed(text: string, format: string | undefined): string {
  if (format === 'date-time') return fullDateTime(text);
  return format === 'time' ? withSeconds(text) : text;
}

const withSeconds = (time: string): string => time.replace(/^(\d\d:\d\d)(?=$|[Zz+-])/, '$1:00');

function fullDateTime(text: string): string {
  if (isDate(text)) return `${text}T00:00:00Z`;
  const time = withSeconds(text.slice(11));
  return text.slice(0, 11) + time + (/^[\d:.]+$/.test(time) ? 'Z' : '');
}

/** Readies a value for checking: drops what is read-only, and applies `x-coerce` and `x-transform`. */
export function prepare(value: Json, schema: Schema, lenient: boolean, keepReadOnly = false): Json {
  const coerces = (hintValue(schema.hints, 'x-coerce') ?? lenient) === true;
  const inner = (member: Json, child: Schema): Json => prepare(member, child, coerces, keepReadOnly);
  const chosen = schema.union ? inBranch(value, schema, inner) : value;
  const { items, properties, additional } = schema;

  if (isObject(chosen)) {
    const prepared: JsonObject = {};
    for (const [name, member] of Object.entries(chosen)) {
      const property = properties.get(name) ?? additional;
      if (member === undefined || (property && property.readOnly && !keepReadOnly)) continue;
      // Where null is no value that it can have, blank text counts as left out.
      if (property && !property.nullable && isBlanked(member, transformsOf(property.fieldHints))) continue;
      prepared[name] = property ? inner(member, property) : member;
    }
    return prepared;
  }

  const cleaned = transformed(chosen, transformsOf(schema.fieldHints));
  if (Array.isArray(cleaned))
    return items ? cleaned.map((item, i) => inner(item, itemAt(schema, i) ?? items)) : cleaned;
  return coerces ? coerced(cleaned, schema) : cleaned;
}

/** A value as the first branch that then accepts it would have it. One that it meets as it is comes first. */
function inBranch(value: Json, schema: Schema, prepareAs: (value: Json, branch: Schema) => Json): Json {
  const branches = matchingBranches(schema, value);
  for (const branch of branches.length > 1 ? branches : []) {
    const prepared = prepareAs(value, branch);
    if (meetsBranch(schema, branch, prepared)) return prepared;
  }
  return branches[0] ? prepareAs(value, branches[0]) : value;
}

/** Whether `prepare` could change a value of this schema. */
export function needsPreparing(schema: Schema): boolean {
  return [...reachable(schema)].some(
    (one) => one.readOnly || one.hints.keys.has('x-coerce') || one.fieldHints.keys.has('x-transform'),
  );
}
