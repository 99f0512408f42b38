export default {
  stage: 'values',
  chance: 0.4,
  add({ resources }, random) {
    const { fields, clearable, conditions } = random.pick(resources);
    fields.stage = { type: 'string', enum: ['open', 'shut'] };
    for (const name of ['reason', 'street', 'town']) fields[name] = { type: 'string' };
    clearable.push('reason', 'town');
    conditions.if = { required: ['stage'], properties: { stage: { const: 'shut' } } };
    conditions.then = { required: ['reason'] };
    conditions.dependentRequired = { street: ['town'] };
  },
};
