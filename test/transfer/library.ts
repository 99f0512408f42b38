import { specbound } from '../support/cli.js';
import { contract, crud, id, inPath, integer, json, body, list, object, ref, text } from '../support/contracts.js';
import { contractFile, folder } from '../support/files.js';

const binary = { type: 'string', format: 'binary' };
const moment = { type: 'string', format: 'date-time' };
const shown = (schema) => ({ ...schema, readOnly: true });

/** A contract with one of each thing that a transfer has to carry. `more` are further properties of a book. */
export const library = (more = {}) =>
  contract(
    {
      ...crud('/shelves', 'Shelf'),
      ...crud('/books', 'Book'),
      ...crud('/tags', 'Tag', { key: { type: 'string', format: 'uuid' } }),
      ...crud('/users', 'User'),
      '/books/{id}/cover': {
        parameters: inPath('{id}'),
        get: { responses: { 200: { description: 'It', content: { 'application/octet-stream': { schema: binary } } } } },
        put: {
          requestBody: { content: { 'multipart/form-data': { schema: object({ file: binary }, ['file']) } } },
          responses: { 200: json(ref('Book')) },
        },
      },
      '/token': {
        post: {
          'x-operation': 'User.login',
          requestBody: body(object({ username: text, password: text }, ['username', 'password'])),
          responses: { 200: json(object({ token: text }, ['token'])) },
        },
      },
    },
    {
      Shelf: object(
        { id, name: text, parent_id: { ...integer, 'x-references': 'Shelf' }, books: shown(list(ref('Book'))) },
        ['id', 'name'],
        { 'x-rules': [{ rule: 'size(self.books) <= 3', message: 'A shelf holds three books' }] },
      ),
      Book: object(
        {
          id,
          title: { type: 'string', maxLength: 50 },
          code: { type: 'string', 'x-unique': true },
          note: { type: ['string', 'null'] },
          state: { type: 'string', enum: ['new', 'worn'], default: 'new' },
          pages: { type: 'integer', minimum: 1 },
          read: integer,
          serial: { type: 'integer', format: 'int64' },
          price: { type: 'number', format: 'decimal' },
          weight: { type: 'number' },
          lent: { type: 'boolean' },
          bought: { type: 'string', format: 'date' },
          size: object({ height: integer, unit: text }),
          shelf_id: integer,
          tag_ids: list({ type: 'string', format: 'uuid' }),
          tags: shown(list(ref('Tag'))),
          cover: shown(text),
          unread: { ...shown(integer), 'x-computed': 'self.pages - self.read' },
          created_at: shown(moment),
          ...more,
        },
        ['id', 'title'],
        {
          'x-soft-delete': true,
          'x-rules': [{ rule: 'self.read <= self.pages', message: 'More is read than there is', field: 'read' }],
        },
      ),
      Tag: object({ id: shown({ type: 'string', format: 'uuid' }), name: text }, ['id', 'name']),
      User: object(
        { id, username: text, password: { type: 'string', minLength: 8, maxLength: 20, writeOnly: true } },
        ['id', 'username', 'password'],
        { 'x-account': true, 'x-access': 'anyone' },
      ),
    },
  );

/** Runs commands on one database, in one folder with these files. */
export function commandsOn(database, files = {}, document = library()) {
  const cwd = folder(files);
  const flags = ['--contract', contractFile(document), '--database', database];
  return Object.assign((...args) => specbound([...args, ...flags], { cwd }), { cwd, flags });
}

export const lines = (...rows) => `${rows.join('\n')}\n`;
