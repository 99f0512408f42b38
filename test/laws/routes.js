import { rowAt } from './state.js';

/** The operations of a blueprint. `{key}` is the record's key, and `{other}` that of its parent or its linked record. */
export function routesOf({ resources, edges }) {
  const nested = edges.filter((edge) => edge.hasPath).flatMap(edgeRoutes);
  return [...resources.flatMap(ownRoutes), ...nested, ...resources.flatMap(extraRoutes)];
}

/** Each has the guard of the plain operation that it is `like`. */
const extraRoutes = (resource) =>
  resource.extras.map((route) => ({ ...route, resource, guard: resource.guards[route.like] }));

function ownRoutes(resource) {
  const { guards, noun } = resource;
  const [all, one] = [`/${noun}s`, `/${noun}s/{key}`];
  return [
    { resource, action: 'list', method: 'GET', path: all, guard: guards.list },
    { resource, action: 'create', method: 'POST', path: all, guard: guards.create },
    { resource, action: 'get', method: 'GET', path: one, guard: guards.get },
    { resource, action: 'replace', method: 'PUT', path: one, guard: guards.update },
    { resource, action: 'update', method: 'PATCH', path: one, guard: guards.update },
    { resource, action: 'delete', method: 'DELETE', path: one, guard: guards.delete },
  ];
}

function edgeRoutes(edge) {
  const { from, to, guard } = edge;
  if (edge.kind === 'reference')
    return ownRoutes(from).map((route) => ({ ...route, edge, path: `/${to.noun}s/{other}${route.path}` }));

  const route = { resource: from, edge, guard, path: `/${from.noun}s/{key}/${to.noun}s/{other}` };
  return [
    { ...route, action: 'link', method: 'PUT' },
    { ...route, action: 'unlink', method: 'DELETE' },
  ];
}

/** What a path has for the record with this key. One that does not exist has an `x-key` that no record can. */
function inPath(state, resource, key) {
  const field = resource?.keys['x-key'];
  return field ? (rowAt(state, resource, key)?.[field] ?? 1) : key;
}

export function urlOf({ route, key, other, query }, state) {
  const [own, others] = [inPath(state, route.resource, key), inPath(state, route.edge?.to, other)];
  const path = route.path.replace('{key}', own).replace('{other}', others);
  return query ? `${path}?${new URLSearchParams(query)}` : path;
}
