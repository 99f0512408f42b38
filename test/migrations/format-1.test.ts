import { copyFileSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { DATABASES } from '../support/databases.js';
import { all, project } from './edits.js';

/* Databases that version 0.1 made, after one edit of their contract. Every later version must open them. */

const FOLDER = 'test/migrations/format-1';
const read = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const RESTORE = {
  sqlite: (app) => copyFileSync(`${FOLDER}/database.sqlite`, app.url),
  postgres: (app) => app.sql(read('postgres.sql')),
};

test.each(DATABASES)('a database of storage format 1 is read, written and migrated on %s', async (kind) => {
  const app = await project(kind);
  await RESTORE[kind](app);
  const contract = parse(read('openapi.yaml'));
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
