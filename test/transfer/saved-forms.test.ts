import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { decode } from '../../src/transfer/files/decode.js';
import { CsvSplitter } from '../../src/transfer/files/csv.js';
import { JsonLinesSplitter, JsonSplitter } from '../../src/transfer/files/json.js';
import { rowsOf } from '../../src/transfer/files/pieces.js';
import { integer, list, text, things } from '../support/contracts.js';
import { lines } from './library.js';
import { withTransfer } from './store.js';

const document = things(
  {
    full_name: text,
    note: { type: ['string', 'null'] },
    price: { type: 'number' },
    count: integer,
    paid: { type: 'boolean' },
    due: { type: 'string', format: 'date' },
    seen: { type: 'string', format: 'date-time' },
    state: { type: 'string', enum: ['open', 'closed'] },
    labels: list(text),
  },
  ['full_name'],
);

const RECORDS = [
  { id: 1, full_name: 'Café €', note: null, price: 1234.5, paid: true, due: '2025-04-03' },
  { id: 2, full_name: 'Müller', note: 'Late', price: -0.125, paid: false, due: '2025-12-25' },
];
const CLEAN = lines(
  'full_name,note,price,paid,due',
  'Café €,,1234.5,true,2025-04-03',
  'Müller,Late,-0.125,false,2025-12-25',
);
const JSONL = lines(...RECORDS.map((record) => JSON.stringify(record)));
const dates = (first, second) => CLEAN.replace('2025-04-03', first).replace('2025-12-25', second);

const read = (name, content, options) =>
  withTransfer(':memory:', document, async ({ load, records, notes }) => {
    await load('things', name, content, options);
    return { records: await records('things'), notes: notes.join('\n') };
  });

test.each([
  ['a byte-order mark', 'a.csv', `\ufeff${CLEAN}`],
  ['UTF-16 with tabs, as Excel saves text', 'a.txt', iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16')],
  ['UTF-16 with no mark', 'a.csv', iconv.encode(CLEAN, 'utf-16be')],
  ['Windows-1252', 'a.csv', iconv.encode(CLEAN, 'windows-1252'), /read as Windows-1252/],
  ['decimal commas', 'a.csv', CLEAN.replaceAll(',', ';').replace('1234.5', '1.234,50').replace('0.125', '0,125')],
  ['thousands and brackets', 'a.csv', CLEAN.replace('1234.5', '"1,234.50"').replace('-0.125', '(0.125)')],
  ['a sep line', 'a.csv', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
  ['CRLF and blank rows', 'a.csv', CLEAN.replaceAll('\n', '\r\n\r\n,,,,\r\n')],
  ['CR, and no last line end', 'a.csv', CLEAN.trim().replaceAll('\n', '\r')],
  ['a title', 'a.csv', `Things; all of them\nNote,made today\n\n${CLEAN}`, /header is on line 4/],
  ['other headers', 'A.CSV', CLEAN.replace('full_name,note', 'Full Name,NOTE')],
  ['spaces after commas', 'a.csv', CLEAN.replaceAll(',', ', ')],
  ['a comma after each row', 'a.csv', CLEAN.replaceAll('\n', ',\n')],
  ['quotes around everything', 'a.csv', CLEAN.replace(/^.+$/gm, (row) => `"${row.replaceAll(',', '","')}"`)],
  ['yes and no', 'a.csv', CLEAN.replace('true', 'Yes').replace('false', 'NO')],
  ['the day first, as a later row shows', 'a.csv', dates('03/04/2025', '25/12/2025')],
  ['the month first', 'a.csv', dates('4/3/2025', '12/25/2025 0:00')],
  ['dots and slashes', 'a.csv', dates('03.04.2025', '2025/12/25')],
  ['names of months', 'a.csv', dates('3-Apr-2025', '"Thursday, December 25th, 2025"')],
  ['indented JSON in UTF-16', 'a.json', iconv.encode(JSON.stringify(RECORDS, null, 2), 'utf-16')],
  [
    'JSON with other keys and dates',
    'a.jsonl',
    JSONL.replaceAll('full_name', 'fullName').replace('2025-04-03', '3 April 2025'),
  ],
  ['JSON Lines named .json', 'a.json', JSONL],
  ['an array named .jsonl', 'a.jsonl', JSON.stringify(RECORDS)],
])('%s gives the same records as a clean file', async (...[, name, content, note = /^$/]) => {
  expect(await read(name, content)).toEqual({ records: RECORDS, notes: expect.stringMatching(note) });
});

const cell = (column, value, delimiter = ',') => lines(`full_name${delimiter}${column}`, `A${delimiter}${value}`);

test.each([
  ['count', '"1,234,567"', 1234567],
  ['count', '12.0', 12],
  ['price', '1.234', 1.234],
  ['price', '"1,234"', 1234, { decimal: 'point' }],
  ['price', '1.234', 1234, { decimal: 'comma' }],
  ['due', '03/04/2025', '2025-04-03', { dates: 'dmy' }],
  ['seen', '4/13/2025 12:30 AM +02:00', '2025-04-12T22:30:00Z'],
  ['seen', '2025-03-30 03:30:00.5', '2025-03-30T01:30:00.500Z', { timeZone: 'Europe/Berlin' }],
  ['state', ' Open', 'open'],
  ['labels', '"red, green"', ['red', 'green']],
  ['note', ' as typed ', ' as typed '],
])('%s: %s', async (...[column, value, expected, options]) => {
  expect((await read('a.csv', cell(column, value), options)).records[0][column]).toEqual(expected);
});

test.each([
  [/:2: price: "1,234" could be.*--decimal/, 'a.csv', cell('price', '"1,234"')],
  [/:2: price: "1.234" could be.*--decimal/, 'a.csv', cell('price', '1.234', ';')],
  [/:2: price: .*but --decimal comma was given/, 'a.csv', cell('price', '1.5'), { decimal: 'comma' }],
  [/:2: count: .*lost digits/, 'a.csv', cell('count', '1.23457E+15')],
  [/:2: due: .*--dates dmy/, 'a.csv', `${dates('03/04/2025', '25/12/2025')}C,,,,12/25/2025\n`],
  [
    /:3002: due: .*month first, but other dates/,
    'a.csv',
    `${cell('due', '25/12/2025')}${`${'A'.repeat(50)},03/04/2025\n`.repeat(2999)}C,12/25/2025`,
  ],
  [/:2: due: .*year of four digits/, 'a.csv', cell('due', '13/04/25')],
  [/:2: due: .*count of days/, 'a.csv', cell('due', '45750')],
  [/:2: seen: .*--time-zone/, 'a.csv', cell('seen', '2025-04-03 09:30')],
  [/:2: seen: .*came twice/, 'a.csv', cell('seen', '2025-10-26 02:30'), { timeZone: 'Europe/Berlin' }],
  [/:1: prize: Thing has no such field. Did you mean "price"\?.*--ignore "prize"/, 'a.csv', cell('prize', '1')],
  [/:1: a\\x0a\\x1bb: Thing has no such field/, 'a.csv', cell('"a\n\x1bb"', '1')],
  [/:1: Full name: An earlier column/, 'a.csv', cell('Full name', 'B')],
  [/:2: Column 2 has a value and no name.*--ignore 2/, 'a.csv', cell('', 'B')],
  [/:1: full_name: Field required/, 'a.csv', 'note\nA\n'],
  [/has no header/, 'a.csv', 'A,1,x\nB,2,note\n'],
  [/:2: A quote opens in this row and is never closed/, 'a.csv', cell('note', '"open\nB,b')],
  [/:2: .*--encoding/, 'a.csv', iconv.encode(cell('note', 'Москва'), 'windows-1251')],
  [/:2: .*--encoding/, 'a.csv', iconv.encode(cell('note', 'Wrocław'), 'windows-1250')],
  [/:4: .*not UTF-8/, 'a.csv', Buffer.concat([Buffer.from(CLEAN), Buffer.from('Caf\xe9,,,,\n', 'latin1')])],
  [/is compressed/, 'a.csv', gzipSync(CLEAN)],
  [/is empty/, 'a.json', ''],
  [/:1: prize: Thing has no such field/, 'a.json', '[{"full_name": "A", "prize": 1}]'],
  [/:1: price: Input should be a valid number/, 'a.json', '[{"full_name": "A", "price": "1"}]'],
  [/:1: .*__proto__/, 'a.json', '[{"full_name": "A", "__proto__": {"count": 12345678901234567}}]'],
  [/:2: The file ends before the closing \]/, 'a.json', '[\n{"full_name": "A"}'],
  [
    /:1: .*cannot be read as JSON.*\n.*:3: A record should be an object/,
    'a.jsonl',
    lines('{"full_name": ', '{"full_name": "A"}', '7'),
  ],
])('refused: %s', async (...[message, name, content, options]) => {
  await expect(read(name, content, options)).rejects.toThrow(message);
});

test.each([
  ['CSV', () => new CsvSplitter(','), 'a,"b\r\n""c"""\r\n\r\n"",d\re', [1, 3, 4, 5]],
  ['JSON', () => new JsonSplitter(), '[\r\n{"a": "}\\"]",\r\n"b": [{}]},\r\n\r\n12, {}\r\n]\r\n', [2, 5, 5]],
  ['JSON Lines', () => new JsonLinesSplitter(), '{}\r\n\r\n{"a": 1}\r{}', [1, 3, 4]],
])('%s is read the same wherever the text is cut', async (_, splitter, whole, starts) => {
  const rowsIn = async (pieces) => {
    const all = [];
    for await (const rows of rowsOf(pieces, splitter(), 'a')) all.push(...rows);
    return all;
  };
  const expected = await rowsIn([whole]);
  expect(expected.map(({ line }) => line)).toEqual(starts);
  for (let cut = 1; cut < whole.length; cut++)
    expect(await rowsIn([whole.slice(0, cut), whole.slice(cut)])).toEqual(expected);
});

test.each([
  ['base64', 'a,b', /no encoding "base64"/],
  ['utf-16le', 'a\0,\0b', /bytes that are not UTF-16LE/],
])('--encoding %s changes no text without a word', async (encoding, bytes, cause) => {
  const pieces = decode(Readable.from([Buffer.from(bytes)]), { name: 'a.csv', encoding, note() {} });
  await expect(Readable.from(pieces).toArray()).rejects.toThrow(cause);
});
