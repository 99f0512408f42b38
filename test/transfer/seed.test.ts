import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { serveProcess } from '../support/cli.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { library, lines } from './library.js';

const FILES = {
  'books.csv': lines('title,shelf_id', 'A,1', 'B,2'),
  'Shelf.json': '[{"name": "Top", "parent_id": 2}, {"name": "Wall"}]',
  '03-users.jsonl': '{"username": "ada"}',
  'README.md': 'Sample data',
};

describe.each(DATABASES)('seeds on %s', (kind) => {
  test('a seed that failed can be tried again, and one that loaded never loads again', async () => {
    const database = await newDatabase(kind);
    const seed = folder({ ...FILES, 'books.csv': lines('title,shelf_id', 'A,3') });
    await expect(serve(kind, library(), { database, seed })).rejects.toThrow(
      'books.csv:2: shelf_id: There is no such Shelf',
    );
    writeFileSync(join(seed, 'books.csv'), FILES['books.csv']);
    const api = await serve(kind, library(), { database, seed });
    expect((await api.get('/shelves')).body).toMatchObject([
      { id: 1, books: [{ title: 'A' }] },
      { id: 2, books: [{ title: 'B' }] },
    ]);
    for (const password of ['', '!']) await api.post('/token').send({ username: 'ada', password }).expect(401);
    for (const path of ['/books/1', '/books/2']) await api.delete(path).expect(204);
    await (await serve(kind, library(), { database, seed })).get('/books').expect(200, []);
  });

  test('a database that has held a record is not new', async () => {
    const api = await serve(kind, library());
    await api.delete(`/tags/${(await api.create('/tags', { name: 'Mine' })).id}`).expect(204);
    await (await serve(kind, library(), { database: api.database, seed: folder(FILES) })).get('/books').expect(200, []);
  });

  test('processes that start together seed once', async () => {
    const seed = folder({ 'tags.csv': `name\n${'A tag\n'.repeat(5000)}` });
    const args = [contractFile(library()), '--database', await newDatabase(kind), '--seed', seed];
    const servers = await Promise.all([serveProcess(args), serveProcess(args), serveProcess(args)]);
    expect(await (await fetch(`${servers[0].url}/tags`)).json()).toHaveLength(5000);
    const ended = await Promise.all(servers.map((server) => server.stop()));
    expect(ended.filter(({ stdout, stderr }) => (stdout + stderr).includes('Seeded 5,000 records'))).toHaveLength(1);
  });

  test("the reference service's sample data loads", async () => {
    const api = await serve(kind, resolve('openapi/openapi.yaml'), { seed: resolve('openapi/seed') });
    expect((await api.get('/events/1/participants').expect(200)).body).toHaveLength(2);
    expect((await api.get('/speakers/1').expect(200)).body.talks).toHaveLength(2);
    expect((await api.get('/posts').expect(200)).body).toMatchObject([{ author: { username: 'sample_author' } }]);
  });
});

test('a file that is named after no resource stops the start', async () => {
  await expect(serve('sqlite', library(), { seed: folder({ 'boks.csv': '' }) })).rejects.toThrow(
    'Did you mean "books"?',
  );
});
