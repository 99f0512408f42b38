export default {
  stage: 'values',
  chance: 0.4,
  add({ resources }) {
    for (const { fields } of resources) fields.updated_at = { type: 'string', format: 'date-time', readOnly: true };
  },
};
