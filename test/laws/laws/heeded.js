import { newBlueprint, STAGES } from '../blueprint.js';
import { addRelation } from '../edges.js';
import { ADMIN, CALLERS, MAYBE, YES } from '../rights.js';
import { itemsOf, shownIn } from '../shown.js';
import { labelOf, rowAt, rowsOf, same } from '../state.js';

const TEXT = { type: 'string' };
const REFUSED = Symbol('refused');

/** Keys where an engine may overlook them: on the member `mark` of a nested object. Each value `sent` `gives` one back. */
const PLANTS = [
  { mark: { 'x-unique': true }, sent: ['a', 'a'], gives: ['a', REFUSED] },
  { mark: { 'x-transform': ['upper'] }, sent: ['a'], gives: ['A'] },
  { mark: { 'x-initial': "'first'" }, sent: [undefined], gives: ['first'] },
  { mark: { readOnly: true, 'x-computed': "'sum'" }, sent: [undefined], gives: ['sum'] },
  { mark: { 'x-stored': false }, sent: ['a'], gives: [undefined] },
  { mark: { 'x-access': { read: 'role:other' } }, sent: ['a'], gives: [undefined] },
  { mark: { 'x-access': { write: 'role:other' } }, sent: ['a'], gives: [REFUSED] },
  { mark: { type: 'integer', 'x-references': 'Basket' }, sent: [999], gives: [REFUSED] },
  { keys: { 'x-rules': [{ rule: "self.mark != 'a'", message: 'Not a' }] }, sent: ['a', 'b'], gives: [REFUSED, 'b'] },
];

/** Where that object stands: the schema around it, how a value is put there, and how it is found again. */
const PLACES = [
  { around: (object) => object },
  { around: (object) => ({ oneOf: [{ type: 'integer' }, object] }) },
  { around: (items) => ({ type: 'array', items }), put: (value) => [value], find: ([value]) => value },
  { around: (a) => ({ type: 'object', properties: { a } }), put: (a) => ({ a }), find: ({ a }) => a },
];

/** Creates a record of the first resource from each body. Gives undefined if the start stops or the create is 501. */
async function createUnlessRefused(trial, blueprint, bodies) {
  const world = await trial.open(blueprint).catch((error) => {
    if (!/x-[a-z]/.test(error.message)) throw error;
  });
  const route = world?.route(blueprint.resources[0], 'create');
  const steps = [];
  for (const body of world ? bodies : []) steps.push(await world.send({ caller: ADMIN, route, body }));
  return steps.every(({ status }) => status === 501) ? undefined : steps;
}

async function tryPlant(trial, blueprint, check) {
  const { mark, keys, sent, gives } = trial.random.pick(PLANTS);
  const { around, put = (value) => value, find = (value) => value } = trial.random.pick(PLACES);
  const schema = around({ type: 'object', properties: { text: TEXT, mark: { ...TEXT, ...mark } }, ...keys });
  blueprint.resources[0].fields.planted = schema;

  const bodies = sent.map((value) => ({ title: 'a', planted: put({ text: 'b', mark: value }) }));
  const steps = await createUnlessRefused(trial, blueprint, bodies);
  const given = steps?.map(({ isAccepted, body }) => (isAccepted ? find(body.planted).mark : REFUSED));
  check('planted keys', !steps || same(given, gives), { schema });
}

async function tryTwoListsOnOneReference(trial, blueprint, check) {
  const [to, from] = blueprint.resources;
  const edge = { kind: 'reference', from, to, field: 'album_id', onDelete: 'cascade' };
  addRelation(edge, 'from', edge.field, 'key', { isWritable: true });
  for (const name of ['baskets', 'spares']) addRelation(edge, 'to', name, 'records', { isWritable: true });

  const body = { title: 'a', baskets: [{ title: 'b' }], spares: [{ title: 'c' }] };
  check('planted keys', !(await createUnlessRefused(trial, blueprint, [body])), { served: 'two lists' });
}

/** The records that a list must hold, if `least` is YES, or may hold, if it is MAYBE. */
function matching(world, { caller, route: { resource, edge }, other, query }, least) {
  const rights = world.rightsOf(caller);
  const parent = edge && rowAt(world.state, edge.to, other);
  return rowsOf(world.state, resource)
    .filter((row) => rights.to('read', resource, row) >= least)
    .filter((row) => !edge || (row[edge.field] === other && rights.toEdge('read', { edge, side: 'from' }, row, parent)))
    .filter((row) => query?.rank === undefined || rights.visible(resource.fields.rank, row.rank, row) === query.rank)
    .map(({ label }) => label);
}

/** Each `x-` key is enforced where it stands or stops the start. Each declared parameter is applied or refused. */
export default {
  kinds: ['computed fields', 'owners', 'lists', 'sorts', 'pages', 'planted keys'],

  watch(step, { world, check }) {
    const { caller } = step.request;
    for (const { resource, old, now, label } of step.changes)
      if (!old && resource.keys['x-owner']) check('owners', now.keeper === caller.name, { at: label });

    for (const { resource, shown, row, label } of shownIn(step))
      for (const [name, { reads, compute }] of Object.entries(resource.computed))
        if (row && world.rightsOf(caller).sees(resource.fields[reads], row))
          check('computed fields', same(shown[name], compute(row[reads])), { at: label, name });
  },

  /** Reads a list to its end. */
  async move({ world, random, check }) {
    const request = world.requests.any({ action: 'list', caller: random.pick(CALLERS) });
    const { route, query = {} } = request;
    const { isAccepted, body, line } = await world.send(request);
    if (!isAccepted) return;

    const [sure, possible] = [YES, MAYBE].map((least) => matching(world, request, least));
    const pages = [body];
    while (pages.at(-1).next_cursor && pages.length <= possible.length)
      pages.push((await world.send({ ...request, query: { ...query, cursor: pages.at(-1).next_cursor } })).body);
    const items = pages.flatMap(itemsOf);
    const given = items.map((item) => labelOf(route.resource, item));

    const isRight = sure.every((one) => given.includes(one)) && given.every((one) => possible.includes(one));
    check('lists', isRight && new Set(given).size === given.length, { line, given, sure });
    for (const { total, items: page } of route.resource.isPaged ? pages : [])
      check('pages', total === items.length && page.length <= (query.limit ?? Infinity), { line, given, total });
    if (!query.sort) return;

    // Null counts as the greatest value.
    const values = items.map((item) => item[query.sort.replace('-', '')] ?? Infinity);
    const rising = query.sort.startsWith('-') ? values.toReversed() : values;
    const isSorted = rising.every((value, at) => at === 0 || rising[at - 1] <= value);
    check('sorts', isSorted, { line, given, values });
  },

  trial(trial, check) {
    const attempt = trial.random.chance(0.1) ? tryTwoListsOnOneReference : tryPlant;
    return attempt(trial, newBlueprint(trial.random, STAGES), check);
  },
};
