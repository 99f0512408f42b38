import { KINDS } from '../model/kinds/kinds.js';
import type { Condition } from '../model/query/tree.js';
import type { Field, Resource } from '../model/types.js';
import { cached } from '../values/cache.js';
import { own, type JsonObject } from '../values/json.js';
import { DELETED, orderColumn, VERSION } from './layout.js';
import { whereSql } from './query/compile.js';
import { Statements, type StatementBuilder } from './query/statement.js';
import { fieldJson } from './reading/projection.js';
import type { Reader } from './reading/reader.js';
import { quoteName } from './syntax.js';

interface RowWrite {
  readonly where: Condition;
  readonly values: JsonObject;
  /** Gives the written record back in the same statement. Its view must embed nothing. */
  readonly show: Reader | undefined;
}

/** The statements that write one resource's rows. They check nothing: only the write pipeline and `rehash` run them. */
export class Table {
  readonly #name: string;
  readonly #readerIds = new Map<Reader | undefined, number>();

  constructor(private readonly resource: Resource) {
    this.#name = quoteName(resource.table);
  }

  readonly insert = new Statements<RowWrite & { version: number }>(
    (sql, { values, show }) => {
      const { key } = this.resource;
      const fields = [...this.resource.fields.values()].filter((field) => field !== key.field || this.#hasKey(values));
      const columns = [...fields.map((field) => quoteName(field.column)), VERSION];
      const bound = [
        ...fields.map(({ kind, name }) => sql.value(kind, (input) => own(input.values, name))),
        sql.value(KINDS.integer, (input) => input.version),
      ];
      return `insert into ${this.#name} (${columns.join(', ')}) values (${bound.join(', ')})
        ${this.#returning(sql, show)}`;
    },
    ({ values, show }) => `${this.#idOf(show)} ${this.#hasKey(values)}`,
  );

  readonly update = new Statements<RowWrite>(
    (sql, { where, values, show }) => {
      const fields = [...this.resource.fields.values()].filter(({ name }) => Object.hasOwn(values, name));
      const sets = fields.map(
        ({ column, kind, name }) => `${quoteName(column)} = ${sql.value(kind, (input) => input.values[name])}`,
      );
      // A child that moves to another list is last there.
      const moved = fields
        .filter(({ isOrdered }) => isOrdered)
        .map((field) => `${quoteName(orderColumn(field))} = null`);
      return `update ${this.#name} set ${[...sets, ...moved, `${VERSION} = ${VERSION} + 1`].join(', ')}
        ${this.#where(sql, where)} ${this.#returning(sql, show)}`;
    },
    ({ values, show }) => `${this.#idOf(show)} ${JSON.stringify(Object.keys(values))}`,
  );

  /** Gives rows a place in the list that a reference puts them in. That is no change to their records. */
  readonly place = new Statements<{ where: Condition; reference: Field; place: number }>(
    (sql, { where, reference }) =>
      `update ${this.#name} set ${quoteName(orderColumn(reference))} = ${sql.value(KINDS.integer, (input) => input.place)}
        ${this.#where(sql, where)}`,
    ({ reference }) => reference.column,
  );

  /** Locks rows against any change, and against new references to them. */
  readonly hold = new Statements<{ where: Condition }>(
    (sql, { where }) =>
      `select ${fieldJson(sql, this.resource.key.field, this.#name).json} as key from ${this.#name}
        ${this.#where(sql, where)}${sql.syntax.fullLock}`,
  );

  /** Removes rows, or hides them if the resource is soft-deleted. */
  readonly remove = new Statements<{ where: Condition }>((sql, { where }) => {
    const start = this.resource.softDelete
      ? `update ${this.#name} set ${DELETED} = ${sql.value(KINDS.datetime, () => new Date().toISOString())}`
      : `delete from ${this.#name}`;
    return `${start} ${this.#where(sql, where)} ${this.#returning(sql, undefined)}`;
  });

  #hasKey(values: JsonObject): boolean {
    return values[this.resource.key.field.name] !== undefined;
  }

  #where<Input>(sql: StatementBuilder<Input>, where: Condition): string {
    return `where ${whereSql(sql, { resource: this.resource, alias: this.#name }, where)}`;
  }

  #returning<Input>(sql: StatementBuilder<Input>, show: Reader | undefined): string {
    const key = `${fieldJson(sql, this.resource.key.field, this.#name).json} as key`;
    return `returning ${key}${show ? `, ${show.columns(sql, this.#name)}` : ''}`;
  }

  #idOf(reader: Reader | undefined): number {
    return cached(this.#readerIds, reader, () => this.#readerIds.size);
  }
}
