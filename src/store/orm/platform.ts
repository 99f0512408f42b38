import type { EntityMetadata, Platform } from '@mikro-orm/core';
import Big from 'big.js';
import { quoteText, type Syntax } from '../syntax.js';
import { VERSION } from '../layout.js';
import { postgresSyntax } from '../postgres/syntax.js';
import { sqliteSyntax } from '../sqlite/syntax.js';
import { KEY_CONSTRAINT } from './entity-description.js';
import { load } from './library.js';

/*
 * Entities are the same for both databases. What their tables have on only one is settled when MikroORM starts.
 */

export function syntaxOf(platform: Platform): Syntax {
  return platform instanceof load('@mikro-orm/knex').BaseSqlitePlatform ? sqliteSyntax : postgresSyntax;
}

/** MikroORM's `onMetadata`. Entities that a project has added for tables of its own are left as they are. */
export function fitToPlatform(meta: EntityMetadata, platform: Platform): void {
  if (!(VERSION in meta.properties)) return;
  const fit = { sqlite: fitToSqlite, postgres: fitToPostgres }[syntaxOf(platform).dialect];
  fit(meta, platform);
}

/** SQLite's foreign keys and the key's `unique` are part of a column, and have no names. */
function fitToSqlite(meta: EntityMetadata): void {
  for (const property of Object.values(meta.properties)) delete property.foreignKeyName;
  meta.uniques = meta.uniques.filter(({ name }) => !name?.endsWith(KEY_CONSTRAINT));
}

function fitToPostgres(meta: EntityMetadata, platform: Platform): void {
  const { DeferMode, Type } = load('@mikro-orm/core');
  const properties = Object.values(meta.properties);
  // A relation has no type of its own, and shares its column with a property that has.
  const columnTypes = new Map<string | undefined, string>();
  for (const property of properties) {
    const type: unknown = property.type;
    if (type instanceof Type) columnTypes.set(property.fieldNames[0], type.getColumnType(property, platform));
    else if (type === 'text') columnTypes.set(property.fieldNames[0], type);
  }

  for (const property of properties) {
    if (property.autoincrement) property.generated = 'by default as identity';
    if (property.foreignKeyName) property.deferMode = DeferMode.INITIALLY_IMMEDIATE;
    if (property.defaultRaw)
      property.defaultRaw = asPostgresPrints(property.defaultRaw, columnTypes.get(property.fieldNames[0]));
  }
}

/** MikroORM compares defaults as text, and PostgreSQL respells times and numbers. */
function asPostgresPrints(literal: string, columnType: string | undefined): string {
  const { timestamp, decimal, integer, double } = postgresSyntax.columnTypes;
  // MikroORM takes off the cast that PostgreSQL adds, except from text of several lines.
  if (columnType === 'text' && literal.includes('\n')) return `${literal}::text`;
  if (columnType === timestamp) return literal.replace('T', ' ').replace(/\.?0*Z/, '+00');
  if (columnType !== decimal && columnType !== integer && columnType !== double) return literal;

  const digits = withoutExponent(literal.replaceAll("'", ''));
  const isFraction = digits.includes('.');
  const isBare = isFraction ? !digits.startsWith('-') : columnType !== decimal && Math.abs(Number(digits)) < 2 ** 31;
  return isBare ? digits : quoteText(digits);
}

/** It keeps the zeros at the end: `1.50e-1` is `0.150`. */
function withoutExponent(digits: string): string {
  const [, fraction, exponent] = /\.(\d+)e(.+)/.exec(digits) ?? [];
  if (fraction === undefined) return digits;
  return new Big(digits).toFixed(Math.max(0, fraction.length - Number(exponent)));
}
