import { storedRecords } from './databases.js';
import { successOf } from './document.js';
import { holds, locate } from './records.js';
import { validRequest } from './requests.js';
import { Samples } from './samples.js';
import { flat } from './schema.js';
import { expectStatus, Unverified, Wrong } from './verdicts.js';

/** Records that one import makes, since each import is a process. */
const BATCH = 60;
const BY_KIND = {
  integer: { type: 'integer' },
  number: { type: 'number' },
  boolean: { type: 'boolean' },
  uuid: { format: 'uuid' },
  date: { format: 'date' },
  datetime: { format: 'date-time' },
};

/**
 * One running server and its database. `explain` says what the server claims of each operation and where it keeps each
 * field; the schemas are those of the original document.
 */
export class World {
  samples = new Samples();
  #spares = new Map();

  constructor({ product, client, database, resources, operations }) {
    Object.assign(this, { product, client, database, resources, operations });
  }

  resource = (name) => this.resources.find((one) => one.name === name);
  stored = (resource) => storedRecords(this.database, resource);

  async snapshot() {
    const tables = [];
    for (const resource of this.resources) tables.push(await this.stored(resource));
    return JSON.stringify(tables);
  }

  async find(resource, key) {
    return (await this.stored(resource)).find((record) => holds(record[resource.key], key));
  }

  /** Gives the client a credential: for a stored record, if that is what owners refer to. */
  async signIn() {
    const scopes = [...new Set(this.operations.flatMap(({ security }) => security.flatMap(Object.values).flat()))];
    const [owner] = this.resources.flatMap(({ fields, owner: name }) => fields.filter((field) => field.name === name));
    const account = this.resources.find((one) => one.owner === one.key) ?? this.resource(owner?.references);
    this.subject = owner ? this.samples.value(BY_KIND[owner.kind]) : 1;
    if (this.operations.every(({ security }) => security.length === 0)) return;
    if (account) this.subject = (await this.make(account))[account.key];
    this.client.token = await this.product.token(String(this.subject), scopes);
  }

  /** A new record, by a create if one is served and else by `specbound import`. With `beside`, it has that one's parents. */
  async make(resource, { beside, under } = {}, depth = 0) {
    if (depth > 6) throw new Unverified(`Each ${resource.name} needs another record first`);
    const creates = this.operations.filter(
      ({ claim }) => claim.resource === resource.name && claim.served === 'builtin' && claim.action === 'create',
    );
    const isAlike = ({ path }) => under?.path.replace(/\{.*?\}/g, '{}').startsWith(path.replace(/\{.*?\}/g, '{}'));
    const create = creates.find(isAlike) ?? creates.toSorted((a, b) => b.path.length - a.path.length)[0];
    if (!create) return this.#spare(resource, beside, depth);
    const request = await this.request(create, { beside, depth, isFull: depth < 2 });
    const before = (await this.stored(resource)).map((record) => record[resource.key]);
    try {
      expectStatus(await this.client.send(create, request), '2xx');
    } catch (error) {
      throw error instanceof Wrong ? new Unverified(`It needs a ${resource.name}: ${error.message}`) : error;
    }
    return (await this.stored(resource)).find((record) => !before.includes(record[resource.key]));
  }

  async #spare(resource, beside, depth) {
    const references = resource.fields.filter((field) => field.references);
    const isSibling = (record) => !beside || references.every(({ name }) => record[name] === beside[name]);
    if (!this.#spares.get(resource)?.some(isSibling)) await this.#import(resource, beside, depth);
    const spares = this.#spares.get(resource);
    return spares.splice(spares.findIndex(isSibling), 1)[0];
  }

  async #import(resource, beside, depth) {
    const fields = resource.fields.filter(({ name, kind }) => kind !== 'file' && name !== '_extras');
    const parents = {};
    for (const { name, references } of fields.filter((one) => one.references && one.name !== resource.owner)) {
      const target = this.resource(references);
      parents[name] =
        beside?.[name] ?? (target === resource ? undefined : (await this.make(target, {}, depth + 1))[target.key]);
    }
    const valueOf = ({ name, kind }) => {
      const schema = this.#schemaOf(resource, name) ?? BY_KIND[kind];
      if (name in parents) return parents[name];
      if (name === resource.key && kind === 'uuid') return this.samples.value(BY_KIND.uuid);
      if (name === resource.owner && name !== resource.key) return this.subject;
      const isWhole = kind === 'integer' && flat(schema).types[0] === 'number';
      return this.samples.value(isWhole ? BY_KIND.integer : schema, { isFull: true, isStored: true });
    };
    const records = Array.from({ length: BATCH }, () =>
      Object.fromEntries(fields.map((field) => [field.name, valueOf(field)])),
    );
    await this.product.import(this.database.url, resource.name, records).catch((error) => {
      throw new Unverified(`${resource.name} cannot be imported: ${error.message.split('\n')[0]}`);
    });
    this.#spares.set(resource, [...(this.#spares.get(resource) ?? []), ...(await this.stored(resource)).slice(-BATCH)]);
  }

  /** All that the document says of a field, in any body of its resource and in any path. */
  #schemaOf(resource, name) {
    const parts = this.operations
      .filter(({ claim }) => claim.resource === resource.name)
      .flatMap((operation) => [
        locate(operation.body?.schema, resource),
        locate(successOf(operation)?.schema, resource, operation.claim.action === 'list'),
      ])
      .flatMap((found) => found?.properties[name] ?? []);
    const inPaths = this.operations.flatMap(({ claim, pathParameters }) => {
      const lookup = claim.parameters.find((one) => one.resource === resource.name && one.fields[0] === name);
      return pathParameters.filter((one) => one.name === lookup?.name).map((one) => one.schema);
    });
    return inPaths.length + parts.length > 0 ? { allOf: [...inPaths, ...parts] } : undefined;
  }

  request(operation, options) {
    return validRequest(this, operation, options);
  }
}
