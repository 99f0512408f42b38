import { setImmediate as nextTurn } from 'node:timers/promises';
import { bodyProblem, HttpError } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { hasLateInitials } from '../../model/fields.js';
import type { Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import type { Json, JsonObject } from '../../values/json.js';
import { announce } from '../changes/announce.js';
import { rulingParents } from '../changes/parent-rules.js';
import type { Candidate } from '../constraints/constraint.js';
import { dialectOf } from '../dialects.js';
import { hashInPlace, NO_PASSWORD, passwordFields, passwordsIn } from '../passwords.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import { fillLateInitials } from '../writing/initials.js';
import { Destination } from './destination.js';
import { Embedded, isFlat } from './embedded.js';
import { Faults } from './faults.js';
import { LaterChecks } from './later-checks.js';
import { RowChecker, type IncomingRow, type RowCandidate, type RowOptions } from './row-checker.js';

export interface LoadOptions extends RowOptions {
  /** Does all the work, and keeps none of it. */
  readonly isDryRun?: boolean | undefined;
}

/** Rows that are checked before a write that is under way may take its next step. */
const ROWS_IN_A_TURN = 32;

/** Creates records a batch at a time, with the checks of a create. Either all are kept, or none. */
export class Load {
  readonly faults = new Faults();
  readonly #destinations = new Map<Resource, Destination>();
  readonly #checkers = new Map<Resource, RowChecker>();
  readonly #later: LaterChecks;
  readonly #embedded: Embedded;

  private constructor(
    private readonly store: Store,
    readonly session: Session,
    private readonly options: LoadOptions,
  ) {
    this.#later = new LaterChecks(store, session, this.faults);
    this.#embedded = new Embedded(session, this.faults, (resource, rows) => this.#add(resource, rows));
  }

  /** Runs `work`, which adds the rows, in one transaction. It is committed only if there are no faults. */
  static async run(store: Store, options: LoadOptions, work: (load: Load) => Promise<void>): Promise<Faults> {
    const transaction = await store.database.begin();
    const { begin, end } = dialectOf(transaction).bulk;
    const load = new Load(store, transaction, options);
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
      for await (const rows of this.#needsEarlierRows(resource) ? oneByOne(batches) : batches) {
        // One batch is checked while the last is written, unless that needs the database too.
        if (!isFlat(resource, rows) || this.#needsEarlierRows(resource)) await writing;
        const candidates = await this.#check(resource, rows);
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

  #needsEarlierRows(resource: Resource): boolean {
    return hasLateInitials(resource) || this.store.hooks.hears(resource);
  }

  async #prepare(resource: Resource, { values, problems }: Candidate): Promise<void> {
    const { store, session } = this;
    const nextKey = async (): Promise<Json> => {
      (await this.hold(resource)).number([values]);
      return values[resource.key.field.name] ?? null;
    };
    await fillLateInitials(store, { session, viewer: SYSTEM }, resource, values, nextKey);

    try {
      Object.assign(
        values,
        await store.hooks.before(session, { resource, before: undefined, after: values, settledParents: [] }),
      );
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      problems.push(...(error.problems.length > 0 ? error.problems : [bodyProblem([], error.message)]));
    }
  }

  /** Gives the records that were good. */
  async #add(resource: Resource, rows: readonly IncomingRow[]): Promise<JsonObject[]> {
    const good: JsonObject[][] = [];
    for (const batch of this.#needsEarlierRows(resource) ? rows.map((row) => [row]) : [rows])
      good.push(await this.#write(resource, await this.#check(resource, batch)));
    return good.flat();
  }

  async #check(resource: Resource, rows: readonly IncomingRow[]): Promise<RowCandidate[]> {
    const checker = cached(this.#checkers, resource, () => {
      const prepare = this.#needsEarlierRows(resource) ? (one: Candidate) => this.#prepare(resource, one) : undefined;
      return new RowChecker(this.store, resource, this.options, prepare);
    });
    const isAllOwn = isFlat(resource, rows);
    const candidates: RowCandidate[] = [];
    for (const row of rows) {
      const { origin, values = {} } = row;
      const known = [...row.problems];
      const given = isAllOwn ? values : await this.#embedded.ownValues(resource, origin, values, known);
      candidates.push(await checker.candidateOf(row, given, known));
      if (candidates.length % ROWS_IN_A_TURN === 0) await nextTurn();
    }
    return candidates;
  }

  async #write(resource: Resource, candidates: readonly RowCandidate[]): Promise<JsonObject[]> {
    if (candidates.length === 0) return [];
    const isGood = ({ problems }: RowCandidate): boolean => problems.length === 0;
    const destination = await this.hold(resource);
    const valid = candidates.filter(isGood);
    destination.number(valid.map(({ values }) => values));
    await this.#hash(resource, valid);
    await destination.insert(valid);

    for (const { origin, values, problems } of candidates.filter((one) => !isGood(one))) {
      this.faults.add(origin, problems);
      this.#later.excuse(resource, values[resource.key.field.name]);
      for (const { path } of problems) Reflect.deleteProperty(values, path[0] ?? '');
    }
    await this.#later.note(resource, candidates);

    const good = candidates.filter(isGood);
    await this.#announce(resource, good);
    for (const relation of resource.relations.values()) await this.#embedded.addRelated(resource, relation, good);
    return good.map(({ values }) => values);
  }

  async #hash(resource: Resource, candidates: readonly RowCandidate[]): Promise<void> {
    const { passwords } = this.options;
    const fields = passwordFields(resource);
    if (fields.length === 0 || passwords === 'hashes') return;
    const places = candidates.flatMap(({ values }) => passwordsIn(fields, values));
    await hashInPlace(places.filter(({ text }) => passwords !== 'optional' || text !== NO_PASSWORD));
  }

  /** The rules of their parents wait for the end of the load. */
  #announce(resource: Resource, written: readonly RowCandidate[]): Promise<void> {
    const settledParents = rulingParents(resource);
    const changes = written.map(({ values }) => ({ resource, before: undefined, after: values, settledParents }));
    return announce(this.store, this.session, changes);
  }
}

async function* oneByOne<Row>(batches: AsyncIterable<readonly Row[]>): AsyncGenerator<Row[]> {
  for await (const rows of batches) for (const row of rows) yield [row];
}
