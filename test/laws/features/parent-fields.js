import { addRelation } from '../edges.js';

/** A field of the parent, shown on the child. */
export default {
  stage: 'derived',
  chance: 0.5,
  add({ edges }, random) {
    const references = edges.filter(({ kind, from, to }) => kind === 'reference' && from !== to);
    for (const edge of random.some(references, 0.6)) {
      const field = random.pick(['title', 'note']);
      const keys = { 'x-field': `${edge.to.noun}.${field}` };
      addRelation(edge, 'from', `${edge.to.noun}_caption`, 'field', { field, keys });
    }
  },
};
