import { resolve } from 'node:path';
import { readContract, successOf } from '../../conformance/document.js';
import { locate } from '../../conformance/records.js';
import { Unverified } from '../../conformance/verdicts.js';
import { World } from '../../conformance/world.js';
import { isSuccess, send } from '../http.js';
import { awkward, ROUNDS } from './awkward.js';
import { ContractClient } from './contract-client.js';

/*
 * Fills the database of any contract, with the requests that conformance/ makes from a contract and `explain`.
 */

/** Gives nothing where conformance/ cannot make a request. The report shows which resources stayed empty. */
function unlessUnverified(promise) {
  return promise.catch((error) => (error instanceof Unverified ? undefined : Promise.reject(error)));
}

class LenientWorld extends World {
  /** A rule may refuse the samples of optional fields. From a depth of 2 on, a record has only its required ones. */
  async make(resource, options, depth = 0) {
    const full = depth < 2 ? await unlessUnverified(super.make(resource, options, depth)) : undefined;
    return full ?? super.make(resource, options, Math.max(depth, 2));
  }
}

class Filler {
  /** For each resource, every key that it has had. */
  #keys = new Map();

  constructor(world, script) {
    this.world = world;
    this.script = script;
  }

  /** The served operations that do one of these things, each with its resource. */
  #doing(...actions) {
    return this.world.operations
      .filter(({ claim }) => claim?.resource && claim.served !== 'missing' && actions.includes(claim.action))
      .map((operation) => [operation, this.world.resource(operation.claim.resource)]);
  }

  /** A valid request. `edit` may change the record in its body. */
  async #request(operation, options, edit) {
    const parts = await unlessUnverified(this.world.request(operation, options));
    if (parts?.sent) edit?.(parts.sent);
    return parts && this.world.client.requestFor(operation, parts);
  }

  async #isAccepted(request) {
    return request !== undefined && isSuccess(await send(this.world.client.api, request));
  }

  /** The fields that may take any value: those that lead to no record, and are in no path. */
  #plainFields(resource) {
    const inPaths = this.world.operations
      .flatMap(({ claim }) => claim?.parameters ?? [])
      .filter(({ use, resource: name }) => use === 'lookup' && name === resource.name)
      .flatMap(({ fields }) => fields);
    const special = [resource.key, resource.owner, ...inPaths];
    return resource.fields.filter(({ name, references, secret }) => !references && !secret && !special.includes(name));
  }

  async #createAwkward(operation, resource, round) {
    const { properties = {} } = (operation.body && locate(operation.body.schema, resource)) ?? {};
    const names = this.#plainFields(resource)
      .map(({ name }) => name)
      .filter((name) => name in properties);
    const create = async (chosen, isFull) => {
      const edit = (sent) => {
        for (const name of chosen.filter((one) => one in sent))
          sent[name] = awkward(sent[name], properties[name], round);
      };
      return this.#isAccepted(await this.#request(operation, { isFull }, edit));
    };

    if (await create(names, true)) return;
    // A rule refused one of the values, and should not keep the others out.
    for (const name of names) if (!(await create([name], true))) await create([name], false);
  }

  async store() {
    for (const [operation, resource] of this.#doing('create')) {
      await this.#isAccepted(await this.#request(operation, { isFull: false }));
      for (let round = 0; round < ROUNDS; round += 1) await this.#createAwkward(operation, resource, round);
    }

    // What no request creates is imported.
    for (const resource of this.world.resources)
      if ((await this.world.stored(resource)).length === 0) await unlessUnverified(this.world.make(resource));

    for (const [operation, resource] of this.#doing('update', 'replace')) {
      const record = await this.#newRecord(resource, operation);
      if (record) await this.#isAccepted(await this.#request(operation, { record }));
    }
  }

  /** Never the caller's own account, whose tokens would end with a change of password. */
  async #newRecord(resource, operation) {
    const namesRecord = operation.claim.parameters.some(({ use }) => use === 'lookup');
    return namesRecord ? unlessUnverified(this.world.make(resource, { under: operation })) : undefined;
  }

  async planRepeatedPosts() {
    for (const [index, [operation]] of this.#doing('create').entries()) {
      const request = operation.method === 'POST' ? await this.#request(operation, { isFull: false }) : undefined;
      if (!request) continue;
      request.headers['idempotency-key'] = `key-${index}`;
      if (await this.#isAccepted(request)) this.script.repeat(request);
    }
  }

  /** Makes the requests of later creates now, since their parents have to be stored before the last deletes. */
  async prepareCreates() {
    const creates = [];
    for (const [operation, resource] of this.#doing('create')) {
      let isCounted = true;
      const edit = (sent) => (isCounted = !(resource.key in sent));
      const request = await this.#request(operation, { isFull: false }, edit);
      const found = locate(successOf(operation)?.schema, resource);
      const showsKey = isCounted && found !== undefined && resource.key in found.properties;
      if (request) creates.push({ request, resource, keyPath: showsKey ? [...found.path, resource.key] : undefined });
    }
    return creates;
  }

  planCreates(creates) {
    for (const { request, resource, keyPath } of creates) {
      const taken = [...this.#keys.get(resource)];
      this.script.change(request, { newKey: keyPath && { path: keyPath, taken } });
    }
  }

  /** A change with the ETag that the release gave, and then the same again, when that ETag is stale. */
  async planConditionalChanges() {
    for (const [operation, resource] of this.#doing('update', 'replace')) {
      const [get] = this.#doing('get').find(([{ path }]) => path === operation.path) ?? [];
      const record = get && (await this.#newRecord(resource, operation));
      const change = record && (await this.#request(operation, { record }));
      const read = change && (await this.#request(get, { record }));
      const etag = read && (await send(this.world.client.api, read)).headers.etag;
      if (!etag) continue;

      this.script.repeat(read);
      change.headers['if-match'] = etag;
      this.script.change(change);
      this.script.change(change);
    }
  }

  async planReads() {
    const requests = new Map();
    for (const [operation, resource] of this.#doing('get', 'download', 'list')) {
      const records = await this.world.stored(resource);
      const isList = operation.claim.action === 'list';
      const isOneList = isList && operation.pathParameters.length === 0;
      for (const record of isOneList ? [undefined] : records) {
        const request = await this.#request(operation, isList ? { beside: record } : { record });
        if (request) requests.set(request.url, request);
      }
      if (isList) await this.#planSecondPage(operation, records[0]);
    }
    for (const request of requests.values()) this.script.repeat(request);
  }

  /** Asks for the page after the first with the cursor that the release gave, if it gave one. */
  async #planSecondPage(operation, beside) {
    const { client } = this.world;
    const named = (use) => operation.claim.parameters.find((one) => one.use === use)?.name;
    const parts = named('cursor') && (await unlessUnverified(this.world.request(operation, { beside })));
    if (!parts) return;

    if (named('limit')) parts.query[named('limit')] = 2;
    const { text, headers } = await client.send(operation, parts);
    const [, inLink] =
      new RegExp(`[?&]${named('cursor').replace(/\W/g, '.+?')}=([^&">]+)`).exec(text + headers.link) ?? [];
    const [, inBody] = /"\w*(?:next|cursor|token)\w*":"([^"]+)"/i.exec(text) ?? [];
    const cursor = inLink === undefined ? inBody : decodeURIComponent(inLink);
    if (cursor === undefined) return;

    parts.query[named('cursor')] = cursor;
    this.script.repeat(await client.requestFor(operation, parts));
  }

  /** Requests that delete a new record of each resource, after which only a counter remembers a highest key. */
  async prepareDeletes() {
    const deletes = [];
    for (const [operation, resource] of this.#doing('delete')) {
      const record = await this.#newRecord(resource, operation);
      deletes.unshift(record && (await this.#request(operation, { record })));
    }
    return deletes;
  }

  async rememberKeysAndDelete(deletes) {
    for (const resource of this.world.resources) {
      const records = await this.world.stored(resource);
      this.#keys.set(resource, new Set(records.map((record) => String(record[resource.key]))));
    }
    for (const request of deletes) await this.#isAccepted(request);
  }
}

/**
 * `storeMore` adds what only a contract's author would know how to store. The server is killed at the end, so that on
 * SQLite the last writes are still in its write-ahead log.
 */
export async function fillAnyContract({ project, database, explanation, script }, storeMore) {
  const { operations, schemes } = readContract(resolve(project.folder, project.contract));
  for (const operation of operations)
    operation.claim = explanation.operations.find(
      ({ method, path }) => method === operation.method && path === operation.path,
    );

  const fill = async (api) => {
    const world = new LenientWorld({
      product: project,
      client: new ContractClient(api, schemes),
      database,
      resources: explanation.resources,
      operations: operations.filter(({ claim }) => claim),
    });
    await unlessUnverified(world.signIn());
    await storeMore?.(api, world);

    const filler = new Filler(world, script);
    await filler.store();
    await filler.planRepeatedPosts();
    await filler.planConditionalChanges();
    const creates = await filler.prepareCreates();
    const deletes = await filler.prepareDeletes();
    await filler.planReads();
    await filler.rememberKeysAndDelete(deletes);
    filler.planCreates(creates);
  };
  await project.serving(database.url, fill, 'SIGKILL');
}
