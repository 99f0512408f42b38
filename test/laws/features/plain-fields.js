const FIELDS = {
  colour: { type: 'string', enum: ['red', 'green', 'blue'], default: 'red' },
  sealed: { type: 'boolean', default: false },
  labels: { type: 'array', items: { type: 'string' }, maxItems: 3 },
  motto: { type: 'string', 'x-transform': ['upper'] },
  hint: { type: 'string', writeOnly: true },
};

/** Defaults, a list of text, a transformed value and a write-only one. */
export default {
  stage: 'values',
  chance: 0.8,
  add({ resources }, random) {
    for (const { fields } of resources)
      for (const name of random.some(Object.keys(FIELDS), 0.4)) fields[name] = structuredClone(FIELDS[name]);
  },
};
