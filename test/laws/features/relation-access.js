import { somePolicy } from '../rights.js';

/** `x-access` on one property of an edge. It holds for all the others. */
export default {
  stage: 'access',
  chance: 0.6,
  add({ edges }, random) {
    for (const edge of random.some(edges, 0.5)) {
      if (edge.isRequired) continue;

      const relations = [...edge.from.relations, ...edge.to.relations];
      const relation = random.pick(relations.filter((one) => one.edge === edge && one.isWritable));
      if (!relation) continue;

      edge.policy = { side: relation.side, access: somePolicy(edge[relation.side], random) };
      relation.keys = { 'x-access': edge.policy.access };
    }
  },
};
