const branch = (kind, needed, maximum) => ({
  required: ['kind', needed],
  properties: { kind: { type: 'string', enum: [kind] }, load: { type: 'integer', maximum } },
});

export default {
  stage: 'values',
  chance: 0.35,
  add({ resources }, random) {
    const { fields, required, clearable, conditions } = random.pick(resources);
    fields.kind = { type: 'string', enum: ['wheeled', 'legged'] };
    for (const name of ['wheels', 'legs', 'load']) fields[name] = { type: 'integer', minimum: 0, maximum: 9 };
    required.push('kind');
    clearable.push('wheels', 'legs');
    conditions.oneOf = [branch('wheeled', 'wheels', 9), branch('legged', 'legs', 4)];
  },
};
