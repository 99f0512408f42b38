import type { SortKey } from '../../model/plan-types.js';
import type { FieldKind } from '../../model/types.js';
import type { Json } from '../../values/json.js';
import { quoteName } from '../dialect.js';
import { orderedAs } from '../kinds.js';
import type { Sql } from '../statement.js';

/** A total order of records, and a place in it. Null sorts after every value, and ties go by order of creation. */
export interface Ordering {
  readonly sort: readonly SortKey[];
  readonly newestFirst: boolean;
  /** The position of the record to go on from: its value for each sort key, then its serial number. */
  readonly after: readonly Json[] | undefined;
}

export const BY_CREATION: Ordering = { sort: [], newestFirst: false, after: undefined };

interface Term {
  readonly held: string;
  readonly kind: FieldKind;
  readonly descending: boolean;
  readonly mayBeNull: boolean;
}

function termsOf({ sort, newestFirst }: Ordering, serial: string, alias: string): Term[] {
  const terms = sort.map(({ field, descending }) => ({
    held: `${alias}.${quoteName(field.column)}`,
    kind: orderedAs(field),
    descending,
    mayBeNull: !field.required,
  }));
  return [
    ...terms,
    { held: `${alias}.${quoteName(serial)}`, kind: 'integer', descending: newestFirst, mayBeNull: false },
  ];
}

export function orderSql<Input>({ dialect }: Sql<Input>, ordering: Ordering, serial: string, alias: string): string {
  const terms = termsOf(ordering, serial, alias).map(({ held, kind, descending, mayBeNull }) => {
    const nulls = mayBeNull ? (descending ? ' nulls first' : ' nulls last') : '';
    return `${dialect.comparable(held, kind)}${descending ? ' desc' : ''}${nulls}`;
  });
  return terms.join(', ');
}

export function positionSql<Input>({ dialect }: Sql<Input>, ordering: Ordering, serial: string, alias: string): string {
  const values = termsOf(ordering, serial, alias).map(
    ({ held, kind }) => `case when ${held} is null then 'null' else ${dialect.json(held, kind)} end`,
  );
  return `'[' || ${values.join(" || ',' || ")} || ']'`;
}

/** The rows that come after a position. Each level starts with a plain range, which an index can serve. */
export function afterSql<Input extends Ordering>(
  sql: Sql<Input>,
  ordering: Input,
  serial: string,
  alias: string,
): string {
  const { after } = ordering;
  if (!after) return '';
  return termsOf(ordering, serial, alias).reduceRight((tied, { held, kind, descending, mayBeNull }, i) => {
    if (after[i] === null)
      return `(${held} is null and ${tied || 'false'}${descending ? ` or ${held} is not null` : ''})`;
    const left = sql.dialect.comparable(held, kind);
    const right = sql.dialect.comparable(
      sql.value(kind, (input) => input.after?.[i]),
      kind,
    );
    const beyond = descending ? '<' : '>';
    const range = tied
      ? `${left} ${beyond}= ${right} and (${left} ${beyond} ${right} or ${tied})`
      : `${left} ${beyond} ${right}`;
    return `(${range}${mayBeNull && !descending ? ` or ${held} is null` : ''})`;
  }, '');
}
