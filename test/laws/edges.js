/** The pairs of resources with no edge yet. The earlier one comes first and is the parent, so there is no cycle. */
export function freePairs({ resources, edges }) {
  const pairs = resources.flatMap((one, index) => resources.slice(index + 1).map((other) => [one, other]));
  return pairs.filter((pair) => !edges.some(({ from, to }) => from !== to && pair.includes(from) && pair.includes(to)));
}

export const otherSide = (side) => (side === 'from' ? 'to' : 'from');

/** Shows an edge as a property of the resource on one of its sides. */
export function addRelation(edge, side, name, shape, more = {}) {
  const relation = { edge, side, name, shape, target: edge[otherSide(side)], ...more };
  edge[side].relations.push(relation);
  return relation;
}

export const isList = ({ shape }) => shape === 'keys' || shape === 'records';

export const listsOn = (edge, side) =>
  edge[side].relations.filter((one) => one.edge === edge && one.side === side && isList(one));

export const referencesOf = (resource) => resource.relations.filter(({ shape }) => shape === 'key');
