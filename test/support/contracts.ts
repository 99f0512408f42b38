/* Short ways to write the plain parts of a test's contract. */

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const list = (items) => ({ type: 'array', items });
export const object = (properties, required = [], more = {}) => ({ type: 'object', properties, required, ...more });
export const json = (schema) => ({ description: 'A body', content: { 'application/json': { schema } } });
export const body = (schema) => ({ required: true, content: json(schema).content });
export const query = (name, schema, more = {}) => ({ name, in: 'query', schema, ...more });

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const id = { type: 'integer', readOnly: true };

export const inPath = (path, schema = integer) =>
  [...path.matchAll(/\{(.+?)\}/g)].map(([, name]) => ({ name, in: 'path', required: true, schema }));

/** List, create, get, PUT, PATCH and delete for the schema `name`. A patch takes `NamePatch`, which `contract` derives. */
export function crud(path, name, { key = integer, parameters = [], create = name, more = {} } = {}) {
  const suffix = path.includes('{') ? `${name}Under${path.split('/')[1]}` : name;
  const one = { 200: json(ref(name)), 404: { description: 'None' } };
  const item = `${path}/{id}`;
  return {
    [path]: {
      parameters: inPath(path),
      get: { operationId: `list${suffix}`, parameters, responses: { 200: json(list(ref(name))) }, ...more },
      post: {
        operationId: `create${suffix}`,
        requestBody: body(ref(create)),
        responses: { 201: json(ref(name)) },
        ...more,
      },
    },
    [item]: {
      parameters: [...inPath(path), ...inPath('{id}', key)],
      get: { operationId: `get${suffix}`, responses: one, ...more },
      put: { operationId: `replace${suffix}`, requestBody: body(ref(create)), responses: one, ...more },
      patch: { operationId: `update${suffix}`, requestBody: body(ref(`${create}Patch`)), responses: one, ...more },
      delete: { operationId: `delete${suffix}`, responses: { 204: { description: 'Gone' } }, ...more },
    },
  };
}

export function contract(paths, schemas, more = {}) {
  const patches = Object.entries(schemas).map(([name, schema]) => [
    `${name}Patch`,
    { ...schema, required: [], 'x-renamed-from': undefined, 'x-resource': undefined },
  ]);
  return {
    ...more,
    paths,
    components: { ...more.components, schemas: { ...Object.fromEntries(patches), ...schemas } },
  };
}

/** A contract with one resource, Thing, at /things. */
export const things = (properties, required = [], options = {}) =>
  contract(
    crud('/things', 'Thing', options),
    { Thing: object({ id, ...properties }, ['id', ...required], options.schema), ...options.schemas },
    options.root,
  );
