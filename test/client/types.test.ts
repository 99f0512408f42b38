import { readFileSync } from 'node:fs';
import { BEARER } from '../support/callers.js';
import { body, contract, crud, id, integer, json, list, object, query, ref, text } from '../support/contracts.js';
import { contractFile } from '../support/files.js';
import { sketch } from '../support/sketch.js';
import { compileErrors, project } from './generated.js';

const wrong = (lines) => lines.map((line) => `// @ts-expect-error ${line}\n${line}`).join('\n');

const CALLS = `
import { createClient, isApiError, unwrap } from './reference/client.js';
const api = createClient({ token: async () => 'a', auth: { ForumCookie: 'b' } });
const path = { id: 1 };
const task = await unwrap(api.POST('/tasks', { body: { title: 'a', description: null } }));
const user = await unwrap(api.PUT('/users/{id}/avatar', { params: { path }, body: { file: new Blob([]) } }));
const text = await unwrap(api.POST('/generate/text', { body: { model: 'gemma2b', prompt: 'a' } }));
const order = { customer_email: 'a', shipping_address: 'b', items: [{ product_id: 1, quantity: 1 }] };
await api.POST('/orders', { body: { ...order, payment: { type: 'card', card_token: 'a' } } });
await api.signIn({ username: task.id, password: text.content });
for await (const post of api.paginate('/posts')) post.author.username satisfies string;
(await unwrap(api.GET('/users/{id}/avatar', { params: { path }, parseAs: 'blob' }))) satisfies Blob;
declare const error: unknown;
if (isApiError(error, 'createTask', 422)) error.body.detail[0]?.loc satisfies (string | number)[] | undefined;
if (isApiError(error, 'getTask', 404)) error.body.detail satisfies string;
${wrong([
  "api.GET('/task');",
  "api.PUT('/tasks');",
  "api.GET('/tasks/{id}');",
  "api.GET('/tasks/{id}', { params: { path } });",
  "api.GET('/tasks', { params: { query: { limit: '5' } } });",
  "api.GET('/products', { params: { query: { sort_by: 'colour' } } });",
  "api.GET('/tasks', { params: { query: { limit: 5, done: true } } });",
  "api.POST('/tasks');",
  "api.POST('/tasks', { body: { title: 'a', complete: true } });",
  "api.POST('/tasks', { body: { description: 'a' } });",
  "api.POST('/tasks', { body: { title: null } });",
  "api.PATCH('/products/{id}', { params: { path }, body: { prise: 1 } });",
  "api.POST('/orders', { body: { ...order, items: [{ product_id: 1, quantity: 1, unit_price: 0 }] } });",
  "api.POST('/orders', { body: { ...order, payment: { type: 'card', paypal_id: 'a' } } });",
  "api.PUT('/users/{id}/avatar', { params: { path }, body: { file: 'a.png' } });",
  "(await api.GET('/users/me')).data.id;",
  'task.description.length;',
  'user.password;',
  'user.email.length;',
  "api.signIn({ username: 'a' });",
  "api.paginate('/users/me');",
  "api.paginate('/users/{id}/posts');",
  "for await (const product of api.paginate('/products/summary')) product.price;",
  "createClient({ auth: { Other: 'a' } });",
  "isApiError(error, 'makeTask', 422);",
  "if (isApiError(error, 'createTask', 422)) error.body.detail satisfies string;",
])}
`;

const HANDLERS = `
import type { Handlers } from './reference/handlers.js';
({ completeTask: ({ params, resources }) => resources.Task.update(params.id, { completed: true }) }) satisfies Handlers;
({ listTasks: ({ builtin }) => builtin({ where: { completed: true } }) }) satisfies Handlers;
({ listTasks: ({ builtin }) => builtin({ where: { title: { starts: 'a', ends: 'b', missing: false } } }) }) satisfies Handlers;
${wrong(
  [
    'finishTask: () => {}',
    "completeTask: () => ({ title: 'a' })",
    'completeTask: ({ params, resources }) => resources.Task.get(params.uuid)',
    'completeTask: ({ params, resources }) => resources.Chore.get(params.id)',
    "completeTask: ({ params, resources }) => resources.Task.update(params.id, { completed: 'yes' })",
    'completeTask: ({ params, resources }) => resources.Pie.get(params.id)',
    'completeTask: ({ reply }) => reply(418, undefined)',
    'createOrder: ({ body, builtin }) => (body.total_amount, builtin())',
    "listTasks: ({ builtin }) => builtin({ where: { colour: 'red' } })",
    "listTasks: ({ builtin }) => builtin({ where: { title: { missing: 'yes' } } })",
    'listTasks: ({ builtin }) => builtin({ where: { title: { starts: 1 } } })',
    'getTask: ({ builtin }) => builtin({ where: { completed: true } })',
    "listTasks: ({ resources }) => resources.Task.list({ sort: 'colour' })",
  ].map((handler) => `({ ${handler} }) satisfies Handlers;`),
)}
`;

const NASTY = '*/ throw 1; /* ` ${x} \\ " \' \u2028 \n// @ts-nocheck';

const HOSTILE = contract(
  {
    ...crud('/things', 'Thing', {
      parameters: [query(NASTY, list(text), { explode: false }), query('limit', integer)],
    }),
    '/a`b"c\'${d}*/': {
      parameters: [{ name: 'd', in: 'path', required: true, schema: text, description: NASTY }],
      get: { operationId: NASTY, summary: NASTY, description: NASTY, responses: { '2XX': json(ref('Json')) } },
      put: { operationId: 'listThing', requestBody: body(ref('Pet')), responses: { default: json(ref('a.b-c')) } },
      post: { operationId: '__proto__', requestBody: { content: { '*/*': {} } } },
      patch: { operationId: 'a/b~c#d', requestBody: { content: { 'multipart/form-data': {} } } },
    },
  },
  {
    Thing: object({
      id,
      [NASTY]: { ...text, description: NASTY, default: NASTY },
      class: { enum: [NASTY, -1, null] },
      '': text,
    }),
    Json: { oneOf: [text, list(ref('Json')), { type: 'object', additionalProperties: ref('Json') }] },
    Pet: {
      ...object({ kind: text }, ['kind']),
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind' },
    },
    Cat: { allOf: [ref('Pet'), object({ friend: { allOf: [ref('Cat')], nullable: true } })], required: ['absent'] },
    Dog: { allOf: [ref('Pet'), object({ age: integer })], additionalProperties: text },
    'a.b-c': object({ 1: ref('1'), blob: ref('Blob'), none: { enum: [] }, properties: ref('properties') }),
    1: list(ref('1')),
    Blob: { type: 'string', format: 'binary' },
    properties: object({ again: ref('properties') }),
  },
  {
    info: { title: NASTY, version: NASTY },
    servers: [{ url: "/it's`" }],
    components: { securitySchemes: { [NASTY]: { type: 'apiKey', in: 'query', name: NASTY } } },
  },
);

const STYLES = `
import type { components } from './hostile/client.js';
({ kind: 'Dog', age: 3 }) satisfies components['schemas']['Pet'];
({ a: { b: 'c' } }) satisfies components['schemas']['Json'];
${wrong(["({ age: 3 }) satisfies components['schemas']['Pet'];"])}
`;

const TUNES = `
  User {id~:int email! password!:string(writeOnly: true)}(x-account: true)
  Tune {id~:int title! plays:int tags:[string] user_id:int user~:User mood!~:string(x-stored: false)}
  POST /users User -> 201 User
  GET /tunes #listTunes -> [Tune]
  GET /tunes/{id:int} #getTune -> Tune
  POST /tunes Tune -> 204 (x-operation: Tune.create)
`;

const TUNE_CODE = `
import type { Handlers, Hooks } from './tunes/handlers.js';
({ getTune: async ({ builtin, caller }) => ({ ...(await builtin()), mood: String(caller?.id satisfies number | undefined) }) }) satisfies Handlers;
// @ts-expect-error It lacks the mood.
({ getTune: ({ builtin }) => builtin() }) satisfies Handlers;
({
  async listTunes({ resources: { Tune } }) {
    (await Tune.distinct('tags', { user: { email: 'a' } })) satisfies string[];
    (await Tune.totals({ by: ['title'], sum: ['plays'] }))[0]?.count satisfies number | undefined;
    const [first] = await Tune.list({ select: ['title'] });
    // @ts-expect-error It was not selected.
    first?.plays;
    // @ts-expect-error A user has no title.
    await Tune.count({ user: { title: 'a' } });
    return [];
  },
}) satisfies Handlers;
({ Tune: { beforeUpdate: ({ record, old }) => ({ title: record.title + old.title }) } }) satisfies Hooks;
// @ts-expect-error A title is text.
({ Tune: { beforeCreate: () => ({ title: 1 }) } }) satisfies Hooks;
`;

const EXAMPLES = ['social', 'tracker'];

let files;
beforeAll(async () => {
  const contracts = {
    reference: 'openapi/openapi.yaml',
    hostile: contractFile(HOSTILE),
    empty: contractFile({ paths: {} }),
    tunes: contractFile(sketch(TUNES, BEARER)),
    ...Object.fromEntries(EXAMPLES.map((name) => [`${name}/generated`, `examples/${name}/openapi.yaml`])),
  };
  ({ files } = await project(contracts, {
    'calls.ts': CALLS,
    'handlers.ts': HANDLERS,
    'styles.ts': STYLES,
    'tunes.ts': TUNE_CODE,
    ...Object.fromEntries(
      EXAMPLES.map((name) => [`${name}/handlers.ts`, readFileSync(`examples/${name}/handlers.ts`, 'utf8')]),
    ),
  }));
});

test('what is generated compiles for any contract, and wrong calls and wrong handlers do not', () => {
  expect(compileErrors(files)).toEqual([]);
}, 180_000);

test("the client compiles with a browser's types alone", () => {
  const options = { types: [], lib: ['lib.es2020.d.ts', 'lib.dom.d.ts'], exactOptionalPropertyTypes: true };
  const clients = files.filter((name) => name.endsWith('client.ts'));
  expect(compileErrors(clients, options)).toEqual([]);
});
