// A program of the reference service's generated client. It is copied beside a release's generated/ folder.
import assert from 'node:assert/strict';
import { createClient, isApiError, unwrap } from './generated/client.js';

const api = createClient({ baseUrl: process.argv.at(-1) });

const titles = ['One', 'Twö', 'Three', 'Four', 'Five'];
for (const title of titles) await unwrap(api.POST('/tasks', { body: { title } }));
const tasks = [];
for await (const task of api.paginate('/tasks', { params: { query: { limit: 2 } } })) tasks.push(task);
assert.deepEqual(
  tasks.map(({ title }) => title),
  titles,
);

const done = await unwrap(api.POST('/tasks/{id}/complete', { params: { path: { id: tasks[0].id } } }));
assert.equal(done.completed, true);

const refusal = await unwrap(api.POST('/tasks', { body: { title: '' } })).catch((error: unknown) => error);
assert.ok(isApiError(refusal, 'createTask', 422));
assert.deepEqual(refusal.body.detail[0].loc, ['body', 'title']);

const credentials = { username: 'sam', password: 'correct horse battery' };
const user = await unwrap(api.POST('/users', { body: { ...credentials, email: 'sam@example.com' } }));
assert.equal((await api.GET('/users/me')).response.status, 401);
await api.signIn(credentials);
assert.equal((await unwrap(api.GET('/users/me'))).id, user.id);

const params = { path: { id: user.id } };
const bytes = Buffer.from('89504e470d0a1a0a00ff', 'hex');
await unwrap(api.PUT('/users/{id}/avatar', { params, body: { file: new Blob([bytes], { type: 'image/png' }) } }));
const avatar = await unwrap(api.GET('/users/{id}/avatar', { params, parseAs: 'blob' }));
assert.deepEqual(Buffer.from(await avatar.arrayBuffer()), bytes);

// The order's handler locks, wraps the built-in create, rolls back on a throw, and queues a job.
const product = await unwrap(api.POST('/products', { body: { name: 'Lamp', price: 0.1, stock: 4 } }));
const body = {
  customer_email: 'sam@example.com',
  shipping_address: '1 Example Street',
  items: [{ product_id: product.id, quantity: 3 }],
};
let order = await unwrap(api.POST('/orders', { body }));
assert.equal(order.total_amount, 0.3);
assert.equal((await api.POST('/orders', { body })).response.status, 409);
assert.equal((await unwrap(api.GET('/orders'))).length, 1);
assert.equal((await unwrap(api.GET('/products/{id}', { params: { path: { id: product.id } } }))).stock, 1);

for (let tries = 0; order.confirmation_sent_at === null; tries += 1) {
  assert.ok(tries < 200, 'The confirmation job did not run');
  await new Promise((resolve) => setTimeout(resolve, 100));
  order = await unwrap(api.GET('/orders/{id}', { params: { path: { id: order.id } } }));
}

// These handlers use templates, settings and services.
await unwrap(api.POST('/posts', { body: { title: 'Bread & <butter>', content: 'Good' } }));
assert.match(await unwrap(api.GET('/forum', { parseAs: 'text' })), /Bread &amp; &lt;butter&gt;/);
const cost = await unwrap(api.POST('/generate/cost', { body: { model: 'gpt-4', prompt: 'Three small words' } }));
assert.equal(cost.request_tokens, 3);
