import { newBlueprint } from '../blueprint.js';
import { SORTS } from '../document.js';
import { ADMIN, CALLERS, MAYBE, NO } from '../rights.js';
import { keysAllowed, keysShown, shownIn } from '../shown.js';
import { nameOf, related, rowsOf, same } from '../state.js';

const json = JSON.stringify;
const VARYING_HEADERS = ['date', 'x-request-id', 'etag'];

/** All that a caller might see of a world, with what they may do to it. Two worlds with one view differ only in hidden data. */
function viewOf(world, caller, withWriteOnly) {
  const rights = world.rightsOf(caller);
  const seenOf = (resource, row) => [
    Object.entries(resource.fields).map(([name, schema]) =>
      resource.computed[name] ? null : rights.visible(schema, row[name], row, { withWriteOnly }),
    ),
    resource.relations.map((relation) => keysSeen(rights, relation, row)),
    ['read', 'update', 'delete'].map((action) => rights.to(action, resource, row)),
  ];
  return world.blueprint.resources.map((resource) =>
    rowsOf(world.state, resource)
      .filter((row) => rights.to('read', resource, row) !== NO)
      .map((row) => seenOf(resource, row)),
  );
}

/** A reference is a value of its own record, so its key may be shown though the record that it names is hidden. */
function keysSeen(rights, relation, row) {
  if (relation.shape !== 'key') return keysAllowed(rights, relation, row, MAYBE);
  const parents = related(rights.state, relation, row).filter((parent) => rights.toEdge('read', relation, row, parent));
  return parents.map((parent) => parent[relation.target.key]);
}

function checkShown(rights, { resource, shown, row }, check) {
  const leaks = (name) => () => `${nameOf(resource, row)}.${name} shows ${json(shown[name])}`;
  for (const [name, schema] of Object.entries(resource.fields)) {
    const isSourceHidden = resource.computed[name] && !rights.sees(resource.fields[resource.computed[name].reads], row);
    check(
      'values shown',
      same(shown[name], isSourceHidden ? null : rights.visible(schema, shown[name], row)),
      leaks(name),
    );
  }
  for (const relation of resource.relations.filter(({ name }) => name in shown)) {
    const allowed = keysSeen(rights, relation, row);
    const holds =
      relation.shape === 'count'
        ? shown[relation.name] <= allowed.length
        : keysShown(relation, shown).every((key) => allowed.includes(key));
    check('relations shown', holds, leaks(relation.name));
  }
}

/** Two worlds that look the same to one caller. */
class Twins {
  #tags = [[], []];
  #differences = [];

  constructor(worlds, caller, check, { comparesTags }) {
    Object.assign(this, { worlds, caller, check, comparesTags });
  }

  /** A tag may show that a write-only value was written, so where tags are compared, those values are the same in both. */
  get lookAlike() {
    return same(...this.worlds.map((world) => viewOf(world, this.caller, this.comparesTags)));
  }

  /** Someone else writes to the first world. The second gets the write too, unless it is a hidden difference. */
  async write(request, mayDiffer) {
    const step = await this.worlds[0].send(request);
    const hasWriteOnly = this.comparesTags && /"(hint|clue)"/.test(json(request.body) ?? '');
    const isHidden = step.changes.length > 0 && step.changes.every(({ old }) => old) && !hasWriteOnly && this.lookAlike;
    if (mayDiffer && isHidden) {
      this.#differences.push(...step.changes.map(({ resource, old }) => nameOf(resource, old)));
      this.check('hidden differences', true);
      return true;
    }
    return (await this.worlds[1].send(request)).status === step.status && this.lookAlike;
  }

  /** The caller asks both. Gives the first step, or undefined once the worlds have parted. */
  async ask(request) {
    const steps = [await this.worlds[0].send(request), await this.worlds[1].send(request)];
    const made = steps.map(({ changes }) =>
      changes.filter(({ old }) => !old).map(({ resource, now }) => nameOf(resource, now)),
    );
    const isExcepted =
      steps.some(({ status }) => status === 409) || (steps.every((step) => step.isAccepted) && !same(...made));
    const answers = steps.map((step, index) => this.#answerOf(step, index));
    if (isExcepted && !same(...answers)) return undefined;

    const kind = request.route.method === 'GET' ? 'reads compared' : 'writes compared';
    const describe = () =>
      `${json(answers[0])} against ${json(answers[1])}, with hidden changes to ${[...new Set(this.#differences)]}`;
    if (this.#differences.length > 0 || !same(...answers)) this.check(kind, same(...answers), describe);
    return same(...answers) && (request.route.method === 'GET' || this.lookAlike) ? steps[0] : undefined;
  }

  #answerOf({ status, body, headers }, index) {
    const tags = this.#tags[index];
    if (!tags.includes(headers.etag)) tags.push(headers.etag);
    // With keys that clients choose, each database has tags of its own. They must still change at the same times.
    const tag = this.worlds[0].blueprint.features.includes('client-keys') ? tags.indexOf(headers.etag) : headers.etag;
    const steady = Object.entries(headers).filter(([name]) => !VARYING_HEADERS.includes(name));
    return { status, tag: this.comparesTags && tag, body, headers: steady.join('; ').replace(/127\.0\.0\.1:\d+/g, '') };
  }

  /** Reads one resource by every path, and follows a cursor. */
  async survey(resource, random) {
    const [{ routes, requests, state }, caller] = [this.worlds[0], this.caller];
    for (const route of routes.filter((one) => one.resource === resource && one.action === 'list')) {
      const request = {
        ...requests.any({ route, action: 'list', caller }),
        query: resource.isPaged && { sort: random.pick(SORTS), limit: 2 },
      };
      const cursor = (await this.ask(request))?.body.next_cursor;
      if (cursor) await this.ask({ ...request, query: { ...request.query, cursor } });
    }
    for (const row of random.some(rowsOf(state, resource), 1).slice(0, 4))
      await this.ask(requests.any({ action: 'get', resource, row, caller }));
  }
}

/** What a caller may not read makes no difference to any answer that they get. */
export default {
  kinds: [
    'records shown',
    'values shown',
    'relations shown',
    'hidden differences',
    'reads compared',
    'writes compared',
  ],

  watch(step, { world, check }) {
    const { caller, route } = step.request;
    const rights = world.rightsOf(caller);
    for (const record of shownIn(step)) {
      const { resource, shown, row, isTop } = record;
      const isOwnWrite = isTop && route.method !== 'GET';
      check(
        'records shown',
        row && (isOwnWrite || rights.to('read', resource, row) !== NO),
        () => `${nameOf(resource, shown)} is hidden from ${caller.name}`,
      );
      if (row) checkShown(rights, record, check);
    }
  },

  async trial(trial, check) {
    const { random } = trial;
    // The two worlds are not written at the same instant.
    const blueprint = newBlueprint(random, ['timestamps']);
    const worlds = [await trial.open(blueprint), await trial.open(blueprint)];
    const caller = random.pick(CALLERS.filter((one) => one !== ADMIN));
    const twins = new Twins(worlds, caller, check, { comparesTags: random.chance(0.7) });
    const { requests } = worlds[0];

    for (const resource of blueprint.resources)
      for (let count = 0; count < 5; count++)
        if (!(await twins.write(requests.any({ action: 'create', resource }), false))) return;

    for (let round = 0; round < 12; round++) {
      for (let count = 0; count < 4; count++) {
        const request = requests.any({
          action: random.pick(['update', 'update', 'update', 'update', 'link', 'delete', 'create']),
        });
        if (request.caller !== caller && !(await twins.write(request, true))) return;
      }
      await twins.survey(random.pick(blueprint.resources), random);
      for (let count = 0; count < 3; count++) if (!(await twins.ask(requests.any({ caller })))) return;
    }
  },
};
