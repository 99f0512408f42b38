import { HttpError } from 'specbound';
import type { Context, Handlers, Hooks, Jobs, Resources } from '../../generated/handlers.js';
import type { Services } from './services.js';

type Order = Pick<Resources['Order']['record'], 'items' | 'status'>;
type Product = Resources['Product']['record'];
type Records = Context<'createOrder'>['system'];

export const orderHandlers: Handlers = {
  async createOrder({ body, system, builtin, jobs }) {
    const products = await lockProducts(system, body.items);
    const items = body.items.map((item, index) => {
      const product = products.find(({ id }) => id === item.product_id);
      if (!product) throw noSuchProduct(index);
      return { ...item, unit_price: product.price };
    });
    const order = await builtin({ set: { items } });
    // A throw rolls back everything above it, the order too.
    for (const { id, name, stock } of products) {
      const quantity = quantityOf(order, id);
      if (quantity > stock) throw new HttpError(409, `Not enough stock of "${name}": ${stock} left`);
      await system.Product.update(id, { stock: stock - quantity });
    }
    await jobs.queue('confirmOrder', { id: order.id });
    return order;
  },
};

/** Hooks run on each write of an order, so the stock also comes back when a job or another handler cancels one. */
export const orderHooks: Hooks = {
  Order: {
    async afterUpdate({ record, old, system }) {
      if (holdsStock(old) && record.status === 'cancelled') await giveStockBack(system, old);
    },

    async afterDelete({ record, system }) {
      if (holdsStock(record)) await giveStockBack(system, record);
    },
  },
};

export const orderJobs: Jobs<Services> = {
  async confirmOrder({ id }: { id: number }, { system, services }) {
    const order = await system.Order.find({ id });
    // A job can run twice, and its order can be deleted while it waits.
    if (!order || order.confirmation_sent_at) return;
    await services.sendMail(
      order.customer_email,
      `We have your order ${id}. It comes to ${order.total_amount.toFixed(2)}.`,
    );
    await system.Order.update(id, { confirmation_sent_at: new Date() });
  },
};

const holdsStock = ({ status }: Order): boolean => status === 'pending' || status === 'confirmed';

function quantityOf({ items }: Pick<Order, 'items'>, productId: number): number {
  return items.find((item) => item.product_id === productId)?.quantity ?? 0;
}

/** Locks the products that still exist, in order of id, so that two orders never wait for each other. */
function lockProducts({ Product }: Records, items: readonly { product_id: number }[]): Promise<Product[]> {
  return Product.list({ where: { id: { in: items.map((item) => item.product_id) } }, sort: 'id', lock: true });
}

async function giveStockBack(system: Records, order: Order): Promise<void> {
  for (const { id, stock } of await lockProducts(system, order.items))
    await system.Product.update(id, { stock: stock + quantityOf(order, id) });
}

function noSuchProduct(index: number): HttpError {
  const message = 'There is no such Product';
  return new HttpError(422, message, {
    problems: [{ in: 'body', path: ['items', index, 'product_id'], type: 'value_error', message }],
  });
}
