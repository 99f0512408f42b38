import { bodySchema, responseSchema } from '../document.js';
import { referencesOf } from '../edges.js';
import { nameOf, rowAt, rowsOf } from '../state.js';

/** A stored record meets its schema, rules and references, and every request and response meets its own schema. */
export default {
  kinds: ['statuses', 'responses', 'bad requests', 'stored records', 'references'],

  watch({ request, status, isAccepted, body, changes, after }, { world, check }) {
    const { route } = request;
    // All that is generated can be served, so a 501 is a fault as well.
    check('statuses', status < 500, () => `${status} is no answer`);

    const schema = isAccepted && !route.isHandler && responseSchema(route);
    if (schema) check('responses', !world.faultBy(schema, body), () => world.faultBy(schema, body));

    const fault = request.body && !route.isHandler && world.faultBy(bodySchema(route), request.body);
    if (fault) check('bad requests', !isAccepted, () => `it was accepted, though ${fault}`);

    for (const { resource, now } of changes.filter((change) => change.now)) {
      check(
        'stored records',
        !world.faultIn(resource, now),
        () => `in ${nameOf(resource, now)}, ${world.faultIn(resource, now)}`,
      );

      for (const [name] of Object.entries(resource.fields).filter(
        ([field, one]) => one['x-unique'] && now[field] !== null,
      )) {
        const holders = rowsOf(after, resource).filter((row) => row[name] === now[name]);
        check(
          'stored records',
          holders.length === 1,
          () => `${holders.map((row) => nameOf(resource, row))} have one ${name}`,
        );
      }
    }

    for (const resource of changes.length > 0 ? world.blueprint.resources : [])
      for (const { name, target, edge } of referencesOf(resource))
        for (const row of rowsOf(after, resource)) {
          const holds = row[name] === null ? !edge.isRequired : rowAt(after, target, row[name]);
          check('references', holds, () => `${nameOf(resource, row)} refers to ${target.name}#${row[name]}`);
        }
  },
};
