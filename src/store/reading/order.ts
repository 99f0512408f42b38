import { readableIn } from '../../model/access/reading.js';
import { orderedAs } from '../../model/fields.js';
import type { Kind } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { SortKey } from '../../model/plan-types.js';
import { isAlways } from '../../model/query/conditions.js';
import type { Json } from '../../values/json.js';
import { serialColumn } from '../layout.js';
import { conditionSql, fieldSql, type Source } from '../query/compile.js';
import type { StatementBuilder } from '../query/statement.js';
import { quoteName, type Syntax } from '../syntax.js';

/** A total order of records, and a place in it. Null sorts after every value, and ties go by order of creation. */
export interface Ordering {
  readonly sort: readonly SortKey[];
  readonly newestFirst: boolean;
  /** The position of the record to go on from: its value for each sort key, then its serial number. */
  readonly after: readonly Json[] | undefined;
}

export const BY_CREATION: Ordering = { sort: [], newestFirst: false, after: undefined };

interface SortColumn {
  readonly held: string;
  readonly kind: Kind;
  readonly descending: boolean;
  readonly mayBeNull: boolean;
  readonly isCollated: boolean;
}

const sortable = ({ syntax }: { syntax: Syntax }, value: string, { kind, isCollated }: SortColumn): string =>
  syntax.sortable(isCollated ? syntax.dictionaryKey(value) : value, kind.column);

/** A value that the viewer may not read counts as null, so neither the order nor a cursor depends on it. */
function columnsOf<Input>(sql: StatementBuilder<Input>, { sort, newestFirst }: Ordering, source: Source): SortColumn[] {
  const { resource, alias } = source;
  const chosen = sort.map(({ field, descending }) => {
    const [held, readable] = [fieldSql(sql, source, field), readableIn(resource, field, sql.viewer)];
    const how = { kind: orderedAs(field), descending, isCollated: field.isCollated };
    if (isAlways(readable)) return { ...how, held, mayBeNull: !field.required };
    return { ...how, held: `(case when ${conditionSql(sql, source, readable)} then ${held} end)`, mayBeNull: true };
  });
  const serial = `${alias}.${quoteName(serialColumn(resource))}`;
  return [
    ...chosen,
    { held: serial, kind: KINDS.integer, descending: newestFirst, mayBeNull: false, isCollated: false },
  ];
}

/** Orderings with the same variant have the same SQL. */
export function variantOfOrder({ sort, newestFirst, after }: Ordering): string {
  const keys = sort.map(({ field, descending }) => (descending ? '-' : '+') + field.column).join('');
  const nulls = after?.map((value) => (value === null ? '0' : '1')).join('') ?? '';
  return `${keys}${newestFirst ? '<' : '>'}${nulls}`;
}

export function orderSql<Input>(sql: StatementBuilder<Input>, ordering: Ordering, source: Source): string {
  const terms = columnsOf(sql, ordering, source).map((one) => {
    const { held, descending, mayBeNull } = one;
    const [direction, nulls] = descending ? [' desc', ' nulls first'] : ['', ' nulls last'];
    return `${sortable(sql, held, one)}${direction}${mayBeNull ? nulls : ''}`;
  });
  return terms.join(', ');
}

export function positionSql<Input>(sql: StatementBuilder<Input>, ordering: Ordering, source: Source): string {
  const values = columnsOf(sql, ordering, source).map(
    ({ held, kind }) => `case when ${held} is null then 'null' else ${sql.syntax.json(held, kind.column)} end`,
  );
  return `'[' || ${values.join(" || ',' || ")} || ']'`;
}

/** The rows that come after a position. Each level starts with a plain range, which an index can serve. */
export function afterSql<Input extends Ordering>(
  sql: StatementBuilder<Input>,
  ordering: Input,
  source: Source,
): string {
  const { after } = ordering;
  if (!after) return '';

  return columnsOf(sql, ordering, source).reduceRight((tied, one, i) => {
    const { held, kind, descending, mayBeNull } = one;
    if (after[i] === null)
      return `(${held} is null and ${tied || 'false'}${descending ? ` or ${held} is not null` : ''})`;

    const bound = sql.value(kind, (input) => input.after?.[i]);
    const [left, right] = [sortable(sql, held, one), sortable(sql, bound, one)];
    const beyond = descending ? '<' : '>';
    const range = tied
      ? `${left} ${beyond}= ${right} and (${left} ${beyond} ${right} or ${tied})`
      : `${left} ${beyond} ${right}`;
    return `(${range}${mayBeNull && !descending ? ` or ${held} is null` : ''})`;
  }, '');
}
