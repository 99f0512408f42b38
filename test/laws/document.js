import { listsOn, referencesOf } from './edges.js';
import { filtersOf, sortsOf } from './queries.js';

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema, mediaType = 'application/json') => ({ content: { [mediaType]: { schema } } });
const keyType = ({ fields, key }) => fields[key].type;
const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v, k)]));

const SHAPES = {
  key: ({ edge, target }) => ({
    type: edge.isRequired ? keyType(target) : [keyType(target), 'null'],
    'x-references': target.name,
    'x-on-delete': edge.onDelete,
  }),
  keys: ({ target }) => ({ type: 'array', items: { type: keyType(target) }, 'x-references': target.name }),
  record: ({ target }) => ({ anyOf: [ref(target.name), { type: 'null' }] }),
  records: ({ target }) => ({ type: 'array', items: ref(target.name) }),
  count: () => ({ type: 'integer' }),
  field: () => ({ type: 'string' }),
};

const relationSchema = (one) => ({
  ...SHAPES[one.shape](one),
  ...(!one.isWritable && { readOnly: true }),
  ...one.keys,
});

/** What a PATCH takes: nothing is required in an object, since it is merged. */
function loosened(schema) {
  if (!schema.properties) return schema;
  return { ...schema, required: undefined, properties: mapValues(schema.properties, loosened) };
}

/** The schema of a resource's own values, without its relations. */
export const valuesSchema = ({ fields, required, conditions }) => ({
  type: 'object',
  required,
  properties: fields,
  ...conditions,
});

const neededParents = (resource, besides) =>
  referencesOf(resource).flatMap(({ edge, name }) => (edge.isRequired && edge !== besides ? [name] : []));

function schemasOf(resource) {
  const { name, fields, relations, required, clearable, key } = resource;
  const properties = { ...fields, ...Object.fromEntries(relations.map((one) => [one.name, relationSchema(one)])) };
  const writable = Object.fromEntries(Object.entries(properties).filter(([, schema]) => !schema.readOnly));

  const changes = mapValues(writable, (schema, field) =>
    clearable.includes(field) ? { ...schema, type: [schema.type, 'null'] } : loosened(schema),
  );
  delete changes[key];
  const keyed = { type: 'object', required: [key], properties: { [key]: { type: keyType(resource) }, ...changes } };

  const values = valuesSchema(resource);
  // A record that is sent inside its parent, or to a path under it, need not name it.
  const isAlwaysNamed = ({ edge }) => edge.isRequired && !edge.hasPath && listsOn(edge, 'to').length === 0;
  const named = referencesOf(resource).filter(isAlwaysNamed);
  return [
    [name, { ...values, properties, required: [...required, ...named.map((one) => one.name)], ...resource.keys }],
    [`${name}Create`, { ...values, properties: writable, required: [...required, ...neededParents(resource)] }],
    [`${name}Update`, { type: 'object', properties: changes }],
    ...(resource.extras.some(({ action }) => action === 'updateMany') ? [[`${name}Change`, keyed]] : []),
  ];
}

export function bodySchema({ action, resource, edge, body }) {
  if (body) return body;

  const { name } = resource;
  // Under one parent, a create still needs the other.
  if (action === 'create' && edge) return { allOf: [ref(name)], required: neededParents(resource, edge) };
  return { create: ref(`${name}Create`), replace: ref(name), update: ref(`${name}Update`) }[action];
}

export function responseSchema({ action, resource, method, isBulk }) {
  if (method === 'DELETE' || ['deleteMany', 'link'].includes(action)) return undefined;
  if (action !== 'list' && !isBulk) return ref(resource.name);

  const items = { type: 'array', items: ref(resource.name) };
  if (!resource.isPaged || isBulk) return items;
  const properties = { items, total: { type: 'integer' }, next_cursor: { type: ['string', 'null'] } };
  return { type: 'object', required: ['items', 'total'], properties };
}

function queryParameters({ action, resource, isFiltered, parameters = [] }) {
  const isPaged = action === 'list' && resource.isPaged;
  const paging = [
    { name: 'sort', schema: { type: 'string', enum: sortsOf(resource).flatMap(({ name }) => [name, `-${name}`]) } },
    { name: 'limit', schema: { type: 'integer', minimum: 1, maximum: 500, default: 500 } },
    { name: 'cursor', schema: { type: 'string' } },
  ];
  const all = [...(isPaged || isFiltered ? filtersOf(resource) : []), ...(isPaged ? paging : []), ...parameters];
  return all.map(({ name, schema, keys }) => ({ name, in: 'query', schema, ...keys }));
}

function addOperation(paths, route) {
  const { action, resource, edge, guard } = route;
  const parameters = queryParameters(route);
  const path = route.path.replace(/\{(key|other)\}/g, (_, part) => {
    const named = part === 'key' ? resource : edge.to;
    const field = named.keys['x-key'] ?? named.key;
    const name = part === 'key' ? field : `${named.noun}_${field}`;
    parameters.push({ name, in: 'path', required: true, schema: { type: keyType(named) } });
    return `{${name}}`;
  });

  const [body, response] = [bodySchema(route), responseSchema(route)];
  const requestBody = body && { required: true, ...json(body, route.mediaType) };
  const declared = paths[path]?.[route.method.toLowerCase()];
  if (declared) return void Object.assign(declared.requestBody.content, requestBody.content);

  const success = response
    ? { [action.startsWith('create') ? 201 : 200]: { description: 'Done', ...json(response) } }
    : { 204: { description: 'Done' } };
  (paths[path] ??= {})[route.method.toLowerCase()] = {
    parameters,
    requestBody,
    responses: { ...success, 404: { description: 'Not found' } },
    security: guard?.scope && [{ token: [guard.scope] }],
    'x-access': guard?.role ? `role:${guard.role}` : guard?.condition,
    'x-operation': route.operation && `${resource.name}.${route.operation}`,
    ...route.keys,
  };
}

/** An operation that handlers.js serves. What goes in and out is JSON text, so that no schema cuts it. */
function handled(operationId) {
  const text = json({ type: 'object', properties: { text: { type: 'string' } } });
  const responses = { 200: { description: 'Done', ...text } };
  return { post: { operationId, 'x-operation': 'custom', requestBody: text, responses } };
}

function accountPaths() {
  const user = { description: 'Done', ...json(ref('User')) };
  const parameters = [{ name: 'username', in: 'path', required: true, schema: { type: 'string' } }];
  return {
    '/users': { post: { requestBody: json(ref('User')), responses: { 201: user } } },
    '/users/{username}': { get: { parameters, responses: { 200: user } } },
  };
}

export function documentOf({ resources, account }, routes) {
  const paths = { '/audit': handled('audit'), '/perform': handled('perform'), ...(account && accountPaths()) };
  for (const route of routes) addOperation(paths, route);

  const flows = { clientCredentials: { tokenUrl: '/token', scopes: { manage: 'Manage' } } };
  return {
    openapi: '3.1.0',
    info: { title: 'Laws', version: '1' },
    security: [{ token: [] }, {}],
    paths,
    components: {
      securitySchemes: { token: { type: 'oauth2', flows } },
      schemas: { ...Object.fromEntries(resources.flatMap(schemasOf)), ...(account && { User: account }) },
    },
  };
}
