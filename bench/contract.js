/* The contract that Specbound serves in the benchmark. The peers serve the same routes. */

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ description: 'A body', content: { 'application/json': { schema } } });
const body = (name) => ({ required: true, content: json(ref(name)).content });
const list = (name) => ({ type: 'array', items: ref(name) });
const record = (properties, more = {}) => ({ type: 'object', required: Object.keys(properties), properties, ...more });
const query = (name, schema) => ({ name, in: 'query', schema });

const text = { type: 'string' };
const id = { type: 'integer', readOnly: true };
const limit = query('limit', { type: 'integer', minimum: 1, maximum: 100, default: 20 });
const listing = (name, more = {}) => ({ get: { parameters: [limit], responses: { 200: json(list(name)) }, ...more } });

/** Five operations on one resource. */
function resource(path, name) {
  const fields = {
    title: { type: 'string', minLength: 1, maxLength: 100 },
    description: { type: ['string', 'null'], maxLength: 500 },
    completed: { type: 'boolean', default: false },
    priority: { type: 'integer', minimum: 0, default: 0, 'x-index': true },
  };
  const one = { 200: json(ref(name)) };
  const paths = {
    [path]: {
      ...listing(name, { parameters: [limit, query('priority', { type: 'integer' })] }),
      post: { requestBody: body(`${name}Create`), responses: { 201: one[200] } },
    },
    [`${path}/{id}`]: {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: { responses: one },
      patch: { requestBody: body(`${name}Update`), responses: one },
      delete: { responses: { 204: { description: 'Gone' } } },
    },
  };
  const schemas = {
    [name]: record({ id, ...fields, created_at: { type: 'string', format: 'date-time' } }),
    [`${name}Create`]: record(fields, { required: ['title'] }),
    [`${name}Update`]: record(fields, { required: [] }),
  };
  return { paths, schemas };
}

function documentOf(parts) {
  const all = (key) => Object.assign({}, ...parts.map((part) => part[key]));
  const securitySchemes = { bearer: { type: 'http', scheme: 'bearer' } };
  return {
    openapi: '3.1.0',
    info: { title: 'Benchmark', version: '1' },
    paths: all('paths'),
    components: { schemas: all('schemas'), securitySchemes },
  };
}

export function benchmarkContract() {
  const page = record({ items: list('Task'), next_cursor: { type: ['string', 'null'] } });
  const paths = {
    '/v2/tasks': {
      get: { parameters: [limit, query('after_id', { type: 'integer' })], responses: { 200: json(page) } },
    },
    '/authors': listing('Author'),
    '/posts': listing('Post'),
    '/notes': listing('Note', { security: [{ bearer: [] }] }),
  };
  const schemas = {
    Author: record({ id, name: text }),
    Post: record({ id, title: text, author_id: { type: 'integer' }, author: ref('Author') }),
    Note: record({ id, title: text, owner: text }, { 'x-owner': 'owner' }),
  };
  return documentOf([resource('/tasks', 'Task'), { paths, schemas }]);
}

export function contractOfSize(operations) {
  const others = Array.from({ length: operations / 5 - 1 }, (_, i) => resource(`/kind${i}-things`, `Kind${i}Thing`));
  return documentOf([resource('/tasks', 'Task'), ...others]);
}
