import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import type { JsonObject } from '../../values/json.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { hashInPlace, NO_PASSWORD, passwordsIn } from '../writing/passwords.js';
import { Table } from '../writing/table.js';
import { Examiner, type Candidate, type IncomingRow, type Passwords } from './candidate.js';
import { Destination } from './destination.js';
import { BULK_DIALECTS } from './dialects.js';
import { Embedded, isFlat } from './embedded.js';
import { Faults } from './faults.js';
import { LaterChecks } from './later-checks.js';

export interface LoadOptions {
  readonly passwords: Passwords;
  /** Does all the work, and keeps none of it. */
  readonly isDryRun?: boolean | undefined;
}

/** Rows that are examined before a write that is under way may take its next step. */
const ROWS_IN_A_TURN = 32;

/** Creates records a batch at a time, with the checks of a create. Either all are kept, or none. */
export class Load {
  readonly faults = new Faults();
  readonly #destinations = new Map<Resource, Destination>();
  readonly #examiners = new Map<Resource, Examiner>();
  readonly #later: LaterChecks;
  readonly #embedded: Embedded;

  private constructor(
    private readonly store: Store,
    readonly session: Session,
    private readonly passwords: Passwords,
  ) {
    this.#later = new LaterChecks(store, session, this.faults);
    this.#embedded = new Embedded(session, this.faults, (resource, rows) => this.#add(resource, rows));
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

  /** Adds rows until they end, or too many are bad. `onRows` is told how many have been read. */
  async addAll(
    resource: Resource,
    batches: AsyncIterable<readonly IncomingRow[]>,
    onRows?: (count: number) => void,
  ): Promise<number> {
    let count = 0;
    let writing: Promise<unknown> = Promise.resolve();
    try {
      for await (const rows of batches) {
        // One batch is examined while the last is written, unless that needs the database too.
        if (!isFlat(resource, rows)) await writing;
        const candidates = await this.#examine(resource, rows);
        await writing;
        writing = this.#write(resource, candidates);
        // Its failure is met at the next turn.
        writing.catch(() => undefined);
        count += rows.length;
        onRows?.(count);
        if (this.faults.isFull) break;
      }
    } finally {
      await writing;
    }
    return count;
  }

  /** Gives the records that were good. */
  async #add(resource: Resource, rows: readonly IncomingRow[]): Promise<JsonObject[]> {
    return this.#write(resource, await this.#examine(resource, rows));
  }

  async #examine(resource: Resource, rows: readonly IncomingRow[]): Promise<Candidate[]> {
    const examiner = cached(this.#examiners, resource, () => new Examiner(this.store, resource, this.passwords));
    const isAllOwn = isFlat(resource, rows);
    const candidates: Candidate[] = [];
    for (const { origin, values, problems: unread } of rows) {
      if (!values) {
        candidates.push({ origin, values: {}, record: {}, problems: [...unread] });
        continue;
      }
      const known = [...unread];
      const given = isAllOwn ? values : await this.#embedded.ownValues(resource, origin, values, known);
      const { record, problems } = examiner.examine(given, known);
      candidates.push({ origin, values, record, problems });
      if (candidates.length % ROWS_IN_A_TURN === 0) await nextTurn();
    }
    return candidates;
  }

  async #write(resource: Resource, candidates: readonly Candidate[]): Promise<JsonObject[]> {
    if (candidates.length === 0) return [];
    const table = this.store.table(resource);
    const destination = await this.hold(resource);
    const valid = candidates.filter(({ problems }) => problems.length === 0).map(({ record }) => record);
    destination.number(valid);
    if (table.passwords.length > 0 && this.passwords !== 'hashes') await this.#hash(table, valid);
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
    for (const relation of resource.relations.values()) await this.#embedded.addRelated(resource, relation, good);
    return good.map(({ record }) => record);
  }

  async #hash({ passwords }: Table, records: readonly JsonObject[]): Promise<void> {
    const places = records.flatMap((record) => passwordsIn(passwords, record));
    await hashInPlace(places.filter(({ text }) => this.passwords !== 'optional' || text !== NO_PASSWORD));
  }
}
