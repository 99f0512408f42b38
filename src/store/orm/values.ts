import type { Type } from '@mikro-orm/knex';
import type { FieldKind } from '../../model/types.js';
import { isAbsent, numberFrom, parseJson, toJson, type Json } from '../../values/json.js';
import { toSql } from '../kinds.js';
import type { Common } from './library.js';

/*
 * An entity holds what a record does, except that a date-time is a Date.
 */

const isDateObject = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

/** node-postgres reads a date as midnight in this machine's zone. */
function localDay(date: Date): string {
  const digits = (part: number, count: number): string => String(part).padStart(count, '0');
  return `${digits(date.getFullYear(), 4)}-${digits(date.getMonth() + 1, 2)}-${digits(date.getDate(), 2)}`;
}

/** A value as a driver or `toSql` gives it, as JSON. One that is not of this kind is left for validation to refuse. */
export function fromSql(kind: FieldKind, value: unknown): Json {
  if (kind === 'date' && isDateObject(value)) return localDay(value);
  if (kind === 'boolean' && (value === 0 || value === 1)) return value === 1;
  if (typeof value !== 'string') return toJson(value) ?? null;
  if (kind === 'json' || kind === 'file') return parseJson(value);
  const isNumber = kind === 'integer' || kind === 'number' || kind === 'decimal';
  return isNumber && /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value) ? numberFrom(value) : value;
}

/** MikroORM's own types hold numbers, and store times on SQLite, in other forms than the engine's. */
export function typeFor(library: Common, kind: FieldKind, columnType: string): Type<unknown, unknown> {
  const isJson = kind === 'json' || kind === 'file';
  const Base: new () => Type<unknown, unknown> = isJson
    ? library.JsonType
    : class extends library.Type<unknown, unknown> {};
  class StoredType extends Base {
    override convertToDatabaseValue(value: unknown): unknown {
      return isAbsent(value) ? value : (toSql(kind, toJson(value)) ?? value);
    }

    override convertToJSValue(value: unknown): unknown {
      const json = isAbsent(value) ? value : fromSql(kind, value);
      return kind === 'datetime' && typeof json === 'string' ? new Date(json) : json;
    }

    override getColumnType(): string {
      return columnType;
    }

    compareAs(): string {
      return 'any';
    }

    override ensureComparable(): boolean {
      return true;
    }
  }
  const type = new StoredType();
  if (!isJson) return type;
  // Selected as text, which no driver parses or rounds.
  type.convertToJSValueSQL = (column) => `cast(${column} as text)`;
  type.convertToDatabaseValueSQL = (value) => value;
  return type;
}
