import { idOf } from '../policies.js';

const COUNT = {
  type: 'object',
  required: ['count'],
  properties: { count: { type: 'integer', minimum: 0, maximum: 6 } },
};
const rule = (text) => [{ rule: text, message: 'Not now', status: 409 }];

/** Each action with its keys, and with functions that say the same: when it `isDue`, and what it `sets`. */
const ACTIONS = {
  take: {
    body: COUNT,
    keys: { 'x-rules': rule('self.stock >= body.count + 1'), 'x-set': { stock: 'self.stock - body.count' } },
    isDue: ({ stock }, { count }) => stock >= count + 1,
    sets: ({ stock }, { count }) => ({ stock: stock - count }),
  },
  // This one can break the field's maximum.
  refill: {
    body: COUNT,
    keys: { 'x-set': { stock: 'self.stock + body.count' } },
    sets: ({ stock }, { count }) => ({ stock: stock + count }),
  },
  ship: {
    needsCaller: true,
    keys: { 'x-rules': rule("self.phase == 'packed'"), 'x-set': { phase: "'shipped'", shipper: 'caller.id' } },
    isDue: ({ phase }) => phase === 'packed',
    sets: (row, body, caller) => ({ phase: 'shipped', shipper: idOf(caller) }),
  },
  unpack: {
    keys: { 'x-where': "self.phase == 'shipped'", 'x-set': { phase: "'packed'", shipper: 'null' } },
    isDue: ({ phase }) => phase === 'shipped',
    sets: () => ({ phase: 'packed', shipper: null }),
  },
  // These two change what a policy may read.
  demote: { keys: { 'x-set': { rank: '0' } }, sets: () => ({ rank: 0 }) },
  promote: { needs: 'grade', keys: { 'x-set': { grade: "'chief'" } }, sets: () => ({ grade: 'chief' }) },
};

/** Updates by `x-set`, of fields that are read-only or that the caller may not write. */
export default {
  stage: 'operations',
  chance: 0.55,
  add({ resources }, random) {
    for (const { noun, fields, extras } of random.some(resources, 0.6)) {
      fields.stock = { type: 'integer', minimum: 0, maximum: 9, default: 5 };
      if (random.chance(0.5)) fields.stock['x-access'] = { write: 'role:admin' };
      fields.phase = { type: 'string', enum: ['packed', 'shipped'], default: 'packed', readOnly: true };
      fields.shipper = { type: ['string', 'null'], readOnly: true };

      const route = { action: 'act', like: 'update', operation: 'update', method: 'POST', isDue: () => true };
      for (const [name, action] of Object.entries(ACTIONS))
        if (!action.needs || fields[action.needs])
          extras.push({ ...route, ...action, path: `/${noun}s/{key}/${name}` });
    }
  },
};
