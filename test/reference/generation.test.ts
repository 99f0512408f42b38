import { once } from 'node:events';
import { getEncoding } from 'js-tiktoken';
import { unwrap } from '../../generated/client.js';
import { eventually } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { atEnd } from '../support/files.js';
import { PIECES, sendChunk, sendJson, startModelServer } from './model-server.js';
import { faultsOf, PNG, serveReference, statusOf } from './service.js';

const TEXT = { model: 'tinyllama', prompt: 'Name three kinds of pie.' };
const IMAGE = { model: 'tinysd', prompt: 'A pie' };

async function eventsOf(call) {
  const { data, response } = await call;
  expect(response.headers.get('Content-Type')).toMatch('text/event-stream');
  const blocks = data.trim().split('\n\n');
  return blocks.map((block) => [/^event: (.*)/.exec(block)?.[1], JSON.parse(/^data: (.*)/m.exec(block)[1])]);
}
const streamed = (client) => client.POST('/generate/text', { body: { ...TEXT, stream: true }, parseAs: 'text' });

describe.each(DATABASES)('with a model server, on %s', (kind) => {
  let models, server, sam;
  beforeAll(async () => {
    models = await startModelServer();
    const settings = {
      MODEL_SERVER_URL: models.url,
      MODEL_SERVER_KEY: 'key',
      MODEL_NAMES: '{"tinyllama": "tinyllama:1.1b"}',
      MODEL_PRICES: '{"tinyllama": 0.1}',
    };
    server = await serveReference(kind, { settings });
    sam = await server.newUser();
  });
  const usageOf = (client) => unwrap(client.GET('/generate/usage'));

  test("text comes from the server's model, and is added to the caller's usage alone", async () => {
    const { data, response } = await sam.POST('/generate/text', { body: TEXT });
    expect(data).toEqual({
      request_id: response.headers.get('X-Request-Id'),
      ip: '127.0.0.1',
      content: PIECES.join(''),
      created_at: expect.any(String),
      tokens: 7,
      cost: 0.0013,
    });
    expect(models.requests.at(-1)).toMatchObject({
      key: 'Bearer key',
      body: { model: 'tinyllama:1.1b', temperature: 0, messages: [{ role: 'user', content: TEXT.prompt }] },
    });
    expect(await usageOf(sam)).toMatchObject([{ request_id: data.request_id, prompt_tokens: 6, tokens: 7 }]);
    expect(await usageOf(await server.newUser())).toEqual([]);
    expect(await statusOf(server.api.POST('/generate/text', { body: TEXT }))).toBe(401);
  });

  test('text streams when the body or Accept asks', async () => {
    const accepting = { body: TEXT, headers: { Accept: 'text/event-stream' }, parseAs: 'text' };
    const before = await usageOf(sam);
    for (const call of [streamed(sam), sam.POST('/generate/text', accepting)]) {
      expect(await eventsOf(call)).toEqual([
        ...PIECES.map((content) => [undefined, { content }]),
        ['done', expect.objectContaining({ content: PIECES.join(''), tokens: 7 })],
      ]);
    }
    expect(await usageOf(sam)).toHaveLength(before.length + 2);
  });

  test('a piece is passed on at once, and a caller who leaves stops the model and pays for it', async () => {
    const kim = await server.newUser();
    let closed;
    models.next((response) => ((closed = once(response, 'close')), sendChunk(response, { content: 'Apple' })));
    const reader = (
      await unwrap(kim.POST('/generate/text', { body: { ...TEXT, stream: true }, parseAs: 'stream' }))
    ).getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe('data: {"content":"Apple"}\n\n');
    expect(await statusOf(kim.POST('/tasks', { body: { title: 'Writes go on meanwhile' } }))).toBe(201);
    await reader.cancel();
    await closed;
    await eventually(async () => expect(await usageOf(kim)).toMatchObject([{ tokens: 1 }]));
  });

  test('an image is stored, and served from its URL', async () => {
    const body = { ...IMAGE, model: 'sd1.5', output_size: [1024, 1024], num_inference_steps: 2001 };
    const { size, url } = await unwrap(sam.POST('/generate/image', { body }));
    expect(size).toEqual([1024, 1024]);
    expect(models.requests.at(-1).body).toMatchObject({ model: 'sd1.5', size: '1024x1024', step: 2001 });
    expect(url).toMatch(server.url);
    expect((await server.get(new URL(url).pathname).expect('Content-Type', 'image/png')).body).toEqual(PNG);
    expect(await statusOf(server.api.POST('/generate/image', { body }))).toBe(401);
  });
});

describe('a model server that fails', () => {
  let models, sam;
  beforeAll(async () => {
    models = await startModelServer();
    const settings = { MODEL_SERVER_URL: models.url, MODEL_SERVER_TIMEOUT: '1500' };
    sam = await (await serveReference('sqlite', { settings })).newUser();
  });
  const JSON_TYPE = { 'Content-Type': 'application/json' };

  test.each([
    ['is busy', 502, /busy/, (response) => sendJson(response, 429, { error: { message: 'Slow down' } })],
    ['refuses the key', 502, /\(401\)$/, (response) => sendJson(response, 401, { error: { message: 'Bad key sk-1' } })],
    ['lacks the model', 502, /MODEL_NAMES/, (response) => sendJson(response, 404, { error: { message: 'None' } })],
    ['hangs up', 502, /cannot be reached/, (response) => response.destroy()],
    ['sends broken JSON', 502, /malformed/, (response) => response.writeHead(200, JSON_TYPE).end('{"choices": [')],
    [
      'sends a page',
      502,
      /malformed/,
      (response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end('<p>'),
    ],
    [
      'sends another shape',
      502,
      /malformed/,
      (response) => sendJson(response, 200, { choices: [{}], data: [{ b64_json: 'PHA+' }] }),
    ],
    ['never answers', 504, /in time/, () => {}],
    ['stalls in its body', 504, /in time/, (response) => response.writeHead(200, JSON_TYPE).write('{')],
  ])('%s: %d', async (_, status, detail, answer) => {
    const asked = models.requests.length;
    models.next(answer);
    models.next(answer);
    const calls = [sam.POST('/generate/text', { body: TEXT }), sam.POST('/generate/image', { body: IMAGE })];
    for (const { response, error } of await Promise.all(calls))
      expect([response.status, error]).toEqual([status, { detail: expect.stringMatching(detail) }]);
    expect(models.requests).toHaveLength(asked + 2);
    expect(await unwrap(sam.GET('/generate/usage'))).toEqual([]);
  });

  test('before a stream starts, that is a status', async () => {
    models.next((response) => sendJson(response, 429, {}));
    expect(await statusOf(streamed(sam))).toBe(502);
    models.next((response) => sendJson(response, 200, { not: 'a stream' }));
    expect(await statusOf(streamed(sam))).toBe(502);
  });

  test.each([
    ['ends early', /ended before/, (response) => response.end()],
    ['sends a broken chunk', /malformed/, (response) => response.end('data: {broken\n\n')],
    [
      'sends an error',
      /reported an error/,
      (response) => response.end('data: {"error": {"message": "No memory"}}\n\n'),
    ],
    ['stalls', /in time/, () => {}],
  ])('a stream that %s ends in an error event', async (_, detail, goOn) => {
    models.next((response) => (sendChunk(response, { content: 'Apple' }), goOn(response)));
    expect(await eventsOf(streamed(sam))).toEqual([
      [undefined, { content: 'Apple' }],
      ['error', { detail: expect.stringMatching(detail) }],
    ]);
  });
});

describe('with no model server', () => {
  let sam;
  beforeAll(async () => (sam = await (await serveReference('sqlite')).newUser()));
  const cost = (body) => sam.POST('/generate/cost', { body: { model: 'gpt-4', ...body } });

  test('text and images are 503, with what to set', async () => {
    for (const call of [
      sam.POST('/generate/text', { body: TEXT }),
      streamed(sam),
      sam.POST('/generate/image', { body: IMAGE }),
    ]) {
      const { response, error } = await call;
      expect([response.status, error.detail]).toEqual([503, expect.stringContaining('MODEL_SERVER_URL')]);
    }
  });

  test.each([
    ['/generate/text', { ...TEXT, temperature: 1.5 }, 'body.temperature'],
    ['/generate/image', { ...IMAGE, output_size: [512, 1024] }, 'body.output_size'],
    ['/generate/image', { ...IMAGE, num_inference_steps: 2001 }, 'body.num_inference_steps'],
    ['/generate/cost', { model: 'constructor', prompt: 'Hi' }, 'body.model'],
  ])('%s refuses %j', async (path, body, field) => {
    expect(Object.keys(await faultsOf(sam.POST(path, { body })))).toEqual([field]);
  });

  test('a cost is exact', async () => {
    expect(await unwrap(cost({ model: 'gpt-3.5', prompt: TEXT.prompt, response: PIECES.join('') }))).toEqual({
      request_tokens: 6,
      response_tokens: 7,
      request_cost: 0.000018,
      response_cost: 0.000021,
      total_cost: 0.000039,
    });
  });

  test("counting word by word gives the encoder's own count", async () => {
    const prompt = "It's  12345 o'clock!\n\n  <|endoftext|> 日本語のテキスト 🥧\t\r\n x   ";
    const request_tokens = getEncoding('cl100k_base').encode(prompt, [], []).length;
    expect(await unwrap(cost({ prompt }))).toMatchObject({ request_tokens, response_tokens: 0 });
  });

  test.each([{ MODEL_PRICES: '{"gpt-4": "free"}' }, { MODEL_NAMES: '[]' }, { MODEL_SERVER_URL: 'ollama' }])(
    '%j stops the start',
    (settings) => expect(serveReference('sqlite', { settings })).rejects.toThrow(`${Object.keys(settings)[0]} must be`),
  );
});

test('headers that are meant for another OpenAI server are not sent', async () => {
  process.env.OPENAI_CUSTOM_HEADERS = 'Authorization: Bearer other';
  atEnd(() => delete process.env.OPENAI_CUSTOM_HEADERS);
  const models = await startModelServer();
  const server = await serveReference('sqlite', {
    settings: { MODEL_SERVER_URL: models.url, MODEL_SERVER_KEY: 'mine' },
  });
  await unwrap((await server.newUser()).POST('/generate/text', { body: TEXT }));
  expect(models.requests.map(({ key }) => key)).toEqual(['Bearer mine']);
});
