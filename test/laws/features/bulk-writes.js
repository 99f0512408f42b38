import { ref } from '../document.js';

const listOf = (items) => ({ type: 'array', items });

/** Creates, changes and deletes of many records: by their keys, or by the filters of the list. */
export default {
  stage: 'operations',
  chance: 0.6,
  add({ resources }, random) {
    for (const { name, noun, fields, key, extras } of random.some(resources, 0.7)) {
      const [many, found] = [{ path: `/many/${noun}s` }, { path: `/found/${noun}s`, isFiltered: true }];
      const keys = listOf({ type: fields[key].type });
      const routes = [
        { ...many, action: 'createMany', like: 'create', method: 'POST', body: listOf(ref(`${name}Create`)) },
        { ...many, action: 'updateMany', like: 'update', method: 'PATCH', body: listOf(ref(`${name}Change`)) },
        { path: `/gone/${noun}s`, action: 'deleteMany', like: 'delete', method: 'POST', body: keys },
        { ...found, action: 'updateFound', like: 'update', method: 'PATCH', body: ref(`${name}Update`) },
        { ...found, action: 'deleteFound', like: 'delete', method: 'DELETE' },
      ];
      extras.push(...routes.map((route) => ({ ...route, operation: `${route.like}Many`, isBulk: true })));
    }
  },
};
