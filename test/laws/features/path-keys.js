/** Paths find a record by a field that may change. References and bodies still have its id. */
export default {
  stage: 'values',
  chance: 0.3,
  add({ resources }, random) {
    const resource = random.pick(resources.filter(({ key }) => key === 'id'));
    resource.fields.serial = { type: 'integer', minimum: 1000, maximum: 1200 };
    resource.required.push('serial');
    resource.keys['x-key'] = 'serial';
  },
};
