import { isDeepStrictEqual } from 'node:util';
import { listsOn, otherSide } from './edges.js';

/* A state is all that is stored: `state.Album[7]` is a row, in which each list of related records is a list of keys. */

export const same = (a, b) => isDeepStrictEqual(a ?? null, b ?? null);
export const rowsOf = (state, resource) => Object.values(state[resource.name]);
export const rowAt = (state, resource, key) => state[resource.name][key];

/** Each row has this as its `label`. A failure's log is cut down to the records whose labels are in its facts. */
export const labelOf = (resource, row) => `${resource.name}#${row[resource.key]}`;

/** The rows at the far end of an edge, in their order if a list shows them. */
export function related(state, { edge, side }, row) {
  const target = edge[otherSide(side)];
  const [list] = listsOn(edge, side);
  const key = row[edge[side].key];
  if (list) return row[list.name].map((one) => rowAt(state, target, one)).filter(Boolean);
  if (side === 'from') return [rowAt(state, target, row[edge.field])].filter(Boolean);
  return rowsOf(state, target).filter((child) => child[edge.field] === key);
}

/** Each record that was created, changed or deleted, as `{ resource, old, now, label }`. */
export function changesOf({ resources }, before, after) {
  return resources.flatMap((resource) =>
    Object.keys({ ...before[resource.name], ...after[resource.name] })
      .map((key) => ({ resource, old: rowAt(before, resource, key), now: rowAt(after, resource, key) }))
      .filter(({ old, now }) => !same(old, now))
      .map((change) => ({ ...change, label: (change.old ?? change.now).label })),
  );
}

/** Each link that was made or removed, as `{ edge, from, to, isMade }`, but for those that went with a record. */
export function linkChangesOf({ edges }, before, after) {
  const onlyIn = (state, other, edge) =>
    rowsOf(state, edge.from).flatMap((from) => {
      const kept = rowAt(other, edge.from, from[edge.from.key])?.[listsOn(edge, 'from')[0].name] ?? [];
      const rows = related(state, { edge, side: 'from' }, from).filter((to) => !kept.includes(to[edge.to.key]));
      return rows.map((to) => ({ edge, from, to, isMade: state === after }));
    });
  const survives = (link) =>
    ['from', 'to'].every((side) => rowAt(after, link.edge[side], link[side][link.edge[side].key]));

  const links = edges.filter(({ kind }) => kind === 'link');
  return links.flatMap((edge) => [...onlyIn(after, before, edge), ...onlyIn(before, after, edge)]).filter(survives);
}

/** Whether `x-on-delete` of this kind reaches a row, since a parent of it is gone. */
export function lostParent({ relations }, row, after, onDelete) {
  const references = relations.filter(({ shape, edge }) => shape === 'key' && edge.onDelete === onDelete);
  return references.some(({ name, target }) => row[name] !== null && !rowAt(after, target, row[name]));
}
