import { bodyProblem, type Problem } from '../../errors.js';
import type { Relation, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { isAbsent, isObject, listOf, own, type Json, type JsonObject } from '../../values/json.js';
import { toSql } from '../kinds.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { hashPassword, hasPasswords } from '../writing/passwords.js';
import { NOT_A_FILE, storeContent } from './attachments.js';
import { Examiner, type Passwords } from './candidate.js';
import { Destination } from './destination.js';
import { BULK_DIALECTS } from './dialects.js';
import { Faults, type Origin } from './faults.js';
import { NO_PASSWORD, passwordsIn } from './hashes.js';
import { below, LaterChecks, type Placed } from './later-checks.js';

export interface Incoming {
  readonly origin: Origin;
  /** Undefined if the row could not be read at all. */
  readonly values: JsonObject | undefined;
  /** What could not be read. */
  readonly problems: readonly Problem[];
}

interface Candidate extends Placed {
  readonly problems: Problem[];
  /** The row as it came, with its children and links. */
  readonly values: JsonObject;
}

export interface LoadOptions {
  readonly passwords: Passwords;
  /** Does all the work, and keeps none of it. */
  readonly isDryRun?: boolean | undefined;
}

/** Creates records a batch at a time, with the checks of a create. Either all are kept, or none. */
export class Load {
  readonly faults = new Faults();
  readonly #destinations = new Map<Resource, Destination>();
  readonly #examiners = new Map<Resource, Examiner>();
  readonly #later: LaterChecks;

  private constructor(
    private readonly store: Store,
    readonly session: Session,
    private readonly passwords: Passwords,
  ) {
    this.#later = new LaterChecks(store, session, this.faults);
  }

  /** Runs `work`, which adds the rows, in one transaction. It is committed only if there are no faults. */
  static async run(store: Store, options: LoadOptions, work: (load: Load) => Promise<void>): Promise<Faults> {
    const transaction = await store.database.begin();
    const { begin, end } = BULK_DIALECTS[transaction.dialect.name];
    const load = new Load(store, transaction, options.passwords);
    let isKept = false;
    try {
      for (const sql of begin) await transaction.execute(sql);
      await work(load);
      if (!load.faults.isFull) await load.#later.run();
      if (load.faults.badRows > 0 || options.isDryRun) return load.faults;
      for (const sql of end) await transaction.execute(sql);
      for (const destination of load.#destinations.values()) await destination.release();
      isKept = true;
      return load.faults;
    } finally {
      await (isKept ? transaction.commit() : transaction.rollback());
    }
  }

  /** Keeps others from writing a resource until the load ends. */
  async hold(resource: Resource): Promise<Destination> {
    const destination =
      this.#destinations.get(resource) ?? (await Destination.hold(this.store, this.session, resource));
    this.#destinations.set(resource, destination);
    return destination;
  }

  /** Gives the records that were good. */
  async add(resource: Resource, rows: readonly Incoming[]): Promise<JsonObject[]> {
    if (rows.length === 0) return [];
    const table = this.store.table(resource);
    const destination = await this.hold(resource);
    const examiner = cached(this.#examiners, resource, () => new Examiner(this.store, resource, this.passwords));
    const isFlat = resource.relations.size === 0 && !table.fields.some(({ kind }) => kind === 'file');
    const candidates: Candidate[] = [];
    for (const { origin, values, problems } of rows) {
      const known = [...problems];
      if (!values) this.faults.add(origin, known);
      else {
        const given = isFlat ? values : await this.#ownValues(resource, origin, values, known);
        const { record, problems } = examiner.examine(given, known);
        candidates.push({ origin, values, record, problems });
      }
    }
    const valid = candidates.filter(({ problems }) => problems.length === 0).map(({ record }) => record);
    destination.number(valid);
    if (hasPasswords(table) && this.passwords !== 'hashes') await this.#hash(resource, valid);
    const refused = await destination.insert(valid);
    for (const { origin, record, problems } of candidates) {
      problems.push(...(refused.get(record) ?? []));
      this.faults.add(origin, problems);
      if (problems.length === 0) continue;
      this.#later.excuse(resource, record[resource.key.field.name]);
      for (const { path } of problems) Reflect.deleteProperty(record, path[0] ?? '');
    }
    await this.#later.note(table, candidates);
    const good = candidates.filter(({ problems }) => problems.length === 0);
    for (const relation of resource.relations.values()) await this.#addRelated(resource, relation, good);
    return good.map(({ record }) => record);
  }

  async #hash(resource: Resource, records: readonly JsonObject[]): Promise<void> {
    const places = records.flatMap((record) => passwordsIn(this.store.table(resource), record));
    const plain = places.filter(({ text }) => this.passwords !== 'optional' || text !== NO_PASSWORD);
    await Promise.all(plain.map(async ({ holder, name, text }) => (holder[name] = await hashPassword(text))));
  }

  /** A row without its children and links, with its files stored and its embedded parents as their keys. */
  async #ownValues(resource: Resource, origin: Origin, values: JsonObject, problems: Problem[]): Promise<JsonObject> {
    const given = Object.fromEntries(Object.entries(values).filter(([name]) => !resource.relations.has(name)));
    for (const { name, kind } of resource.fields.values()) {
      const value = own(given, name);
      if (kind !== 'file' || isAbsent(value)) continue;
      given[name] = await storeContent(this.session, value);
      if (!given[name]) problems.push(bodyProblem([name], NOT_A_FILE));
    }
    for (const { name, join, form, target } of resource.relations.values()) {
      const value = own(values, name);
      if (isAbsent(value) || form === 'count') continue;
      if (join.kind !== 'one') {
        if (!Array.isArray(value)) problems.push(bodyProblem([name], 'Input should be a valid list'));
      } else if (isAbsent(own(given, join.field.name))) {
        given[join.field.name] = await this.#keyOf(target, below(origin, [name]), value);
      }
    }
    return given;
  }

  /** A key, or an embedded record with one, stands for the stored record. One with no key is created. */
  async #keyOf(target: Resource, origin: Origin, value: Json): Promise<Json | undefined> {
    if (!isObject(value)) return value;
    const { name } = target.key.field;
    return own(value, name) ?? (await this.add(target, [{ origin, values: value, problems: [] }]))[0]?.[name];
  }

  async #addRelated(resource: Resource, relation: Relation, parents: readonly Candidate[]): Promise<void> {
    const { name, join, form, target } = relation;
    if (join.kind === 'one' || form === 'count') return;
    // `tags` and `tag_ids` are one link, and a row may have both.
    const twins = [...resource.relations.values()].filter(
      (other) => other.form !== 'count' && join.kind === 'link' && isSameLink(other, relation),
    );
    const rows: Incoming[] = [];
    for (const { origin: parent, record, values } of parents) {
      const key = record[resource.key.field.name];
      const linked = new Set<unknown>();
      if (join.kind === 'link' && twins.find((twin) => !isAbsent(own(values, twin.name))) !== relation) continue;
      for (const [i, item] of listOf(own(values, name)).entries()) {
        const origin = below(parent, [name, i]);
        if (join.kind === 'link') {
          const far = await this.#keyOf(target, origin, item);
          if (far === undefined || linked.has(toSql(join.far.kind, far) ?? far)) continue;
          linked.add(toSql(join.far.kind, far) ?? far);
          rows.push({ origin, values: { [join.near.name]: key, [join.far.name]: far }, problems: [] });
        } else if (isObject(item)) rows.push({ origin, values: { ...item, [join.field.name]: key }, problems: [] });
        else this.faults.add(origin, [bodyProblem([], `Input should be a whole ${target.name}`)]);
      }
    }
    await this.add(join.kind === 'link' ? join.through : target, rows);
  }
}

const isSameLink = ({ join: a }: Relation, { join: b }: Relation): boolean =>
  a.kind === 'link' && b.kind === 'link' && a.near === b.near;
