import { LIMITS } from '../../limits.js';
import { encode } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { View } from '../../model/plan-types.js';
import { ALWAYS, isAmong, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Resource } from '../../model/types.js';
import { listOf, objectOf, parseJson, stringifyJson, textOf, type Json, type JsonObject } from '../../values/json.js';
import { withShortDoubles } from '../printed-doubles.js';
import { conditionSql, whereSql, type Source } from '../query/compile.js';
import { Statements, type Context, type StatementBuilder } from '../query/statement.js';
import type { Row, Session } from '../session.js';
import { allOf, quoteName } from '../syntax.js';
import { finisher, type FileUrl, type Finish } from './finish.js';
import { Lookups } from './lookups.js';
import { afterSql, BY_CREATION, orderSql, positionSql, variantOfOrder, type Ordering } from './order.js';
import { fieldJson, projection } from './projection.js';

/** One record, ready to send. */
export interface Found {
  readonly json: string;
  /** Its state as JSON text, from a reader that was asked for that. */
  readonly state: string | undefined;
}

interface Selection {
  readonly where: Condition;
}

export interface PageQuery extends Selection, Ordering {
  readonly limit: number;
  readonly offset: number;
  /** Whether each record's position is wanted, to go on from. */
  readonly withPositions: boolean;
}

export interface Page {
  /** Each record's JSON text. */
  readonly records: readonly string[];
  /** The sort values of the record at an index. */
  positionAt(index: number): Json[];
}

/** No JSON text has this control character. */
const BETWEEN = '\x1e';

const ceilingOf = ({ limit }: PageQuery): number => (limit <= 128 ? 128 : 2 ** Math.ceil(Math.log2(limit)));

function variantOfPage(query: PageQuery): string {
  return `${variantOfOrder(query)}${query.withPositions ? '#' : ''}/${query.offset === 0 ? ceilingOf(query) : ''}`;
}

/** The key, if that is all that a condition asks for. */
function keyIn(where: Condition, { key }: Resource): Json | undefined {
  if (where.is !== 'compare' || where.comparator !== '=') return undefined;
  const { left, right } = where;
  return left.is === 'field' && left.field === key.field && right.is === 'literal' ? right.value : undefined;
}

/** Reads records as one view shows them. */
export class Reader {
  readonly #finish: Finish | undefined;
  readonly #finishState: Finish | undefined;
  readonly #source: Source;
  readonly #table: string;

  constructor(
    readonly view: View,
    fileUrl: FileUrl,
    /** Lookups in a transaction run in its order, so only those on the database itself can wait for each other. */
    private readonly database: Session,
    /** Read in the same statement, so that it is the state of the record that is shown. */
    readonly state?: View,
  ) {
    this.#finishState = state && finisher(state, fileUrl);
    this.#finish = finisher(view, fileUrl);
    this.#source = { resource: view.resource, alias: 't' };
    this.#table = `${quoteName(view.resource.table)} t`;
  }

  readonly #one = new Statements<Selection & { lock: boolean }>(
    (sql, { where, lock }) =>
      `select ${this.columns(sql, 't')} ${this.#from(sql, where)} limit 1${lock ? sql.syntax.lock : ''}`,
    ({ lock }) => (lock ? 'lock' : ''),
  );

  readonly #many = new Statements<Selection>((sql, { where }) => {
    const key = fieldJson(sql, this.view.resource.key.field, 't').json;
    return `select ${key} as key, ${this.columns(sql, 't')} ${this.#from(sql, where)}`;
  });

  readonly #written = new Statements<Selection>(
    (sql, { where }) =>
      `select ${this.columns(sql, 't')} from ${this.#table} where ${conditionSql(sql, this.#source, where)}`,
  );

  readonly #count = new Statements<Selection>((sql, { where }) => `select count(*) as total ${this.#from(sql, where)}`);

  /**
   * Without positions, a page is one text: a row costs a driver more than its bytes do. Both databases aggregate the rows
   * of a subquery with a LIMIT in its order, as long as nothing is joined to it.
   */
  readonly #page = new Statements<PageQuery>((sql, query) => {
    const rows = this.#rowsOfPage(sql, query);
    return query.withPositions ? rows : `select string_agg(json, '${BETWEEN}') as records from (${rows}) listed`;
  }, variantOfPage);

  readonly #lookups = new Lookups(async (context, keys) => {
    const { resource } = this.view;
    const { field } = resource.key;
    if (keys.length === 1)
      return this.#one.run(context, 'read', { where: withKey(resource, keys[0] ?? null), lock: false });

    const rows = await this.#many.run(context, 'read', { where: isAmong(field, keys) });
    const byKey = new Map(rows.map((row) => [encode(field.kind, parseJson(withShortDoubles(String(row.key)))), row]));
    return keys.map((key) => byKey.get(encode(field.kind, key)));
  });

  /** What to select, or to return from a write, for `found`. */
  columns<Input>(sql: StatementBuilder<Input>, alias: string): string {
    const state = this.state ? `, ${projection(sql, this.state, alias)} as state` : '';
    return `${projection(sql, this.view, alias)} as json${state}`;
  }

  found(row: Row): Found {
    const state = this.state && finished(String(row.state), this.#finishState);
    return { json: finished(String(row.json), this.#finish), state };
  }

  /** With `lock`, nobody else can change the record until the transaction ends. */
  async one(context: Context, where: Condition, lock = false): Promise<Found | undefined> {
    const maySharePass = !lock && context.session === this.database;
    const key = maySharePass ? keyIn(where, this.view.resource) : undefined;
    const [row] =
      key === undefined
        ? await this.#one.run(context, lock ? 'write' : 'read', { where, lock })
        : [await this.#lookups.find(context, key)];
    return row && this.found(row);
  }

  /** A record that the viewer has just written. It is theirs to see this once, whatever the resource's `x-access`. */
  async written(context: Context, key: Json): Promise<Found | undefined> {
    const [row] = await this.#written.run(context, 'read', { where: withKey(this.view.resource, key) });
    return row && this.found(row);
  }

  async record(context: Context, where: Condition, lock = false): Promise<JsonObject | undefined> {
    const found = await this.one(context, where, lock);
    return found && objectOf(parseJson(found.json));
  }

  async count(context: Context, where: Condition): Promise<number> {
    const [row] = await this.#count.run(context, 'scan', { where });
    return Number(row?.total);
  }

  async page(context: Context, query: PageQuery): Promise<Page> {
    const rows = await this.#page.run(context, 'scan', query);
    const texts = query.withPositions
      ? rows.map((row) => String(row.json))
      : (textOf(rows[0]?.records)?.split(BETWEEN) ?? []);
    return {
      records: texts.map((json) => finished(json, this.#finish)),
      positionAt: (index) => listOf(parseJson(withShortDoubles(String(rows[index]?.position)))),
    };
  }

  /** Every record that a query finds, a batch at a time. Rows that are added meanwhile shift none of them. */
  async *batches(context: Context, query: Omit<PageQuery, 'withPositions'>): AsyncGenerator<readonly string[]> {
    const size = LIMITS.listBatch;
    let { after, offset, limit } = query;
    while (limit > 0) {
      const batch = { ...query, after, offset, limit: Math.min(size, limit), withPositions: true };
      const page = await this.page(context, batch);
      if (page.records.length > 0) yield page.records;
      if (page.records.length < size) return;
      [after, offset, limit] = [page.positionAt(size - 1), 0, limit - size];
    }
  }

  /** Every record that meets a condition, oldest first, a batch at a time. */
  async *records(context: Context, where: Condition = ALWAYS): AsyncGenerator<JsonObject[]> {
    const query = { ...BY_CREATION, where, offset: 0, limit: Infinity };
    for await (const batch of this.batches(context, query)) yield batch.map((json) => objectOf(parseJson(json)));
  }

  #from<Input>(sql: StatementBuilder<Input>, where: Condition): string {
    return `from ${this.#table} where ${whereSql(sql, this.#source, where)}`;
  }

  #rowsOfPage(sql: StatementBuilder<PageQuery>, query: PageQuery): string {
    const source = this.#source;
    const where = allOf([whereSql(sql, source, query.where), afterSql(sql, query, source)]);
    const order = orderSql(sql, query, source);
    const from = `from ${this.#table} where ${where} order by ${order}`;
    const position = query.withPositions ? `, ${positionSql(sql, query, source)} as position` : '';
    const columns = `${projection(sql, this.view, 't')} as json${position}`;
    const limit = `limit ${sql.value(KINDS.integer, (input) => input.limit)}`;

    // PostgreSQL plans a statement anew each time unless it can tell how few rows are wanted.
    if (query.offset === 0) return `select * from (select ${columns} ${from} limit ${ceilingOf(query)}) page ${limit}`;
    // The rows are picked first, so that no JSON is built for those that are skipped.
    const offset = `offset ${sql.value(KINDS.integer, (input) => input.offset)}`;
    return `select ${columns} from (select * ${from} ${limit} ${offset}) t order by ${order}`;
  }
}

function finished(written: string, finish: Finish | undefined): string {
  const json = withShortDoubles(written);
  return finish ? stringifyJson(finish(objectOf(parseJson(json)))) : json;
}
