import { newBlueprint, STAGES } from '../blueprint.js';
import { someDetour } from '../detours.js';
import { addRelation } from '../edges.js';
import { isChosen, matching, sortOf, valuesAt } from '../queries.js';
import { sourceOf } from '../resource.js';
import { ADMIN, CALLERS, MAYBE, NO, YES } from '../rights.js';
import { itemsOf, shownIn } from '../shown.js';
import { labelOf, rowAt, same } from '../state.js';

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

/** Reads a list to its end. */
async function readList({ world, random, check }, asked) {
  const request = asked ?? world.requests.any({ action: 'list', caller: random.pick(CALLERS) });
  const { route, query = {} } = request;
  const { isAccepted, body, line } = await world.send(request);
  if (!isAccepted) return;

  const [sure, possible] = [YES, MAYBE].map((least) => matching(world, request, least).map(({ label }) => label));
  const pages = [body];
  while (pages.at(-1).next_cursor && pages.length <= possible.length)
    pages.push((await world.send({ ...request, query: { ...query, cursor: pages.at(-1).next_cursor } })).body);
  const items = pages.flatMap(itemsOf);
  const given = items.map((item) => labelOf(route.resource, item));

  const isRight = sure.every((one) => given.includes(one)) && given.every((one) => possible.includes(one));
  const kind = route.resource.filters.some(({ name }) => name in query) ? 'filters by path' : 'lists';
  check(route.where ? 'lists by caller' : kind, isRight && new Set(given).size === given.length, { line, given, sure });
  for (const { total, items: page } of route.resource.isPaged ? pages : [])
    check('pages', total === items.length && page.length <= (query.limit ?? Infinity), { line, given, total });
  if (!query.sort) return;

  const [rights, sort] = [world.rightsOf(request.caller), sortOf(route.resource, query.sort)];
  const known = items.map((item) =>
    valuesAt(rights, sort, rowAt(world.state, route.resource, item[route.resource.key])),
  );
  const values = known.filter(Boolean).map(([value]) => value);
  const rising = query.sort.startsWith('-') ? values.toReversed() : values;
  // Null counts as the greatest value.
  const isSorted = rising.slice(1).every((value, at) => value === null || (rising[at] !== null && rising[at] <= value));
  check(route.resource.sorts.includes(sort) ? 'sorts by path' : 'sorts', isSorted, { line, given, values });
}

/** Each filter for each caller, with a value that tells a hidden number from one in sight where there is such a value. */
async function tryEachFilter(context) {
  const { world, random } = context;
  for (const resource of world.blueprint.resources.filter(({ isPaged }) => isPaged))
    for (const { name, op = 'gte' } of resource.filters)
      for (const caller of CALLERS.filter((one) => one !== ADMIN)) {
        const value = { gte: 1, lt: 9, missing: true }[op] ?? random.below(5);
        await readList(context, { caller, route: world.route(resource, 'list'), query: { [name]: value } });
      }
}

/** An action with a rule, again and again on one record until that rule must bar it. */
async function repeatActions({ world }) {
  for (const route of world.routes.filter(({ keys }) => keys?.['x-rules'])) {
    const { caller, key, route: chosen } = world.requests.any({ route });
    for (let count = 0; count < 4 && chosen === route; count++) {
      const body = route.body && { count: 1 + count };
      const values = route.sets(rowAt(world.state, route.resource, key), body, caller);
      const writes = [
        { caller, key, route: world.route(route.resource, 'update'), body: values, set: Object.keys(values) },
      ];
      if (!(await world.send({ caller, key, route, body, writes })).isAccepted) break;
    }
  }
}

/** An answer with `fields` or `expand` is the plain answer, less what was not chosen. */
async function choose({ world, random, check }) {
  const route = random.pick(world.routes.filter(({ action }) => action === 'choose'));
  const request = route && world.requests.any({ route });
  if (!request?.query) return;

  const whole = await world.send({ ...request, route: world.route(route.resource, 'get'), query: undefined });
  const { status, body, line } = await world.send(request);
  const isRight =
    status === whole.status && (!whole.isAccepted || isChosen(world, route.resource, whole.body, body, request.query));
  check('fields' in request.query ? 'fields' : 'expansions', isRight, { line });
}

/** An action whose rule holds, and whose result is valid, is done for whoever may update the record. */
async function act({ world, random, check }) {
  const request = someDetour(world, random, ['act']);
  if (!request) return;

  const { caller, route, key, body, writes } = request;
  const { resource } = route;
  const [rights, old] = [world.rightsOf(caller), rowAt(world.state, resource, key)];
  const now = { ...old, ...writes[0].body };
  const mayAct = [old, now].every(
    (row) => rights.toCall(route.guard, row) && rights.to('update', resource, row) === YES,
  );
  const { isAccepted } = await world.send(request);
  const lacksCaller = route.needsCaller && caller.isAnonymous;
  if (mayAct && !lacksCaller && route.isDue(old, body, caller) && !world.faultIn(resource, now))
    check('actions allowed', isAccepted, { at: old.label });
}

/** Whoever has signed in and may read a record may link their own account to it, and nobody else. */
async function like({ world, random, check }) {
  const action = random.pick(['like', 'like', 'unlike']);
  const route = random.pick(world.routes.filter((one) => one.action === action));
  const request = route && world.requests.any({ route, caller: random.pick(CALLERS) });
  if (!route || request.route !== route) return;

  const { caller, key } = request;
  const old = rowAt(world.state, route.resource, key);
  const right = caller.isAnonymous ? NO : world.rightsOf(caller).to('read', route.resource, old);
  const { isAccepted } = await world.send(request);
  const { fans } = rowAt(world.state, route.resource, key);
  const isDone = fans.includes(caller.name) === (action === 'like');
  check('likes', isAccepted ? right !== NO && isDone : right !== YES, { at: old.label, fans });
}

/** Each `x-` key is enforced where it stands or stops the start. Each declared parameter is applied or refused. */
export default {
  kinds: [
    'computed fields',
    'owners',
    'lists',
    'sorts',
    'pages',
    'planted keys',
    'initial values',
    'computed by caller',
    'lists by caller',
    'filters by path',
    'sorts by path',
    'fields',
    'expansions',
    'actions barred',
    'actions allowed',
    'failed tests',
    'likes',
  ],

  watch(step, { world, check }) {
    const { caller } = step.request;
    for (const { resource, now, label } of step.changes.filter(({ old }) => !old)) {
      if (resource.keys['x-owner']) check('owners', now.keeper === caller.name, { at: label });
      for (const [name, initial] of Object.entries(resource.initials))
        check('initial values', same(now[name], initial(caller)), { at: label, name, stored: now[name] });
    }

    const { route, key, body, failsTest } = step.request;
    if (failsTest) check('failed tests', !step.isAccepted, { line: step.line });
    const acted = route.action === 'act' && rowAt(step.before, route.resource, key);
    if (acted && !route.isDue(acted, body, caller)) check('actions barred', !step.isAccepted, { at: acted.label });

    for (const { resource, shown, row, label } of shownIn(step))
      for (const [name, { reads, compute, isByCaller }] of Object.entries(resource.computed))
        if (row && world.rightsOf(caller).sees(sourceOf(resource, name), row))
          check(isByCaller ? 'computed by caller' : 'computed fields', same(shown[name], compute(row[reads], caller)), {
            at: label,
            name,
          });
  },

  moves: [readList, readList, readList, choose, choose, act, act, like],

  async finish(context) {
    await tryEachFilter(context);
    await repeatActions(context);
  },

  trial(trial, check) {
    const attempt = trial.random.chance(0.1) ? tryTwoListsOnOneReference : tryPlant;
    return attempt(trial, newBlueprint(trial.random, STAGES), check);
  },
};
