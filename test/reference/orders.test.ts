import { unwrap } from '../../generated/client.js';
import { eventually } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { at, faultsOf, serveReference, statusOf, tally } from './service.js';

describe.each(DATABASES)('orders on %s', (kind) => {
  let server, buyer;
  const mail = [];
  beforeAll(async () => {
    server = await serveReference(kind, { services: { sendMail: async (to, text) => void mail.push({ to, text }) } });
    buyer = await server.newUser();
  });

  const product = (stock, price = 1) => unwrap(server.api.POST('/products', { body: { name: 'Pen', price, stock } }));
  const stockOf = async ({ id }) => (await unwrap(server.api.GET('/products/{id}', at(id)))).stock;
  const order = (lines, more = {}, client = buyer) => {
    const items = lines.map(([{ id }, quantity]) => ({ product_id: id, quantity }));
    const body = { customer_email: 'buyer@example.com', shipping_address: '1 Example Street', items, ...more };
    return client.POST('/orders', { body });
  };
  const move = ({ id }, status) => statusOf(buyer.PATCH('/orders/{id}', at(id, { status })));

  test('an order copies the prices, adds up exactly, takes the stock and is confirmed by mail', async () => {
    const [a, b] = [await product(5, 0.1), await product(5, 19.99)];
    const items = [
      { product_id: a.id, quantity: 3, unit_price: 0.01 },
      { product_id: b.id, quantity: 1 },
    ];
    const placed = await unwrap(order([], { items, status: 'delivered', user_id: 99 }));
    expect(placed).toMatchObject({ total_amount: 20.29, status: 'pending', user_id: buyer.user.id });
    expect([await stockOf(a), await stockOf(b)]).toEqual([2, 4]);
    await unwrap(server.api.PATCH('/products/{id}', at(a.id, { price: 5 })));
    await eventually(async () =>
      expect(await unwrap(buyer.GET('/orders/{id}', at(placed.id)))).toMatchObject({
        total_amount: 20.29,
        confirmation_sent_at: expect.any(String),
      }),
    );
    expect(mail).toEqual([{ to: 'buyer@example.com', text: `We have your order ${placed.id}. It comes to 20.29.` }]);
  });

  test('one short item leaves no order, and all the stock', async () => {
    const [a, b] = [await product(5), await product(1)];
    const before = await unwrap(buyer.GET('/orders'));
    const { error, response } = await order([
      [a, 2],
      [b, 2],
    ]);
    expect([response.status, error]).toEqual([409, { detail: 'Not enough stock of "Pen": 1 left' }]);
    expect([await stockOf(a), await stockOf(b)]).toEqual([5, 1]);
    expect(await unwrap(buyer.GET('/orders'))).toHaveLength(before.length);
  });

  test('bad items and payments are named', async () => {
    const [pen, gone] = [await product(5), await product(5)];
    await unwrap(server.api.DELETE('/products/{id}', at(gone.id)));
    expect(await faultsOf(order([]))).toEqual({ 'body.items': 'too_short' });
    expect(await faultsOf(order([[pen, 101]]))).toEqual({ 'body.items.0.quantity': 'less_than_equal' });
    expect(
      await faultsOf(
        order([
          [pen, 1],
          [pen, 1],
        ]),
      ),
    ).toEqual({ 'body.items': 'value_error' });
    expect(
      await faultsOf(
        order([
          [pen, 1],
          [gone, 1],
        ]),
      ),
    ).toEqual({ 'body.items.1.product_id': 'value_error' });
    expect(await faultsOf(order([[pen, 1]], { payment: { type: 'card' } }))).toEqual({
      'body.payment.card.card_token': 'missing',
    });
    const payment = { type: 'paypal', paypal_id: 'P-1' };
    expect(await unwrap(order([[pen, 1]], { payment }))).toMatchObject({ payment });
  });

  test('50 simultaneous orders for 10 units sell exactly 10', async () => {
    const pen = await product(10);
    const statuses = await Promise.all(Array.from({ length: 50 }, () => statusOf(order([[pen, 1]]))));
    expect(tally(statuses)).toEqual({ 201: 10, 409: 40 });
    expect(await stockOf(pen)).toBe(0);
  });

  test('orders that list two products in opposite ways do not deadlock', async () => {
    const lines = [
      [await product(20), 1],
      [await product(20), 1],
    ];
    const calls = Array.from({ length: 20 }, (_, i) => statusOf(order(i % 2 ? lines : lines.toReversed())));
    expect(tally(await Promise.all(calls))).toEqual({ 201: 20 });
  });

  test('the status moves one step at a time, and never back', async () => {
    const pen = await product(5);
    const placed = await unwrap(order([[pen, 2]]));
    const steps = { shipped: 422, confirmed: 200, pending: 422 };
    for (const [status, expected] of Object.entries(steps)) expect(await move(placed, status)).toBe(expected);
    expect([await move(placed, 'shipped'), await move(placed, 'cancelled')]).toEqual([200, 422]);
    expect(await move(placed, 'delivered')).toBe(200);
    await unwrap(buyer.DELETE('/orders/{id}', at(placed.id)));
    expect(await stockOf(pen)).toBe(3);
  });

  test('cancelling gives the stock back once, however many ask', async () => {
    const [pen, gone] = [await product(5), await product(5)];
    const placed = await unwrap(
      order([
        [pen, 2],
        [gone, 1],
      ]),
    );
    await unwrap(server.api.DELETE('/products/{id}', at(gone.id)));
    expect(tally(await Promise.all(Array.from({ length: 10 }, () => move(placed, 'cancelled'))))).toEqual({ 200: 10 });
    expect(await move(placed, 'pending')).toBe(422);
    await unwrap(buyer.DELETE('/orders/{id}', at(placed.id)));
    expect(await stockOf(pen)).toBe(5);
  });

  test('deleting a pending order gives the stock back', async () => {
    const pen = await product(5);
    await unwrap(buyer.DELETE('/orders/{id}', at((await unwrap(order([[pen, 2]]))).id)));
    expect(await stockOf(pen)).toBe(5);
  });

  test('cancelling and deleting at the same time give the stock back once', async () => {
    const pen = await product(20);
    const placed = await Promise.all(Array.from({ length: 10 }, () => unwrap(order([[pen, 2]]))));
    const remove = ({ id }) => statusOf(buyer.DELETE('/orders/{id}', at(id)));
    const statuses = await Promise.all(placed.flatMap((one) => [move(one, 'cancelled'), remove(one), remove(one)]));
    expect(tally(statuses)[204]).toBe(10);
    expect(statuses.filter((status) => status >= 500)).toEqual([]);
    expect(await stockOf(pen)).toBe(20);
  });

  test("an order is its owner's and the admins', and outlives its owner", async () => {
    const [other, admin] = [await server.newUser(), await server.operator()];
    const lines = [[await product(5), 1]];
    const { id } = await unwrap(order(lines, {}, other));
    expect(await statusOf(order(lines, {}, server.api))).toBe(401);
    expect(await statusOf(buyer.GET('/orders/{id}', at(id)))).toBe(404);
    expect(await move({ id }, 'cancelled')).toBe(404);
    expect(await statusOf(buyer.DELETE('/orders/{id}', at(id)))).toBe(404);
    expect(await unwrap(other.GET('/orders'))).toMatchObject([{ id }]);
    await unwrap(other.DELETE('/users/{id}', at(other.user.id)));
    expect(await unwrap(admin.GET('/orders/{id}', at(id)))).toMatchObject({ user_id: null });
  });
});
