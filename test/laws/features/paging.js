/** Lists with a filter, a sort, a total and cursors. */
export default {
  stage: 'values',
  chance: 0.7,
  add({ resources }, random) {
    for (const resource of random.some(resources, 0.8)) resource.isPaged = true;
  },
};
