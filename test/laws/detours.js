import { isList } from './edges.js';
import { matching, someFilters } from './queries.js';
import { MAYBE, YES } from './rights.js';
import { rowAt, same } from './state.js';
import { valueOf } from './values.js';

/*
 * A detour makes a plain write by another route: in bulk, by an action or as a JSON Patch.
 * Its `writes` are the plain requests that it stands for, and the laws judge it by those.
 */

/** The write, among up to two more of its kind to other records. */
function withOthers({ requests }, write, random) {
  const { caller, route } = write;
  const writes = [write];
  for (let count = random.below(3); count > 0; count--) {
    const other = requests.any({ caller, route });
    const isRepeated = other.key !== undefined && writes.some(({ key }) => key === other.key);
    if (other.route === route && !isRepeated) writes.push(other);
  }
  // Two lists could claim one record, and then the later write would undo the earlier.
  const lists = route.resource.relations.filter(isList);
  const withoutLists = (one) => ({
    ...one,
    body:
      one.body &&
      omit(
        one.body,
        lists.map(({ name }) => name),
      ),
  });
  const isTree = lists.some(({ target }) => target === route.resource);
  return random.some(
    writes.map((one, at) => (at > 0 || (isTree && writes.length > 1) ? withoutLists(one) : one)),
    1,
  );
}

const omit = (object, names) => Object.fromEntries(Object.entries(object).filter(([name]) => !names.includes(name)));

function byKeys(itemOf) {
  return (world, write, route, random) => {
    const writes = withOthers(world, write, random);
    return { writes, body: writes.map((one) => itemOf(one, route.resource)) };
  };
}

function byFilters(world, write, route, random) {
  const { resource } = route;
  const query = someFilters(resource, random);
  const [sure, possible] = [YES, MAYBE].map((least) => matching(world, { ...write, route, query }, least));
  // A delete of most records would leave the walk with nothing to work on.
  if (sure.length !== possible.length || (!write.body && sure.length > 2)) return undefined;

  const body =
    write.body &&
    omit(
      write.body,
      resource.relations.filter(isList).map(({ name }) => name),
    );
  if (body && Object.keys(body).length === 0) return undefined;
  return { query, body, writes: sure.map((row) => ({ ...write, key: row[resource.key], body })) };
}

function byAction(world, write, route, random) {
  const body = route.body && valueOf(route.body, random);
  const values = route.sets(rowAt(world.state, route.resource, write.key), body, write.caller);
  return { key: write.key, body, writes: [{ ...write, body: values, set: Object.keys(values) }] };
}

/** The operations that do what a PATCH of these values does, and the values that differ from those `shown`. */
function patchOf(properties, shown, values, pointer = '') {
  const [operations, changes] = [[], {}];
  for (const [name, value] of Object.entries(values)) {
    const [path, held, schema] = [`${pointer}/${name}`, shown[name] ?? null, properties[name]];
    if (same(value, held)) continue;

    if (schema?.properties && held && value?.constructor === Object) {
      const inner = patchOf(schema.properties, held, value, path);
      operations.push(...inner.operations);
      if (inner.operations.length > 0) changes[name] = inner.changes;
    } else if (schema?.items && held?.length > 0 && Array.isArray(value) && value.length === 1) {
      operations.push({ op: 'remove', path: `${path}/0` }, { op: 'add', path: `${path}/-`, value: value[0] });
      changes[name] = [...held.slice(1), ...value];
    } else {
      operations.push({ op: held === null ? 'add' : 'replace', path, value });
      changes[name] = value;
    }
  }
  return { operations, changes };
}

function byPatch(world, write, { resource }, random) {
  const [rights, row] = [world.rightsOf(write.caller), rowAt(world.state, resource, write.key)];
  const shown = {};
  for (const [name, schema] of Object.entries(resource.fields)) shown[name] = rights.visible(schema, row[name], row);
  for (const one of resource.relations.filter(({ shape }) => shape === 'key'))
    shown[one.name] = rights.toSeeReference(one, row) ? row[one.name] : null;

  // A patch can only replace an object that it cannot see, where a PATCH merges into it.
  const unseen = Object.keys(shown).filter((name) => resource.fields[name]?.properties && row[name] && !shown[name]);
  const { operations, changes } = patchOf(resource.fields, shown, omit(write.body, unseen));
  // A hidden rank counts as null, so a guess at it fails whether or not it is right.
  const guess = random.pick([shown.rank, row.rank, random.below(5)]);
  const tests = random.chance(0.6) ? [{ op: 'test', path: '/rank', value: guess }] : [];
  const failsTest = tests.length > 0 && guess !== shown.rank;

  // A list that is sent as it is shown is no change to a patch, though a PATCH of it may be refused.
  const mayDiffer = failsTest || resource.relations.some((one) => isList(one) && one.name in changes);
  const body = [...tests, ...operations];
  return { key: write.key, body, writes: [{ ...write, body: changes }], failsTest, mayDiffer };
}

const DETOURS = {
  createMany: byKeys(({ body }) => body),
  updateMany: byKeys(({ key, body }, resource) => ({ ...body, [resource.key]: key })),
  deleteMany: byKeys(({ key }) => key),
  updateFound: byFilters,
  deleteFound: byFilters,
  act: byAction,
  patch: byPatch,
};

/** A request like this one by one of these kinds of route, or undefined if there is none. */
export function detour(world, write, random, kinds = Object.keys(DETOURS)) {
  const { resource, action, edge } = write.route;
  const fits = (one) => one.resource === resource && one.like === action && kinds.includes(one.action);
  const route = edge ? undefined : random.pick(world.routes.filter(fits));
  const made = route && DETOURS[route.action](world, write, route, random);
  return made && { caller: write.caller, route, ...made };
}

/** Any request by one of these kinds of route, or undefined if the world has none that can be made now. */
export function someDetour(world, random, kinds) {
  const route = random.pick(world.routes.filter(({ action }) => kinds.includes(action)));
  return (
    route &&
    detour(world, world.requests.any({ route: world.route(route.resource, route.like) }), random, [route.action])
  );
}
