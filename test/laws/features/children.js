import { addRelation, freePairs, referencesOf } from '../edges.js';

/** One or two parents for a resource, required or not. Children are embedded, under a nested path, both or neither. */
export default {
  stage: 'edges',
  chance: 0.9,
  add(blueprint, random) {
    for (const [parent, child] of random.some(freePairs(blueprint), 0.6).slice(0, 3)) {
      if (referencesOf(child).length === 2) continue;

      const isRequired = random.chance(0.5);
      const onDelete = random.pick(
        isRequired ? ['cascade', 'cascade', 'restrict'] : ['set-null', 'set-null', 'cascade', 'restrict'],
      );
      const field = `${parent.noun}_id`;
      const edge = {
        kind: 'reference',
        from: child,
        to: parent,
        field,
        isRequired,
        onDelete,
        hasPath: random.chance(0.6),
      };
      blueprint.edges.push(edge);
      addRelation(edge, 'from', field, 'key', { isWritable: true });
      if (random.chance(0.7)) addRelation(edge, 'to', `${child.noun}s`, 'records', { isWritable: random.chance(0.85) });
    }
  },
};
