import type { ASTNode } from '@marcbachmann/cel-js';
import Big from 'big.js';
import { ANY_SCHEMA } from '../../contract/schemas.js';
import { schemaOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { numberFrom, toJson, type Json, type JsonObject } from '../../values/json.js';
import type { Reads } from './reads.js';
import { equal } from './values.js';

/*
 * `caller` in an expression. Its parts are null for someone who has not signed in, and such a null equals nothing.
 */

export const CALLER = 'caller';

/** What a credential says of whoever sent a request. */
export interface Identity {
  /** Undefined if nobody has signed in. */
  readonly subject: string | undefined;
  readonly roles: readonly string[];
  readonly scopes: readonly string[];
  readonly claims?: Readonly<Record<string, unknown>> | undefined;
}

const NAMES = schemaOf('array', { items: schemaOf('string') });

/** `account` is the schema of the whole record that people sign in as. */
export function callerSchema(account: Schema | undefined): Schema {
  const properties = new Map(Object.entries({ id: ANY_SCHEMA, roles: NAMES, scopes: NAMES, claims: ANY_SCHEMA }));
  return schemaOf('object', { properties: account ? properties.set('account', account) : properties });
}

const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,18})$/;

/** The key of the caller's account, which is a number where `isNumbered`, or else the subject. */
export function callerId({ subject }: Identity, isNumbered: boolean): Json {
  if (subject === undefined) return null;
  return isNumbered && WHOLE_NUMBER.test(subject) ? numberFrom(subject) : subject;
}

/** All of `caller` but its account. Of the claims, only those that `reads` names, if it names any. */
export function callerValue(identity: Identity, isNumbered: boolean, reads: Reads | undefined): JsonObject {
  if (identity.subject === undefined) return {};

  const named = reads?.get('claims');
  const all = named ? Object.entries(identity.claims ?? {}) : [];
  const claims = toJson(Object.fromEntries(all.filter(([name]) => named?.size === 0 || named?.has(name))));
  return { id: callerId(identity, isNumbered), roles: [...identity.roles], scopes: [...identity.scopes], claims };
}

/** Whether a node is a chain of names that starts with `caller`. */
export function isCallers(node: ASTNode): boolean {
  if (node.op === '.' || node.op === '[]') return isCallers(node.args[0]);
  return node.op === 'id' && node.args === CALLER;
}

export const isNullLiteral = (node: ASTNode): boolean => node.op === 'value' && node.args === null;

/** A subject or a claim is often a number in text. */
export function equalsCallers(a: unknown, b: unknown): boolean {
  const digits = (value: unknown): unknown => (value instanceof Big ? value.toFixed() : value);
  return a !== null && (equal(a, b) || digits(a) === digits(b));
}
