import { errorText } from '../../errors.js';
import type { ColumnType } from '../../model/kinds/kind.js';
import { doubleAsJson } from '../printed-doubles.js';
import { isAnchoredAt, momentAsJson, patternFor, quoteText, type Syntax } from '../syntax.js';
import { AS_DECIMAL, CALCULATE, COMPARE, SUM } from './decimals.js';
import { DICTIONARY_KEY } from './dictionary.js';
import { timeCheck } from './time-check.js';

const asItIs = (value: string): string => value;
const asPlainString = (value: string): string => `'"' || ${value} || '"'`;
const asDouble = (value: string): string => `cast(${value} as real)`;

const COLUMNS: Record<ColumnType, string> = {
  text: 'text',
  integer: 'integer',
  double: 'numeric',
  decimal: 'text',
  boolean: 'integer',
  uuid: 'text',
  date: 'text',
  timestamp: 'text',
  json: 'text',
  bytes: 'blob',
};

const AS_JSON: Record<ColumnType, (value: string) => string> = {
  text: (value) => `json_quote(${value})`,
  integer: (value) => `cast(${value} as text)`,
  double: (value) => doubleAsJson(value, `cast(${value} as text)`, `printf('%!.20g', ${value})`),
  decimal: asItIs,
  boolean: (value) => `case when ${value} then 'true' else 'false' end`,
  uuid: asPlainString,
  date: asPlainString,
  timestamp: momentAsJson,
  json: asItIs,
  bytes: asItIs,
};

/** What `json_type` says of a member that has each type. */
const JSON_TYPES: Partial<Record<ColumnType, string>> = {
  text: "'text'",
  decimal: "'integer', 'real'",
  boolean: "'true', 'false'",
  json: "'array'",
};

export const sqliteSyntax: Syntax = {
  dialect: 'sqlite',
  columnTypes: COLUMNS,
  lock: '',
  fullLock: '',
  timeCheck,
  parameter: (position, type) => (type === 'integer' ? `cast(?${position} as integer)` : `?${position}`),
  json: (value, type) => AS_JSON[type](value),
  sortable: (value, type) => (type === 'decimal' ? asDouble(value) : value),

  compare(left, comparator, right, type) {
    if (type !== 'decimal') return `${left} ${comparator} ${right}`;
    // Doubles settle all but the closest pairs, and cost a tenth of a call.
    const [a, b] = [asDouble(left), asDouble(right)];
    return `case when abs(${a} - ${b}) > abs(${a}) * 1e-9 + 1e-300 then ${a} ${comparator} ${b}
      else ${COMPARE}(${left}, ${right}) ${comparator} 0 end`;
  },

  convert(value, from, to) {
    if (to === 'lower-ascii') return `lower(${value})`;
    if (to === 'instant')
      return from === 'date' ? `(${value} || 'T00:00:00.000000Z')` : `(substr(${value}, 1, 23) || '000Z')`;
    // A column of doubles holds a whole one as an integer, with other digits than its shortest.
    return from === 'double' ? `${AS_DECIMAL}(${asDouble(value)})` : value;
  },

  calculate: (left, operator, right) => `${CALCULATE}(${left}, '${operator}', ${right})`,

  sum: (value) => `${SUM}(${value})`,
  dictionaryKey: (text) => `${DICTIONARY_KEY}(${text})`,

  member(value, path, type) {
    const place = quoteText(`$${path.map((name) => `.${JSON.stringify(name)}`).join('')}`);
    // `->` keeps the digits of a number, and `->>` takes the quotes off a text.
    const arrow = type === 'decimal' || type === 'json' ? '->' : '->>';
    return `case when json_type(${value}, ${place}) in (${JSON_TYPES[type] ?? ''}) then ${value} ${arrow} ${place} end`;
  },

  listLength: (list) => `json_array_length(${list})`,
  isAmong: (value, type, array) =>
    `${value} in (select ${type === 'integer' ? 'cast(value as integer)' : 'value'} from json_each(${array}))`,
  overlaps: (value, array) =>
    `exists (select 1 from json_each(${value}) where value in (select value from json_each(${array})))`,
  matches: (value, pattern) => `${value} glob ${pattern}`,

  pattern(text, anchor, ignoresCase) {
    const body = patternFor(text, ignoresCase, (character) =>
      '*?['.includes(character) ? `[${character}]` : character,
    );
    return `${isAnchoredAt('start', anchor) ? '' : '*'}${body}${isAnchoredAt('end', anchor) ? '' : '*'}`;
  },

  violation(error) {
    const message = errorText(error);
    const [, index, columns = ''] = /UNIQUE constraint failed: (?:index '(.*)'|(.*))/.exec(message) ?? [];
    if (index ?? columns)
      return { of: 'unique', index, columns: columns.split(', ').map((name) => name.replace(/^[^.]*\./, '')) };
    return message.includes('FOREIGN KEY constraint failed') ? { of: 'reference' } : undefined;
  },
};
