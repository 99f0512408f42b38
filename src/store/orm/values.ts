import type { EntityProperty, Platform, Type } from '@mikro-orm/core';
import { UserError } from '../../errors.js';
import { encode, type Kind } from '../../model/kinds/kind.js';
import { kindNamed } from '../../model/kinds/kinds.js';
import { isAbsent, numberFrom, parseJson, toJson, type Json } from '../../values/json.js';
import { load } from './library.js';
import { syntaxOf } from './platform.js';

/*
 * An entity holds what a record does, except that a date-time is a Date.
 */

const isDateObject = (value: unknown): value is Date => Object.prototype.toString.call(value) === '[object Date]';

const isLargeInteger = (value: unknown): value is number => Number.isInteger(value) && !Number.isSafeInteger(value);

/** node-postgres reads a date as midnight in this machine's zone. */
function localDay(date: Date): string {
  const digits = (part: number, count: number): string => String(part).padStart(count, '0');
  return `${digits(date.getFullYear(), 4)}-${digits(date.getMonth() + 1, 2)}-${digits(date.getDate(), 2)}`;
}

/** A value as a driver or `encode` gives it, as JSON. One that is not of this kind is left for validation to refuse. */
export function fromSql(kind: Kind, value: unknown): Json {
  if (kind.column === 'date' && isDateObject(value)) return localDay(value);
  if (kind.isBoolean && (value === 0 || value === 1)) return value === 1;
  // A double holds 2^60, but would print it with other digits.
  if (kind.isInteger && isLargeInteger(value)) return numberFrom(BigInt(value).toString());
  if (typeof value !== 'string') return toJson(value) ?? null;
  if (kind.isNested || kind.isFile) return parseJson(value);
  return kind.isNumber && /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(value) ? numberFrom(value) : value;
}

/** MikroORM's own connection leaves a time as PostgreSQL prints it, in which `Date` would take the year 1 for 2001. */
function dateFrom(text: string): Date {
  return new Date(text.replace(' ', 'T').replace(/(:[\d.]+[-+]\d\d)$/, '$1:00'));
}

/**
 * The type of a property whose column holds one kind of field, on SQLite and on PostgreSQL. MikroORM's own types hold
 * numbers, and store times on SQLite, in other forms than the service does.
 *
 * @example
 * start_time: { type: storedAs('datetime'), fieldName: 'start_time' }
 */
export function storedAs(kindName: string): Type<unknown, unknown> | 'text' {
  const kind = kindNamed(kindName);
  if (!kind) throw new UserError(`There is no kind of field "${kindName}". Run \`specbound generate\` again.`);
  return kind.isText ? 'text' : typeOf(kind);
}

function typeOf(kind: Kind): Type<unknown, unknown> {
  const core = load('@mikro-orm/core');
  const isJson = kind.isNested || kind.isFile;
  const Base: new () => Type<unknown, unknown> = isJson ? core.JsonType : class extends core.Type<unknown, unknown> {};
  class StoredType extends Base {
    override convertToDatabaseValue(value: unknown): unknown {
      return isAbsent(value) ? value : (encode(kind, toJson(value)) ?? value);
    }

    override convertToJSValue(value: unknown): unknown {
      const json = isAbsent(value) ? value : fromSql(kind, value);
      return kind.column === 'timestamp' && typeof json === 'string' ? dateFrom(json) : json;
    }

    override getColumnType(_property: EntityProperty, platform: Platform): string {
      return syntaxOf(platform).columnTypes[kind.column];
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
