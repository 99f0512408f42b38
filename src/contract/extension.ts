import type { JsonObject } from '../values/json.js';

/*
 * What is known of one `x-` key, and the pieces that the schemas of their values are made from.
 */

export type Site = 'root' | 'operation' | 'parameter' | 'schema';

export interface Extension {
  readonly sites: readonly Site[];
  readonly description: string;
  /** How to write it, for the message about one that is ill-typed. */
  readonly usage: string;
  readonly schema: JsonObject;
}

export const text = { type: 'string', minLength: 1 };
export const flag = { type: 'boolean' };
export const oneOrMore = (item: JsonObject): JsonObject => ({ anyOf: [item, { type: 'array', items: item }] });
export const mapOf = (value: JsonObject): JsonObject => ({ type: 'object', additionalProperties: value });
export const closed = (properties: JsonObject, required: string[] = []): JsonObject => ({
  type: 'object',
  additionalProperties: false,
  properties,
  required,
});

export const onSchema = (description: string, usage: string, schema: JsonObject): Extension => ({
  sites: ['schema'],
  description,
  usage,
  schema,
});
