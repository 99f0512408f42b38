import { compare } from '../../upgrade/compare.js';
import { withDatabase } from '../../upgrade/databases.js';
import { CANARY } from '../../upgrade/fill/kinds.js';
import { readFixture } from '../../upgrade/fixtures.js';
import { observe } from '../../upgrade/observe.js';
import { typeCheck } from '../../upgrade/programs.js';
import { CHECKOUT, RELEASES } from '../../upgrade/releases.js';
import { Report } from '../../upgrade/report.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';

/* The quick form of `make upgrade`. `node upgrade/main.js --write-fixtures` has each release write its fixtures. */

const TIMEOUT_MS = 180_000;

function upgrade(kind, { project, snapshot, script, before }) {
  return withDatabase(kind, folder(), async (database) => {
    await database.restore(snapshot);
    return compare(script, before, await observe(project, database.url, script));
  });
}

describe.each(RELEASES)('from $version', ({ commit }) => {
  test.concurrent.each(DATABASES)(
    'a database gives back every value, and its handlers and migrations run, on %s',
    async (kind) => {
      const { script, before, ...fixture } = readFixture(commit, kind, folder());
      // Each export is a process, and requests show all that these resources hold.
      const shown = ['Mark', 'Part', 'SampleTag', 'Tag'];
      script.resources = script.resources.filter((name) => !shown.includes(name));
      for (const name of shown) delete before.exports[name];

      const result = await upgrade(kind, { ...fixture, script, before });
      expect(result).toMatchObject({ differences: [], empty: [] });
      expect(result.exported).toBeGreaterThan(200);
      expect(result.answered).toBeGreaterThan(1000);
    },
    TIMEOUT_MS,
  );

  test(
    'one damaged letter is reported',
    async () => {
      const [kind] = DATABASES;
      const { project, snapshot, script, before } = readFixture(commit, kind, folder());
      const damaged = CANARY.replace('canary', 'cabary');
      const database = Buffer.from(snapshot.database.toString('latin1').replaceAll(CANARY, damaged), 'latin1');
      const index = before.answers.findIndex(({ json }) => json?.includes(CANARY));

      const { differences } = await upgrade(kind, {
        project,
        snapshot: { database },
        script: { resources: ['Sample'], steps: [script.steps[index]] },
        before: { served: [], exports: { Sample: before.exports.Sample }, answers: [before.answers[index]] },
      });
      expect(differences).toEqual([
        `export Sample/7/text was "${CANARY}", and is "${damaged}"`,
        `GET /samples/8: body/text was "${CANARY}", and is "${damaged}"`,
      ]);
    },
    TIMEOUT_MS,
  );

  test(
    'its generated code, handlers and migrations type-check',
    async () => {
      const { project } = readFixture(commit, 'sqlite', folder());
      project.install(['@types/node'], CHECKOUT);
      await expect(typeCheck(project)).resolves.toBe('');
    },
    TIMEOUT_MS,
  );
});

describe('the comparison', () => {
  const read = { request: { method: 'GET', url: '/a' }, isRepeatable: true };
  const create = { request: { method: 'POST', url: '/a' }, newKey: { path: ['id'], taken: ['1', '2'] } };
  const ok = (json, more) => ({ status: 200, headers: { etag: '"1"' }, json, ...more });
  const seen = (answer, served = []) => ({ served, reasons: { 'GET /b': 'Why' }, exports: {}, answers: [answer] });
  const differencesOf = (step, before, after) => compare({ resources: [], steps: [step] }, before, after).differences;

  test.each([
    ['a rounded integer', ok('[9007199254740993]'), ok('[9007199254740992]')],
    ['a rounded decimal', ok('[0.10000000000000000001]'), ok('[0.1]')],
    ['a number as text', ok('[7]'), ok('["7"]')],
    ['a missing null', ok('{"a":{"b":null}}'), ok('{"a":{}}')],
    ['a lost item', ok('[1,2]'), ok('[1]')],
    ['an item that came back', ok('[]'), ok('[1]')],
    ['an object for a list', ok('{"a":[]}'), ok('{"a":{}}')],
    ['another file', ok(undefined, { sha256: 'ab' }), ok(undefined, { sha256: 'ac' })],
    ['no ETag', ok('{}'), ok('{}', { headers: {} })],
    ['another status', ok('{}'), ok('{}', { status: 404 })],
  ])('reports %s', (_, before, after) => {
    expect(differencesOf(read, seen(before), seen(after))).toHaveLength(1);
  });

  test('allows more properties, in any order', () => {
    expect(differencesOf(read, seen(ok('[{"a":1,"b":2}]')), seen(ok('[{"c":3,"b":2,"a":1}]')))).toEqual([]);
  });

  test('reports an operation that is no longer served', () => {
    expect(differencesOf(read, seen(ok('{}'), ['GET /b']), seen(ok('{}')))).toEqual([
      'GET /b was served, and is not: Why',
    ]);
  });

  test('allows a 501 only for a reason that is listed as a correction', () => {
    const sides = [{ resources: [], steps: [read] }, seen(ok('{}'), ['GET /b']), seen(ok('"Why"', { status: 501 }))];
    expect(compare(...sides, [/Why/])).toMatchObject({ differences: [], withheld: ['GET /b'] });
    expect(compare(...sides, [/Other/]).differences).toHaveLength(2);
  });

  test('reports a key that is used again', () => {
    const before = seen(ok('{"id":3}'));
    expect(differencesOf(create, before, seen(ok('{"id":2}')))).toEqual(['POST /a took the old key 2']);
    expect(differencesOf(create, before, seen(ok('{"id":40}')))).toEqual([]);
  });
});

describe('the report', () => {
  const result = {
    differences: [],
    empty: [],
    withheld: [],
    records: 1,
    exported: 1,
    answered: 1,
    requests: 1,
    writes: 1,
  };

  test.each([
    ['same', false, { value: result }],
    ['EMPTY', false, { value: { ...result, records: 0 } }],
    ['DIFFERENT', true, { value: { ...result, differences: ['one'] } }],
    ['FAILED', true, { reason: new Error('The server did not start') }],
  ])('says %s, and failing is %s', (verdict, hasFailed, outcome) => {
    const lines = [];
    const report = new Report((line) => lines.push(line));
    report.data('notes on sqlite', outcome);
    expect(lines[0]).toMatch(new RegExp(`^ +${verdict} +notes on sqlite`));
    expect(report.hasFailed).toBe(hasFailed);
  });
});
