import { responseFor } from '../document.js';
import { plain } from '../records.js';
import { Samples } from '../samples.js';
import { flat } from '../schema.js';
import { Unverified, Wrong } from '../verdicts.js';
import { distinctiveIn, recordIn } from './bodies.js';
import { parametersOf, pathOf, schemaInPath, stemOf } from './collections.js';
import { draft, keyOf } from './drafts.js';

export const isDone = ({ status }) => status >= 200 && status < 300 && status !== 202;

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
    const above = collection.shape.slice(0, Math.max(collection.shape.lastIndexOf('/{}'), 0));
    const owner = this.collections.find(({ shape }) => shape === above);
    const isNested = collection.shape.includes('{}');
    if (isNested && !owner) throw new Unverified('No operation makes its parent');

    const parent = isNested && (await this.#parent(owner, side, [...within, collection]));
    const record = { collection, side, within, ancestors: parent ? [...parent.ancestors, parent] : [] };
    const keys = parent ? this.keysOf(parent, create) : [];
    const last = parametersOf(create)[keys.length];
    if (last) keys.push(await this.#lastKey(record, last));

    Object.assign(record, await this.write(create, keys, record, adjust));
    const location = record.answer.headers.get('location')?.split('/').findLast(Boolean);
    if (location) record.pathKey ??= decodeURIComponent(location);
    return record;
  }

  /** Sends a full body and, if that is refused, a cautious one. */
  async write(operation, keys, record, adjust) {
    const { noun } = record.collection;
    for (const isCautious of [false, true]) {
      const { body, sent, references } = await draft(this, operation, keys, record, isCautious);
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

  /** A parameter after the noun names another record, as in `POST /ducks/{pondId}`, or is the key that a PUT chooses. */
  async #lastKey(record, name) {
    const { create } = record.collection;
    record.linked = await this.named(plain(name).replace(/id$/, ''), record);
    if (!record.linked && create.method === 'POST') throw new Unverified('It may be a change');

    const key = record.linked ? keyOf(record.linked, name) : this.samples.value(schemaInPath(create, name));
    if (create.method === 'PUT') record.pathKey = key;
    return key;
  }

  async #parent(collection, side, within) {
    if (within.includes(collection)) throw new Unverified('It needs a record of its own kind');
    const name = `${side} ${collection.shape}`;
    if (!this.#parents.has(name)) this.#parents.set(name, this.make(collection, side, { within }));
    return this.#parents.get(name);
  }

  /** The record that a property may name: one in the path, or one of the only collection with that noun. */
  async named(word, { collection, ancestors, side, within }) {
    const inPath = ancestors.find((one) => one.collection.noun === stemOf(word));
    const others = this.collections.filter(({ noun }) => noun === stemOf(word) && noun !== collection.noun);
    if (inPath || others.length !== 1) return inPath;
    return this.#parent(others[0], side, [...within, collection]).catch((error) => {
      if (!(error instanceof Unverified)) throw error;
    });
  }
}
