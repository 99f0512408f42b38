import { addRelation } from '../edges.js';

export default {
  stage: 'edges',
  chance: 0.3,
  add({ resources, edges }, random) {
    const resource = random.pick(resources);
    const onDelete = random.pick(['cascade', 'set-null']);
    const edge = { kind: 'reference', from: resource, to: resource, field: 'parent_id', onDelete };
    edges.push(edge);
    addRelation(edge, 'from', 'parent_id', 'key', { isWritable: true });
    addRelation(edge, 'to', 'children', 'records', { isWritable: true });
  },
};
