import { SignJWT } from 'jose';
import { HttpError } from '../../src/index.js';
import { eventually } from '../support/cli.js';
import { body, integer, json, object, text, things } from '../support/contracts.js';
import { DATABASES, sqlIn } from '../support/databases.js';
import { SECRET, serve } from '../support/serve.js';

const root = {
  security: [{ bearer: [] }, {}],
  components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
};
const notes = things({ title: text, rank: integer }, ['title'], { root });
const custom = (operationId, requestBody) => ({
  post: { operationId, 'x-operation': 'custom', requestBody, responses: { 200: json(object({ said: text })) } },
});
const upload = {
  content: { 'multipart/form-data': { schema: object({ file: { type: 'string', format: 'binary' } }) } },
};
notes.paths['/act'] = custom('act', body(object({ password: text })));
notes.paths['/upload'] = custom('upload', upload);

const as = async (subject) => {
  const token = new SignJWT().setProtectedHeader({ alg: 'HS256' }).setSubject(subject).setExpirationTime('1h');
  return { Authorization: `Bearer ${await token.sign(Buffer.from(SECRET))}` };
};

describe.each(DATABASES)('repeated requests on %s', (kind) => {
  let act;
  let uploads = 0;
  let one;
  let other;
  const handlers = { act: (context) => act(context), upload: () => ({ said: `upload ${++uploads}` }) };
  const post = (api, key, sent, path = '/things') => api.post(path).set('Idempotency-Key', key).send(sent);
  const count = async (title) => (await one.get('/things')).body.filter((thing) => thing.title === title).length;
  beforeAll(async () => {
    one = await serve(kind, notes, { handlers });
    other = await serve(kind, notes, { handlers, database: one.database });
  });

  test('a repeat gets the first answer from any process, and another request under its key is 422', async () => {
    const first = await post(one, 'a', { title: 'once', rank: 1 }).expect(201);
    await one.patch(first.headers.location).send({ rank: 2 }).expect(200);
    const again = await post(other, '"a"', { rank: 1, title: 'once' }).expect(201, first.body);
    const { location, etag } = first.headers;
    expect(again.headers).toMatchObject({ location, etag, 'idempotent-replayed': 'true' });
    expect(first.headers['idempotent-replayed']).toBeUndefined();
    await post(other, 'a', { title: 'once', rank: 3 }).expect(422, /different request/);
    await post(other, 'a', {}, '/act').expect(422);
    await post(other, 'k'.repeat(256), { title: 'once' }).expect(422, /Idempotency-Key/);
    expect(await count('once')).toBe(1);
  });

  test('requests that race create one record', async () => {
    const answers = await Promise.all(
      [one, other, one, other].map((api) => post(api, 'b', { title: 'race' }).expect(201)),
    );
    expect(new Set(answers.map(({ text }) => text)).size).toBe(1);
    expect(await count('race')).toBe(1);
  });

  test("one caller's key is not another's", async () => {
    for (const subject of ['ada', 'bo', 'ada'])
      await post(one, 'c', { title: 'own' })
        .set(await as(subject))
        .expect(201);
    expect(await count('own')).toBe(2);
  });

  test('a request that fails saves nothing and leaves its key free', async () => {
    const endings = [
      () => Promise.reject(new HttpError(409)),
      () => Promise.reject(new Error('broken')),
      () => ({ said: 'done' }),
    ];
    act = async ({ system }) => (await system.Thing.create({ title: 'third time' }), endings.shift()());
    for (const status of [409, 500, 200, 200]) await post(one, 'd', {}, '/act').expect(status);
    expect(await count('third time')).toBe(1);
  });

  test('a slow handler that has not written blocks nobody, and one that is overtaken gives the first answer', async () => {
    let proceed;
    act = async ({ system }) => {
      if (!proceed) await new Promise((resolve) => (proceed = resolve));
      return { said: `made ${(await system.Thing.create({ title: 'slow' })).id}` };
    };
    const slow = post(one, 'e', {}, '/act').then((response) => response);
    await eventually(() => expect(proceed).toBeDefined());
    const quick = await post(other, 'e', {}, '/act').expect(200);
    proceed();
    expect(await slow).toMatchObject({ status: 200, body: quick.body });
    expect(await count('slow')).toBe(1);
  });

  test('an upload is the same request if its bytes are the same', async () => {
    const send = (content) =>
      one.post('/upload').set('Idempotency-Key', 'f').attach('file', Buffer.from(content), 'a.txt');
    await send('aaa').expect(200, { said: 'upload 1' });
    await send('aaa').expect(200, { said: 'upload 1' });
    await send('bbb').expect(422);
  });

  if (kind !== 'sqlite')
    test('nothing that was sent or answered is kept in clear, and a key expires', async () => {
      act = () => ({ said: 'a-token' });
      await post(one, 'the-key', { password: 'hunter2' }, '/act').expect(200);
      const rows = await sqlIn(one.database, 'select name, answer from _specbound_answers');
      expect(rows.length).toBeGreaterThan(0);
      expect(rows.map(({ name, answer }) => `${name}${answer}`).join()).not.toMatch(/a-token|hunter2|the-key/);
      await sqlIn(one.database, 'update _specbound_answers set expires = 0');
      await post(one, 'the-key', { password: 'another' }, '/act').expect(200);
    });

  test('RATE_LIMIT is shared between processes, and believes only trusted proxies', async () => {
    const limited = (more) =>
      serve(kind, notes, { database: one.database, settings: { RATE_LIMIT: '2/hour', ...more } });
    const [plain, proxied] = [await limited(), await limited({ TRUSTED_PROXIES: 'loopback' })];
    const from = (api, address) => api.get('/things').set('X-Forwarded-For', address);
    await from(plain, '192.0.2.1').expect(200);
    await proxied.get('/things').expect(200);
    const refused = await from(plain, '192.0.2.2').expect(429);
    expect(Number(refused.headers['retry-after'])).toBeGreaterThan(3000);
    await proxied.get('/things').expect(429);
    await plain.get('/readyz').expect(200);
    await from(proxied, '2001:db8::1').expect(200);
    await from(proxied, '192.0.2.9, 2001:db8:0:0:5::2').expect(200);
    await from(proxied, '2001:db8::3').expect(429);
    await from(proxied, '2001:db8:0:1::3').expect(200);
  });
});
