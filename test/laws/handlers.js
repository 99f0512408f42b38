import { isList } from './edges.js';
import { labelOf } from './state.js';

const FANS = { name: 'fans', target: { key: 'username' } };

/** `audit` gives all that is stored, past every access rule. `perform` writes as a project's own handler would. */
export const handlersOf = ({ resources }) => ({
  async audit({ system }) {
    const stored = {};
    for (const resource of resources) {
      const { name, relations, key } = resource;
      const lists = [...relations.filter(isList), ...(resource.hasFans ? [FANS] : [])];
      const rows = await system[name].list({ include: lists.map((list) => list.name) });
      for (const row of rows)
        for (const list of lists) row[list.name] = row[list.name].map((item) => item[list.target.key] ?? item);
      stored[name] = Object.fromEntries(rows.map((row) => [row[key], { label: labelOf(resource, row), ...row }]));
    }
    return { text: JSON.stringify(stored) };
  },

  async perform({ body, resources: records }) {
    const { name, action, values } = JSON.parse(body.text);
    await records[name][action](...values);
    return {};
  },
});
