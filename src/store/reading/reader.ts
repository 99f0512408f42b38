import { LIMITS } from '../../limits.js';
import type { SortKey, View } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
import { listOf, objectOf, parseJson, stringifyJson, textOf, type Json, type JsonObject } from '../../values/json.js';
import { quoteName } from '../dialect.js';
import { withShortDoubles } from '../doubles.js';
import { toSql } from '../kinds.js';
import { serialColumn } from '../layout.js';
import type { Row, Session } from '../session.js';
import { Statements, type Context, type Sql } from '../statement.js';
import { allOf, column, shapeOfWhere, whereSql, withKey, type Where } from './conditions.js';
import { finisher, type FileUrl, type Finish } from './finish.js';
import { Lookups } from './lookups.js';
import { afterSql, BY_CREATION, orderSql, positionSql, type Ordering } from './order.js';
import { fieldMember, projection, versionSql } from './projection.js';

/** One record, ready to send. */
export interface Found {
  readonly json: string;
  readonly version: string;
}

export interface PageQuery extends Ordering {
  readonly where: Where;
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

interface Lookup {
  readonly where: Where;
  readonly lock?: boolean;
}

const shapeOfSort = (sort: readonly SortKey[]): string =>
  sort.map(({ field, descending }) => (descending ? '-' : '+') + field.column).join('');

/** No JSON text has this control character. */
const BETWEEN = '\x1e';

const ceilingOf = ({ limit }: PageQuery): number => (limit <= 128 ? 128 : 2 ** Math.ceil(Math.log2(limit)));

function shapeOfPage(query: PageQuery): string {
  const { where, sort, newestFirst, after, withPositions, offset } = query;
  const nulls = after?.map((value) => (value === null ? '0' : '1')).join('') ?? '';
  const order = `${shapeOfSort(sort)}${newestFirst ? '<' : '>'}${nulls}${withPositions ? '#' : ''}`;
  return `${shapeOfWhere(where)}/${order}/${offset === 0 ? ceilingOf(query) : ''}`;
}

/** The key, if that is all that is asked for. */
function keyIn({ conditions, linked }: Where, { key }: Resource): Json | undefined {
  const [only] = conditions;
  if (!only || conditions.length > 1 || linked || only.operator !== 'eq' || only.isCallers) return undefined;
  return only.fields.length === 1 && only.fields[0] === key.field && key.field.kind !== 'datetime'
    ? only.value
    : undefined;
}

/** Reads records as one view shows them. */
export class Reader {
  readonly #finish: Finish | undefined;
  readonly #table: string;

  constructor(
    readonly view: View,
    fileUrl: FileUrl,
    /** Lookups in a transaction run in its order, so only those on the database itself can wait for each other. */
    private readonly database: Session,
  ) {
    this.#finish = finisher(view, fileUrl);
    this.#table = quoteName(view.resource.table);
  }

  readonly #one = new Statements<Lookup>(
    ({ where, lock }) => shapeOfWhere(where) + (lock ? '!' : ''),
    (sql, input) => {
      const alias = sql.alias();
      const from = `from ${this.#table} ${alias} where ${whereSql(sql, this.view.resource, alias, input)}`;
      return `select ${this.columns(sql, alias)} ${from} limit 1${input.lock ? sql.dialect.lock : ''}`;
    },
  );

  readonly #many = new Statements<{ where: Where }>(
    () => '',
    (sql, input) => {
      const { resource } = this.view;
      const key = fieldMember(sql, resource.key.field, 't').json;
      return `select ${key} as key, ${this.columns(sql, 't')} from ${this.#table} t
        where ${whereSql(sql, resource, 't', input)}`;
    },
  );

  readonly #lookups = new Lookups(async (context, keys) => {
    const { resource } = this.view;
    const { field } = resource.key;
    if (keys.length === 1) return this.#one.run(context, 'read', { where: withKey(resource, keys[0] ?? null) });
    const where: Where = { conditions: [{ fields: [field], operator: 'in', value: [...keys] }] };
    const rows = await this.#many.run(context, 'read', { where });
    const byKey = new Map(rows.map((row) => [toSql(field.kind, parseJson(String(row.key))), row]));
    return keys.map((key) => byKey.get(toSql(field.kind, key)));
  });

  readonly #written = new Statements<Json>(
    () => '',
    (sql) => {
      const { field } = this.view.resource.key;
      return `select ${this.columns(sql, 't')} from ${this.#table} t
        where ${column('t', field)} = ${sql.value(field.kind, (key) => key)}`;
    },
  );

  readonly #count = new Statements<{ where: Where }>(
    ({ where }) => shapeOfWhere(where),
    (sql, input) =>
      `select count(*) as total from ${this.#table} t where ${whereSql(sql, this.view.resource, 't', input)}`,
  );

  /**
   * Without positions, a page is one text: a row costs a driver more than its bytes do. Both databases aggregate the rows
   * of a subquery with a LIMIT in its order, as long as nothing is joined to it.
   */
  readonly #page = new Statements<PageQuery>(shapeOfPage, (sql, query) => {
    const rows = this.#rowsOfPage(sql, query);
    return query.withPositions ? rows : `select string_agg(json, '${BETWEEN}') as records from (${rows}) listed`;
  });

  #rowsOfPage(sql: Sql<PageQuery>, query: PageQuery): string {
    const { resource } = this.view;
    const alias = sql.alias();
    const serial = serialColumn(resource);
    const where = allOf([whereSql(sql, resource, alias, query), afterSql(sql, query, serial, alias)]);
    const order = orderSql(sql, query, serial, alias);
    const from = `from ${this.#table} ${alias} where ${where} order by ${order}`;
    const position = query.withPositions ? `, ${positionSql(sql, query, serial, alias)} as position` : '';
    const columns = `${projection(sql, this.view, alias)} as json${position}`;
    const limit = `limit ${sql.value('integer', (input) => input.limit)}`;
    // PostgreSQL plans a statement anew each time unless it can tell how few rows are wanted.
    if (query.offset === 0) return `select * from (select ${columns} ${from} limit ${ceilingOf(query)}) page ${limit}`;
    // The rows are picked first, so that no JSON is built for those that are skipped.
    const offset = `offset ${sql.value('integer', (input) => input.offset)}`;
    return `select ${columns} from (select * ${from} ${limit} ${offset}) ${alias} order by ${order}`;
  }

  /** What to select, or to return from a write, for `found`. */
  columns<Input>(sql: Sql<Input>, alias: string): string {
    return `${projection(sql, this.view, alias)} as json, ${versionSql(this.view, alias)} as version`;
  }

  found(row: Row): Found {
    return { json: this.#finished(String(row.json)), version: String(row.version) };
  }

  /** With `lock`, nobody else can change the record until the transaction ends. */
  async one(context: Context, where: Where, lock = false): Promise<Found | undefined> {
    const key = !lock && context.session === this.database ? keyIn(where, this.view.resource) : undefined;
    const row =
      key === undefined
        ? (await this.#one.run(context, lock ? 'write' : 'read', { where, lock }))[0]
        : await this.#lookups.find(context, key);
    return row && this.found(row);
  }

  /** A record that the viewer has just written. It is theirs to see this once, whatever the resource's `x-access`. */
  async written(context: Context, key: Json): Promise<Found | undefined> {
    const [row] = await this.#written.run(context, 'read', key);
    return row && this.found(row);
  }

  async record(context: Context, where: Where, lock = false): Promise<JsonObject | undefined> {
    const found = await this.one(context, where, lock);
    return found && objectOf(parseJson(found.json));
  }

  async count(context: Context, where: Where): Promise<number> {
    const [row] = await this.#count.run(context, 'scan', { where });
    return Number(row?.total);
  }

  async page(context: Context, query: PageQuery): Promise<Page> {
    const rows = await this.#page.run(context, 'scan', query);
    const texts = query.withPositions
      ? rows.map((row) => String(row.json))
      : (textOf(rows[0]?.records)?.split(BETWEEN) ?? []);
    return {
      records: texts.map((json) => this.#finished(json)),
      positionAt: (index) => listOf(parseJson(withShortDoubles(String(rows[index]?.position)))),
    };
  }

  /** Every record that a query finds, a batch at a time. Rows that are added meanwhile shift none of them. */
  async *batches(context: Context, query: Omit<PageQuery, 'withPositions'>): AsyncGenerator<readonly string[]> {
    const size = LIMITS.listBatch;
    let { after, offset, limit } = query;
    while (limit > 0) {
      const page = await this.page(context, {
        ...query,
        after,
        offset,
        limit: Math.min(size, limit),
        withPositions: true,
      });
      if (page.records.length > 0) yield page.records;
      if (page.records.length < size) return;
      [after, offset, limit] = [page.positionAt(size - 1), 0, limit - size];
    }
  }

  /** Every record that meets a condition, oldest first, a batch at a time. */
  async *records(context: Context, where: Where = { conditions: [] }): AsyncGenerator<JsonObject[]> {
    const query = { ...BY_CREATION, where, offset: 0, limit: Infinity };
    for await (const batch of this.batches(context, query)) yield batch.map((json) => objectOf(parseJson(json)));
  }

  #finished(written: string): string {
    const json = withShortDoubles(written);
    return this.#finish ? stringifyJson(this.#finish(objectOf(parseJson(json)))) : json;
  }
}
