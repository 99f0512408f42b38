import { isList } from '../edges.js';
import { keysShown } from '../shown.js';
import { rowAt, same } from '../state.js';

/** What `If-Match` must cover of an answer: its own values, its children, and which records it is linked to. */
function covered(resource, shown) {
  const lists = resource.relations
    .filter(isList)
    .map((list) =>
      list.edge.kind === 'link'
        ? keysShown(list, shown)
        : (shown[list.name] ?? []).map((child) => ownValues(list.target, child)),
    );
  return [ownValues(resource, shown), lists];
}

const ownValues = ({ fields }, shown) => Object.keys(fields).map((name) => shown[name]);

/** Someone writes the record, or a record of a resource that is related to it. */
function meddle(world, random, resource, row) {
  const relation = random.chance(0.6) && random.pick(resource.relations.filter(isList));
  if (!relation) return world.send(world.requests.any({ action: 'update', resource, row }));

  const far = rowAt(world.state, relation.target, random.pick(row[relation.name]));
  return world.send(
    world.requests.any({ action: random.pick(['update', 'update', 'delete']), resource: relation.target, row: far }),
  );
}

/** Equal ETags mean equal representations, and a stale `If-Match` changes nothing. */
export default {
  kinds: ['repeated tags', 'conditional reads', 'stale writes', 'current writes'],

  // Whoever asks: a browser's cache does not know that its user has changed.
  watch({ request: { route, key }, url, status, headers, body }, { check, memory }) {
    if (route.method !== 'GET' || status !== 200 || !headers.etag) return;
    const place = `${url} ${headers.etag}`;
    const earlier = memory.get(place);
    if (earlier)
      check(
        'repeated tags',
        same(earlier, body),
        () => `${route.resource.name}#${key} had the tag ${headers.etag} as ${JSON.stringify(earlier)}`,
      );
    memory.set(place, body);
  },

  async move({ world, random, check }) {
    const {
      caller,
      key,
      route: { resource },
    } = world.requests.any({ action: 'update' });
    const get = { caller, key, route: world.route(resource, 'get') };
    const first = key !== undefined && (await world.send(get));
    if (!first.isAccepted) return;

    const label = `${resource.name}#${key}`;
    await meddle(world, random, resource, rowAt(world.state, resource, key));
    const second = await world.send(get);
    if (!second.isAccepted) return;

    const { status } = await world.send({ ...get, headers: { 'if-none-match': first.headers.etag } });
    check('conditional reads', status === 200 || same(first.body, second.body), () => `${label} has changed`);

    const isStale = !same(covered(resource, first.body), covered(resource, second.body));
    const action = random.pick(['replace', 'update', 'update', 'delete']);
    const request = world.requests.any({ caller, action, resource, row: rowAt(world.state, resource, key) });
    const write = await world.send({ ...request, headers: { 'if-match': (isStale ? first : second).headers.etag } });
    if (write.status !== 412 && !write.isAccepted) return;

    if (isStale) check('stale writes', !write.isAccepted, () => `${label} has changed since that tag`);
    else check('current writes', write.isAccepted, () => `${label} has that tag`);
  },
};
