// Imports a million rows through the command line, exports them again, and prints the speed and the peak memory.
// node bench/import.js [--rows N] [--formats csv,json,jsonl] [--database URL of an empty PostgreSQL database]
import { spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const TARGET = 20_000;
const SUPPLIERS = 1000;

const { values: flags } = parseArgs({
  options: {
    rows: { type: 'string', default: '1000000' },
    formats: { type: 'string', default: 'csv,json,jsonl' },
    database: { type: 'string' },
  },
});
const rows = Number(flags.rows);
const formats = flags.formats.split(',');
if (flags.database && formats.length > 1) throw new Error('--database is filled once: name one format with --formats');

// Each row has a unique value, a reference, a rule, a list and two timestamps to check or fill in.
const CONTRACT = `
openapi: 3.1.0
info: { title: Import benchmark, version: '1' }
paths:
${['Supplier', 'Product'].map(operations).join('')}
components:
  schemas:
    Supplier:
      type: object
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string }
    Product:
      type: object
      required: [id, code, name, price, stock, supplier_id]
      x-rules: [{ rule: self.stock > 0 || !self.active, message: An active product must be in stock }]
      properties:
        id: { type: integer, readOnly: true }
        code: { type: string, pattern: '^P[0-9]+$', x-unique: true }
        name: { type: string, minLength: 1, maxLength: 100 }
        price: { type: number, exclusiveMinimum: 0, multipleOf: 0.01 }
        stock: { type: integer, minimum: 0 }
        active: { type: boolean, default: true }
        tags: { type: array, items: { type: string } }
        supplier_id: { type: integer, x-references: Supplier }
        created_at: { type: string, format: date-time, readOnly: true }
        updated_at: { type: string, format: date-time, readOnly: true }
`;

function operations(name) {
  const content = `content: { application/json: { schema: { $ref: '#/components/schemas/${name}' } } }`;
  return `
  /${name.toLowerCase()}s:
    post:
      requestBody: { ${content} }
      responses: { 201: { description: Created, ${content} } }`;
}

const product = (i) => ({
  id: i,
  code: `P${i}`,
  name: `Café table, model ${i}`,
  price: (100 + (i % 9900)) / 100,
  stock: 1 + (i % 50),
  active: i % 3 > 0,
  tags: ['wood', `size-${i % 7}`],
  supplier_id: 1 + ((i * 7919) % SUPPLIERS),
  created_at: new Date(1.7e12 + i * 1000).toISOString(),
});

function csvCell(value) {
  const text = Array.isArray(value) ? JSON.stringify(value) : String(value);
  return /[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* fileText(format) {
  yield { csv: `${Object.keys(product(1))}\n`, json: '[\n', jsonl: '' }[format];
  for (let i = 1; i <= rows; i++) {
    if (format === 'csv') yield `${Object.values(product(i)).map(csvCell)}\n`;
    else yield `${JSON.stringify(product(i))}${format === 'json' && i < rows ? ',' : ''}\n`;
  }
  if (format === 'json') yield ']\n';
}

/** Runs the command, start-up and commit included. */
function measure(cwd, args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', './peak.cjs', MAIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, DATABASE_URL: flags.database ?? 'bench.sqlite' },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  const seconds = (performance.now() - started) / 1000;
  const count = Number(/(?:Imported|Exported) ([\d,]+)/.exec(stdout + stderr)[1].replaceAll(',', ''));
  return { count, seconds, megabytes: Number(readFileSync(join(cwd, 'peak'), 'utf8')) / 1024 };
}

const number = (value) => Math.round(value).toLocaleString('en-US');

console.log(`${number(rows)} rows on ${flags.database ? 'PostgreSQL' : 'SQLite'}, Node ${process.versions.node}\n`);
console.log('| Format | File | Import, rows a second | Peak memory | Export, rows a second | Peak memory |');
console.log('|---|---|---|---|---|---|');
for (const format of formats) {
  const folder = mkdtempSync(join(tmpdir(), 'specbound-bench-'));
  try {
    const file = join(folder, `products.${format}`);
    writeFileSync(join(folder, 'openapi.yaml'), CONTRACT);
    writeFileSync(join(folder, 'suppliers.csv'), `name\n${'A supplier\n'.repeat(SUPPLIERS)}`);
    writeFileSync(
      join(folder, 'peak.cjs'),
      "process.on('exit', () => require('fs').writeFileSync('peak', String(process.resourceUsage().maxRSS)));",
    );
    await pipeline(fileText(format), createWriteStream(file));
    measure(folder, ['import', 'suppliers', 'suppliers.csv']);
    const runs = [
      measure(folder, ['import', 'products', file]),
      measure(folder, ['export', 'products', '--out', `out.${format}`]),
    ];
    if (runs.some(({ count }) => count !== rows)) throw new Error('Rows were lost');
    const cells = runs.map(({ seconds, megabytes }) => `${number(rows / seconds)} | ${number(megabytes)} MB`);
    console.log(`| ${format} | ${number(statSync(file).size / 2 ** 20)} MB | ${cells.join(' | ')} |`);
    if (!flags.database && rows / runs[0].seconds < TARGET) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
if (process.exitCode) console.log(`\nBelow the target of ${number(TARGET)} rows a second.`);
