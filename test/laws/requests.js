import { detour } from './detours.js';
import { isList } from './edges.js';
import { someChoice, someFilters, sortsOf } from './queries.js';
import { CALLERS, NO, passes } from './rights.js';
import { related, rowAt, rowsOf } from './state.js';
import { spoil, valueOf } from './values.js';

const ACTIONS = Object.entries({
  create: 5,
  update: 7,
  replace: 3,
  delete: 1,
  link: 2,
  unlink: 1,
  get: 3,
  list: 2,
}).flatMap(([action, weight]) => Array(weight).fill(action));
const DEEPER_THAN_SHOWN = 8;

/** Makes up requests that suit what a world holds. Most are by someone who has the right, so that the world fills. */
export class Requests {
  /** The keys that the next body may still choose. One that named a record twice could contradict itself. */
  #freeKeys = [];

  constructor(world, random) {
    Object.assign(this, { world, random });
  }

  /** Any request. `given` may fix its `caller`, `action`, `resource`, `row` and `route`. */
  any(given = {}) {
    const { world, random } = this;
    const action = given.route?.action ?? given.action ?? random.pick(ACTIONS);
    const fitting = world.routes.filter(
      (one) => one.action === action && one.resource === (given.resource ?? one.resource),
    );
    const route = given.route ?? random.pick(fitting);
    if (!route) return this.any({ ...given, action: 'update' });

    const { resource, edge } = route;
    const hasKey = route.path.includes('{key}');
    const row = hasKey ? (given.row ?? this.#someRow(resource, given.caller)) : undefined;
    if (hasKey && !row) return this.any({ caller: given.caller, resource, action: 'create' });

    const caller = given.caller ?? this.callerFor(route, row);
    const request = { caller, route, key: row?.[resource.key] };
    if (edge) request.other = this.#otherKey(route, row, caller);
    if (action === 'list' && resource.isPaged) request.query = this.query(resource);
    if (action === 'choose') request.query = someChoice(route, random);
    if (['create', 'replace', 'update'].includes(action)) request.body = this.#body(request, row);
    for (let tries = 0; action === 'create' && tries < 4 && !this.#mayCreate(request) && random.chance(0.85); tries++)
      request.body = this.#body(request, row);
    return request;
  }

  /** As `any`, but a share of the writes go by a bulk write, an action or a JSON Patch. */
  varied(given, share = 0.4) {
    const request = this.any(given);
    return (this.random.chance(share) && detour(this.world, request, this.random)) || request;
  }

  #mayCreate({ caller, route: { resource, edge }, other, body }) {
    const row = { keeper: caller.name, ...body, ...(edge && { [edge.field]: other }) };
    return this.world.rightsOf(caller).toCreate(resource, row);
  }

  callerFor({ resource, method, guard }, row) {
    const action = { GET: 'read', DELETE: 'delete' }[method] ?? 'update';
    const mayAct = (caller) => {
      const rights = this.world.rightsOf(caller);
      if (row) return rights.to(action, resource, row) !== NO && rights.toCall(guard, row);
      // Whether a condition holds depends on the body, which is made later.
      return (
        rights.toCreate(resource, { keeper: caller.name }) || (resource.policies.length > 0 && !caller.isAnonymous)
      );
    };
    const entitled = CALLERS.filter((caller) => passes(guard, caller) && mayAct(caller));
    return this.random.pick(entitled.length > 0 && this.random.chance(0.85) ? entitled : CALLERS);
  }

  query(resource) {
    const { random } = this;
    return {
      ...(random.chance(0.6) && someFilters(resource, random)),
      ...(random.chance(0.8) && { sort: random.pick(['', '-']) + random.pick(sortsOf(resource)).name }),
      ...(random.chance(0.8) && { limit: 1 + random.below(4) }),
    };
  }

  /** The values of a whole record, which nearly always meet its conditions. */
  values(resource, caller, row = { keeper: caller.name }) {
    const rights = this.world.rightsOf(caller);
    const isOffered = (schema) => rights.isAmong(schema['x-access']?.write, row) || this.random.chance(0.15);
    const schema = { type: 'object', properties: resource.fields, required: resource.required };
    for (let tries = 0; ; tries++) {
      const values = valueOf(schema, this.random, isOffered);
      if (this.world.faultIn(resource, values) === undefined || tries === 4) return values;
    }
  }

  #someRow(resource, caller) {
    const rows = rowsOf(this.world.state, resource);
    const readable = caller ? rows.filter((row) => this.world.rightsOf(caller).to('read', resource, row) !== NO) : rows;
    return this.random.pick(readable.length > 0 && this.random.chance(0.85) ? readable : rows);
  }

  #someKey(resource, caller) {
    return this.#someRow(resource, caller)?.[resource.key] ?? (resource.key === 'id' ? 999 : 'none');
  }

  #otherKey({ edge, action }, row, caller) {
    const present =
      row && action !== 'link' && this.random.pick(related(this.world.state, { edge, side: 'from' }, row));
    return present && this.random.chance(0.9) ? present[edge.to.key] : this.#someKey(edge.to, caller);
  }

  #body({ route: { resource, action, edge }, caller }, row) {
    const { random } = this;
    this.#freeKeys = random.some(['k0', 'k1', 'k2', 'k3'], 1);
    let body = this.#record(resource, caller, { row, under: edge, depth: 2 });

    if (action === 'update') {
      const offered = [
        ...Object.keys(body),
        ...resource.relations.map(({ name }) => name).filter((name) => name in body),
      ];
      const names = random
        .some(offered, 1)
        .filter((name) => name !== resource.key)
        .slice(0, 1 + random.below(2));
      body = Object.fromEntries(names.map((name) => [name, body[name]]));
      for (const name of random.some(resource.clearable, 0.15)) body[name] = null;
      if (body.detail && random.chance(0.5)) delete body.detail.text;
    }
    const spoilable = Object.keys(resource.fields).filter((name) => name !== resource.key);
    if (random.chance(0.06)) spoil(body, spoilable, random);
    return body;
  }

  /** A record with its relations. `row` is what it changes, and `under` the edge by which it already has a parent. */
  #record(resource, caller, { row, under, depth }) {
    const { random } = this;
    const record = this.values(resource, caller, row);
    if (row) record[resource.key] = row[resource.key];
    else if (resource.key !== 'id' && random.chance(0.3)) record[resource.key] = this.#freeKeys.pop() ?? random.word();

    for (const relation of resource.relations.filter((one) => one.isWritable)) {
      const { name, edge, target } = relation;
      if (isList(relation)) {
        if (depth > 0 && random.chance(depth === 2 ? 0.5 : 0.25))
          record[name] = this.#list(relation, caller, row, depth);
      } else if (edge !== under && (edge.isRequired || random.chance(0.6))) {
        record[name] = row && random.chance(0.6) ? row[name] : this.#someKey(target, caller);
        if (!edge.isRequired && (random.chance(0.2) || rowsOf(this.world.state, target).length === 0))
          record[name] = null;
      }
    }
    // A record that is above itself would be named twice by a list of its children, perhaps in ways that disagree.
    if (row && record.children && [row, record].some((one) => this.#isUnder(resource, one.parent_id, row)))
      delete record.children;
    return record;
  }

  /** Whether the record with this key is `row`, or is below it in a tree. */
  #isUnder(resource, key, row, seen = []) {
    const one = rowAt(this.world.state, resource, key);
    if (!one || seen.includes(one)) return false;
    return one === row || this.#isUnder(resource, one.parent_id, row, [...seen, one]);
  }

  #list(relation, caller, row, depth) {
    const { random, world } = this;
    const { edge, target } = relation;
    const isSeen = (one) => world.rightsOf(caller).toFollow(relation, row, one) !== NO || random.chance(0.1);
    const kept = row ? random.some(related(world.state, relation, row).filter(isSeen), 0.75) : [];

    if (edge.kind === 'link') {
      const added = random.some([1, 2, 3], 0.5).map(() => this.#someRow(target, caller));
      return random.some([...new Set([...kept, ...added])].filter(Boolean), 1).map((one) => one[target.key]);
    }
    if (edge.from === edge.to && !row && random.chance(0.2)) return this.#chain(relation, caller, DEEPER_THAN_SHOWN);

    // A child of another parent.
    const stranger = edge.from !== edge.to && random.chance(0.08) && this.#someRow(target, caller);
    const rows = [...new Set([...kept, stranger])].filter(Boolean).concat(Array(random.below(3)).fill(undefined));
    return random.some(rows, 1).map((one) => this.#record(target, caller, { row: one, under: edge, depth: depth - 1 }));
  }

  #chain(relation, caller, length) {
    if (length === 0) return [];
    const record = this.#record(relation.target, caller, { under: relation.edge, depth: 0 });
    return [{ ...record, [relation.name]: this.#chain(relation, caller, length - 1) }];
  }
}
