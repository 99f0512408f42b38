import { bodySchema, responseSchema } from '../document.js';
import { referencesOf } from '../edges.js';
import { isGuarded, sortOf } from '../queries.js';
import { rowAt, rowsOf } from '../state.js';

/** A stored record meets its schema, rules and references, and every request and response meets its own schema. */
export default {
  kinds: ['statuses', 'responses', 'bad requests', 'stored records', 'references'],

  watch({ request, status, isAccepted, body, changes, after }, { world, check }) {
    const { route, query } = request;
    // All that is generated can be served, but for a sort by a field that the caller cannot read.
    const mayRefuse = query?.sort && isGuarded(sortOf(route.resource, query.sort));
    check('statuses', status < 500 || (status === 501 && mayRefuse), { status });

    if (isAccepted && body && !route.isHandler) {
      const fault = world.faultBy(responseSchema(route), body);
      check('responses', !fault, { fault });
    }
    const requestFault = request.body && !route.isHandler && world.faultBy(bodySchema(route), request.body);
    if (requestFault) check('bad requests', !isAccepted, { requestFault });

    for (const { resource, now, label } of changes.filter((change) => change.now)) {
      const isTaken = (name) => rowsOf(after, resource).some((row) => row !== now && row[name] === now[name]);
      const unique = Object.keys(resource.fields).filter((name) => resource.fields[name]['x-unique']);
      const fault = world.faultIn(resource, now) ?? unique.find((name) => now[name] !== null && isTaken(name));
      check('stored records', !fault, { at: label, fault });
    }

    for (const resource of changes.length > 0 ? world.blueprint.resources : [])
      for (const { name, target, edge } of referencesOf(resource))
        for (const row of rowsOf(after, resource)) {
          const holds = row[name] === null ? !edge.isRequired : rowAt(after, target, row[name]);
          check('references', holds, { at: row.label, [name]: row[name] });
        }
  },
};
