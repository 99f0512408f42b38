import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { record, releasedProject } from './data.js';
import { withDatabase } from './databases.js';
import { Project } from './project.js';
import { CHECKOUT } from './releases.js';
import { KINDS } from './subjects.js';

/*
 * What the quick form in test/upgrade/ needs of a release: the project in kinds/ with the code that the release
 * generated, a database that it filled, the script, and its answers. Each fixture is one file of gzipped JSON.
 */

const fileOf = (commit, kind) => join(CHECKOUT, 'test/upgrade/fixtures', `${commit}-${kind}.json.gz`);
const mapValues = (object, map) => Object.fromEntries(Object.entries(object).map(([name, one]) => [name, map(one)]));

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)));
}

export async function writeFixture(commit, release, kind, scratch) {
  const project = await releasedProject(KINDS, release, scratch);
  const { script, snapshot, before } = await withDatabase(kind, scratch, (database) =>
    record(KINDS, project, kind, database, scratch),
  );

  const files = filesIn(project.folder).map((path) => [relative(project.folder, path), readFileSync(path, 'utf8')]);
  const fixture = {
    files: Object.fromEntries(files),
    // One character for each byte, which compresses far better than base64.
    snapshot: mapValues(snapshot, (bytes) => bytes.toString('latin1')),
    script,
    before,
  };
  const file = fileOf(commit, kind);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, gzipSync(JSON.stringify(fixture), { level: 9 }));
  return relative(CHECKOUT, file);
}

/** A fixture, with its files as a project that has the present package installed. */
export function readFixture(commit, kind, scratch) {
  const { files, snapshot, script, before } = JSON.parse(gunzipSync(readFileSync(fileOf(commit, kind))).toString());
  const project = new Project(mkdtempSync(join(scratch, 'fixture-')), CHECKOUT, KINDS);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(project.folder, name)), { recursive: true });
    writeFileSync(join(project.folder, name), text);
  }
  return { project, snapshot: mapValues(snapshot, (text) => Buffer.from(text, 'latin1')), script, before };
}
