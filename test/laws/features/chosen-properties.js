/** A get that takes `fields`, and one that takes `expand`. */
export default {
  stage: 'operations',
  chance: 0.5,
  add({ resources }, random) {
    for (const { noun, relations, extras } of random.some(resources, 0.6)) {
      const embeds = relations.some(({ shape }) => shape.startsWith('record'));
      for (const op of embeds ? ['fields', 'expand'] : ['fields'])
        extras.push({
          action: 'choose',
          like: 'get',
          operation: 'get',
          method: 'GET',
          path: `/with-${op}/${noun}s/{key}`,
          parameters: [{ name: op, schema: { type: 'string' }, keys: { 'x-filter': { op } } }],
        });
    }
  },
};
