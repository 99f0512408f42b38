import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import Ajv from 'ajv/dist/2020.js';
import { SignJWT } from 'jose';
import { stringify } from 'yaml';
import { DATABASES } from '../../conformance/databases.js';
import { documentOf, valuesSchema } from './document.js';
import { handlersOf } from './handlers.js';
import { CALLERS, NO, Rights } from './rights.js';
import { routesOf, urlOf } from './routes.js';
import { changesOf, rowsOf } from './state.js';

const SECRET = 'a-secret-for-the-laws-that-is-long-enough';
const SETTINGS = { APP_SECRET: SECRET, LOG_LEVEL: process.env.TEST_LOG ?? 'silent', SQLITE_SYNCHRONOUS: 'off' };

const tokenOf = ({ name, roles, scopes, claims }) =>
  new SignJWT({ ...claims, roles, scope: scopes.join(' ') })
    .setProtectedHeader({ alg: 'HS256' })
    .setSubject(name)
    .setExpirationTime('7d')
    .sign(Buffer.from(SECRET));
const TOKENS = new Map(await Promise.all(CALLERS.map(async (caller) => [caller, await tokenOf(caller)])));

/** A blueprint that is being served on a database of its own, with what it holds and all that it was asked. */
export class World {
  log = [];
  #met = new Map(CALLERS.map((caller) => [caller, new Set()]));
  #ajv = new Ajv({
    strict: false,
    validateFormats: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  #validators = new Map();
  #agent = new Agent({ keepAlive: true });

  constructor(blueprint, folder) {
    Object.assign(this, { blueprint, folder, routes: routesOf(blueprint), contract: join(folder, 'openapi.yaml') });
    const document = JSON.parse(JSON.stringify(documentOf(blueprint, this.routes)));
    writeFileSync(this.contract, stringify(document));
    this.schemas = document.components.schemas;
    this.#ajv.addSchema({ components: document.components }, 'contract');
  }

  async start(createService, kind) {
    this.database = await DATABASES[kind](this.folder);
    const handlers = handlersOf(this.blueprint);
    this.service = await createService({
      contract: this.contract,
      database: this.database.url,
      handlers,
      settings: SETTINGS,
    });
    this.server = this.service.listen(0, '127.0.0.1');
    await once(this.server, 'listening');
    for (const { name } of this.blueprint.account ? CALLERS.filter((caller) => !caller.isAnonymous) : [])
      await this.#fetch('POST', '/users', {}, { username: name, password: 'a long password' });
    await this.#audit();
  }

  async close() {
    this.#agent.destroy();
    this.server?.close();
    await this.service?.close();
    await this.database?.close();
  }

  rightsOf(caller, state = this.state) {
    return new Rights(caller, state, this.#met.get(caller));
  }

  /** A resource's operation at its flat path, or under the parent of an edge. */
  route(resource, action, edge) {
    return this.routes.find((one) => one.resource === resource && one.action === action && one.edge === edge);
  }

  /** What is wrong with a value by a schema of the contract, or undefined. */
  faultBy(schema, value) {
    const source = JSON.stringify(schema).replaceAll('"#/', '"contract#/');
    if (!this.#validators.has(source)) this.#validators.set(source, this.#ajv.compile(JSON.parse(source)));
    const validate = this.#validators.get(source);
    return validate(value) ? undefined : this.#ajv.errorsText(validate.errors);
  }

  /** What is wrong with a record's own values, by its schema and its rules. */
  faultIn(resource, row) {
    const values = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
    if (!resource.rules.every((holds) => holds(values))) return 'a rule is broken';
    return this.faultBy(valuesSchema(resource), values);
  }

  /** Sends a request, and gives a step: the answer, and the state before and after it. */
  async send(request) {
    const { route, caller, key, body, headers } = request;
    const type = route.mediaType && { 'content-type': route.mediaType };
    const call = {
      name: route.resource.name,
      action: route.action,
      values: [key, body].filter((one) => one !== undefined),
    };
    const [method, url, sent] = route.isHandler
      ? ['POST', '/perform', { text: JSON.stringify(call) }]
      : [route.method, urlOf(request, this.state), body];
    const authorization = caller.isAnonymous ? {} : { authorization: `Bearer ${TOKENS.get(caller)}` };

    const before = this.state;
    const answer = await this.#fetch(method, url, { ...headers, ...type, ...authorization }, sent);
    const line = [`@${caller.name}`, method, url, headers && JSON.stringify(headers), sent && JSON.stringify(sent)]
      .filter(Boolean)
      .join(' ');
    const step = { ...answer, request, url, line, before, changes: [], isAccepted: answer.status < 300 };
    this.log.push(step);

    if (method !== 'GET') await this.#audit();
    step.after = this.state;
    step.changes = changesOf(this.blueprint, before, this.state);
    if (step.changes.length > 0) this.#meet(step);
    await this.onStep?.(step);
    return step;
  }

  async #audit() {
    const { status, body } = await this.#fetch('POST', '/audit', {}, {});
    if (status !== 200) throw new Error(`The stored records cannot be read: ${status} ${JSON.stringify(body)}`);
    this.state = JSON.parse(body.text);

    // Not even a handler is given the write-only members of a nested value.
    for (const { name, noun, key, fields, keys } of this.blueprint.resources) {
      const nested = Object.keys(fields).filter(
        (field) => !fields[field].writeOnly && JSON.stringify(fields[field]).includes('writeOnly'),
      );
      const sql = `select ${key}, ${nested} from ${noun}s${keys['x-soft-delete'] ? ' where _deleted_at is null' : ''}`;
      for (const row of nested.length > 0 ? await this.database.query(sql) : [])
        for (const field of nested) this.state[name][row[key]][field] = JSON.parse(row[field]);
    }
  }

  #meet({ request, changes }) {
    // What is made by someone who has not signed in could be anyone's.
    const makers = request.caller.isAnonymous ? CALLERS : [request.caller];
    for (const { label } of changes.filter(({ old }) => !old))
      for (const maker of makers) this.#met.get(maker).add(label);

    for (const [caller, met] of this.#met)
      for (const resource of this.blueprint.resources)
        for (const row of rowsOf(this.state, resource))
          if (this.rightsOf(caller).to('read', resource, row) !== NO) met.add(row.label);
  }

  async #fetch(method, path, headers, body) {
    const type = body && { 'content-type': 'application/json' };
    const address = { host: '127.0.0.1', port: this.server.address().port, agent: this.#agent };
    const request = httpRequest({ ...address, method, path, headers: { ...type, ...headers } });
    const [response] = await once(request.end(body && JSON.stringify(body)), 'response');
    const content = await text(response);
    return { status: response.statusCode, headers: response.headers, body: content ? JSON.parse(content) : undefined };
  }
}
