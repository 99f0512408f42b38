import { copyFileSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { DATABASES } from '../support/databases.js';
import { all, project } from './edits.js';

/* One database in each storage format, after one edit of its contract. Every later version must open them. */

const pathOf = (format, name) => `test/migrations/format-${format}/${name}`;
const RESTORE = {
  sqlite: (app, format) => copyFileSync(pathOf(format, 'database.sqlite'), app.url),
  postgres: (app, format) => app.sql(readFileSync(pathOf(format, 'postgres.sql'), 'utf8')),
};
const STORED = [1, 2].flatMap((format) => DATABASES.map((kind) => [format, kind]));

test.each(STORED)('a database of storage format %i is read, written and migrated on %s', async (format, kind) => {
  const app = await project(kind);
  await RESTORE[kind](app, format);
  const contract = parse(readFileSync(pathOf(1, 'openapi.yaml'), 'utf8'));
  const api = await app.restart(contract);
  const ada = { id: expect.any(String), name: 'Ada', born: '1815-12-10' };
  expect(await all(api, '/books')).toEqual([
    {
      id: 1,
      title: 'Notes',
      state: 'draft',
      price: 19.99,
      weight: 0.1,
      signed: true,
      due: '2030-01-31T09:30:00.123456Z',
      about: { genres: ['maths'] },
      editor: ada,
      authors: [ada],
    },
  ]);
  await api.post('/authors').send({ name: 'ADA' }).expect(409);
  expect((await api.create('/books', { title: 'New', state: 'out' })).id).toBe(3);

  const { properties } = contract.components.schemas.Book;
  Object.assign(properties, { title: undefined, name: { type: 'string' }, shelf: { type: 'string' } });
  contract.components.schemas.Book.required = ['id', 'name'];
  expect(await all(await app.restart(contract), '/books')).toMatchObject([
    { name: 'Notes', shelf: 'A1' },
    { name: 'New' },
  ]);
});
