import { reachable } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { isPassword } from '../../model/fields.js';
import type { Field, Model, Relation, Resource, Rule } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { own, type JsonObject } from '../../values/json.js';
import { quoteName } from '../dialect.js';
import { DELETED, VERSION } from '../layout.js';
import { shapeOfWhere, whereSql, type Where } from '../reading/conditions.js';
import { fieldMember } from '../reading/projection.js';
import type { Reader } from '../reading/reader.js';
import { Statements, type Sql } from '../statement.js';

interface Returning {
  /** Gives the written record back in the same statement. Its view must embed nothing. */
  readonly show: Reader | undefined;
}

export interface Insertion extends Returning {
  readonly row: JsonObject;
  readonly version: number;
}

export interface Change extends Returning {
  readonly where: Where;
  readonly changes: JsonObject;
}

/** The statements that write one resource, and what is known at start about the checks that its writes need. */
export class Table {
  readonly fields: readonly Field[];
  /** Rules on the record's own fields, and those that also read computed fields or related records. */
  readonly ownRules: readonly Rule[];
  readonly relatedRules: readonly Rule[];
  /** The fields of other resources that refer to this one. */
  readonly referrers: readonly { resource: Resource; field: Field }[];
  /** Its references to records that have a rule over their children or links. */
  readonly watchedBy: readonly Field[];
  /** Fields with a nested value that has a rule or a reference in it. */
  readonly nested: Readonly<Record<'rules' | 'references', readonly Field[]>>;
  /** Fields that are a password, or have one in a nested value. */
  readonly passwords: readonly Field[];
  readonly #name: string;
  readonly #readerIds = new Map<Reader | undefined, number>();

  constructor(
    model: Model,
    readonly resource: Resource,
  ) {
    const isRelated = ({ expression }: Rule): boolean =>
      [...expression.reads.keys()].some((name) => resource.relations.has(name) || resource.computed.has(name));
    const holding = (has: (schema: Schema) => boolean): Field[] =>
      this.fields.filter((field) => inside(field).some(has));
    this.#name = quoteName(resource.table);
    this.fields = [...resource.fields.values()];
    this.ownRules = resource.rules.filter((rule) => !isRelated(rule));
    this.relatedRules = resource.rules.filter(isRelated);
    this.referrers = model.resources.flatMap((other) =>
      [...other.fields.values()]
        .filter((field) => field.reference?.target === resource)
        .map((field) => ({ resource: other, field })),
    );
    this.watchedBy = this.fields.filter(
      (field) =>
        field.reference &&
        relationsInRules(field.reference.target).some(
          ({ join }) => (join.kind === 'link' ? join.near : join.kind === 'many' && join.field) === field,
        ),
    );
    this.nested = {
      rules: holding((schema) => model.valueRules.has(schema)),
      references: holding((schema) => model.valueReferences.has(schema)),
    };
    this.passwords = [
      ...this.fields.filter(({ secret }) => secret),
      ...holding((schema) => [...schema.properties].some(([name, property]) => isPassword(name, property))),
    ];
  }

  readonly insert = new Statements<Insertion>(
    ({ row, show }) => `${this.#idOf(show)}${row[this.resource.key.field.name] === undefined ? '' : 'k'}`,
    (sql, { row, show }) => {
      const fields = this.fields.filter((field) => field !== this.resource.key.field || row[field.name] !== undefined);
      const columns = [...fields.map((field) => quoteName(field.column)), VERSION];
      const values = [
        ...fields.map(({ kind, name }) => sql.value(kind, (input) => own(input.row, name))),
        sql.value('integer', (input) => input.version),
      ];
      return `insert into ${this.#name} (${columns.join(', ')}) values (${values.join(', ')})
        ${this.#returning(sql, show)}`;
    },
  );

  readonly update = new Statements<Change>(
    ({ where, changes, show }) => `${this.#idOf(show)}${shapeOfWhere(where)}${JSON.stringify(Object.keys(changes))}`,
    (sql, change) => {
      const fields = this.fields.filter(({ name }) => Object.hasOwn(change.changes, name));
      const sets = fields.map(
        ({ column, kind, name }) => `${quoteName(column)} = ${sql.value(kind, (input) => input.changes[name])}`,
      );
      const where = whereSql(sql, this.resource, this.#name, change);
      return `update ${this.#name} set ${[...sets, `${VERSION} = ${VERSION} + 1`].join(', ')}
        where ${where} ${this.#returning(sql, change.show)}`;
    },
  );

  /** Removes rows, or hides them if the resource is soft-deleted. */
  readonly remove = new Statements<{ where: Where }>(
    ({ where }) => shapeOfWhere(where),
    (sql, input) => {
      const hide = (): string =>
        `update ${this.#name} set ${DELETED} = ${sql.value('datetime', () => new Date().toISOString())}`;
      const start = this.resource.softDelete ? hide() : `delete from ${this.#name}`;
      return `${start} where ${whereSql(sql, this.resource, this.#name, input)} ${this.#returning(sql, undefined)}`;
    },
  );

  #returning<Input>(sql: Sql<Input>, show: Reader | undefined): string {
    const key = `${fieldMember(sql, this.resource.key.field, this.#name).json} as key`;
    return `returning ${key}${show ? `, ${show.columns(sql, this.#name)}` : ''}`;
  }

  #idOf(reader: Reader | undefined): number {
    return cached(this.#readerIds, reader, () => this.#readerIds.size);
  }
}

const inside = (field: Field): Schema[] => (field.kind === 'json' ? [...reachable(field.schema)] : []);

/** The relations that a resource's rules read, by themselves or through a computed field. */
function relationsInRules(resource: Resource): Relation[] {
  const names = new Set(resource.rules.flatMap(({ expression }) => [...expression.reads.keys()]));
  for (const name of names)
    for (const read of resource.computed.get(name)?.expression.reads.keys() ?? []) names.add(read);
  return [...names].flatMap((name) => resource.relations.get(name) ?? []);
}
