import { idOf, isCallers } from '../policies.js';

const stamp = (expression) => ({ type: ['string', 'null'], readOnly: true, 'x-initial': expression });

/** The caller in `x-initial`, in `x-computed`, and in the `x-where` of an operation and of a parameter. */
export default {
  stage: 'operations',
  chance: 0.55,
  add({ resources }, random) {
    for (const { noun, fields, initials, computed, filters, extras } of random.some(resources, 0.6)) {
      fields.maker = stamp('caller.id');
      initials.maker = idOf;
      fields.origin = stamp('caller.claims.zone');
      initials.origin = ({ claims }) => claims.zone;

      const isMine = (maker, caller) => isCallers(maker, idOf(caller));
      fields.is_mine = { type: 'boolean', readOnly: true, default: false, 'x-computed': 'self.maker == caller.id' };
      computed.is_mine = { reads: 'maker', compute: isMine, isByCaller: true };

      filters.push({
        name: 'nearby_from',
        schema: { type: 'integer' },
        keys: { 'x-where': 'self.origin == caller.claims.zone && self.rank >= value' },
        where: (row, value, rights) =>
          isCallers(row.origin, rights.caller.claims.zone) &&
          (rights.visible(fields.rank, row.rank, row) ?? -1) >= value,
      });
      extras.push({
        action: 'list',
        like: 'list',
        operation: 'list',
        method: 'GET',
        path: `/made/${noun}s`,
        keys: { 'x-where': random.pick(['self.maker == caller.id', 'self.is_mine']) },
        where: ({ maker }, caller) => isMine(maker, caller),
      });
    }
  },
};
