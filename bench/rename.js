// Times `specbound migrate` on a table of a million rows: a rename, the way back, and edits that read or copy the rows.
// node bench/rename.js [--rows N] [--database URL of an empty PostgreSQL database]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { readSettings } from '../dist/settings/settings.js';
import { openDatabase } from '../dist/store/dialects.js';
import { forMaintenance } from '../dist/store/options.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const { values: flags } = parseArgs({
  options: { rows: { type: 'string', default: '1000000' }, database: { type: 'string' } },
});
const rows = Number(flags.rows);
const folder = mkdtempSync(join(tmpdir(), 'specbound-bench-'));
const url = flags.database ?? join(folder, 'rename.sqlite');

function contractWith(properties) {
  const content = { 'application/json': { schema: { $ref: '#/components/schemas/Item' } } };
  const post = { requestBody: { content }, responses: { 201: { description: 'Made', content } } };
  const Item = { type: 'object', properties: { id: { type: 'integer', readOnly: true }, ...properties } };
  const info = { title: 'Rename benchmark', version: '1' };
  return { openapi: '3.1.0', info, paths: { '/items': { post } }, components: { schemas: { Item } } };
}

/** Seconds for the whole command, the start of Node included. */
function migrate(properties) {
  const file = join(folder, 'openapi.json');
  writeFileSync(file, JSON.stringify(contractWith(properties)));
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [MAIN, 'migrate', file, '--database', url], { cwd: folder });
  if (status !== 0) throw new Error(String(stderr));
  return (performance.now() - started) / 1000;
}

async function sql(text) {
  const database = await openDatabase(forMaintenance(readSettings({ DATABASE_URL: url }).database));
  return (await database.execute(text).finally(() => database.close())).rows;
}

const name = { type: 'string', 'x-index': true };
const stock = { type: 'integer' };
const title = { ...name, 'x-renamed-from': 'name' };
const EDITS = [
  ['No change', { name, stock }],
  ['Rename an indexed field', { title, stock }],
  ['Go back to the old name', { name, stock }],
  ['Add a field with a default', { name, stock, state: { type: 'string', default: 'new' } }],
  ['Add a bound (reads every row)', { name: { ...name, maxLength: 50 }, stock }],
  ['Rename and change type (rewrites every row)', { name, amount: { type: 'string', 'x-renamed-from': 'stock' } }],
];

try {
  migrate({ name, stock });
  await sql(`insert into items (name, stock)
    with recursive counter (n) as (select 1 union all select n + 1 from counter where n < ${rows})
    select 'item ' || n, n from counter`);
  console.log(`${rows.toLocaleString('en-US')} rows on ${flags.database ? 'PostgreSQL' : 'SQLite'}`);
  for (const [edit, properties] of EDITS) console.log(`${migrate(properties).toFixed(2).padStart(8)} s  ${edit}`);
  const [{ whole }] = await sql("select count(*) as whole from items where name = 'item ' || amount");
  if (Number(whole) !== rows) throw new Error(`Only ${whole} rows kept their values`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
