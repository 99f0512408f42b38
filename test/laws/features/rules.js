export default {
  stage: 'values',
  chance: 0.3,
  add({ resources }, random) {
    const { fields, keys, rules } = random.pick(resources);
    for (const name of ['low', 'high']) fields[name] = { type: 'integer', minimum: 0, maximum: 9 };
    keys['x-rules'] = [{ rule: 'self.low <= self.high', message: 'Low is above high' }];
    rules.push(({ low, high }) => (low ?? 0) <= (high ?? 9));
  },
};
