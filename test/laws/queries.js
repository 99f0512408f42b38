import { isList } from './edges.js';
import { MAYBE, NO, YES } from './rights.js';
import { related, rowAt, rowsOf, same } from './state.js';

/*
 * What filters, sorts, `fields` and `expand` give, by the manual.
 *
 * A path starts at a `resource`, follows the relations in `through`, and ends at the `members` of a record or at a `count`.
 * A filter has a `path` and an `op`, or a function `where(row, value, caller)` for its `x-where`.
 */

const ownPath = (resource, name) => ({ name, resource, through: [], members: [name] });
const endOf = ({ resource, through }) => through.at(-1)?.target ?? resource;

export const sortsOf = (resource) => [ownPath(resource, 'rank'), ownPath(resource, 'title'), ...resource.sorts];
export const sortOf = (resource, text) => sortsOf(resource).find(({ name }) => name === text.replace(/^-/, ''));

export function filtersOf(resource) {
  const rank = { name: 'rank', schema: { type: 'integer' }, path: ownPath(resource, 'rank'), op: 'eq' };
  return [rank, ...resource.filters];
}

/** A query with one filter, or now and then two. */
export function someFilters(resource, random) {
  const filters = random.some(filtersOf(resource), 1).slice(0, random.chance(0.2) ? 2 : 1);
  const valueOf = ({ schema }) => (schema.type === 'boolean' ? random.chance(0.5) : random.below(4));
  return Object.fromEntries(filters.map((filter) => [filter.name, valueOf(filter)]));
}

/** Whether a rule hides some part of a path from some caller. */
export function isGuarded(path) {
  const { through, members = [], count } = path;
  const { fields, computed } = endOf(path);
  let schema = { properties: fields };
  const schemas = members.map((name) => (schema = schema.properties[computed[name]?.reads ?? name]));
  const rules = [
    ...schemas.map((one) => one['x-access']),
    ...[...through, count].map((one) => one?.edge.policy?.access),
  ];
  return rules.some((access) => access?.read);
}

function valuesWith(rights, path, row, least) {
  const follow = (relation, from) =>
    related(rights.state, relation, from).filter((far) => rights.toFollow(relation, from, far) >= least);
  const rows = path.through.reduce((reached, relation) => reached.flatMap((one) => follow(relation, one)), [row]);
  const { fields, computed } = endOf(path);

  const values = rows.map((end) => {
    if (path.count) {
      const { edge, side } = path.count;
      const isHidden = edge.policy?.side === side && !rights.toEdge('read', path.count, end);
      return isHidden ? null : follow(path.count, end).length;
    }
    const [name, ...members] = path.members;
    const source = computed[name]?.reads ?? name;
    const value = rights.visible(fields[source], end[source], end);
    if (computed[name]) return computed[name].compute(value, rights.caller);
    return members.reduce((held, member) => held?.[member] ?? null, value);
  });
  return values.length > 0 || path.through.some(isList) ? values : [null];
}

/** The values at a path, with null for what the caller may not read. Undefined where the manual leaves room. */
export function valuesAt(rights, path, row) {
  const [sure, possible] = [YES, MAYBE].map((least) => valuesWith(rights, path, row, least));
  return same(sure, possible) ? sure : undefined;
}

const TESTS = {
  eq: (values, given) => values.includes(given),
  ne: (values, given) => !values.includes(given),
  gte: (values, given) => values.some((value) => value !== null && value >= given),
  lt: (values, given) => values.some((value) => value !== null && value < given),
  missing: (values, given) => values.every((value) => value === null) === given,
};

function toPass(rights, { path, op, where }, row, given) {
  if (where) return where(row, given, rights) ? YES : NO;

  const values = valuesAt(rights, path, row);
  // The manual does not say whether one empty value differs from a number.
  if (!values || (op === 'ne' && !path.through.some(isList) && values[0] === null)) return MAYBE;
  return TESTS[op](values, given) ? YES : NO;
}

/** The records that a request's path and filters must find, if `least` is YES, or may find, if it is MAYBE. */
export function matching(world, { caller, route, other, query = {} }, least) {
  const { resource, edge, where, guard } = route;
  const rights = world.rightsOf(caller);
  const parent = edge && rowAt(world.state, edge.to, other);
  const filters = filtersOf(resource).filter(({ name }) => name in query);
  return rowsOf(world.state, resource)
    .filter((row) => rights.to('read', resource, row) >= least)
    .filter((row) => !edge || (row[edge.field] === other && rights.toEdge('read', { edge, side: 'from' }, row, parent)))
    .filter((row) => route.action !== 'list' || rights.toCall(guard, row))
    .filter((row) => !where || where(row, caller))
    .filter((row) => filters.every((filter) => toPass(rights, filter, row, query[filter.name]) >= least));
}

const embeddedIn = ({ relations }) => relations.filter(({ shape }) => shape.startsWith('record'));

/** A query for a route whose one parameter is `fields` or `expand`. */
export function someChoice({ resource, parameters: [{ name }] }, random) {
  const embedded = embeddedIn(resource);
  if (name === 'expand')
    return {
      expand: random
        .some(embedded, 1)
        .slice(0, 1 + random.below(2))
        .map((one) => one.name)
        .join(),
    };

  const shown = Object.keys(resource.fields).filter((field) => !resource.fields[field].writeOnly);
  const plain = resource.relations.filter((one) => !embedded.includes(one)).map((one) => one.name);
  const inner = embedded.map((one) => `${one.name}.${random.pick(['rank', 'note'])}`);
  return {
    fields: ['title', ...random.some([...shown.filter((one) => one !== 'title'), ...plain, ...inner], 0.4)].join(),
  };
}

/** What a schema requires on some condition. An answer may have these unasked, and Valid judges whether it must. */
const sometimesRequired = ({ conditions: { oneOf = [], then = {}, dependentRequired = {} } }) =>
  [then.required ?? [], oneOf.map((branch) => branch.required), Object.values(dependentRequired)].flat(2);

/** Whether an answer is the plain one, `whole`, less what that query leaves out. */
export function isChosen(world, resource, whole, given, query) {
  if (!whole || !given) return whole === given;

  const paths = (query.fields ?? query.expand).split(',').map((path) => path.split('.'));
  return Object.keys({ ...whole, ...given }).every((name) => {
    const path = paths.find(([first]) => first === name);
    const target = embeddedIn(resource).find((one) => one.name === name)?.target;
    const isWanted = path || world.schemas[resource.name].required.includes(name) || (!query.fields && !target);
    if (!isWanted && !(name in given)) return true;
    if (!isWanted && !sometimesRequired(resource).includes(name)) return false;
    if (!target) return same(whole[name], given[name]);

    const inner = query.fields ? { fields: path[1] } : { expand: '' };
    const [all, chosen] = [whole, given].map((record) => [record[name]].flat());
    return all.length === chosen.length && all.every((one, at) => isChosen(world, target, one, chosen[at], inner));
  });
}
