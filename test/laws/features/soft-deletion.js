export default {
  stage: 'values',
  chance: 0.5,
  add({ resources }, random) {
    for (const resource of random.some(resources, 0.6)) resource.keys['x-soft-delete'] = true;
  },
};
