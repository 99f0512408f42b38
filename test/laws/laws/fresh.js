import { detour, someDetour } from '../detours.js';
import { isList } from '../edges.js';
import { keysShown } from '../shown.js';
import { rowAt, same } from '../state.js';

/** The detours that take `If-Match`. A bulk write has no one record for a tag to stand for. */
const CONDITIONAL = ['act', 'patch'];

const ownValues = ({ fields }, shown) => Object.keys(fields).map((name) => shown[name]);

/** What `If-Match` must cover of an answer: its own values, its children, and which records it is linked to. */
function covered(resource, shown) {
  const children = (list) => (shown[list.name] ?? []).map((child) => ownValues(list.target, child));
  const contentOf = (list) => (list.edge.kind === 'link' ? keysShown(list, shown) : children(list));
  return [ownValues(resource, shown), resource.relations.filter(isList).map(contentOf)];
}

/** Someone's write to the record, or to one in a list of it. */
function meddling({ requests, state }, random, resource, row) {
  const list = random.chance(0.6) && random.pick(resource.relations.filter(isList));
  if (!list) return requests.varied({ action: 'update', resource, row });

  const far = rowAt(state, list.target, random.pick(row[list.name]));
  return requests.varied({ action: random.pick(['update', 'update', 'delete']), resource: list.target, row: far });
}

async function writeAfterMeddling({ world, random, check }) {
  const { caller, key, route } = world.requests.any({ action: 'update' });
  const { resource } = route;
  const stored = () => rowAt(world.state, resource, key);
  const get = { caller, key, route: world.route(resource, 'get') };
  const first = stored() && (await world.send(get));
  if (!first?.isAccepted) return;

  await world.send(meddling(world, random, resource, stored()));
  const second = await world.send(get);
  if (!second.isAccepted) return;

  const facts = { at: stored().label, first: first.body, second: second.body };
  const { status } = await world.send({ ...get, headers: { 'if-none-match': first.headers.etag } });
  check('conditional reads', status === 200 || same(first.body, second.body), facts);

  const isStale = !same(covered(resource, first.body), covered(resource, second.body));
  const action = random.pick(['replace', 'update', 'update', 'delete']);
  const headers = { 'if-match': (isStale ? first : second).headers.etag };
  const plain = world.requests.any({ caller, action, resource, row: stored() });
  const other = random.chance(0.5) && detour(world, plain, random, CONDITIONAL);
  const write = await world.send({ ...(other || plain), headers });
  if (write.status === 412 || write.isAccepted)
    check(isStale ? 'stale writes' : 'current writes', write.isAccepted !== isStale, facts);
}

/** An action or a JSON Patch, with a tag from before the title changed. */
async function detourAfterEdit({ world, random, check }, kinds = CONDITIONAL) {
  const request = someDetour(world, random, kinds);
  if (!request) return;

  const { caller, key, route } = request;
  const read = await world.send({ caller, key, route: world.route(route.resource, 'get') });
  const edit = { caller, key, route: world.route(route.resource, 'update'), body: { title: random.word() } };
  if (!read.isAccepted || !(await world.send(edit)).isAccepted) return;

  const { status, isAccepted, line } = await world.send({ ...request, headers: { 'if-match': read.headers.etag } });
  if (status === 412 || isAccepted) check('stale actions and patches', !isAccepted, { line });
}

/** Equal ETags mean equal representations, and a stale `If-Match` changes nothing. */
export default {
  kinds: ['repeated tags', 'conditional reads', 'stale writes', 'stale actions and patches', 'current writes'],

  // Whoever asks: a browser's cache does not know that its user has changed.
  watch({ request: { route, key }, url, status, headers: { etag }, body }, { check, memory }) {
    if (route.method !== 'GET' || status !== 200 || !etag) return;
    const earlier = memory.get(url + etag);
    if (earlier) check('repeated tags', same(earlier, body), { at: `${route.resource.name}#${key}`, etag, earlier });
    memory.set(url + etag, body);
  },

  moves: [writeAfterMeddling, writeAfterMeddling, detourAfterEdit],

  // Actions outnumber patches among the routes.
  async finish(context) {
    for (let count = 0; count < 10; count++) await detourAfterEdit(context, ['patch']);
  },
};
