import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { objectOf, parseJson, scalarText, textOf, type JsonObject } from '../values/json.js';

const PACKAGE = fileURLToPath(new URL('../..', import.meta.url));

/** What installed the running Specbound. pnpm keeps it in node_modules/.pnpm/specbound@VERSION/node_modules. */
export const PACKAGE_MANAGER = basename(resolve(PACKAGE, '../../..')) === '.pnpm' ? 'pnpm' : 'npm';

/** The project that it was installed in. */
const HOST = resolve(PACKAGE, PACKAGE_MANAGER === 'pnpm' ? '../../../../..' : '../..');

const PNPM_SETTINGS = `# No package here needs its install script, so pnpm can skip them all without failing.
strictDepBuilds: false
`;

/** Jest loads ES modules only under this flag. */
const JEST = 'node --experimental-vm-modules --disable-warning=ExperimentalWarning node_modules/jest/bin/jest.js';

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
  const needsPnpmSettings = PACKAGE_MANAGER === 'pnpm' && !existsSync(join(HOST, 'pnpm-workspace.yaml'));
  if (needsPnpmSettings) files.set('pnpm-workspace.yaml', PNPM_SETTINGS);

  return files
    .set('.gitignore', 'node_modules/\ndata/\n.env\n')
    .set('tsconfig.json', asFile({ compilerOptions }))
    .set('package.json', asFile(manifestFor(folder)));
}

function manifestFor(folder: string): JsonObject {
  const present = manifestIn(folder);
  const own = ownManifest();
  const versions = { ...objectOf(own.dependencies), ...objectOf(own.devDependencies) };
  const atOwnVersions = (names: readonly string[]): JsonObject =>
    Object.fromEntries(names.map((name) => [name, versions[name]]));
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
      lint: 'specbound lint',
      lock: 'specbound lock',
      test: `specbound generate && tsc && ${JEST}`,
      ...Object.fromEntries(scripts),
    },
    dependencies: {
      ...atOwnVersions(['@mikro-orm/core', 'openapi-fetch']),
      specbound: specboundSource(),
      ...objectOf(present.dependencies),
    },
    devDependencies: {
      ...atOwnVersions(['@mikro-orm/cli', 'jest', 'jiti', 'supertest', 'typescript']),
      ...objectOf(present.devDependencies),
    },
    'mikro-orm': { useTsNode: false, ...objectOf(present['mikro-orm']) },
  };
}

/** Where the running Specbound came from, so that the new project installs the same: a tarball, a git URL or a version. */
function specboundSource(): string {
  if (basename(dirname(PACKAGE)) !== 'node_modules') return `file:${resolve(PACKAGE)}`;

  const { dependencies, devDependencies } = manifestIn(HOST);
  const source = textOf(objectOf(dependencies).specbound ?? objectOf(devDependencies).specbound);
  if (source?.startsWith('file:')) return `file:${resolve(HOST, source.slice('file:'.length))}`;
  return source ?? `^${scalarText(ownManifest().version)}`;
}
