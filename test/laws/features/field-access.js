import { somePolicy } from '../rights.js';

const GUARDABLE = ['rank', 'note', 'colour', 'labels', 'detail', 'width', 'unit', 'remark'];

/** `x-access` on fields, and on members of nested values at any depth. */
export default {
  stage: 'access',
  chance: 0.7,
  add({ resources }, random) {
    const guard = (resource, properties) => {
      for (const [name, schema] of Object.entries(properties ?? {})) {
        if (GUARDABLE.includes(name) && random.chance(0.3)) schema['x-access'] = somePolicy(resource, random);
        else guard(resource, (schema.items ?? schema).properties);
      }
    };
    for (const resource of resources) guard(resource, resource.fields);
  },
};
