// Builds dist/: the compiled engine, the pages' scripts, and the JSON Schema of the x- keys.
// With --quick it skips type checking and declarations.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);

if (process.argv.includes('--quick')) {
  const sources = readdirSync('src', { recursive: true }).filter((file) => /^(?!service|admin.page).*\.ts$/.test(file));
  await build({
    entryPoints: sources.map((file) => `src/${file}`),
    outdir: 'dist',
    outbase: 'src',
    format: 'esm',
    target: 'node20',
  });
} else {
  rmSync('dist', { recursive: true, force: true });
  execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
}
chmodSync('dist/cli/main.js', 0o755);

cpSync('assets', 'dist/assets', { recursive: true });
// `generate` copies these into each client, as source.
for (const folder of ['src/codegen/client-runtime', 'src/values/errors']) {
  cpSync(folder, 'dist/assets/client', { recursive: true });
}
for (const name of ['swagger-ui-bundle.js', 'swagger-ui-bundle.js.LICENSE.txt', 'swagger-ui.css']) {
  cpSync(resolve(`swagger-ui-dist/${name}`), `dist/assets/${name}`);
}
cpSync(resolve('redoc/bundles/redoc.standalone.js.LICENSE.txt'), 'dist/assets/redoc.standalone.js.LICENSE.txt');

// As a dependency, MikroORM's SQLite package would bring sqlite3 with it, which users would have to compile.
await build({
  entryPoints: { 'mikro-orm-sqlite': resolve('@mikro-orm/sqlite') },
  outdir: 'dist/assets',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['@mikro-orm/core', '@mikro-orm/knex'],
});

const BUNDLED = [
  'swagger-ui-dist',
  'redoc',
  'preact',
  'lucide-preact',
  'big.js',
  'lossless-json',
  '@mikro-orm/sqlite',
  'sqlstring-sqlite',
];
for (const name of BUNDLED) {
  const folder = resolve
    .paths(name)
    .map((modules) => `${modules}/${name}`)
    .find(existsSync);
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  cpSync(`${folder}/${licence}`, `dist/assets/${name.replace('@', '').replace('/', '-')}.LICENSE.txt`);
}

// Redoc fetches its maker's logo from the web. An empty picture keeps the page to its own host.
const redoc = readFileSync(resolve('redoc/bundles/redoc.standalone.js'), 'utf8');
const emptyPicture = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/%3E";
writeFileSync('dist/assets/redoc.standalone.js', redoc.replace(/https:\/\/[\w./]+\/logo-mini\.svg/, emptyPicture));

await build({
  entryPoints: { admin: 'src/admin/page/main.tsx' },
  outdir: 'dist/assets',
  bundle: true,
  minify: true,
  target: 'es2022',
});

const { extensionsSchema } = await import('../dist/contract/extensions.js');
const { hintNames } = await import('../dist/model/hint-names.js');
const { ACTIONS } = await import('../dist/http/actions/actions.js');
writeFileSync('dist/extensions.schema.json', `${JSON.stringify(extensionsSchema(hintNames(ACTIONS)), null, 2)}\n`);
