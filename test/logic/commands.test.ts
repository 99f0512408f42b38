import { join } from 'node:path';
import { BEARER, callersOf, crudLines } from '../support/callers.js';
import { eventually, serveProcess, specbound } from '../support/cli.js';
import { DATABASES, newDatabase } from '../support/databases.js';
import { contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* Links, hooks and policies in the commands, and in a migration. */

const tunes = (list = 'fans', keys = '') =>
  sketch(
    `
    Fan {id~:int name}(x-soft-delete: true, x-access: signed-in)
    Tune {id~:int title! secret:bool=false fan_id:int? fan~:Fan likes~:int(x-computed: size(self.${list})) mine~:bool(x-computed: self.title == caller.id)}(x-access: {read: {if: "!self.secret"}}, x-fields: {${list}: {type: array, items: {$ref: "#/components/schemas/Fan"}${keys}}})
    ${crudLines('/fans', 'Fan')}
    ${crudLines('/tunes', 'Tune')}
    PUT /tunes/{id:int}/like?fan!:int -> 204 (x-operation: Tune.link, x-link: {relation: ${list}, to: query.fan})
  `,
    BEARER,
  );

const HOOKS = `export const hooks = { Tune: { beforeCreate: ({ record }) => ({ title: record.title + '!' }) } };`;

describe.each(DATABASES)('on %s', (kind) => {
  test('links follow a renamed list that nothing shows, and an export has those between live records', async () => {
    const before = await serve(kind, tunes());
    const { ann } = await callersOf(before);
    await ann.body('POST /tunes', { title: 'a' });
    for (const id of [1, 2]) {
      await ann.body('POST /fans', {});
      await ann.body(`PUT /tunes/1/like?fan=${id}`);
    }
    await ann.body('DELETE /fans/2');
    await before.close();

    const { database } = before;
    const contract = contractFile(tunes('admirers', ', x-renamed-from: fans'));
    const after = await callersOf(await serve(kind, contract, { database }));
    expect((await after.ann.body('GET /tunes/1')).likes).toBe(1);
    const flags = ['--contract', contract, '--database', database, '--format', 'jsonl'];
    const { stdout, stderr } = await specbound(['export', 'TuneAdmirer', ...flags]);
    expect(JSON.parse(stdout || stderr)).toMatchObject({ tune_id: 1, fan_id: 1 });
  });

  test('hooks run for a seed and an import, and the log shows a page as one statement with no value', async () => {
    const [contract, database] = [contractFile(tunes()), await newDatabase(kind)];
    const cwd = folder({ 'hooks.ts': HOOKS, 'seed/tunes.json': '[{"title": "sown"}]', 'more.csv': 'title\nbrought\n' });
    const flags = ['--database', database, '--handlers', 'hooks.ts'];
    const env = { LOG_LEVEL: 'debug', LOG_FORMAT: 'json' };
    const server = await serveProcess([contract, ...flags, '--seed', join(cwd, 'seed'), '--no-auth'], { cwd, env });
    expect(await specbound(['import', 'Tune', 'more.csv', '--contract', contract, ...flags], { cwd })).toMatchObject({
      code: 0,
    });

    const logged = () => server.output.stdout + server.output.stderr;
    const request = async (path, options) => {
      const { length } = server.output.stdout;
      const body = await (await fetch(server.url + path, options)).json();
      await eventually(() => expect(server.output.stdout.slice(length)).toContain('"msg":"request"'));
      return { body, statements: server.output.stdout.slice(length).match(/"msg":"Statement"/g).length };
    };
    expect(await request('/tunes')).toMatchObject({ body: [{ title: 'sown!' }, { title: 'brought!' }], statements: 1 });
    const headers = { 'Content-Type': 'application/json' };
    await request('/tunes', { method: 'POST', headers, body: '{"title": "unspoken"}' });
    expect(logged()).not.toContain('unspoken');
  });
});
