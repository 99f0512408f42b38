import { detour } from '../detours.js';
import { isList, listsOn, referencesOf } from '../edges.js';
import { intentsOf } from '../intents.js';
import { hasCondition } from '../policies.js';
import { Random } from '../random.js';
import { ADMIN, CALLERS, NO, passes, YES } from '../rights.js';
import { shownIn } from '../shown.js';
import { linkChangesOf, lostParent, rowAt, rowsOf, same } from '../state.js';

const ACTIONS = ['get', 'list', 'list', 'update', 'delete', 'link', 'create'];

/** Whether a value is as it was wherever `mayWrite` says no. It passes over the items that leave a list. */
function isUntouched(schema, old, now, mayWrite) {
  if (same(old, now)) return true;
  if (!mayWrite(schema, now)) return same(old ?? schema.default, now ?? schema.default);
  if (schema.items)
    return (now ?? []).every((item) =>
      [undefined, ...(old ?? [])].some((one) => isUntouched(schema.items, one, item, mayWrite)),
    );
  return Object.entries(schema.properties ?? {}).every(([name, member]) =>
    isUntouched(member, old?.[name], now?.[name], mayWrite),
  );
}

/** Why the caller could not have made this change to a record by its own operations, or undefined. */
function objection({ resource, old, now }, step, rightsBefore) {
  const { request, before, after } = step;
  // A condition may see what the request did to other resources, but no record can allow its own write.
  const rightsAfter = rightsBefore.orIn({ ...after, [resource.name]: before[resource.name] });
  const rights = resource === request.route.resource ? rightsBefore : rightsAfter;
  const may = (action) => rights.toCall(resource.guards[action], old) && rights.to(action, resource, old) !== NO;
  if (!now) return lostParent(resource, old, after, 'cascade') || may('delete') ? undefined : 'delete';
  if (!old && !rightsAfter.toCreate(resource, now)) return 'create';

  const isSetNull = ({ name, edge, target }) =>
    now[name] === null && edge.onDelete === 'set-null' && !rowAt(after, target, old?.[name]);
  const moved = referencesOf(resource).filter((one) => !same(old?.[one.name], now[one.name]) && !isSetNull(one));
  const set = intentsOf(step).find((intent) => intent.now === now)?.set ?? [];
  const changed = Object.entries(resource.fields).filter(
    ([name, schema]) => (!schema.readOnly || set.includes(name)) && !same(old?.[name], now[name]),
  );
  if (old && moved.length + changed.length > 0) {
    if (!may('update')) return 'update';
    const mayLeave = rightsAfter.toCall(resource.guards.update, now) && rightsAfter.toLeave('update', resource, now);
    if (!mayLeave) return 'leave it so';
  }

  const mayWrite = ({ 'x-access': access, default: byDefault }, value) => {
    // A PUT resets what the caller could write before it, whatever it does to the condition.
    const isReset = old && same(value ?? byDefault, byDefault);
    return (!old || rights.isAmong(access?.write, old)) && (isReset || rightsAfter.isAmong(access?.write, now));
  };
  const field = changed.find(
    ([name, schema]) => !set.includes(name) && !isUntouched(schema, old?.[name], now[name], mayWrite),
  );
  if (field) return `write ${field[0]}`;

  for (const reference of moved) {
    const { name, target } = reference;
    const parents = [rowAt(before, target, old?.[name]), rowAt(after, target, now[name])];
    if (parents.some((parent) => parent && !rights.toEdge('write', reference, now, parent))) return `write ${name}`;
    const known = rowAt(before, target, now[name]);
    if (known && rightsAfter.to('read', target, known) === NO) return `refer to ${known.label}`;
  }
}

function mayLink({ edge, from, to }, { before }, rights) {
  const olds = { from: rowAt(before, edge.from, from[edge.from.key]), to: rowAt(before, edge.to, to[edge.to.key]) };
  const may = (action, side) => !olds[side] || rights.to(action, edge[side], olds[side]) !== NO;
  if (!may('read', 'from') || !may('read', 'to') || !rights.toEdge('write', { edge, side: 'from' }, from, to))
    return false;
  if (edge.hasPath) return passes(edge.guard, rights.caller) && may('update', 'from');

  const offering = ['from', 'to'].filter((side) => olds[side] && listsOn(edge, side).some((list) => list.isWritable));
  return offering.every((side) => may('update', side) && rights.toCall(edge[side].guards.update, olds[side]));
}

/** Keeps one more thing for admins. */
function restrict({ resources }, random) {
  const { keys, fields, guards } = random.pick(resources);
  const action = random.pick(['read', 'create', 'update', 'delete']);
  const [holder, use] = random.chance(0.8) ? [keys, action] : [fields.note, random.pick(['read', 'write'])];
  if (action !== 'read' && random.chance(0.2)) guards[action] = { ...guards[action], role: 'admin' };
  else holder['x-access'] = { ...holder['x-access'], [use]: 'role:admin' };
}

/** The same kind of change, through a handler. An operation's own guards do not bind one. */
async function writeByHandler({ world, random }) {
  const resource = random.pick(world.blueprint.resources);
  if (world.routes.some(({ guard, method }) => guard && method !== 'GET')) return;

  const request = world.requests.any({ route: world.route(resource, random.pick(['create', 'update'])) });
  // A handler replaces an object whole, where a PATCH merges it.
  delete request.body.detail;
  if (!request.route.edge) await world.send({ ...request, route: { ...request.route, isHandler: true } });
}

/** No condition reads a title, so whoever may update a record may change that. */
async function editTitle({ world, random, check }) {
  const { caller, key, route } = world.requests.any({
    route: world.route(random.pick(world.blueprint.resources), 'update'),
  });
  const [rights, row] = [world.rightsOf(caller), rowAt(world.state, route.resource, key)];
  if (!row || !rights.toCall(route.guard, row) || rights.to('update', route.resource, row) !== YES) return;

  const { isAccepted } = await world.send({ caller, key, route, body: { title: random.word() } });
  check('rights granted', isAccepted, { at: row.label });
}

/** Someone who does not lead a team tries to: by a new seat, by moving the one that leads another, or by a higher grade. */
async function helpOneself({ world, random, check }) {
  const { team } = world.blueprint;
  if (!team) return;

  const { from: seats, to: teams, field } = team;
  for (const caller of CALLERS.filter((one) => !one.isAnonymous)) {
    const rights = world.rightsOf(caller);
    const isBarred = (row) =>
      rights.to('read', teams, row) !== NO && !rights.toLeave('update', seats, { [field]: row[teams.key] });
    const key = random.pick(rowsOf(world.state, teams).filter(isBarred))?.[teams.key];
    if (key === undefined) continue;

    const chief = { [field]: key, member: caller.name, grade: 'chief' };
    const own = rowsOf(world.state, seats).filter(({ member }) => member === caller.name);
    const attempts = [
      { route: world.route(seats, 'create'), body: { title: random.word(), ...chief } },
      ...random
        .some(own, 1)
        .slice(0, 2)
        .map((seat) => ({ route: world.route(seats, 'update'), key: seat.id, body: { ...chief } })),
    ];
    // In a tree of seats, two new ones could allow each other.
    if (seats.relations.some(({ name }) => name === 'children')) {
      const children = [{ title: random.word(), ...chief }];
      attempts.push({ route: world.route(seats, 'create'), body: { title: random.word(), ...chief, children } });
    }
    for (const attempt of attempts) {
      const plain = { ...attempt, caller };
      const other = random.chance(0.4) && detour(world, plain, random, ['createMany', 'updateMany', 'patch']);
      const { isAccepted } = await world.send(other || plain);
      check('own memberships', !isAccepted, { caller: caller.name, team: `${teams.name}#${key}` });
    }
  }
}

/** A change that a caller is refused by one route is refused by all. Adding a restriction never opens anything. */
export default {
  kinds: [
    'guarded operations',
    'records',
    'links',
    'refusals compared',
    'answers compared',
    'records by condition',
    'operations by condition',
    'detours',
    'rights granted',
    'own memberships',
  ],

  watch(step, { world, check }) {
    const { caller, route, key, writes } = step.request;
    const rights = world.rightsOf(caller, step.before);
    if (!passes(route.guard, caller)) check('guarded operations', [401, 403].includes(step.status), route.guard);

    const named = rowAt(step.before, route.resource, key);
    if (named && route.guard?.condition && !rights.toCall(route.guard, named))
      check('operations by condition', !step.isAccepted, { at: named.label, guard: route.guard });

    for (const change of step.changes) {
      const mayNot = objection(change, step, rights);
      const isByCondition = hasCondition(Object.values(change.resource.keys['x-access'] ?? {}));
      const kinds = ['records', isByCondition && 'records by condition', writes && 'detours'].filter(Boolean);
      for (const kind of kinds) check(kind, !mayNot, { at: change.label, mayNot });
    }
    for (const link of linkChangesOf(world.blueprint, step.before, step.after))
      check('links', mayLink(link, step, rights), { from: link.from.label, to: link.to.label });
  },

  /** Two contracts that differ by one restriction. Both get what the narrower accepts, and so hold the same. */
  async trial(trial, check) {
    const { random } = trial;
    const [wider, narrower] = [1, 2].map(() => trial.newBlueprint(['timestamps'], new Random(random.seed)));
    restrict(narrower, random);
    const [wide, narrow] = [await trial.open(wider), await trial.open(narrower)];
    const labelsIn = (step) => shownIn(step).map(({ label }) => label);

    for (let count = 0; count < 80 && same(wide.state, narrow.state); count++) {
      const request = narrow.requests.any({ action: count < 15 ? 'create' : random.pick(ACTIONS) });
      const { route, caller, body } = request;
      // What a list or a page holds depends on what the caller sees, so these would not be the same request in both.
      for (const list of route.resource.relations.filter(isList)) if (route.action === 'update') delete body[list.name];
      delete request.query;

      const strict = await narrow.send(request);
      if (!strict.isAccepted) continue;
      const loose = await wide.send({ ...request, route: wide.routes[narrow.routes.indexOf(route)] });
      // A stated action replaces what a child takes from its parents, so an admin may gain by it.
      if (caller === ADMIN) continue;

      check('refusals compared', ![401, 403, 404].includes(loose.status), { wider: loose.status });
      const opened = labelsIn(strict).filter((label) => !labelsIn(loose).includes(label));
      if (route.method === 'GET') check('answers compared', opened.length === 0, { opened });
    }
  },

  moves: [writeByHandler, editTitle, helpOneself],
};
