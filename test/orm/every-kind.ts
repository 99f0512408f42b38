import { body, contract, crud, id, inPath, integer, json, list, object, ref, text } from '../support/contracts.js';

const uuid = { ...text, format: 'uuid' };
const moment = { ...text, format: 'date-time' };
const long = { ...integer, format: 'int64' };
const double = { type: 'number' };
const decimal = { ...double, format: 'decimal' };
const code = { ...text, pattern: '^T[0-9]{8}$' };
const unique = { ...text, 'x-unique': true };
const folded = { ...text, 'x-unique': 'ignore-case' };

/** Every kind of field, key, unique value, index, default, reference and link. */
export const EVERY_KIND = contract(
  {
    ...crud('/authors', 'Author', { key: uuid }),
    '/authors/{id}/portrait': {
      parameters: inPath('{id}', uuid),
      put: {
        requestBody: {
          content: { 'multipart/form-data': { schema: object({ portrait: { ...text, format: 'binary' } }) } },
        },
        responses: { 200: json(ref('Author')) },
      },
    },
    ...crud('/books', 'Book'),
    ...crud('/tags', 'Tag'),
    ...crud('/tickets', 'Ticket', { key: code }),
    ...crud('/countries', 'Country', { key: text }),
    '/currencies': { post: { requestBody: body(ref('Currency')), responses: { 201: json(ref('Currency')) } } },
    '/currencies/{code}': { parameters: inPath('{code}', text), get: { responses: { 200: json(ref('Currency')) } } },
    ...crud('/defaults', 'Default'),
  },
  {
    Author: object(
      {
        id: { ...uuid, readOnly: true },
        name: { ...folded, minLength: 2 },
        password: { ...text, writeOnly: true },
        born: { ...text, format: 'date', 'x-index': true },
        country_id: { ...text, 'x-references': 'Country', 'x-on-delete': 'set-null' },
        books: { ...list(ref('Book')), readOnly: true },
        created_at: { ...moment, readOnly: true },
      },
      ['id', 'name'],
    ),
    Book: object(
      {
        id,
        title: text,
        isbn: unique,
        slug: folded,
        author_id: { ...uuid, 'x-on-delete': 'cascade' },
        sequel_id: { ...integer, 'x-references': 'Book' },
        stock: { ...integer, default: 2 },
        copies: long,
        weight: double,
        price: decimal,
        sold: { type: 'boolean' },
        day: { ...text, format: 'date' },
        due: moment,
        about: object({ genre: text, count: long }),
        tags: list(ref('Tag')),
        updated_at: { ...moment, readOnly: true },
      },
      ['id', 'title'],
      { 'x-soft-delete': true, 'x-rules': [{ rule: 'self.stock >= 0', message: 'Sold out' }] },
    ),
    Tag: object({ id, name: unique }, ['id', 'name']),
    Ticket: object(
      { id: { ...code, readOnly: true }, row: integer, seat: integer, tag_id: { ...integer, default: 1 } },
      ['id'],
      { 'x-unique': ['row', 'seat'] },
    ),
    Country: object({ id: text, name: text, neighbours: list(ref('Country')) }, ['id'], { additionalProperties: true }),
    Currency: object({ code: text, name: text }, ['code']),
    Default: object(
      {
        id,
        'what "is" it?': { ...text, default: "it's `${a}` */ ?\\" },
        empty: { ...text, default: '' },
        lines: { ...text, default: 'one\ntwo' },
        below: { ...integer, default: -5 },
        large: { ...long, default: 5_000_000_000 },
        half: { ...double, default: 0.5 },
        minus: { ...double, default: -1.5 },
        tiny: { ...double, default: 1e-7 },
        huge: { ...double, default: 1e21 },
        price: { ...decimal, default: 19.99 },
        whole: { ...decimal, default: 5 },
        yes: { type: 'boolean', default: true },
        token: { ...uuid, default: '123E4567-E89B-42D3-A456-426614174000' },
        day: { ...text, format: 'date', default: '2030-01-31' },
        noon: { ...moment, default: '2030-01-31T12:00:00Z' },
        instant: { ...moment, default: '2030-01-31T09:30:10.12+01:00' },
        nested: { ...object({ b: list(integer), a: text }), default: { b: [1, 2], a: "it's" } },
      },
      ['id'],
    ),
  },
);
