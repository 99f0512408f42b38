import { responseFor } from '../document.js';
import { plain } from '../records.js';
import { Samples } from '../samples.js';
import { faultsOf, flat, isObject } from '../schema.js';
import { Unverified, Wrong } from '../verdicts.js';
import { distinctiveIn, isKey, isOwner, memberOf, recordIn } from './bodies.js';
import { ownersOf, parametersOf, stemOf } from './collections.js';

const pathOf = (operation, keys) => Object.fromEntries(parametersOf(operation).map((name, i) => [name, keys[i]]));
export const isDone = ({ status }) => status >= 200 && status < 300 && status !== 202;

/** The value of a record that a parameter or a reference names: `slug`, `bookId`, `book_code`. */
export function keyOf({ collection: { noun }, sent, shown, pathKey }, name) {
  const known = { ...sent.value, ...shown };
  const afterNoun = Object.keys(known).find(
    (one) => plain(name).endsWith(plain(one)) && stemOf(plain(name).slice(0, -plain(one).length)) === noun,
  );
  return memberOf(known, name) ?? known[afterNoun] ?? pathKey;
}

/** A client that knows only the contract. It makes records, and keeps the first fault of each operation. */
export class Visitor {
  /** Far from the values of the other trials, which share the database. */
  samples = new Samples(500_000, 2);
  faults = new Map();
  checks = 0;
  #parents = new Map();

  constructor(client, collections) {
    Object.assign(this, { client, collections });
  }

  expect(condition, operation, fault) {
    this.checks += 1;
    if (!condition && !this.faults.has(operation)) this.faults.set(operation, new Wrong(fault));
  }

  /** `keys` are the values of the path's parameters, in order. */
  async send(operation, keys, { query = {}, body } = {}) {
    const path = pathOf(operation, keys);
    if (Object.values(path).includes(undefined)) throw new Unverified('A key is not known');

    const request = { path, query: {}, headers: {}, body };
    for (const { name, in: place, schema } of operation.parameters.filter((one) => one.required)) {
      const value = flat(schema).default ?? this.samples.value(schema);
      if (place === 'query') request.query[name] = value;
      else request.headers[name] = encodeURIComponent(value);
    }
    Object.assign(request.query, query);
    return this.client.send(operation, request).catch((error) => {
      if (!(error instanceof Wrong)) throw error;
      this.expect(false, operation, `Valid: ${error.message}`);
      throw new Unverified(error.message);
    });
  }

  /** The values that lead a path to a record: those of its parents, and then its own. */
  keysOf(record, operation) {
    const names = parametersOf(operation);
    const lineage = [...record.ancestors, record];
    return names.slice(0, lineage.length).map((name, index) => keyOf(lineage[index], name));
  }

  /** Makes a record. Those of one `side`, 0 or 1, share their parents. `adjust` may change what is sent. */
  async make(collection, side, { adjust, within = [] } = {}) {
    const { create } = collection;
    const owners = ownersOf(create, this.collections);
    const owner = (create.method === 'PUT' ? owners.slice(0, -1) : owners).map((one) => one ?? null).at(-1);
    if (owner === null) throw new Unverified('No operation makes its parent');

    const parent = owner && (await this.#parent(owner, side, [...within, collection]));
    const record = { collection, side, within, ancestors: parent ? [...parent.ancestors, parent] : [] };
    const keys = parent ? this.keysOf(parent, create) : [];
    if (create.method === 'PUT') {
      const name = parametersOf(create).at(-1);
      record.pathKey = this.samples.value(create.pathParameters.find((one) => one.name === name)?.schema);
      keys.push(record.pathKey);
    }

    Object.assign(record, await this.write(create, keys, record, adjust));
    const location = record.answer.headers.get('location')?.split('/').findLast(Boolean);
    if (location) record.pathKey ??= decodeURIComponent(location);
    return record;
  }

  /** Sends a full body and, if that is refused, one without the optional parts that may refer to something. */
  async write(operation, keys, record, adjust) {
    const { noun } = record.collection;
    for (const isCautious of [false, true]) {
      const { body, sent, references } = await this.draft(operation, keys, record, isCautious);
      adjust?.(sent);

      const answer = await this.send(operation, keys, { body });
      if (answer.status === 501) break;
      if (!isDone(answer)) continue;
      const shown = recordIn(answer.body, responseFor(operation, answer.status)?.schema, noun);
      const isInPath = ({ value }) => keys.includes(value);
      const isReference = ({ value }) => references.some(({ holder, name }) => holder[name] === value);
      const marks = distinctiveIn(sent).filter((one) => !isInPath(one) && !isReference(one));
      return { keys, isCautious, sent, references, marks, answer, shown: shown.value, shownSchema: shown.schema };
    }
    throw new Unverified('No generated body is accepted');
  }

  async draft(operation, keys, record, isCautious = record.isCautious) {
    const body = this.samples.value(operation.body.schema, { isFull: true });
    const sent = recordIn(body, operation.body.schema, record.collection.noun);
    const references = [];
    await this.#connect(sent.value, sent.schema, { record, isCautious, references }, pathOf(operation, keys));
    return { body, sent, references };
  }

  async #parent(collection, side, within) {
    if (within.includes(collection)) throw new Unverified('It needs a record of its own kind');
    const name = `${side} ${collection.shape}`;
    if (!this.#parents.has(name)) this.#parents.set(name, this.make(collection, side, { within }));
    return this.#parents.get(name);
  }

  /** The record that a property may name: one in the path, or one of the only collection with that noun. */
  async #named(word, { collection, ancestors, side, within }) {
    const inPath = ancestors.find((one) => one.collection.noun === stemOf(word));
    const others = this.collections.filter(({ noun }) => noun === stemOf(word) && noun !== collection.noun);
    if (inPath || others.length !== 1) return inPath;
    return this.#parent(others[0], side, [...within, collection]).catch((error) => {
      if (!(error instanceof Unverified)) throw error;
    });
  }

  /** Makes a generated value agree with its path, and refer to records that exist. */
  async #connect(holder, written, context, path = {}) {
    const { properties, required, items } = flat(written);
    if (Array.isArray(holder)) for (const item of holder) await this.#connect(item, items, context);
    if (!isObject(holder)) return;

    // An `id` is the record's own key, also where a parent's parameter has that name.
    const ownId = Object.entries(path).slice(context.record.ancestors.length).find(([name]) => isKey(name))?.[1];
    for (const [name, sample] of Object.entries(holder)) {
      const isOptional = !required.includes(name);
      const isRisky = isKey(name) || typeof sample === 'object';
      const isTheServers = plain(name) === 'id' || isOwner(written, name);
      const inPath = plain(name) === 'id' ? ownId : memberOf(path, name);
      if (inPath !== undefined) holder[name] = typeof sample === 'string' ? String(inPath) : inPath;
      else if (isOptional && (isTheServers || (context.isCautious && isRisky))) delete holder[name];
      else if (typeof sample === 'object') await this.#connect(sample, properties[name], context);
      else if (!isTheServers) await this.#refer(holder, name, properties[name], context);
    }
  }

  async #refer(holder, name, schema, { record, references }) {
    const isNamedAsKey = /.id$/.test(plain(name));
    if (!isNamedAsKey && !Number.isInteger(holder[name])) return;

    const parent = await this.#named(plain(name).replace(/id$/, ''), record);
    const key = parent && keyOf(parent, isNamedAsKey ? name : `${name}_id`);
    if (key === undefined || faultsOf(key, schema, 'request').length > 0) return;
    holder[name] = key;
    references.push({ holder, name, schema, parent, isCertain: isNamedAsKey });
  }
}
