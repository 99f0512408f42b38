import { isList, referencesOf } from '../edges.js';

const OPS = ['eq', 'ne', 'gte', 'lt', 'missing'];

/** The names that lead to each whole number in a schema, outside lists and unions. */
function numbersIn({ type, properties }) {
  if ([type].flat().includes('integer')) return [[]];
  return Object.entries(properties ?? {}).flatMap(([name, one]) => numbersIn(one).map((rest) => [name, ...rest]));
}

/** The paths from a resource to numbers, through as many as `depth` relations. */
function pathsFrom(resource, depth) {
  const { rank, doubled, detail } = resource.fields;
  const properties = Object.fromEntries(Object.entries({ rank, doubled, detail }).filter(([, schema]) => schema));
  const counts = resource.relations.filter(({ shape }) => shape === 'count');
  const own = [
    ...numbersIn({ properties }).map((members) => ({ name: members.join('.'), through: [], members })),
    ...counts.map((count) => ({ name: count.name, through: [], count })),
  ];
  if (depth === 0) return own;

  const lists = resource.relations.filter(({ shape }) => shape === 'records');
  const further = [...referencesOf(resource), ...lists].flatMap((relation) =>
    pathsFrom(relation.target, isList(relation) ? 0 : depth - 1).map((path) => ({
      ...path,
      name: `${relation.name.replace(/_id$/, '')}.${path.name}`,
      through: [relation, ...path.through],
    })),
  );
  return [...own, ...further];
}

/** Filters and sorts by related, nested, counted and computed fields. */
export default {
  stage: 'operations',
  chance: 0.8,
  add({ resources }, random) {
    for (const resource of resources) {
      const paths = pathsFrom(resource, 2).map((path) => ({ ...path, resource }));

      for (const [index, path] of random.some(paths, 1).slice(0, 6).entries()) {
        const op = random.pick(OPS);
        const schema = { type: op === 'missing' ? 'boolean' : 'integer' };
        const keys = { 'x-filter': { field: path.name, op } };
        resource.filters.push({ name: `sieve_${index}`, schema, keys, path, op });
      }
      const sortable = paths.filter(({ name, through }) => name !== 'rank' && !through.some(isList));
      resource.sorts.push(...random.some(sortable, 1).slice(0, 4));
    }
  },
};
