import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { specbound } from '../support/cli.js';
import { folder } from '../support/files.js';

// .ci/try-package installs a new project, and runs its scripts.

const manifestIn = (path) => JSON.parse(readFileSync(join(path, 'package.json'), 'utf8'));

async function manifestAfterInit(files) {
  const cwd = folder(files);
  expect(await specbound(['init'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  return manifestIn(cwd);
}

test("a new project has the engine's own version of MikroORM", async () => {
  const version = manifestIn('.').dependencies['@mikro-orm/core'];

  expect(await manifestAfterInit()).toMatchObject({
    dependencies: { '@mikro-orm/core': version },
    devDependencies: { '@mikro-orm/cli': version },
    'mikro-orm': { useTsNode: false },
  });
});

test('a package.json that is there keeps its own choices, and gains the rest', async () => {
  const present = { scripts: { lint: 'eslint .' }, devDependencies: { jest: '29' }, 'mikro-orm': { verbose: true } };

  expect(await manifestAfterInit({ 'package.json': JSON.stringify(present) })).toMatchObject({
    scripts: { lint: 'eslint .', test: expect.stringContaining('jest') },
    devDependencies: { jest: '29', supertest: expect.any(String) },
    'mikro-orm': { verbose: true, useTsNode: false },
  });
});
