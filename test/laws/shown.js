import { labelOf, related, rowAt } from './state.js';

export const itemsOf = (body) => body.items ?? body;

/** Each record in an answer, at any depth, as `{ resource, shown, row, label, isTop }`. `row` is what is stored of it. */
export function shownIn({ request: { route }, isAccepted, body, after }) {
  if (!isAccepted || !body || route.isHandler || route.action === 'choose') return [];

  const within = (resource, shown, isTop) => {
    const embedded = resource.relations.filter(({ shape }) => shape.startsWith('record'));
    return [
      { resource, shown, row: rowAt(after, resource, shown[resource.key]), label: labelOf(resource, shown), isTop },
      ...embedded.flatMap(({ name, target }) =>
        [shown[name] ?? []].flat().flatMap((one) => within(target, one, false)),
      ),
    ];
  };
  return (route.action === 'list' || route.isBulk ? itemsOf(body) : [body]).flatMap((shown) =>
    within(route.resource, shown, true),
  );
}

/** The keys that a relation of a record in an answer shows. */
export const keysShown = ({ name, target }, shown) => [shown[name] ?? []].flat().map((one) => one[target.key] ?? one);

/** The keys of the related records that the caller has at least this right to see. */
export function keysAllowed(rights, relation, row, least) {
  const rows = related(rights.state, relation, row).filter((far) => rights.toFollow(relation, row, far) >= least);
  return rows.map((far) => far[relation.target.key]);
}

/** A parent's field, if the caller has at least this right to see the parent, and may read that field. */
export function fieldAllowed(rights, relation, row, least) {
  const { target, field } = relation;
  const parent = rowAt(rights.state, target, keysAllowed(rights, relation, row, least)[0]);
  return parent ? rights.visible(target.fields[field], parent[field], parent) : null;
}
