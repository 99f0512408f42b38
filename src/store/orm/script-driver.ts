import type {
  AbstractSqlDriver,
  Collection,
  DeleteOptions,
  DriverMethodOptions,
  EntityDictionary,
  FilterQuery,
  Knex,
  NativeInsertUpdateManyOptions,
  NativeInsertUpdateOptions,
  QueryResult,
  UpsertManyOptions,
  UpsertOptions,
} from '@mikro-orm/knex';
import type { Model } from '../../model/plan-types.js';
import { Store } from '../store.js';
import { databaseOver } from './connection-database.js';
import { driverOn } from './entity-manager.js';
import type { DriverClass } from './library.js';

/**
 * MikroORM's own driver, with its connection, its reads and its transactions. Its writes to the model's tables are made
 * on that connection by the engine, as those of a handler's `em` are. Any other entity is MikroORM's alone.
 */
export function scriptDriver(Driver: DriverClass, model: Model): DriverClass {
  const names = new Set(model.resources.map(({ name }) => name));

  return class ScriptDriver extends Driver {
    /** `writeGuard` looks for this. */
    readonly writesThroughEngine = true;
    #store: Store | undefined;

    /** The packages that `mikro-orm debug` looks for. */
    override getDependencies(): string[] {
      return super.getDependencies().filter((name) => name !== 'sqlite3');
    }

    override nativeInsert<T extends object>(
      entity: string,
      data: EntityDictionary<T>,
      options?: NativeInsertUpdateOptions<T>,
    ): Promise<QueryResult<T>> {
      if (!names.has(entity)) return super.nativeInsert(entity, data, options);
      return this.#engine(options).nativeInsert(entity, data, options);
    }

    override nativeInsertMany<T extends object>(
      entity: string,
      data: EntityDictionary<T>[],
      options?: NativeInsertUpdateManyOptions<T>,
    ): Promise<QueryResult<T>> {
      if (!names.has(entity)) return super.nativeInsertMany(entity, data, options);
      return this.#engine(options).nativeInsertMany(entity, data, options);
    }

    override nativeUpdate<T extends object>(
      entity: string,
      where: FilterQuery<T>,
      data: EntityDictionary<T>,
      options?: NativeInsertUpdateOptions<T> & UpsertOptions<T>,
    ): Promise<QueryResult<T>> {
      if (!names.has(entity)) return super.nativeUpdate(entity, where, data, options);
      return this.#engine(options).nativeUpdate(entity, where, data, options);
    }

    override nativeUpdateMany<T extends object>(
      entity: string,
      wheres: FilterQuery<T>[],
      data: EntityDictionary<T>[],
      options?: NativeInsertUpdateManyOptions<T> & UpsertManyOptions<T>,
    ): Promise<QueryResult<T>> {
      if (!names.has(entity)) return super.nativeUpdateMany(entity, wheres, data, options);
      return this.#engine(options).nativeUpdateMany(entity, wheres, data, options);
    }

    override nativeDelete<T extends object>(
      entity: string,
      where: FilterQuery<T> | string,
      options?: DeleteOptions<T>,
    ): Promise<QueryResult<T>> {
      if (!names.has(entity)) return super.nativeDelete(entity, where, options);
      return this.#engine(options).nativeDelete(entity, where, options);
    }

    override async syncCollections<T extends object, O extends object>(
      collections: Iterable<Collection<T, O>>,
      options?: DriverMethodOptions,
    ): Promise<void> {
      for (const collection of collections) {
        if (names.has(collection.owner.constructor.name)) await this.#engine(options).syncCollections([collection]);
        else await super.syncCollections([collection], options);
      }
    }

    #engine(options: { ctx?: Knex.Transaction } | undefined): AbstractSqlDriver {
      const connection = this.getConnection('write');
      this.#store ??= new Store(model, databaseOver(connection));
      return driverOn(this.#store, databaseOver(connection, options?.ctx));
    }
  };
}
