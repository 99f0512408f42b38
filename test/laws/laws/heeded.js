import { newBlueprint } from '../blueprint.js';
import { addRelation } from '../edges.js';
import { ADMIN, CALLERS, MAYBE, YES } from '../rights.js';
import { itemsOf, shownIn } from '../shown.js';
import { nameOf, rowAt, rowsOf, same } from '../state.js';

const json = JSON.stringify;
const TEXT = { type: 'string' };

/**
 * Keys in places where an engine may overlook them. `member` and `keys` go on a nested object, which is then created with
 * each value that is `sent`. `holds` is given what came back for each: the object, or undefined if it was refused.
 */
const PLANTS = [
  { member: { ...TEXT, 'x-unique': true }, sent: ['a', 'a'], holds: ([, second]) => !second },
  { member: { ...TEXT, 'x-transform': ['upper'] }, sent: ['a'], holds: ([one]) => one?.mark === 'A' },
  { member: { ...TEXT, 'x-initial': "'first'" }, sent: [undefined], holds: ([one]) => one?.mark === 'first' },
  {
    member: { ...TEXT, readOnly: true, 'x-computed': "'sum'" },
    sent: [undefined],
    holds: ([one]) => one?.mark === 'sum',
  },
  { member: { ...TEXT, 'x-stored': false }, sent: ['a'], holds: ([one]) => one && !one.mark },
  { member: { ...TEXT, 'x-access': { read: 'role:other' } }, sent: ['a'], holds: ([one]) => one && !one.mark },
  { member: { ...TEXT, 'x-access': { write: 'role:other' } }, sent: ['a'], holds: ([one]) => !one },
  { member: { type: 'integer', 'x-references': 'Basket' }, sent: [999], holds: ([one]) => !one },
  {
    member: TEXT,
    keys: { 'x-rules': [{ rule: "self.mark != 'a'", message: 'Not a' }] },
    sent: ['a', 'b'],
    holds: ([a, b]) => !a && b,
  },
];

/** Where the nested object stands: its schema, how a value is put there, and how it is found again. */
const PLACES = [
  { schema: (object) => object, put: (value) => value, find: (value) => value },
  { schema: (items) => ({ type: 'array', items }), put: (value) => [value], find: (value) => value[0] },
  {
    schema: (inner) => ({ type: 'object', properties: { inner } }),
    put: (inner) => ({ inner }),
    find: (value) => value.inner,
  },
  { schema: (object) => ({ oneOf: [{ type: 'integer' }, object] }), put: (value) => value, find: (value) => value },
];

const BARE = ['keys', 'values', 'edges', 'derived', 'owners', 'access'];

/** Undefined if the start stops over the contract. */
const openOrStop = (trial, blueprint) =>
  trial.open(blueprint).catch((error) => {
    if (error instanceof TypeError || !/x-|list/.test(error.message)) throw error;
  });

async function tryPlant(trial, check) {
  const { random } = trial;
  const [{ member, keys, sent, holds }, place] = [random.pick(PLANTS), random.pick(PLACES)];
  const blueprint = newBlueprint(random, BARE);
  const [resource] = blueprint.resources;
  resource.fields.planted = place.schema({
    type: 'object',
    required: ['text'],
    properties: { text: TEXT, mark: member },
    ...keys,
  });

  const world = await openOrStop(trial, blueprint);
  const steps = [];
  for (const mark of world ? sent : []) {
    const body = { title: random.word(), planted: place.put({ text: 'x', mark }) };
    steps.push(await world.send({ caller: ADMIN, route: world.route(resource, 'create'), body }));
  }
  const isRefused = steps.every(({ status }) => status === 501);
  const given = steps.map(({ isAccepted, body }) => (isAccepted ? place.find(body.planted) : undefined));
  check('planted keys', isRefused || holds(given), () => `${json(resource.fields.planted)} is ignored`);
}

/** Two lists of one child, with one reference for both. */
async function tryTwoLists(trial, check) {
  const blueprint = newBlueprint(trial.random, BARE);
  const [to, from] = blueprint.resources;
  const edge = { kind: 'reference', from, to, field: 'album_id', onDelete: 'cascade' };
  addRelation(edge, 'from', edge.field, 'key', { isWritable: true });
  for (const name of ['baskets', 'spares']) addRelation(edge, 'to', name, 'records', { isWritable: true });

  const world = await openOrStop(trial, blueprint);
  const body = { title: 'a', baskets: [{ title: 'b' }], spares: [{ title: 'c' }] };
  const step = await world?.send({ caller: ADMIN, route: world.route(to, 'create'), body });
  const titles =
    step?.isAccepted && [step.body.baskets, step.body.spares].map((list) => list.map(({ title }) => title));
  check(
    'planted keys',
    !step || step.status === 501 || same(titles, [['b'], ['c']]),
    () => 'two lists share a reference',
  );
}

function isInOrder(values, isDescending) {
  const precedes = (a, b) => b === null || (a !== null && (isDescending ? a >= b : a <= b));
  return values.every((value, index) => index === 0 || precedes(values[index - 1], value));
}

/** Each `x-` key is enforced where it stands or stops the start. Each declared parameter is applied or refused. */
export default {
  kinds: ['computed fields', 'owners', 'lists', 'sorts', 'pages', 'planted keys'],

  watch(step, { world, check }) {
    const { caller } = step.request;
    for (const { resource, now } of step.changes.filter((change) => !change.old && change.resource.keys['x-owner']))
      check('owners', now.keeper === caller.name, () => `${nameOf(resource, now)} belongs to ${now.keeper}`);

    for (const { resource, shown, row } of shownIn(step).filter((record) => record.row))
      for (const [name, { reads, compute }] of Object.entries(resource.computed))
        if (world.rightsOf(caller).sees(resource.fields[reads], row))
          check(
            'computed fields',
            same(shown[name], compute(row[reads])),
            () => `${nameOf(resource, row)}.${name} is ${shown[name]}`,
          );
  },

  /** Reads a list to its end. */
  async move({ world, random, check }) {
    const request = world.requests.any({ action: 'list', caller: random.pick(CALLERS) });
    const {
      route: { resource, edge },
      other,
      query = {},
    } = request;
    const pages = [await world.send(request)];
    if (!pages[0].isAccepted) return;

    const rows = rowsOf(world.state, resource);
    while (pages.at(-1).body.next_cursor && pages.length <= rows.length)
      pages.push(await world.send({ ...request, query: { ...query, cursor: pages.at(-1).body.next_cursor } }));
    const items = pages.flatMap(({ isAccepted, body }) => (isAccepted ? itemsOf(body) : []));
    const names = items.map((item) => nameOf(resource, item));

    const rights = world.rightsOf(request.caller);
    const seen = (row, name) => rights.visible(resource.fields[name], row[name], row);
    const isUnder = (row) =>
      row[edge.field] === other &&
      rights.toEdge('read', { edge, side: 'from' }, row, rowAt(world.state, edge.to, other));
    const matching = rows.filter(
      (row) => (!edge || isUnder(row)) && (query.rank === undefined || seen(row, 'rank') === query.rank),
    );
    const [sure, possible] = [YES, MAYBE].map((least) =>
      matching.filter((row) => rights.to('read', resource, row) >= least).map((row) => nameOf(resource, row)),
    );
    const isComplete = sure.every((name) => names.includes(name)) && names.every((name) => possible.includes(name));
    check(
      'lists',
      isComplete && new Set(names).size === names.length,
      () => `${pages[0].line} gives [${names}], not [${sure}]`,
    );

    if (query.sort) {
      const values = items.map((item) => item[query.sort.replace('-', '')] ?? null);
      check(
        'sorts',
        isInOrder(values, query.sort.startsWith('-')),
        () => `${pages[0].line} gives ${names} with ${json(values)}`,
      );
    }
    for (const { body } of resource.isPaged ? pages : [])
      check(
        'pages',
        body.total === items.length && body.items.length <= (query.limit ?? Infinity),
        () => `${pages[0].line} has ${items.length} records`,
      );
  },

  trial: (trial, check) => (trial.random.chance(0.1) ? tryTwoLists : tryPlant)(trial, check),
};
