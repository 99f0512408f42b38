import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { releasedProject, upgradedProject } from './data.js';
import { withDatabase } from './databases.js';
import { Caller } from './fill/caller.js';
import { KINDS, REFERENCE, TEMPLATE } from './subjects.js';

/*
 * The promise about programs: what was written for a release compiles and runs with the present package.
 */

const COMPILER_OPTIONS = { target: 'ES2023', module: 'NodeNext', strict: true, skipLibCheck: true, noEmit: true };

/** Type-checks every file of a project, with the options that `init` writes. */
export function typeCheck(project) {
  writeFileSync(join(project.folder, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFileSync(join(project.folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  return project.run('tsc', []);
}

async function regenerateAndTypeCheck(project) {
  await project.specbound(['generate']);
  await typeCheck(project);
}

async function copyNote(api) {
  const caller = new Caller(api);
  const note = await caller.create('/notes', { title: 'Ideas' });
  assert.equal((await caller.create(`/notes/${note.id}/copy`)).title, 'Copy of Ideas');
}

/** Each check as its title and a function that throws if it fails. Those of one project must run in their order. */
export async function programChecks(release, kinds, scratch) {
  const upgraded = async (subject) =>
    upgradedProject(subject, await releasedProject(subject, release, scratch), scratch);
  const served = (title, project, use) =>
    kinds.map((kind) => [
      `${title} on ${kind}`,
      () => withDatabase(kind, scratch, ({ url }) => project.serving(url, use)),
    ]);

  const [reference, template, ownProject] = await Promise.all([REFERENCE, TEMPLATE, KINDS].map(upgraded));
  copyFileSync(new URL('programs/use-client.ts', import.meta.url), join(reference.folder, 'use-client.ts'));
  reference.install(['jiti'], release);
  const useClient = (api) => reference.run('jiti', ['use-client.ts', api]);

  return [
    ['reference: handlers, generated/ and a client program type-check', () => typeCheck(reference)],
    ...served('reference: the generated client drives the handlers', reference, useClient),
    ['reference: they type-check with generated/ written again', () => regenerateAndTypeCheck(reference)],
    ...served('reference: the client program runs with generated/ written again', reference, useClient),

    ['template: type-checks with its old generated/', () => template.run('tsc', [])],
    ['template: its tests pass with its old generated/', () => template.run('node', ['--test', 'api.test.js'])],
    ...served('template: serves its handler', template, copyNote),
    ['template: npm test', () => template.run('npm', ['test'])],

    ['kinds: handlers with em, and migrations, type-check', () => typeCheck(ownProject)],
    ['kinds: they type-check with generated/ written again', () => regenerateAndTypeCheck(ownProject)],
  ];
}
