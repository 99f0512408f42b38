import { rowAt, rowsOf } from './state.js';

/** The single writes that a request stands for. A bulk write, an action and a JSON Patch list theirs as `writes`. */
export const writesOf = (request) => request.writes ?? [request];

/**
 * The records that an accepted write names, at any depth, each as `{ resource, sent, old, now, isWhole, under, set }`.
 * `isWhole` says that what is not sent may be reset, and `under` is the parent that it was sent in or to.
 * `set` names the fields that have their values from `x-set`.
 */
export function intentsOf({ request, before, after }) {
  const intents = [];

  function add(resource, sent, { key: named = sent[resource.key], isWhole, under, set = [] }) {
    // The key of another parent's child may be passed over, as any read-only value is.
    const made = rowsOf(after, resource).find(
      (row) => row.title === sent.title && !rowAt(before, resource, row[resource.key]),
    );
    const [old, now] = made ? [undefined, made] : [before, after].map((state) => rowAt(state, resource, named));
    intents.push({ resource, sent, old, now, isWhole, under, set });

    for (const { name, edge, target } of resource.relations.filter((one) => one.isWritable && one.shape === 'records'))
      for (const child of sent[name] ?? [])
        add(target, child, { isWhole: true, under: { edge, key: now?.[resource.key] } });
  }

  for (const { route, key, other, body, set } of writesOf(request).filter((write) => write.body))
    add(route.resource, body, {
      key,
      set,
      isWhole: route.action !== 'update',
      under: route.edge && { edge: route.edge, key: other },
    });
  return intents;
}

/** The keys that an intent puts in a list, in order, or undefined if it does not send the list. */
export function sentKeys(intents, { sent }, { name, shape, target }) {
  if (shape === 'keys') return sent[name];
  return sent[name]?.map((child) => intents.find((one) => one.sent === child).now?.[target.key]);
}
