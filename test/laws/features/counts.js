import { addRelation, listsOn } from '../edges.js';

/** A count by its name, and one that is computed. */
export default {
  stage: 'derived',
  chance: 0.6,
  add({ edges }, random) {
    for (const edge of edges.filter(({ from, to }) => from !== to)) {
      const [side, counted] = edge.kind === 'link' ? ['from', edge.to] : ['to', edge.from];
      if (random.chance(0.6)) addRelation(edge, side, `${counted.noun}_count`, 'count');

      const list = listsOn(edge, side).find(({ shape }) => shape === 'records');
      if (list && random.chance(0.4))
        addRelation(edge, side, `${counted.noun}_tally`, 'count', {
          keys: { 'x-computed': `size(self.${list.name})` },
        });
    }
  },
};
