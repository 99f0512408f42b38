export default {
  stage: 'keys',
  chance: 0.3,
  add({ resources }, random) {
    const resource = random.pick(resources);
    delete resource.fields.id;
    resource.key = 'code';
    resource.fields.code = { type: 'string', maxLength: 12 };
    resource.required.push('code');
  },
};
