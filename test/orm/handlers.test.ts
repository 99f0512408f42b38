import { readFileSync } from 'node:fs';
import { serveProcess } from '../support/cli.js';
import { json, things, text } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { generatedFor } from './project.js';

/* Each project here has installed nothing: neither MikroORM nor Specbound. */

const CONTRACT = things({ name: text });
CONTRACT.paths['/run'] = { post: { operationId: 'run', responses: { 200: json({}) } } };
const file = contractFile(CONTRACT);

/** As release 0.1.0 wrote it. */
const NAMES_ONLY = `import type * as orm from '@mikro-orm/core';
export interface Thing { id: number; name: string | null }
export const Thing: orm.EntityName<Thing> = "Thing";`;

const USES_EM = `import { raw, wrap } from '@mikro-orm/core';
import { SqlEntityManager } from '@mikro-orm/sqlite';
import { Thing } from './generated/entities.js';

export async function run({ em }) {
  const made = em.create(Thing, { name: 'made' });
  await em.flush();
  const key = await em.insert(Thing, { name: 'inserted' });
  await em.upsert(Thing, { id: made.id, name: 'upserted' });
  await em.nativeUpdate(Thing, made.id, { name: raw("name || '!'") });
  await em.remove(em.getReference(Thing, key)).flush();
  em.clear();
  return {
    found: (await em.find(Thing, {})).map((thing) => wrap(thing).toObject()),
    counts: [await em.count(Thing), await em.getRepository(Thing).count(), await em.qb(Thing).getCount()],
    isOneCopy: em instanceof SqlEntityManager,
  };
}`;

const MIGRATION = `import { Migration } from '@mikro-orm/migrations';
import { raw } from '@mikro-orm/sqlite';
import { Thing } from '../generated/entities.js';

export class First extends Migration {
  async up() {
    const key = await this.getEntityManager().insert(Thing, { name: 'migrate' });
    await this.getEntityManager().nativeUpdate(Thing, key, { name: raw("name || 'd'") });
  }
}`;

async function answerOf(kind, files) {
  const cwd = folder({ 'openapi.yaml': readFileSync(file), ...files });
  const server = await serveProcess(['--handlers', 'handlers.ts'], {
    cwd,
    env: { DATABASE_URL: await newDatabase(kind) },
  });
  const answer = await (await fetch(`${server.url}/run`, { method: 'POST' })).json();
  await server.stop();
  return answer;
}

describe.each(DATABASES)('on %s', (kind) => {
  test.each([
    ['names', async () => ({ 'generated/entities.ts': NAMES_ONLY })],
    ['schemas', () => generatedFor(file)],
  ])('handlers and migrations work with entities that are %s', async (_, generated) => {
    const files = { ...(await generated()), 'handlers.ts': USES_EM, 'migrations/001-first.ts': MIGRATION };
    expect(await answerOf(kind, files)).toEqual({
      found: [
        { id: 1, name: 'migrated' },
        { id: 2, name: 'upserted!' },
      ],
      counts: [2, 2, 2],
      isOneCopy: true,
    });
  });
});

test('MikroORM is loaded only when it is imported', async () => {
  const handlers = `import { createRequire } from 'node:module';
    import type { Thing } from './generated/entities.js';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((name) => name.includes('mikro-orm'));
    export async function run() {
      const before = isLoaded();
      await import('./generated/entities.js');
      return { before, after: isLoaded() };
    }`;
  const files = { ...(await generatedFor(file)), 'handlers.ts': handlers };
  expect(await answerOf('sqlite', files)).toEqual({ before: false, after: true });
});

test.each(DATABASES)(
  'em reads a large double as a number, and a large integer with all its digits, on %s',
  async (kind) => {
    const contract = things({ mass: { type: 'number' }, count: { type: 'integer' } });
    contract.paths['/run'] = CONTRACT.paths['/run'];
    const run = async ({ em }) => {
      const found = await em.find('Thing', {}, { orderBy: { id: 'asc' } });
      const rows = await em.execute('select mass from things order by id');
      return {
        masses: [...found, ...rows].map(({ mass }) => typeof mass),
        counts: found.map(({ count }) => String(count)),
      };
    };
    const api = await serve(kind, contract, { handlers: { run } });
    const counts = ['1152921504606846976', '9007199254740993'];
    for (const count of counts)
      await api.post('/things').type('json').send(`{"mass": 1e16, "count": ${count}}`).expect(201);

    await api.post('/run').expect(200, { masses: ['number', 'number', 'number', 'number'], counts });
  },
);
