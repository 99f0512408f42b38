import { modulesIn } from './modules.js';
import { newResource } from './resource.js';

/*
 * A blueprint is what a contract is written from, and what the laws judge by. Each file in features/ adds to it.
 *
 * A resource has `fields`, which are schemas, and `relations`, which are the properties that show an edge.
 * An edge is a `reference` from a child to its parent, or a many-to-many `link` from its first side to its second.
 * A relation stands on one `side` of its edge, and has a `shape`: key, record, keys, records, count or field.
 */

export const STAGES = ['keys', 'values', 'edges', 'derived', 'owners', 'access', 'policies', 'operations'];
const FEATURES = (await modulesIn('features')).sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));

/** `without` names features or stages to leave out. `isFull` takes every other feature, whatever its chance. */
export function newBlueprint(random, without = [], isFull = false) {
  const names = ['Album', 'Basket', 'Crate', 'Drawer'].slice(0, 3 + random.below(2));
  const blueprint = { resources: names.map(newResource), edges: [], features: [] };

  for (const { name, stage, chance, add } of FEATURES) {
    if (without.includes(name) || without.includes(stage) || !(isFull || random.chance(chance))) continue;
    add(blueprint, random);
    blueprint.features.push(name);
  }
  return blueprint;
}
