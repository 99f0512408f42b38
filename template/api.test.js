import assert from 'node:assert/strict';
import { once } from 'node:events';
import { after, test } from 'node:test';
import { createService } from 'specbound';

const service = await createService({
  handlers: 'handlers.ts',
  database: ':memory:',
  settings: { LOG_LEVEL: 'error' },
});
const server = service.listen(0, '127.0.0.1');
await once(server, 'listening');
after(async () => {
  server.close();
  await service.close();
});

const post = (path, body) =>
  fetch(`http://127.0.0.1:${server.address().port}${path}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(body),
  });

test('a note needs a title', async () => {
  assert.equal((await post('/notes', { title: ' ' })).status, 422);
});

test('a note can be copied', async () => {
  const note = await (await post('/notes', { title: 'Ideas' })).json();
  const copy = await (await post(`/notes/${note.id}/copy`)).json();
  assert.equal(copy.title, 'Copy of Ideas');
});
