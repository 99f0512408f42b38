import { readableIn } from '../../model/access/reading.js';
import { orderedAs } from '../../model/fields.js';
import { converted, onlyWhere, valueOf } from '../../model/query/conditions.js';
import type { Condition, Operand } from '../../model/query/tree.js';
import type { Field, Resource } from '../../model/types.js';
import { parseJson, textOf, toJson, type JsonObject } from '../../values/json.js';
import { withShortDoubles } from '../printed-doubles.js';
import { operandSql, whereSql } from '../query/compile.js';
import { Statements, type Context } from '../query/statement.js';
import { quoteName } from '../syntax.js';

export interface Grouping {
  readonly where: Condition;
  readonly by: readonly Field[];
  readonly sum: readonly Field[];
}

/** Counts and exact sums for groups of records. A value that the viewer may not read counts as null. */
export class Totals {
  constructor(private readonly resource: Resource) {}

  readonly #statements = new Statements<Grouping>(
    (sql, { where, by, sum }) => {
      const { resource } = this;
      const { syntax } = sql;
      const source = { resource, alias: 't' };
      const seen = (field: Field): Operand => onlyWhere(readableIn(resource, field, sql.viewer), valueOf(field));
      const addend = (field: Field): Operand =>
        field.kind.isInteger ? seen(field) : converted(seen(field), 'decimal');
      const columns = [
        '1 as one',
        ...by.map((field, i) => `${operandSql(sql, source, seen(field))} as g${i}`),
        ...sum.map((field, i) => `${operandSql(sql, source, addend(field))} as s${i}`),
      ];
      const rows = `select ${columns.join(', ')} from ${quoteName(resource.table)} t where ${whereSql(sql, source, where)}`;

      const totals = [
        'count(*) as total',
        ...by.map(
          ({ kind }, i) => `case when g${i} is not null then ${syntax.json(`g${i}`, kind.column)} end as group${i}`,
        ),
        ...sum.map((_, i) => `cast(${syntax.sum(`s${i}`)} as text) as sum${i}`),
      ];
      const order = by.map(
        (field, i) =>
          `${syntax.sortable(field.isCollated ? syntax.dictionaryKey(`g${i}`) : `g${i}`, orderedAs(field).column)} nulls last`,
      );
      const grouping = `group by ${by.map((_, i) => `g${i}`).join(', ')} order by ${order.join(', ')}`;
      return `select ${totals.join(', ')} from (${rows}) found ${by.length > 0 ? grouping : ''}`;
    },
    ({ by, sum }) => JSON.stringify([by, sum].map((fields) => fields.map(({ column }) => column))),
  );

  /** For each group, in the order of its values: `{ group, count, sum }`. */
  async read(context: Context, grouping: Grouping): Promise<JsonObject[]> {
    const rows = await this.#statements.run(context, 'scan', grouping);
    return rows.map((row) => {
      const valuesOf = (fields: readonly Field[], prefix: string): JsonObject =>
        Object.fromEntries(
          fields.map(({ name }, i) => [name, parseJson(withShortDoubles(textOf(toJson(row[prefix + i])) ?? 'null'))]),
        );
      return { group: valuesOf(grouping.by, 'group'), count: Number(row.total), sum: valuesOf(grouping.sum, 'sum') };
    });
  }
}
