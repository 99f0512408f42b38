import type {
  AbstractSqlDriver,
  AbstractSqlPlatform,
  Collection,
  EntityDictionary,
  FilterQuery,
  NativeInsertUpdateManyOptions,
  NativeInsertUpdateOptions,
  QueryResult,
  UpsertManyOptions,
  UpsertOptions,
} from '@mikro-orm/knex';
import { HttpError } from '../../errors.js';
import { encode } from '../../model/kinds/kind.js';
import { isObject, type Json, type JsonObject } from '../../values/json.js';
import type { Row, Session } from '../session.js';
import { quoteName } from '../syntax.js';
import { asAskedFor, connectionClass, type Attachable } from './connection.js';
import type { EntityWrites } from './entity-writes.js';
import type { Library, Started } from './library.js';
import { fromSql } from './values.js';

export type DriverMaker = (session: Session, onWrite?: (sql: string) => void) => AbstractSqlDriver;

/** Makes MikroORM drivers that read through a session, and write through the engine. They open no connection. */
export function driverMaker(
  library: Library,
  orm: Started,
  writesTo: (entity: string, session: Session) => EntityWrites,
): DriverMaker {
  const [config, platform, metadata] = [orm.config, sqlPlatform(library, orm), orm.getMetadata()];
  const SessionConnection = connectionClass(library, platform);

  class SessionDriver extends library.AbstractSqlDriver<Attachable> {
    constructor(
      private readonly session: Session,
      onWrite?: (sql: string) => void,
    ) {
      super(config, platform, SessionConnection, []);
      this.connection.attach(session, onWrite);
      this.setMetadata(metadata);
      // It keeps the functions that it compiles, so all drivers share one.
      this.comparator = config.getComparator(metadata);
    }

    /** MikroORM wraps whatever a statement throws, and would so turn a 503 into a 500. */
    override convertException(error: Error): ReturnType<AbstractSqlDriver['convertException']> {
      if (error instanceof HttpError) throw error;
      return super.convertException(error);
    }

    override nativeInsert<T extends object>(
      entity: string,
      data: EntityDictionary<T>,
      options: NativeInsertUpdateOptions<T> = {},
    ): Promise<QueryResult<T>> {
      return this.nativeInsertMany(entity, [data], { convertCustomTypes: options.convertCustomTypes ?? true });
    }

    override async nativeInsertMany<T extends object>(
      entity: string,
      data: EntityDictionary<T>[],
      { convertCustomTypes }: NativeInsertUpdateManyOptions<T> = {},
    ): Promise<QueryResult<T>> {
      return this.#write(entity, async (writes) => {
        const rows: Row[] = [];
        for (const one of data) rows.push(await writes.create(writes.valuesOf(one, convertCustomTypes === false)));
        return rows;
      });
    }

    override nativeUpdate<T extends object>(
      entity: string,
      where: FilterQuery<T>,
      data: EntityDictionary<T>,
      { convertCustomTypes, upsert, onConflictAction }: NativeInsertUpdateOptions<T> & UpsertOptions<T> = {},
    ): Promise<QueryResult<T>> {
      return this.nativeUpdateMany(entity, [where], [data], { convertCustomTypes, upsert, onConflictAction });
    }

    override nativeUpdateMany<T extends object>(
      entity: string,
      wheres: FilterQuery<T>[],
      data: EntityDictionary<T>[],
      options: NativeInsertUpdateManyOptions<T> & UpsertManyOptions<T> = {},
    ): Promise<QueryResult<T>> {
      return this.#write(entity, async (writes, session) => {
        const rows: Row[] = [];
        for (const [i, one] of data.entries()) {
          const keys = await this.#lockKeys(writes, session, wheres[i]);
          const { plain, fragments } = split(one);
          const values = writes.valuesOf(plain, options.convertCustomTypes === false);
          if (options.upsert && keys.length === 0) rows.push(await writes.create(values));
          if (options.onConflictAction === 'ignore') continue;
          for (const key of keys)
            rows.push(await writes.update(key, { ...values, ...(await evaluated(writes, session, key, fragments)) }));
        }
        return rows;
      });
    }

    override nativeDelete<T extends object>(entity: string, where: unknown): Promise<QueryResult<T>> {
      return this.#write(entity, async (writes, session) => {
        const rows: Row[] = [];
        for (const key of await this.#lockKeys(writes, session, where)) if (await writes.remove(key)) rows.push({});
        return rows;
      });
    }

    override async syncCollections<T extends object, O extends object>(
      collections: Iterable<Collection<T, O>>,
    ): Promise<void> {
      for (const collection of collections) {
        const writes = writesTo(collection.owner.constructor.name, this.session);
        const association = writes.associations.find(({ name }) => name === collection.property.name);
        if (!association) continue;
        const targets = writesTo(association.target.name, this.session);
        const near = keyOf(writes, collection.owner);
        const [now, before] = [collection.getItems(false), collection.getSnapshot()];
        const added = now.filter((item) => !before?.includes(item)).map((item) => keyOf(targets, item));
        if (association.kind !== 'link') {
          for (const key of added) await targets.update(key, { [association.field.name]: near });
          continue;
        }
        const gone = before?.filter((item) => !now.includes(item)).map((item) => keyOf(targets, item));
        await writes.link(association.link, near, added, gone);
      }
    }

    async #write<T>(
      entity: string,
      work: (writes: EntityWrites, session: Session) => Promise<Row[]>,
    ): Promise<QueryResult<T>> {
      const rows = await this.session.atomically((session) => work(writesTo(entity, session), session));
      const { column } = writesTo(entity, this.session).resource.key.field;
      return asAskedFor({ affectedRows: rows.length, insertId: rows[0]?.[column], row: rows[0], rows });
    }

    /** The keys of the rows that a condition finds. Nobody else can change those rows until the transaction ends. */
    async #lockKeys({ resource }: EntityWrites, session: Session, where: unknown): Promise<Json[]> {
      const { name, column, kind } = resource.key.field;
      const condition = isObject(where) ? where : { [name]: where };
      const found = this.createQueryBuilder(resource.name).select(name).where(condition).getFormattedQuery();
      const [key, table] = [quoteName(column), quoteName(resource.table)];
      const { rows } = await session.execute(
        `select cast(${key} as text) as key from ${table} where ${key} in (${found}${session.syntax.lock})`,
      );
      return rows.map((row) => fromSql(kind, row.key));
    }
  }

  function keyOf({ resource }: EntityWrites, entity: object): Json {
    const { name, kind } = resource.key.field;
    return fromSql(kind, Reflect.get(entity, name));
  }

  /** Parts plain values from SQL such as `raw('stock - 1')`. */
  function split(data: object): { plain: object; fragments: Map<string, string> } {
    const fragments = new Map<string, string>();
    for (const [property, value] of Object.entries(data)) {
      if (value instanceof library.RawQueryFragment)
        fragments.set(property, platform.formatQuery(value.sql, value.params));
    }
    return { plain: Object.fromEntries(Object.entries(data).filter(([name]) => !fragments.has(name))), fragments };
  }

  /** SQL is worked out on the locked row first, so that its result is checked like any value. */
  async function evaluated(
    writes: EntityWrites,
    session: Session,
    key: Json,
    fragments: ReadonlyMap<string, string>,
  ): Promise<JsonObject> {
    const { column, kind } = writes.resource.key.field;
    const table = quoteName(writes.resource.table);
    const results: Record<string, unknown> = {};
    for (const [property, sql] of fragments) {
      const where = `${quoteName(column)} = ${platform.quoteValue(encode(kind, key))}`;
      const value = sql.replaceAll(library.ALIAS_REPLACEMENT, table);
      results[property] = (await session.execute(`select ${value} as value from ${table} where ${where}`)).rows[0]
        ?.value;
    }
    return writes.valuesOf(results, true);
  }

  return (session, onWrite) => new SessionDriver(session, onWrite);
}

function sqlPlatform(library: Library, { config }: Started): AbstractSqlPlatform {
  const platform = config.getPlatform();
  if (platform instanceof library.AbstractSqlPlatform) return platform;
  throw new Error('MikroORM was started with a driver that is not for SQL.');
}
