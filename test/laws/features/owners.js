export default {
  stage: 'owners',
  chance: 0.85,
  add({ resources }, random) {
    for (const { keys, fields } of resources.filter((_, index) => random.chance(index === 0 ? 0.85 : 0.4))) {
      keys['x-owner'] = 'keeper';
      fields.keeper = { type: 'string', readOnly: true };
    }
  },
};
