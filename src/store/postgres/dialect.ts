import { errorText } from '../../errors.js';
import { inAnyCase, momentAsJson, quoteName, type Dialect } from '../dialect.js';
import { doubleAsJson } from '../doubles.js';

const TYPES: Dialect['columnTypes'] = {
  text: 'text',
  integer: 'bigint',
  number: 'double precision',
  decimal: 'numeric',
  boolean: 'boolean',
  uuid: 'uuid',
  date: 'date',
  datetime: 'timestamptz',
  json: 'jsonb',
  file: 'jsonb',
  bytes: 'bytea',
};

const LAST_SERIAL = 'coalesce(pg_sequence_last_value(pg_get_serial_sequence($1, $2)::regclass), 0)';

export const postgresDialect: Dialect = {
  name: 'postgres',
  // The C collation sorts as SQLite does, whatever the server's locale.
  columnTypes: { ...TYPES, text: 'text collate "C"' },
  lock: ' for no key update',
  timeCheck: () => '',
  parameter: (position, kind) => `$${position}::${TYPES[kind]}`,
  json(value, kind) {
    if (kind === 'text' || kind === 'date') return `to_json(${value})::text`;
    if (kind === 'uuid') return `'"' || ${value}::text || '"'`;
    if (kind === 'datetime')
      return momentAsJson(`to_char(${value} at time zone interval '0', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"')`);
    if (kind === 'number') return doubleAsJson(value, `${value}::text`, `to_char(${value}, '9.${'9'.repeat(17)}EEEE')`);
    return `${value}::text`;
  },
  comparable: (value, kind) => (kind === 'decimal' ? `${value}::numeric` : value),
  isAmong: (value, kind, array) => `${value} = any (array(select jsonb_array_elements_text(${array})::${TYPES[kind]}))`,
  overlaps: (value, array) =>
    `exists (select 1 from jsonb_array_elements(${array}) item where ${value} @> jsonb_build_array(item))`,
  matches: (value, pattern) => `${value} ~ ${pattern}`,
  pattern(text, whole) {
    const body = inAnyCase(text, (character) => ('\\^$.|?*+()[]{}'.includes(character) ? `\\${character}` : character));
    return whole ? `^${body}$` : body;
  },
  violation(error) {
    const code = errorText(error, 'code');
    if (code === '23505') return { of: 'unique', index: errorText(error, 'constraint'), columns: [] };
    return code === '23503' || code === '23001' ? { of: 'reference' } : code === '54000' ? { of: 'size' } : undefined;
  },
  async lastSerial(session, table, column) {
    const [row] = await session.read(`select ${LAST_SERIAL}::text as last`, [quoteName(table), column]);
    return BigInt(String(row?.last));
  },
  async passSerial(session, table, column, value) {
    const sql = `select setval(pg_get_serial_sequence($1, $2), $3::bigint) where $3::bigint > ${LAST_SERIAL}`;
    await session.write(sql, [quoteName(table), column, value]);
  },
};
