const MEMBERS = {
  width: { type: 'integer', minimum: 0, maximum: 9 },
  unit: { type: 'string', enum: ['cm', 'mm', 'in'], default: 'cm' },
  remark: { type: 'string', maxLength: 12 },
  clue: { type: 'string', writeOnly: true },
};

function objectOf(random, depth) {
  const properties = { text: { type: 'string' } };
  for (const name of random.some(Object.keys(MEMBERS), 0.6)) properties[name] = structuredClone(MEMBERS[name]);
  if (depth > 0 && random.chance(0.4)) properties.inner = objectOf(random, depth - 1);
  if (depth > 0 && random.chance(0.3)) properties.bits = { type: 'array', items: objectOf(random, depth - 1) };
  return { type: 'object', properties, ...(random.chance(0.5) && { required: ['text'] }) };
}

export default {
  stage: 'values',
  chance: 0.7,
  add({ resources }, random) {
    for (const { fields } of resources) {
      if (random.chance(0.5))
        fields.detail = { ...objectOf(random, 2), type: random.pick(['object', ['object', 'null']]) };
      if (random.chance(0.4)) fields.steps = { type: 'array', items: objectOf(random, 1) };
    }
  },
};
