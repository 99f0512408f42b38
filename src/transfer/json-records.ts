import { bodyProblem, errorText, type Problem } from '../errors.js';
import type { IncomingRow } from '../store/bulk/row-checker.js';
import { prepare } from '../validation/prepare.js';
import { cached } from '../values/cache.js';
import { entriesOf, isObject, type Json, type JsonObject } from '../values/json.js';
import { timeReader } from './cells/cell.js';
import { Unreadable } from './cells/convention.js';
import { batchReader, styleOf } from './cells/style.js';
import type { Column } from './columns.js';
import { JsonLinesSplitter, JsonSplitter, type JsonRow } from './files/json.js';
import { rowsOf } from './files/pieces.js';
import { parseRecord } from './record-text.js';
import type { Source } from './source.js';

/** The records of a JSON array or of JSON Lines. Apart from dates, their values are read as a request's would be. */
export async function* jsonRecords(source: Source, format: 'json' | 'jsonl'): AsyncGenerator<IncomingRow[]> {
  const { name: file, start, text, columns } = source;
  // People give either extension to either layout.
  const isLines = format === 'jsonl' && !/^\s*(\[|\{\s*[\r\n])/.test(start);
  const style = styleOf(source);
  const known = new Map<string, Column | 'ignored' | 'unknown'>();

  function columnFor(name: string): Column | 'ignored' | 'unknown' {
    if (columns.isIgnored(name)) return 'ignored';
    const column = columns.find(name);
    if (column?.isDerived) source.note(`${file}: "${name}" is worked out by the service, so it is not read.`);
    // Where any property is allowed, `Name` beside `name` is one of its own.
    const isExtra = columns.additional && column?.path[0] !== name;
    return column && column.path.length === 1 && !isExtra ? column : 'unknown';
  }

  function valuesOf(record: JsonObject, problems: Problem[]): JsonObject {
    const values: JsonObject = {};
    for (const [key, value] of entriesOf(record)) {
      const column = cached(known, key, () => columnFor(key), 1000);
      if (column === 'ignored') continue;

      if (column === 'unknown') {
        if (columns.additional) values[key] = value;
        else problems.push(bodyProblem([key], columns.unknown(key)));
        continue;
      }

      const [name] = column.path;
      if (Object.hasOwn(values, name)) {
        problems.push(bodyProblem([key], `The record has two values for "${name}"`));
        continue;
      }

      const read = typeof value === 'string' ? (timeReader(column.schema, style)?.(value) ?? value) : value;
      if (read instanceof Unreadable) problems.push(bodyProblem(column.path, read.cause));
      else values[name] = columns.isLenient ? prepare(read, column.schema, true, true) : read;
    }
    return values;
  }

  function incoming({ line, text, fault }: JsonRow): IncomingRow {
    const origin = { file, line, path: [] };
    const unreadable = (cause: string): IncomingRow => ({
      origin,
      values: undefined,
      problems: [bodyProblem([], cause)],
    });
    if (fault) return unreadable(fault);

    let record: Json;
    try {
      record = parseRecord(text);
    } catch (error) {
      return unreadable(`This record cannot be read as JSON: ${errorText(error)}`);
    }
    if (!isObject(record)) return unreadable('A record should be an object, such as {"name": "…"}');

    const problems: Problem[] = [];
    return { origin, values: valuesOf(record, problems), problems };
  }

  const readAll = batchReader(incoming, style);
  for await (const rows of rowsOf(text, isLines ? new JsonLinesSplitter() : new JsonSplitter(), file))
    yield readAll(rows);
}
