import { addRelation, freePairs } from '../edges.js';

/** Many-to-many links, with a path of their own or not, and written from one side or both. */
export default {
  stage: 'edges',
  chance: 0.8,
  add(blueprint, random) {
    for (const pair of random.some(freePairs(blueprint), 0.8).slice(0, 2)) {
      const [from, to] = random.some(pair, 1);
      const edge = { kind: 'link', from, to, hasPath: random.chance(0.5) };
      blueprint.edges.push(edge);
      addRelation(edge, 'from', `${to.noun}_ids`, 'keys', { isWritable: !edge.hasPath || random.chance(0.7) });
      if (random.chance(0.5)) addRelation(edge, 'from', `${to.noun}s`, 'records');
      if (random.chance(0.6)) addRelation(edge, 'to', `${from.noun}_ids`, 'keys', { isWritable: random.chance(0.8) });
    }
  },
};
