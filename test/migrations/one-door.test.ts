import { contract, crud, id, integer, list, object, ref, text, things } from '../support/contracts.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';
import { withTransfer } from '../transfer/store.js';
import { all, project } from './edits.js';

/* Requests, imports and migrations accept and refuse the same records. */

const lines = (...rows) => rows.map((row) => JSON.stringify(row)).join('\n');
const isRefused = (attempt) =>
  attempt.then(
    () => false,
    ({ message }) => message.length > 0,
  );

describe.each(DATABASES)('on %s', (kind) => {
  const unique = things({ name: { ...text, 'x-unique': 'ignore-case' } });

  test.each([
    ['Érable', 'érable', true],
    ['ΟΔΟΣ', 'οδος', true],
    ['οδοσ', 'οδος', true],
    ['ǅ', 'ǆ', true],
    ['Maple', 'MAPLE', true],
    ['érable', 'erable', false],
    ['sık', 'SIK', false],
    ['\u212A', 'k', false],
  ])('%s and %s are duplicates in any letter case by every door, or by none', async (a, b, isDuplicate) => {
    for (const [first, second] of [
      [a, b],
      [b, a],
    ]) {
      const api = await serve(kind, unique);
      await api.create('/things', { name: first });
      const { id: other } = await api.create('/things', { name: 'other' });
      const byImport = await withTransfer(api.database, unique, ({ load }) =>
        isRefused(load('things', 'rows.jsonl', lines({ name: second }), { dryRun: true })),
      );
      const byUpdate = (await api.patch(`/things/${other}`).send({ name: second })).status === 409;
      await api.delete(`/things/${other}`).expect(204);
      const byCreate = (await api.post('/things').send({ name: second })).status === 409;
      expect({ byImport, byUpdate, byCreate }).toEqual({
        byImport: isDuplicate,
        byUpdate: isDuplicate,
        byCreate: isDuplicate,
      });
      await api.close();
    }

    const app = await project(kind);
    const loose = await app.restart(things({ name: text }));
    for (const name of [a, 'other', b]) await loose.create('/things', { name });
    const refusal = await app.migrate(unique).then(
      () => '',
      ({ message }) => message,
    );
    expect(refusal.includes('Thing.name: 2 rows with duplicate values (keys 1, 3)')).toBe(isDuplicate);
  });

  test('of racing creates that differ only in the case of an accent, one is kept', async () => {
    const api = await serve(kind, unique);
    const names = ['ééé', 'Ééé', 'éÉé', 'ééÉ', 'ÉÉé', 'éÉÉ', 'ÉéÉ', 'ÉÉÉ'];
    const answers = await Promise.all(names.map((name) => api.post('/things').send({ name })));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, ...Array(7).fill(409)]);
  });

  test('an import is not held to the body of a create that is left to a handler', async () => {
    const NewThing = object({ name: { ...text, minLength: 3 } });
    const document = things({ name: text, state: { ...text, readOnly: true } }, ['state'], { schemas: { NewThing } });
    document.paths['/things'].post.requestBody.content = { 'application/json': { schema: ref('NewThing') } };
    const api = await serve(kind, document);
    await api.post('/things').send({ name: 'oak' }).expect(501);

    await withTransfer(api.database, document, async ({ load }) => {
      expect(await load('things', 'rows.jsonl', lines({ name: 'x', state: 'old' }))).toBe(1);
    });
  });

  test('an import refuses what the create refuses, though an update may write it, unless it is a restore', async () => {
    const properties = { name: text, rows: integer, soil: object({ kind: text }), state: text };
    const NewThing = object(
      { name: { ...text, minLength: 3 }, rows: { ...integer, maximum: 9 }, soil: object({ kind: { enum: ['clay'] } }) },
      ['name'],
      { dependentRequired: { soil: ['rows'] } },
    );
    const document = things(properties, [], { schemas: { NewThing } });
    document.paths['/things'].post.requestBody.content = { 'application/json': { schema: ref('NewThing') } };
    const api = await serve(kind, document);

    const bad = [
      { name: 'x' },
      { name: 'oak', rows: 500 },
      { rows: 1 },
      { name: 'oak', rows: 1, soil: { kind: 'sand' } },
      { name: 'oak', soil: {} },
    ];
    await withTransfer(api.database, document, async ({ load }) => {
      for (const row of bad) {
        const [field] = Object.keys(faults(await api.post('/things').send(row).expect(422)));
        await expect(load('things', 'rows.jsonl', lines(row))).rejects.toThrow(`rows.jsonl:1: ${field}: `);
      }
      expect(await all(api)).toEqual([]);
      expect(await load('things', 'rows.jsonl', lines({ id: 7, name: 'oak', rows: null, state: 'old' }))).toBe(1);
      expect(await load('things', 'rows.jsonl', lines({ name: 'x', rows: 500 }), { restore: true })).toBe(1);
    });
  });

  test("a cascade is heard of: it cannot break the rule of a child's other parent", async () => {
    const document = contract(
      { ...crud('/teams', 'Team'), ...crud('/clubs', 'Club'), ...crud('/players', 'Player') },
      {
        Club: object({ id, name: text }),
        Team: object({ id, least: integer, players: { ...list(ref('Player')), readOnly: true } }, [], {
          'x-rules': [{ rule: 'size(self.players) >= self.least', message: 'Too few players' }],
        }),
        Player: object({
          id,
          team_id: { ...integer, 'x-on-delete': 'cascade' },
          club_id: { ...integer, 'x-on-delete': 'cascade' },
        }),
      },
    );
    const api = await serve(kind, document, { database: await newDatabase(kind) });
    const [team, first, second] = [
      await api.create('/teams', {}),
      await api.create('/clubs', {}),
      await api.create('/clubs', {}),
    ];
    for (const club of [first, second]) await api.create('/players', { team_id: team.id, club_id: club.id });
    await api.patch(`/teams/${team.id}`).send({ least: 1 }).expect(200);

    await api.delete(`/clubs/${first.id}`).expect(204);
    expect((await api.delete(`/clubs/${second.id}`).expect(422)).body.detail).toContain('Too few players');
    expect(await all(api, '/players')).toHaveLength(1);
    await api.delete(`/teams/${team.id}`).expect(204);
    expect(await all(api, '/players')).toEqual([]);
  });
});
