import { modulesIn } from './modules.js';

/*
 * A blueprint is what a contract is written from, and what the laws judge by. Each file in features/ adds to it.
 *
 * A resource has `fields`, which are schemas, and `relations`, which are the properties that show an edge.
 * An edge is a `reference` from a child to its parent, or a many-to-many `link` from its first side to its second.
 * A relation stands on one `side` of its edge, and has a `shape`: key, record, keys, records, count or field.
 */

export const STAGES = ['keys', 'values', 'edges', 'derived', 'owners', 'access'];
const FEATURES = (await modulesIn('features')).sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));

const newResource = (name) => ({
  name,
  noun: name.toLowerCase(),
  key: 'id',
  fields: {
    id: { type: 'integer', readOnly: true },
    title: { type: 'string', minLength: 1, maxLength: 12 },
    rank: { type: ['integer', 'null'], minimum: 0, maximum: 4 },
    note: { type: 'string', maxLength: 12 },
  },
  required: ['title'],
  /** Fields that are not nullable, and that a PATCH clears with null. */
  clearable: [],
  /** Keywords on the whole record, such as `if` and `oneOf`. */
  conditions: {},
  /** The schema's `x-` keys. */
  keys: {},
  /** For each of its `x-rules`, a function that says the same. */
  rules: [],
  /** For each computed field, the field that it `reads` and how to `compute` it. */
  computed: {},
  /** What the operations for create, update and delete ask of a caller: a `role` or a `scope`. */
  guards: {},
  relations: [],
});

/** `without` names features or stages to leave out. */
export function newBlueprint(random, without = []) {
  const names = ['Album', 'Basket', 'Crate', 'Drawer'].slice(0, 3 + random.below(2));
  const blueprint = { resources: names.map(newResource), edges: [], features: [] };

  for (const { name, stage, chance, add } of FEATURES) {
    if (without.includes(name) || without.includes(stage) || !random.chance(chance)) continue;
    add(blueprint, random);
    blueprint.features.push(name);
  }
  return blueprint;
}
