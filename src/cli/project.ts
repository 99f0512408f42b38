import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { objectOf, parseJson, scalarText, textOf, type JsonObject } from '../values/json.js';

const PACKAGE = fileURLToPath(new URL('../..', import.meta.url));

const manifestIn = (folder: string): JsonObject => {
  const file = join(folder, 'package.json');
  return existsSync(file) ? objectOf(parseJson(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''))) : {};
};
const asFile = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export const ownManifest = (): JsonObject => manifestIn(PACKAGE);

/** The files of a new project, by name. A package.json that is there already keeps all that it has. */
export function projectFiles(folder: string): Map<string, string> {
  const template = join(PACKAGE, 'template');
  const files = new Map(readdirSync(template).map((name) => [name, readFileSync(join(template, name), 'utf8')]));
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true, noEmit: true };
  return files
    .set('.gitignore', 'node_modules/\ndata/\n.env\n')
    .set('tsconfig.json', asFile({ compilerOptions }))
    .set('package.json', asFile(manifestFor(folder)));
}

function manifestFor(folder: string): JsonObject {
  const present = manifestIn(folder);
  const needs = objectOf(ownManifest().dependencies);
  const scripts = Object.entries(objectOf(present.scripts)).filter(
    ([, script]) => !scalarText(script).includes('no test specified'),
  );
  return {
    name: basename(resolve(folder))
      .toLowerCase()
      .replace(/[^a-z\d-]+/g, '-'),
    private: true,
    ...present,
    type: 'module',
    scripts: {
      start: 'specbound serve --handlers handlers.ts',
      dev: 'specbound serve --handlers handlers.ts --watch',
      generate: 'specbound generate',
      test: 'specbound generate && tsc && node --test',
      ...Object.fromEntries(scripts),
    },
    dependencies: {
      'openapi-fetch': needs['openapi-fetch'],
      specbound: specboundSource(),
      ...objectOf(present.dependencies),
    },
    devDependencies: { typescript: needs.typescript, ...objectOf(present.devDependencies) },
  };
}

/** Where the running Specbound came from, so that the new project installs the same: a tarball, a git URL or a version. */
function specboundSource(): string {
  const host = resolve(PACKAGE, '../..');
  if (basename(resolve(PACKAGE, '..')) !== 'node_modules') return `file:${resolve(PACKAGE)}`;
  const { dependencies, devDependencies } = manifestIn(host);
  const source = textOf(objectOf(dependencies).specbound ?? objectOf(devDependencies).specbound);
  if (source?.startsWith('file:')) return `file:${resolve(host, source.slice('file:'.length))}`;
  return source ?? `^${scalarText(ownManifest().version)}`;
}
