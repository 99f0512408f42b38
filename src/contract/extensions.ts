import type { JsonObject } from '../values/json.js';
import { DECISION_KEYS, parameterUse } from './decision-keys.js';
import { closed, flag, oneOrMore, onSchema, text, type Extension } from './extension.js';
import { errorStatus, LOGIC_KEYS } from './logic-keys.js';

export const LIST_CONTROLS = [
  'limit',
  'offset',
  'page',
  'cursor',
  'before',
  'sort',
  'order',
  'search',
  'ignore',
  'lookup',
  'scope',
  'fields',
  'expand',
] as const;
export const TRANSFORMS = ['trim', 'lower', 'upper', 'title', 'blank-to-null'] as const;
export const ON_DELETE = ['restrict', 'cascade', 'set-null'] as const;

const who = oneOrMore({
  anyOf: [{ type: 'string', pattern: '^(anyone|signed-in|owner|role:.+)$' }, closed({ if: text }, ['if'])],
});

// The model knows the actions and the operators, and checks their names.
const operationSchema = (action: string): JsonObject => ({ type: 'string', pattern: `^(custom|.+\\.(${action}))$` });

/** Every `x-` key that Specbound reads. */
export const EXTENSIONS: Readonly<Record<string, Extension>> = {
  'x-rules': {
    sites: ['schema', 'operation'],
    description: 'CEL conditions that the record must meet.',
    usage: 'a list of { rule, message, field, status }',
    schema: { type: 'array', items: closed({ rule: text, message: text, field: text, status: errorStatus }, ['rule']) },
  },
  'x-resource': onSchema('Makes a table of a schema that no path serves, for handlers.', 'true or false', flag),
  'x-owner': onSchema('The field that is set from the caller.', 'the name of a field', text),
  'x-account': onSchema(
    'Marks the resource that people sign in as.',
    'true, or { login, role, scopes, active, admin }',
    {
      anyOf: [
        flag,
        closed({
          login: oneOrMore(text),
          role: text,
          scopes: { type: 'object', additionalProperties: oneOrMore(text) },
          active: { anyOf: [oneOrMore(text), { const: false }] },
          admin: { anyOf: [text, { const: false }] },
        }),
      ],
    },
  ),
  'x-soft-delete': onSchema('A delete hides the record and keeps it.', 'true or false', flag),
  'x-transform': onSchema('Applied to text before it is checked.', `a list of ${TRANSFORMS.join(', ')}`, {
    ...oneOrMore({ enum: [...TRANSFORMS] }),
  }),
  'x-index': onSchema('Indexes the field.', 'true or false', flag),
  'x-unique': onSchema('No two records have the same value.', 'true, ignore-case, or a list of fields', {
    anyOf: [flag, { const: 'ignore-case' }, { type: 'array', items: text, minItems: 1 }],
  }),
  'x-renamed-from': onSchema('The name that this had before.', 'a name, or a list of names', oneOrMore(text)),
  'x-backfill': onSchema(
    'CEL: the value for rows that are older than the field.',
    'a CEL expression in a string',
    text,
  ),
  'x-initial': onSchema('CEL: the value that a new record starts with.', 'a CEL expression in a string', text),
  'x-computed': onSchema('CEL: the value, worked out on each read.', 'a CEL expression in a string', text),
  'x-stored': onSchema('With false, the field is seen by rules and never stored.', 'true or false', flag),
  'x-references': onSchema('The resource whose key this holds.', 'the name of a resource, or false', {
    anyOf: [text, { const: false }],
  }),
  'x-on-delete': onSchema('What a delete of the referenced record does.', ON_DELETE.join(', '), {
    enum: [...ON_DELETE],
  }),
  'x-access': {
    sites: ['schema', 'operation'],
    description: 'Who may read and write.',
    usage:
      'anyone, signed-in, owner, role:NAME, { if: EXPRESSION } or a list of them, alone or under read, write, create, update, delete',
    schema: { anyOf: [who, closed({ read: who, write: who, create: who, update: who, delete: who })] },
  },
  'x-coerce': {
    sites: ['root', 'schema'],
    description: 'Lenient bodies: "900" is read as 900.',
    usage: 'true or false',
    schema: flag,
  },
  'x-operation': {
    sites: ['operation'],
    description: 'What the operation does, where inference cannot tell.',
    usage: 'custom, or Resource.action',
    schema: operationSchema('\\w+'),
  },
  'x-sort': {
    sites: ['operation'],
    description: 'The order of a list when the request names none.',
    usage: 'a field or a list of fields, each with - before it for descending',
    schema: oneOrMore(text),
  },
  'x-filter': {
    sites: ['parameter'],
    description: 'What a parameter does.',
    usage: '{ field, op }',
    schema: parameterUse(text),
  },
  ...DECISION_KEYS,
  ...LOGIC_KEYS,
};

/** A JSON Schema for editors, which offers and checks the `x-` keys at every depth of a contract. @public */
export function extensionsSchema(names: { actions: string[]; operators: string[] }): JsonObject {
  const exact: Partial<Record<string, JsonObject>> = {
    'x-operation': operationSchema(names.actions.join('|')),
    'x-filter': parameterUse({ enum: names.operators }),
  };
  const keys = Object.entries(EXTENSIONS).map(
    ([key, { description, schema }]) => [key, { description, ...(exact[key] ?? schema) }] as const,
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: "Specbound's keys in an OpenAPI document",
    properties: Object.fromEntries(keys),
    additionalProperties: { $ref: '#' },
    items: { $ref: '#' },
  };
}
