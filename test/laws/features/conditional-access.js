import { guardParts, OWN_CONDITIONS, ZONE } from '../policies.js';

/** `{ if }` on records, fields, relations and operations, by the record's own fields and by the token. */
export default {
  stage: 'policies',
  chance: 0.6,
  add({ resources, edges }, random) {
    for (const resource of random.some(resources, 0.6)) {
      const { fields, keys, policies } = resource;
      fields.listed = { type: 'boolean', default: true };
      fields.zone = structuredClone(ZONE);
      policies.push(...OWN_CONDITIONS);

      for (const action of random.some(['read', 'create', 'update', 'delete'], 0.45)) {
        const condition = random.pick(OWN_CONDITIONS);
        const audience = random.pick([condition, [keys['x-owner'] ? 'owner' : 'role:admin', condition]]);
        keys['x-access'] = { ...keys['x-access'], [action]: audience };
      }
      guardParts(resource, OWN_CONDITIONS, random);

      for (const { policy } of edges.filter((edge) => edge.policy && edge[edge.policy.side] === resource))
        for (const use of random.some(Object.keys(policy.access), 0.5))
          policy.access[use] = random.pick(OWN_CONDITIONS);
    }
  },
};
