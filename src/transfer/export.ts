import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { lstat, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { is } from '../contract/shapes.js';
import { errorText, UserError } from '../errors.js';
import { isFilledIn } from '../model/fields.js';
import type { View, ViewEntry } from '../model/plan-types.js';
import type { Resource } from '../model/types.js';
import type { Store } from '../store/store.js';
import { NULL_CELL, textCell } from '../values/csv-cells.js';
import { isNumeric, objectOf, own, stringifyJson, type Json, type JsonObject } from '../values/json.js';
import { counted } from '../values/text.js';
import { isNullWhenEmpty } from './columns.js';
import { exportedRecords, exportView } from './exported.js';
import { Progress } from './report.js';
import { systemCause } from './read-records.js';
import { formatOf, type Format } from './source.js';

export interface ExportOptions {
  readonly format?: Format | undefined;
  /** A file. By default, standard output. */
  readonly out?: string | undefined;
  readonly passwordHashes?: boolean | undefined;
}

interface Layout {
  readonly start: string;
  row(record: JsonObject, isFirst: boolean): string;
  readonly end: string;
}

const LAYOUTS: Readonly<Record<Format, (view: View) => Layout>> = {
  csv: ({ entries }) => ({
    start: `${entries.map(({ name }) => textCell(name)).join(',')}\n`,
    row: (record) => `${entries.map((entry) => csvCell(entry, own(record, entry.name) ?? null)).join(',')}\n`,
    end: '',
  }),
  json: (view) => ({
    start: '[',
    row: (record, isFirst) => `${isFirst ? '' : ','}\n${jsonText(view, record)}`,
    end: '\n]\n',
  }),
  jsonl: (view) => ({ start: '', row: (record) => `${jsonText(view, record)}\n`, end: '' }),
};

/** Writes every record of a resource so that an import gives it back. Gives their number. */
export async function exportFile(store: Store, resource: Resource, options: ExportOptions): Promise<number> {
  const { out = '-', passwordHashes = false } = options;
  const view = exportView(store.model, resource, passwordHashes);
  const layout = LAYOUTS[options.format ?? formatOf(out) ?? 'csv'](view);
  const progress = new Progress(out !== '-' || !process.stdout.isTTY);

  let count = 0;
  async function* text(): AsyncGenerator<string> {
    yield layout.start;
    for await (const records of exportedRecords(store, view, passwordHashes)) {
      yield records.map((record) => layout.row(record, count++ === 0)).join('');
      progress.show(`Wrote ${counted(count, 'record')}`);
    }
    yield layout.end;
  }

  await (out === '-' ? print(text()) : save(text(), out, passwordHashes)).finally(() => progress.clear());
  return count;
}

function csvCell(entry: ViewEntry, value: Json): string {
  const field = entry.is === 'field' ? entry.field : undefined;
  if (value === null) return field && isFilledIn(field) && !isNullWhenEmpty(field) ? NULL_CELL : '';
  if (isNumeric(value) || typeof value === 'boolean') return String(value);
  // Where a field may hold text or a number, "5" must not come back as 5.
  const isPlain = typeof value === 'string' && (!field || is(field.schema, 'string'));
  return textCell(isPlain ? value : stringifyJson(value));
}

/** As in a response, a field that cannot be null is left out when it has no value, unless an import would fill it. */
function jsonText({ resource }: View, record: JsonObject): string {
  for (const field of resource.fields.values())
    if (record[field.name] === null && !field.schema.nullable && !isFilledIn(field)) record[field.name] = undefined;
  if (!resource.extras) return stringifyJson(record);

  const { [resource.extras.name]: extras, ...declared } = record;
  const undeclared = Object.entries(objectOf(extras)).filter(([name]) => !Object.hasOwn(declared, name));
  return stringifyJson({ ...declared, ...Object.fromEntries(undeclared) });
}

async function print(text: AsyncIterable<string>): Promise<void> {
  for await (const piece of text) if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}

/** An export that fails must not replace one that was whole, so a file is written beside its place and moved there. */
async function save(text: AsyncIterable<string>, path: string, isSecret: boolean): Promise<void> {
  const present = await lstat(path).catch(() => undefined);
  const partial = present && !present.isFile() ? undefined : `${path}.${process.pid}.part`;
  try {
    await pipeline(text, createWriteStream(partial ?? path, { mode: isSecret ? 0o600 : present?.mode }));
    if (partial) await rename(partial, path);
  } catch (error) {
    if (partial) await rm(partial, { force: true }).catch(() => undefined);
    throw errorText(error, 'syscall') ? new UserError(`${path} cannot be written: ${systemCause(error)}.`) : error;
  }
}
