import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { MikroORM } from '@mikro-orm/core';
import { createJiti } from 'jiti';
import { entityTypes } from '../../src/codegen/entity-types.js';
import { loadConfig } from '../../src/mikro-orm.js';
import { loadModel } from '../../src/runtime/model.js';
import { ormModules } from '../../src/store/orm/virtual-modules.js';
import { atEnd, folder } from '../support/files.js';

/** `generated/entities.ts` for a contract, as files for `folder`. */
export async function generatedFor(contract) {
  return { 'generated/entities.ts': entityTypes(await loadModel(contract)) };
}

/** Starts MikroORM in this process as a script does, on the entities that `generate` writes. Gives those too. */
export async function startOrm(contract, database, options = {}) {
  const file = join(folder(await generatedFor(contract)), 'generated/entities.ts');
  const generated = await createJiti(file, { moduleCache: false, virtualModules: ormModules() }).import(file);
  const config = await loadConfig({ entities: generated.entities, contract, database });
  const orm = await MikroORM.init({ ...config, ...options });
  atEnd(() => orm.close(true));
  return { ...generated, orm };
}

/** Gives a folder what `init` does, and, as pnpm would, no package but those that its package.json names. */
export function installedProject(home) {
  for (const name of ['mikro-orm.config.ts', 'mikro-orm.config.js']) cpSync(join('template', name), join(home, name));
  const dependencies = { specbound: '*', '@mikro-orm/core': '*', '@mikro-orm/cli': '*', jiti: '*' };
  const manifest = { type: 'module', dependencies, 'mikro-orm': { useTsNode: false } };
  writeFileSync(join(home, 'package.json'), JSON.stringify(manifest));
  for (const name of Object.keys(dependencies)) {
    const link = join(home, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve(name === 'specbound' ? '.' : join('node_modules', name)), link);
  }
  return home;
}

/** Runs Node in a folder, and gives what it printed. */
export async function runIn(cwd, args, database) {
  const env = { PATH: process.env.PATH, NO_COLOR: '1', DATABASE_URL: database };
  return (await promisify(execFile)(process.execPath, args, { cwd, env })).stdout;
}
