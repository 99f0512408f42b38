import { cpSync, mkdtempSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compare } from './compare.js';
import { withDatabase } from './databases.js';
import { Script } from './fill/script.js';
import { observe } from './observe.js';
import { Project } from './project.js';
import { CHECKOUT } from './releases.js';

/*
 * The promise about data. A release fills a database and leaves a script of requests. The release then follows the
 * script on a copy, the present code follows it on the database itself, and their answers are compared.
 */

/** A new project of a subject (see subjects.js), as a user of a release would have it. */
export async function releasedProject(subject, release, scratch) {
  const project = new Project(mkdtempSync(join(scratch, 'released-')), release, subject);
  await subject.write?.(project);
  project.install(subject.packages ?? [], release);
  return project;
}

/** The same files, with the present package in place of the release. */
export function upgradedProject(subject, released, scratch) {
  const folder = mkdtempSync(join(scratch, 'upgraded-'));
  cpSync(released.folder, folder, { recursive: true, filter: (path) => basename(path) !== 'node_modules' });
  const project = new Project(folder, CHECKOUT, subject);
  project.install(subject.packages ?? [], released.build);
  return project;
}

/** Lets a release fill a database. Gives the script, a snapshot, and what the release says of that snapshot. */
export async function record(subject, project, kind, database, scratch) {
  const explanation = await project.explain();
  const script = new Script(explanation.resources.map(({ name }) => name));
  await subject.fill({ project, database, explanation, script });
  const snapshot = await database.save();

  const before = await withDatabase(kind, scratch, async (copy) => {
    await copy.restore(snapshot);
    return observe(project, copy.url, script);
  });
  script.checkExpectations(before.answers);
  return { script, snapshot, before };
}

export async function checkData(subject, { build, corrected }, kind, scratch) {
  const released = await releasedProject(subject, build, scratch);
  return withDatabase(kind, scratch, async (database) => {
    const { script, before } = await record(subject, released, kind, database, scratch);
    const after = await observe(upgradedProject(subject, released, scratch), database.url, script);
    return compare(script, before, after, corrected);
  });
}
