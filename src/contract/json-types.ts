import { isNumeric, isObject, type Json } from '../values/json.js';
import type { JsonType } from './types.js';

export function typeOfValue(value: Json): JsonType | undefined {
  if (isNumeric(value)) return Number.isInteger(Number(value)) ? 'integer' : 'number';
  if (Array.isArray(value)) return 'array';
  if (isObject(value)) return 'object';
  if (value === null) return undefined;
  return typeof value === 'string' ? 'string' : 'boolean';
}

/** Whether a schema's types let in a type. With none, any will do, and every integer is a number. */
export function allowsType(types: readonly JsonType[], type: JsonType | undefined): boolean {
  return types.length === 0 || types.some((one) => one === type || (one === 'number' && type === 'integer'));
}
