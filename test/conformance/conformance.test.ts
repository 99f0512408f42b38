import { execFile } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import express from 'express';
import { contractsIn } from '../../conformance/catalogue.js';
import { Client } from '../../conformance/client.js';
import { readContract } from '../../conformance/document.js';
import { checkFromOutside } from '../../conformance/outside/laws.js';
import { checkKept, checkShown } from '../../conformance/records.js';
import { faultsOf } from '../../conformance/schema.js';

/** The operations of these contracts that are meant to answer 501. */
const ABSENT = { bare: ['POST /books/{bookId}/renewal'] };

test.each(contractsIn('conformance/contracts').map(({ name }) => name))(
  'every operation of %s is right on both databases',
  async (name) => {
    const args = ['conformance/main.js', 'conformance/contracts', '--only', name];
    const { stdout } = await promisify(execFile)(process.execPath, args).catch((failed) => failed);
    const others = stdout.split('\n').filter((line) => /^ +(absent|wrong|unverified)|not be tried/.test(line));
    const absent = (ABSENT[name] ?? []).map((title) => expect.stringContaining(`absent     ${title}`));
    expect(others).toEqual([...absent, ...absent]);
    expect(stdout).toMatch(/^sqlite: [1-9]\d* right.*\npostgres: [1-9]\d* right/m);
  },
  240_000,
);

describe('the checks can fail', () => {
  const schema = { required: ['id'], properties: { id: { type: 'integer' }, name: { type: 'string', maxLength: 3 } } };
  const resource = { fields: [{ name: 'id' }, { name: 'name' }, { name: 'password', secret: true }], derived: [] };

  test.each([{}, { id: '1' }, { id: 1, name: null }, { id: 1, name: 'long' }, { id: 1, more: 1 }])(
    'on the body %j',
    (body) => {
      expect(faultsOf(body, schema, 'response')).toHaveLength(1);
    },
  );

  test.each([{ id: 1 }, { id: 1, name: 'b' }])('on %j for a stored name', (shown) => {
    expect(() => checkShown(shown, { id: 1, name: 'a' }, schema, resource, 'GET')).toThrow(/stored as "a"/);
  });

  test.each([{ name: 'b' }, { password: 'p' }, { other: 1 }])('on %j that was not kept', (sent) => {
    expect(() => checkKept(sent, { name: 'a', password: 'p' }, resource, 'POST')).toThrow(/^POST/);
  });
});

describe('the checks from outside', () => {
  type Jar = { id: number; shelf_id: number; label: string; note?: string; grams: number };

  /** A service for `jars.yaml` that keeps every law, apart from one flaw. */
  function service(flaw: string) {
    const has = (name: string) => flaw === name;
    const shelves: { id: number }[] = [];
    const jars: Jar[] = [];
    const deleted = new Set<Jar>();
    const live = () => jars.filter((jar) => !deleted.has(jar) || has('lists deleted records'));
    const on = (id: string) => live().filter((jar) => jar.shelf_id === Number(id) || has('lists under every parent'));
    const app = express().use(express.json());

    if (has('serves nothing')) app.use((_, response) => void response.status(501).end());
    app.post(
      '/shelves',
      (_, response) => void response.status(201).json(shelves[shelves.push({ id: shelves.length + 1 }) - 1]),
    );
    app.get('/shelves/:id', ({ params }, response) => {
      response.json({ id: Number(params.id), jars: has('embeds no children') ? [] : on(params.id) });
    });
    app.get('/shelves/:id/jars', ({ params }, response) => void response.json(on(params.id)));
    app.post('/jars', ({ body }, response) => {
      if (!shelves[body.shelf_id - 1] && !has('accepts any parent')) return void response.status(422).end();
      jars.push({ ...body, id: jars.length + 1, ...(has('loses a value') && { note: undefined }) });
      response.status(201).json(jars.at(-1));
    });
    app.get('/jars', ({ query }, response) => {
      const { label, min_grams: least = 0, page, limit = 50 } = query as Record<string, string>;
      const isNamed = (jar: Jar) => jar.label === label || (has('matches a part') && jar.label.includes(label));
      const isHeavy = (jar: Jar) => jar.grams >= Number(least) || has('ignores a bound');
      const start = page ? (Number(page) - (has('counts pages from 0') ? 0 : 1)) * Number(limit) : 0;
      response.json(
        live()
          .filter((jar) => (!label || isNamed(jar)) && isHeavy(jar))
          .slice(start, start + Number(limit)),
      );
    });
    app.get('/jars/:id', ({ params }, response) => void response.json(jars[Number(params.id) - 1]));
    app.patch('/jars/:id', ({ params, body }, response) => {
      const jar = jars[Number(params.id) - 1];
      if (!has('ignores a change')) Object.assign(jar, body, has('changes another field') && { grams: jar.grams + 1 });
      response.json(jar);
    });
    app.delete('/jars/:id', ({ params }, response) => {
      deleted.add(jars[Number(params.id) - 1]);
      response.status(204).end();
    });
    return app;
  }

  async function faultsWith(flaw: string) {
    const server = service(flaw).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { operations, schemes } = readContract('test/conformance/jars.yaml');
    const client = new Client(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, schemes);
    const { faults } = await checkFromOutside(client, operations).finally(() => server.close());
    return [...faults].map(([{ method, path }, { message }]) => `${method} ${path} ${message}`);
  }

  test.each(['has no flaw', 'serves nothing'])('pass a service that %s', async (flaw) => {
    expect(await faultsWith(flaw)).toEqual([]);
  });

  test.each([
    ['loses a value', /^POST \/jars Kept: .* the note/],
    ['ignores a change', /^PATCH \S+ Kept: .* the note/],
    ['embeds no children', /^GET \/shelves\/\{id\} Kept: .* lacks/],
    ['lists deleted records', /^DELETE \S+ Kept: .* still lists/],
    ['lists under every parent', /^GET \S+\/jars Confined: .* another parent/],
    ['changes another field', /^PATCH \S+ Confined: .* "grams"/],
    ['accepts any parent', /^POST \/jars Valid: .* shelf_id names nothing/],
    ['matches a part', /^GET \/jars Heeded: .* whose label/],
    ['ignores a bound', /^GET \/jars Heeded: min_grams is no bound/],
    ['counts pages from 0', /^GET \/jars Heeded: the pages from page=1/],
  ])('fail a service that %s', async (flaw, fault) => {
    expect(await faultsWith(flaw)).toContainEqual(expect.stringMatching(fault));
  });
});
