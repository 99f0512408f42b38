export default {
  stage: 'derived',
  chance: 0.6,
  add({ resources }, random) {
    for (const { fields, computed } of random.some(resources, 0.6)) {
      fields.doubled = { type: 'integer', readOnly: true, 'x-computed': 'self.rank * 2' };
      computed.doubled = { reads: 'rank', compute: (rank) => (rank === null ? null : rank * 2) };
    }
  },
};
