/** A JSON Patch, as a second media type of the PATCH or as an operation of its own. */
export default {
  stage: 'operations',
  chance: 0.55,
  add({ resources }, random) {
    for (const { noun, extras } of random.some(resources, 0.7))
      extras.push({
        action: 'patch',
        like: 'update',
        operation: 'update',
        method: 'PATCH',
        path: random.pick([`/${noun}s/{key}`, `/patched/${noun}s/{key}`]),
        mediaType: 'application/json-patch+json',
        body: { type: 'array', items: { type: 'object' } },
      });
  },
};
