import { hasCondition } from '../policies.js';
import { sourceOf } from '../resource.js';
import { ADMIN, CALLERS, MAYBE, NO } from '../rights.js';
import { fieldAllowed, keysAllowed, keysShown, shownIn } from '../shown.js';
import { rowAt, rowsOf, same } from '../state.js';
import { valueOf } from '../values.js';

const VARYING_HEADERS = ['date', 'x-request-id', 'etag'];
const WRITES = ['update', 'update', 'update', 'link', 'delete', 'create'];

function keysSeen(rights, relation, row) {
  if (relation.shape !== 'key') return keysAllowed(rights, relation, row, MAYBE);
  return row[relation.name] !== null && rights.toSeeReference(relation, row) ? [row[relation.name]] : [];
}

/** All that a caller might see of a world, and what they may do to it. */
function viewOf(world, caller, withWriteOnly) {
  const rights = world.rightsOf(caller);
  return world.blueprint.resources.map((resource) => {
    const fields = Object.entries(resource.fields).filter(([name]) => !resource.computed[name]);
    const rows = rowsOf(world.state, resource).filter((row) => rights.to('read', resource, row) !== NO);
    return rows.map((row) => [
      fields.map(([name, schema]) => rights.visible(schema, row[name], row, { withWriteOnly })),
      resource.relations.map((relation) => keysSeen(rights, relation, row)),
      ['read', 'update', 'delete'].map((action) => rights.to(action, resource, row)),
      // What a policy makes of hidden values is a stated exception.
      resource.policies.map((condition) => rights.isAmong(condition, row)),
    ]);
  });
}

/** A PATCH, by someone with the right, that gives new values to what a caller cannot see of a record, at any depth. */
function hiddenEdit(world, caller, random) {
  const request = world.requests.any({ action: 'update' });
  const { resource } = request.route;
  const row = rowAt(world.state, resource, request.key);
  const redrawn = (schema, value) => {
    if (!world.rightsOf(caller).sees(schema, row)) return random.chance(0.6) ? valueOf(schema, random) : value;
    if (schema.items) return value?.map((item) => redrawn(schema.items, item));
    if (!value || !schema.properties) return value;
    return Object.fromEntries(
      Object.entries(schema.properties).map(([name, one]) => [name, redrawn(one, value[name])]),
    );
  };

  const values = Object.entries(row ? resource.fields : {}).map(([name, schema]) => [name, redrawn(schema, row[name])]);
  const changed = values.filter(([name, value]) => !same(JSON.parse(JSON.stringify(value ?? null)), row[name]));
  return changed.length > 0 ? { ...request, body: Object.fromEntries([random.pick(changed)]) } : request;
}

function checkShown(rights, { resource, shown, row }, check) {
  const facts = (name) => ({ at: row.label, name, shown: shown[name] });
  for (const [name, schema] of Object.entries(resource.fields)) {
    const source = sourceOf(resource, name);
    const allowed = rights.sees(source, row) ? rights.visible(schema, shown[name], row) : null;
    check(
      hasCondition(source['x-access']?.read) ? 'values by condition' : 'values',
      same(shown[name], allowed),
      facts(name),
    );
  }
  for (const relation of resource.relations.filter(({ name }) => name in shown)) {
    const { name, shape } = relation;
    if (shape === 'field') {
      check('relations', shown[name] === fieldAllowed(rights, relation, row, MAYBE), facts(name));
      continue;
    }
    const allowed = keysSeen(rights, relation, row);
    const areAllowed = keysShown(relation, shown).every((key) => allowed.includes(key));
    check('relations', shape === 'count' ? shown[name] <= allowed.length : areAllowed, facts(name));
  }
}

function kindOf({ route, query = {}, writes }) {
  if (route.method !== 'GET') return writes ? 'detours' : 'writes';
  const isByPath = route.resource.filters.some(({ name }) => name in query);
  return isByPath ? 'filters' : 'reads';
}

/** Two worlds that differ only in what is hidden from one caller. A method gives false once they differ in more. */
class Twins {
  #tags = new Map();
  #differences = [];

  /** A tag may show that a write-only value was written, so `comparesTags` keeps those values the same in both. */
  constructor(worlds, caller, check, { comparesTags }) {
    Object.assign(this, { worlds, caller, check, comparesTags });
  }

  get lookAlike() {
    return same(...this.worlds.map((world) => viewOf(world, this.caller, this.comparesTags)));
  }

  /** Someone else writes to the first world. The second gets the write too, unless it makes a hidden difference. */
  async write(request) {
    const { changes, status } = await this.worlds[0].send(request);
    const movesTag = this.comparesTags && /"(hint|clue)"/.test(JSON.stringify(request.body));
    // Both worlds get every create, since keys count up.
    const isHidden = changes.length > 0 && changes.every(({ old }) => old) && !movesTag && this.lookAlike;
    if (!isHidden) return (await this.worlds[1].send(request)).status === status && this.lookAlike;

    this.#differences.push(...changes.map(({ label }) => label));
    this.check('hidden differences', true);
    return true;
  }

  /** The caller asks both. Gives the first world's step. */
  async ask(request) {
    const steps = [await this.worlds[0].send(request), await this.worlds[1].send(request)];
    const answers = steps.map((step, index) => this.#answerOf(step, index));
    const isAlike = same(...answers);

    // A unique value, a hidden referrer and a gap in the keys are the stated exceptions.
    const made = steps.map(({ changes }) => changes.filter(({ old }) => !old).map(({ label }) => label));
    const hasGap = made[0].length === made[1].length && !same(...made);
    if (!isAlike && (hasGap || steps.some(({ status }) => status === 409))) return false;

    const [isRead, hidden] = [request.route.method === 'GET', [...new Set(this.#differences)]];
    if (hidden.length > 0 || !isAlike) this.check(`${kindOf(request)} in two worlds`, isAlike, { answers, hidden });
    return isAlike && (isRead || this.lookAlike) && steps[0];
  }

  #answerOf({ status, body, headers, url }, index) {
    // With keys that clients choose, each database has tags of its own. They must still change at the same times.
    const earlier = this.#tags.get(index + url) ?? [];
    this.#tags.set(index + url, [...earlier, headers.etag]);
    const hasOwnTags = this.worlds[0].blueprint.features.includes('client-keys');
    const tag = hasOwnTags ? earlier.indexOf(headers.etag) : headers.etag;
    const steady = Object.entries(headers).filter(([name]) => !VARYING_HEADERS.includes(name));
    return { status, tag: this.comparesTags && tag, body, headers: steady.join('; ').replace(/127\.0\.0\.1:\d+/g, '') };
  }

  /** Reads one resource by every path, and follows each cursor once. */
  async survey(resource) {
    const [{ routes, requests }, caller] = [this.worlds[0], this.caller];
    for (const route of routes.filter((one) => one.resource === resource && one.action === 'list')) {
      const request = requests.any({ route, caller });
      const cursor = (await this.ask(request)).body?.next_cursor;
      if (cursor) await this.ask({ ...request, query: { ...request.query, cursor } });
    }
    for (let count = 0; count < 4; count++) await this.ask(requests.any({ action: 'get', resource, caller }));
    for (const route of routes.filter((one) => one.resource === resource && one.action === 'choose'))
      await this.ask(requests.any({ route, caller }));
  }
}

/** What a caller may not read makes no difference to any answer that they get. */
export default {
  kinds: [
    'records',
    'values',
    'relations',
    'hidden differences',
    'reads in two worlds',
    'filters in two worlds',
    'writes in two worlds',
    'detours in two worlds',
    'records by condition',
    'values by condition',
  ],

  watch(step, { world, check }) {
    const { caller, route } = step.request;
    const rights = world.rightsOf(caller);
    for (const record of shownIn(step)) {
      const { resource, row, isTop, label } = record;
      const isOwnWrite = isTop && route.method !== 'GET';
      const kind = hasCondition(resource.keys['x-access']?.read) ? 'records by condition' : 'records';
      check(kind, row && (isOwnWrite || rights.to('read', resource, row) !== NO), { shown: label });
      if (row) checkShown(rights, record, check);
    }
  },

  async trial(trial, check) {
    const { random } = trial;
    // The two worlds are not written at the same instant.
    const blueprint = trial.newBlueprint(['timestamps']);
    const worlds = [await trial.open(blueprint), await trial.open(blueprint)];
    const caller = random.pick(CALLERS.filter((one) => one !== ADMIN));
    const twins = new Twins(worlds, caller, check, { comparesTags: random.chance(0.7) });
    const { requests } = worlds[0];

    for (const resource of blueprint.resources)
      for (let count = 0; count < 5; count++) await twins.write(requests.any({ action: 'create', resource }));

    for (let round = 0; round < 16; round++) {
      for (let count = 0; count < 5; count++) {
        const request =
          count < 2 ? hiddenEdit(worlds[0], caller, random) : requests.any({ action: random.pick(WRITES) });
        if (request.caller !== caller && !(await twins.write(request))) return;
      }
      await twins.survey(random.pick(blueprint.resources));
      for (let count = 0; count < 3; count++) if (!(await twins.ask(requests.varied({ caller })))) return;
    }
  },
};
