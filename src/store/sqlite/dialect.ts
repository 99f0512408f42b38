import { errorText } from '../../errors.js';
import { inAnyCase, momentAsJson, type Dialect } from '../dialect.js';
import { doubleAsJson } from '../doubles.js';
import { timeCheck } from './time-check.js';

export const sqliteDialect: Dialect = {
  name: 'sqlite',
  columnTypes: {
    text: 'text',
    integer: 'integer',
    number: 'numeric',
    decimal: 'text',
    boolean: 'integer',
    uuid: 'text',
    date: 'text',
    datetime: 'text',
    json: 'text',
    file: 'text',
    bytes: 'blob',
  },
  lock: '',
  timeCheck,
  parameter: (position, kind) => (kind === 'integer' ? `cast(?${position} as integer)` : `?${position}`),
  json(value, kind) {
    if (kind === 'text') return `json_quote(${value})`;
    if (kind === 'uuid' || kind === 'date') return `'"' || ${value} || '"'`;
    if (kind === 'datetime') return momentAsJson(value);
    if (kind === 'boolean') return `case when ${value} then 'true' else 'false' end`;
    if (kind === 'number') return doubleAsJson(value, `cast(${value} as text)`, `printf('%!.20g', ${value})`);
    return kind === 'integer' ? `cast(${value} as text)` : value;
  },
  comparable: (value, kind) => (kind === 'decimal' ? `cast(${value} as real)` : value),
  isAmong: (value, kind, array) =>
    `${value} in (select ${kind === 'integer' ? 'cast(value as integer)' : 'value'} from json_each(${array}))`,
  overlaps: (value, array) =>
    `exists (select 1 from json_each(${value}) where value in (select value from json_each(${array})))`,
  matches: (value, pattern) => `${value} glob ${pattern}`,
  pattern(text, whole) {
    const body = inAnyCase(text, (character) => ('*?['.includes(character) ? `[${character}]` : character));
    return whole ? body : `*${body}*`;
  },
  violation(error) {
    const message = errorText(error);
    const [, index, columns = ''] = /UNIQUE constraint failed: (?:index '(.*)'|(.*))/.exec(message) ?? [];
    if (index ?? columns)
      return { of: 'unique', index, columns: columns.split(', ').map((name) => name.replace(/^[^.]*\./, '')) };
    return message.includes('FOREIGN KEY constraint failed') ? { of: 'reference' } : undefined;
  },
  async lastSerial(session, table) {
    const [row] = await session.read('select cast(seq as text) as last from sqlite_sequence where name = ?1', [table]);
    return BigInt(typeof row?.last === 'string' ? row.last : 0);
  },
  // AUTOINCREMENT follows the highest key by itself.
  passSerial: () => Promise.resolve(),
};
