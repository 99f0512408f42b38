import { answerTo } from '../observe.js';
import { fillAnyContract } from './any-contract.js';
import { INTEGERS, pictureOf, TEXTS } from './awkward.js';
import { Caller, formOf } from './caller.js';

const PASSWORD = 'correct hörse battery';

/** Large enough to be stored in several chunks. */
const AVATAR_BYTES = 700_000;

async function storeAccount(visitor, script) {
  const user = await visitor.create('/users', {
    username: 'Zoë',
    email: 'zoe@example.com',
    password: PASSWORD,
    name: `Zoë O'Brien`,
    birth_date: '1904-02-29',
    addresses: [{ street: TEXTS[0], city: TEXTS[1], postal_code: '00700' }],
  });
  const credentials = new URLSearchParams({ username: 'ZOË', password: PASSWORD });
  const { access_token: token } = await visitor.create('/token', credentials);
  const zoe = new Caller(visitor.api, token);
  await zoe.send('PUT', `/users/${user.id}/avatar`, formOf({ file: pictureOf(AVATAR_BYTES) }));

  script.repeat(await zoe.request('GET', '/users/me'), { status: 200 });
  script.repeat(await zoe.request('GET', `/users/${user.id}/avatar`), { status: 200 });
  script.repeat(await visitor.request('GET', '/forum', undefined, { cookie: `forum_session=${token}` }), {
    status: 200,
  });
  script.change(await visitor.request('POST', '/token', credentials), { status: 200 });
  return { zoe, user };
}

async function storeOrder(zoe, script) {
  const product = await zoe.create('/products', { name: TEXTS[1], price: 19.99, stock: 1000 });
  const body = {
    customer_email: 'zoe@example.com',
    shipping_address: TEXTS[0],
    payment: { type: 'card', card_token: TEXTS[2] },
    items: [{ product_id: product.id, quantity: 3 }],
  };
  const order = await zoe.create('/orders', body);

  // Its job must be over, or each build would run it at a time of its own.
  const step = { request: await zoe.request('GET', `/orders/${order.id}`), until: '"confirmation_sent_at":"' };
  await answerTo(zoe.api, step);
  script.repeat(step.request, { status: 200 });
  script.change(await zoe.request('POST', '/orders', body), {
    status: 201,
    newKey: { path: ['id'], taken: [String(order.id)] },
  });
}

async function storeEvent(zoe, script) {
  const times = { start_time: '2031-01-31T09:30:00.123456Z', end_time: '2031-01-31T09:30:01.000001Z' };
  const event = await zoe.create('/events', { name: TEXTS[0], ...times });
  for (const name of TEXTS.slice(0, 2)) {
    const participant = await zoe.create('/participants', { name });
    await zoe.send('PUT', `/events/${event.id}/participants/${participant.id}`);
  }
  script.repeat(await zoe.request('GET', `/events/${event.id}/participants`), { status: 200 });
}

/** Only a model server's answer makes an image, so one is imported. */
async function storeImage({ project, database, script }, zoe, user) {
  const picture = pictureOf(2000);
  const file = {
    name: picture.name,
    type: picture.type,
    base64: Buffer.from(await picture.arrayBuffer()).toString('base64'),
  };
  const id = '00000000-0000-4000-8000-000000000001';
  await project.import(database.url, 'Image', [{ id, user_id: Number(user.id.value), file }]);
  script.repeat(await zoe.request('GET', `/generate/images/${id}`), { status: 200 });
}

/** Fills the reference service as any other contract, and with what its rules and handlers keep samples from. */
export function fillReference(context) {
  return fillAnyContract(context, async (api) => {
    const { zoe, user } = await storeAccount(new Caller(api), context.script);
    await storeOrder(zoe, context.script);
    await storeEvent(zoe, context.script);
    await storeImage(context, zoe, user);
    const pie = { name: TEXTS[0], description: `${TEXTS[1]} delicious`, calories: INTEGERS[0], ingredients: TEXTS };
    await zoe.create('/pies', pie);
  });
}
