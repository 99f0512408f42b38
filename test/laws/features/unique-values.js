export default {
  stage: 'values',
  chance: 0.25,
  add({ resources }, random) {
    random.pick(resources).fields.slot = { type: 'integer', minimum: 0, maximum: 30, 'x-unique': true };
  },
};
