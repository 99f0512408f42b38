import type { JsonObject } from '../values/json.js';
import { closed, flag, mapOf, oneOrMore, onSchema, text, type Extension, type Site } from './extension.js';

/*
 * The keys that state what inference would otherwise guess. Contracts had some of these names for other tools before
 * Specbound read them, so one that makes no sense where it stands is warned of, and does not stop the start.
 */

/** What the engine knows of a response besides its records. */
export const FACTS = [
  ...(['key', 'location', 'status', 'now', 'requestId', 'token', 'expiresIn'] as const),
  ...(['total', 'count', 'limit', 'offset', 'page', 'pages', 'nextPage', 'previousPage', 'nextOffset'] as const),
  ...(['firstPosition', 'lastPosition', 'hasNext', 'hasPrevious', 'isFirst', 'isLast', 'isEmpty'] as const),
  ...(['nextCursor', 'previousCursor', 'selfLink', 'pathLink', 'nextLink', 'previousLink'] as const),
  ...(['firstLink', 'lastLink', 'links'] as const),
];

export const STAMP_FORMS = ['datetime', 'date', 'seconds', 'milliseconds'] as const;

const orFalse = (schema: JsonObject): JsonObject => ({ anyOf: [schema, { const: false }] });
export const on = (site: Site, description: string, usage: string, schema: JsonObject): Extension => ({
  sites: [site],
  description,
  usage,
  schema,
});

const columns = { type: 'array', items: text, minItems: 2, maxItems: 2 };
const through = { anyOf: [text, closed({ table: text, columns, from: text }, ['table', 'columns', 'from'])] };
const primaryKey = { anyOf: [text, closed({ field: text, by: { enum: ['server', 'client', 'either'] } }, ['field'])] };
const fields = mapOf({ type: 'object' });

/** The value of `x-filter`. The model knows the operators, and checks their names. */
export const parameterUse = (op: JsonObject): JsonObject =>
  closed({ field: oneOrMore(text), op, of: text, via: text, through, first: { enum: [0, 1] }, key: flag });

export const DECISION_KEYS: Readonly<Record<string, Extension>> = {
  'x-key': onSchema(
    'What a path finds a record by.',
    'a field, a list of fields, or [] for one record',
    oneOrMore(text),
  ),
  'x-primary-key': onSchema(
    'The field that references hold, and who chooses it.',
    'a field, or { field, by }',
    primaryKey,
  ),
  'x-fields': onSchema('Properties and relations that are stored and that no view shows.', 'a map of schemas', fields),

  'x-via': onSchema('The reference of the other records that this follows back.', 'the name of a field', text),
  'x-through': onSchema('The table of links that this follows.', 'a table, or { table, columns, from }', through),
  'x-match': onSchema('A record that is sent with no key is looked for, and never created.', 'true or false', flag),
  'x-detach': onSchema('A child that is left off this list loses its reference, and stays.', 'true or false', flag),
  'x-password': onSchema('The value is hashed, and never returned.', 'true or false', flag),
  'x-stored-as': onSchema('A number or its digits in a string is stored as the number.', 'integer or number', {
    enum: ['integer', 'number'],
  }),
  'x-timestamp': onSchema(
    'The server writes the time here.',
    `false, or { on: create or update, as: ${STAMP_FORMS.join(' or ')} }`,
    orFalse(closed({ on: { enum: ['create', 'update'] }, as: { enum: [...STAMP_FORMS] } }, ['on'])),
  ),
  'x-field': {
    sites: ['schema', 'parameter'],
    description: 'The field or path that this stands for.',
    usage: 'the name of a field, or a path such as shelf.title',
    schema: text,
  },

  'x-parameters': on(
    'operation',
    'What each parameter does in this operation.',
    'a map from names to values of x-filter',
    mapOf(parameterUse(text)),
  ),
  'x-envelope': on(
    'operation',
    'Where the record is in each body, and what stands beside it.',
    '{ request, response, created, view, facts }',
    closed({
      request: oneOrMore(text),
      response: oneOrMore(text),
      created: oneOrMore(text),
      view: flag,
      facts: mapOf(orFalse({ enum: FACTS })),
    }),
  ),
  'x-upsert': on('operation', 'It creates the record if there is none.', 'true or false', flag),
  'x-partial': on('operation', 'A PUT changes only what it is sent.', 'true or false', flag),
  'x-file': on('operation', 'The file field that it uploads, sends or deletes.', 'a field, or false', orFalse(text)),
  'x-guessed': {
    sites: ['operation', 'schema'],
    description: 'Nobody has confirmed the keys beside this, so they answer no question.',
    usage: 'true or false',
    schema: flag,
  },

  'x-infer': on('root', 'With false, nothing is guessed: only keys count.', 'true or false', flag),
  'x-model': on(
    'root',
    'Keys for each resource by its name.',
    'a map of { table, collection, schema, x-key, x-primary-key, x-fields }',
    mapOf(
      closed({
        table: text,
        collection: text,
        schema: text,
        'x-key': oneOrMore(text),
        'x-primary-key': primaryKey,
        'x-fields': fields,
      }),
    ),
  ),
};
