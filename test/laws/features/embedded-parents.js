import { addRelation } from '../edges.js';

export default {
  stage: 'derived',
  chance: 0.5,
  add({ edges }, random) {
    const references = edges.filter(({ kind, from, to }) => kind === 'reference' && from !== to);
    for (const edge of random.some(references, 0.6)) addRelation(edge, 'from', edge.to.noun, 'record');
  },
};
