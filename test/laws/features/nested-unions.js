const [NUMBER, TEXT] = [{ type: 'integer', minimum: 0, maximum: 9 }, { type: 'string' }];

/** The first property is required. */
const branch = (properties) => ({ type: 'object', required: Object.keys(properties).slice(0, 1), properties });
const tag = (name) => ({ type: 'string', enum: [name] });

const UNIONS = [
  { oneOf: [branch({ litres: NUMBER }), branch({ volts: NUMBER, plug: TEXT })] },
  { anyOf: [TEXT, branch({ volts: NUMBER }), { type: 'array', items: NUMBER }] },
  { oneOf: [branch({ grams: NUMBER }), { oneOf: [branch({ volts: NUMBER }), branch({ litres: NUMBER, lid: TEXT })] }] },
  // The branches share a property, and disagree on what is in it.
  {
    oneOf: [
      branch({ form: tag('round'), extent: branch({ radius: NUMBER }) }),
      branch({ form: tag('square'), extent: branch({ edge: NUMBER, corner: TEXT }) }),
    ],
  },
];

export default {
  stage: 'values',
  chance: 0.5,
  add({ resources }, random) {
    for (const { fields } of random.some(resources, 0.6)) {
      const union = structuredClone(random.pick(UNIONS));
      fields.spec = random.pick([union, { type: 'array', items: union }, branch({ part: union })]);
    }
  },
};
