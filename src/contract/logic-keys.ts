import { ERROR_STATUSES } from '../errors.js';
import { on } from './decision-keys.js';
import { closed, flag, mapOf, onSchema, text, type Extension } from './extension.js';

/*
 * The keys with which an operation does more than CRUD, and those that word its errors.
 */

export const errorStatus = { type: 'integer', minimum: 400, maximum: 599 };

export const LOGIC_KEYS: Readonly<Record<string, Extension>> = {
  'x-where': {
    sites: ['operation', 'parameter'],
    description: 'CEL: only the records for which this is true.',
    usage: 'a CEL expression in a string',
    schema: { type: ['string', 'boolean'] },
  },
  'x-set': on(
    'operation',
    'CEL: the values that a create or an update sets.',
    'a map from fields to CEL expressions in strings',
    mapOf({ type: ['string', 'boolean', 'number', 'null'] }),
  ),
  'x-link': on(
    'operation',
    'The relation that a link or an unlink changes, and CEL for the key of the other record.',
    '{ relation, to }',
    closed({ relation: text, to: text }, ['relation', 'to']),
  ),
  'x-errors': {
    sites: ['root', 'operation'],
    description: "The status and the wording of the engine's errors, by their codes.",
    usage: `a map to { status, message }, with a status from 400 to 599, from these codes: ${Object.keys(ERROR_STATUSES).join(', ')}`,
    schema: {
      ...mapOf(closed({ status: errorStatus, message: text })),
      propertyNames: { enum: Object.keys(ERROR_STATUSES) },
    },
  },
  'x-any-parent': onSchema('The record that this refers to may be under another parent.', 'true or false', flag),
  'x-collation': onSchema('Sorts as a dictionary does, and not by code point.', 'natural', { const: 'natural' }),
};
