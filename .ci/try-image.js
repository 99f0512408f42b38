// Starts the Docker image's last stage from a folder, and requests the routes that need eta, js-tiktoken and openai.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../test/support/postgres.js';
import { isRoot, layOutImage, pathIn } from './image-layout.js';

const GENERATED_TEXT = 'Apple, cherry and pecan.';

async function startModelServer() {
  const choices = [{ message: { role: 'assistant', content: GENERATED_TEXT }, finish_reason: 'stop' }];
  const server = createServer((_, response) => {
    response.setHeader('Content-Type', 'application/json').end(JSON.stringify({ choices }));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}/v1`;
}

function startIn(image, command, settings, stdio) {
  const [program, ...words] = command.map((word) => (word.startsWith('/') ? pathIn(image, word) : word));
  const [uid, gid] = isRoot ? image.user : [];
  const env = { ...image.env, PATH: pathIn(image, '/usr/local/bin'), ...settings };
  return spawn(program, words, { cwd: pathIn(image, '.'), env, uid, gid, stdio });
}

async function waitUntilHealthy(image, settings) {
  for (let attempt = 0; attempt < 60; attempt++) {
    await sleep(1000);
    const check = startIn(image, image.healthCheck, settings, 'ignore');
    const [code] = await once(check, 'exit');
    if (code === 0) return;
  }
  assert.fail('The health check never passed');
}

async function tryRoutes(url) {
  async function request(path, status, init) {
    const response = await fetch(url + path, init);
    const text = await response.text();
    assert.equal(response.status, status, `${path} answered ${response.status}: ${text}`);
    return text;
  }
  const post = async (path, status, body, headers) => {
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json', ...headers } };
    return JSON.parse(await request(path, status, { ...init, body: JSON.stringify(body) }));
  };

  assert.match(await request('/forum', 200), /<form/);

  const prompt = 'Name three pies.';
  const cost = await post('/generate/cost', 200, { model: 'gpt-4', prompt });
  assert.equal(cost.request_tokens, 4);

  const account = { username: 'ada', email: 'ada@example.com', password: 'a-long-password' };
  await post('/users', 201, account);
  const signedIn = await request('/token', 200, { method: 'POST', body: new URLSearchParams(account) });
  const authorization = `Bearer ${JSON.parse(signedIn).access_token}`;
  const generated = await post('/generate/text', 200, { model: 'tinyllama', prompt }, { authorization });
  assert.equal(generated.content, GENERATED_TEXT);
}

const image = layOutImage();
const settings = {
  HOST: '127.0.0.1',
  PORT: await freePort(),
  MODEL_SERVER_URL: await startModelServer(),
  LOG_LEVEL: 'error',
};
const server = startIn(image, [...image.entrypoint, ...image.command], settings, 'inherit');
const stopped = once(server, 'exit');
try {
  await waitUntilHealthy(image, settings);
  await tryRoutes(`http://127.0.0.1:${settings.PORT}`);
} finally {
  server.kill();
  await stopped;
}
console.log('The image works.');
