import { errorText } from '../../errors.js';
import type { ColumnType } from '../../model/kinds/kind.js';
import { ACCENTS, DOUBLE_LETTERS, LETTERS } from '../../values/dictionary-order.js';
import { doubleAsJson } from '../printed-doubles.js';
import { isAnchoredAt, momentAsJson, patternFor, quoteText, type Syntax, type Violation } from '../syntax.js';

const TYPES: Record<ColumnType, string> = {
  text: 'text',
  integer: 'bigint',
  double: 'double precision',
  decimal: 'numeric',
  boolean: 'boolean',
  uuid: 'uuid',
  date: 'date',
  timestamp: 'timestamptz',
  json: 'jsonb',
  bytes: 'bytea',
};

const asText = (value: string): string => `${value}::text`;
const asString = (value: string): string => `to_json(${value})::text`;

const AS_JSON: Record<ColumnType, (value: string) => string> = {
  text: asString,
  integer: asText,
  double: (value) => doubleAsJson(value, asText(value), `to_char(${value}, '9.${'9'.repeat(17)}EEEE')`),
  decimal: asText,
  boolean: asText,
  uuid: (value) => `'"' || ${value}::text || '"'`,
  date: asString,
  timestamp: (value) => momentAsJson(`to_char(${value} at time zone interval '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`),
  json: asText,
  bytes: asText,
};

/** What `jsonb_typeof` says of a member that has each type. */
const JSON_TYPES: Partial<Record<ColumnType, string>> = {
  text: 'string',
  decimal: 'number',
  boolean: 'boolean',
  json: 'array',
};

const VIOLATIONS: Partial<Record<string, Violation>> = {
  '23503': { of: 'reference' },
  '23001': { of: 'reference' },
  '54000': { of: 'size' },
};

/** A cast keeps 15 digits of a double, and so does its text unless this is set. It lasts for the transaction. */
const WITH_SHORTEST_DIGITS = "(select set_config('extra_float_digits', '1', true)) is not null";

export const postgresSyntax: Syntax = {
  dialect: 'postgres',
  // The C collation sorts as SQLite does, whatever the server's locale.
  columnTypes: { ...TYPES, text: 'text collate "C"' },
  lock: ' for no key update',
  fullLock: ' for update',
  timeCheck: () => '',
  parameter: (position, type) => `$${position}::${TYPES[type]}`,
  json: (value, type) => AS_JSON[type](value),

  sortable(value, type) {
    if (type === 'text') return `(${value} collate "C")`;
    return type === 'decimal' ? `${value}::numeric` : value;
  },

  compare(left, comparator, right, type) {
    const isByOrder = type === 'text' && comparator !== '=';
    return `${left} ${comparator} ${isByOrder ? `(${right}) collate "C"` : right}`;
  },

  convert(value, from, to) {
    if (to === 'lower-ascii') return `lower(${value})`;
    if (to === 'text') return `(${value})::text`;
    if (to === 'instant')
      return from === 'date' ? `((${value})::timestamp at time zone 'UTC')` : `date_trunc('milliseconds', ${value})`;
    return from === 'double'
      ? `case when ${WITH_SHORTEST_DIGITS} then (${value})::text::numeric end`
      : `(${value})::numeric`;
  },

  calculate: (left, operator, right) => `(${left} ${operator} ${right})`,

  sum: (value) => `trim_scale(coalesce(sum(${value}), 0))`,

  dictionaryKey(text) {
    const unaccented = `regexp_replace(normalize(${text}, NFKD), ${quoteText(ACCENTS)}, '', 'g') collate "C"`;
    const single = `translate(lower(${unaccented}), ${quoteText(LETTERS.from)}, ${quoteText(LETTERS.to)})`;
    const folded = DOUBLE_LETTERS.reduce((inner, [from, to]) => `replace(${inner}, '${from}', '${to}')`, single);
    return `(${folded} || chr(1) || ${text})`;
  },

  member(value, path, type) {
    const member = `(${[value, ...path.map(quoteText)].join(' -> ')})`;
    const typed = type === 'json' ? member : `(${member} #>> '{}')::${TYPES[type]}`;
    return `case when jsonb_typeof(${member}) = '${JSON_TYPES[type] ?? ''}' then ${typed} end`;
  },

  listLength: (list) => `jsonb_array_length(${list})`,
  isAmong: (value, type, array) => `${value} = any (array(select jsonb_array_elements_text(${array})::${TYPES[type]}))`,
  overlaps: (value, array) =>
    `exists (select 1 from jsonb_array_elements(${array}) item where ${value} @> jsonb_build_array(item))`,
  matches: (value, pattern) => `${value} ~ ${pattern}`,

  pattern(text, anchor, ignoresCase) {
    const escape = (character: string): string =>
      '\\^$.|?*+()[]{}'.includes(character) ? `\\${character}` : character;
    const body = patternFor(text, ignoresCase, escape);
    return `${isAnchoredAt('start', anchor) ? '^' : ''}${body}${isAnchoredAt('end', anchor) ? '$' : ''}`;
  },

  violation(error) {
    const code = errorText(error, 'code');
    return code === '23505' ? { of: 'unique', index: errorText(error, 'constraint'), columns: [] } : VIOLATIONS[code];
  },
};
