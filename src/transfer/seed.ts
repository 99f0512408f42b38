import { readdir } from 'node:fs/promises';
import { basename, extname, join } from 'node:path';
import { UserError } from '../errors.js';
import type { Model } from '../model/plan-types.js';
import { findResource } from '../model/resources.js';
import type { Resource } from '../model/types.js';
import { isUsed } from '../store/bulk/destination.js';
import { Load } from '../store/bulk/load.js';
import type { Session } from '../store/session.js';
import type { Store } from '../store/store.js';
import { Unavailable } from '../store/unavailable.js';
import { byText, didYouMean } from '../values/names.js';
import { counted } from '../values/text.js';
import { Columns } from './columns.js';
import { faultReport, printable } from './report.js';
import { readRecords, systemCause } from './read-records.js';
import { formatOf } from './source.js';

interface SeedFile {
  readonly path: string;
  readonly resource: Resource;
}

/** Times that a process waits out the database's patience while another one seeds. */
const ATTEMPTS = 60;

/** Loads a file for each resource, parents first, into a new database only. Gives lines to show the operator. */
export async function seed(store: Store, folder: string): Promise<string[]> {
  const files = await seedFiles(store.model, folder);
  for (let attempt = 1; await isNew(store.model, store.database); attempt++) {
    try {
      return await loadFiles(store, folder, files);
    } catch (error) {
      if (!(error instanceof Unavailable) || attempt === ATTEMPTS) throw error;
    }
  }
  return [];
}

/** A database is new until it has held a record: one that was emptied stays empty, and a failed seed leaves it new. */
async function isNew({ resources }: Model, session: Session): Promise<boolean> {
  for (const resource of resources) if (await isUsed(session, resource)) return false;
  return true;
}

async function loadFiles(store: Store, folder: string, files: readonly SeedFile[]): Promise<string[]> {
  const notes: string[] = [];
  const listener = { note: (text: string): void => void notes.push(printable(text)) };
  let count = 0;
  const faults = await Load.run(store, { passwords: 'optional' }, async (load) => {
    // Of processes that start together, one gets the tables first, and the others then find them used.
    for (const resource of store.model.resources) await load.hold(resource);
    if (!(await isNew(store.model, load.session))) return;
    for (const { path, resource } of files) {
      count += await load.addAll(resource, readRecords(path, new Columns(store.model, resource), {}, listener));
    }
  });
  if (faults.badRows > 0)
    throw new UserError(faultReport(faults, 'Nothing was seeded: mend the files and start again.'));
  return count > 0 ? [...notes, `Seeded ${counted(count, 'record')} from ${folder}`] : notes;
}

async function seedFiles({ resources }: Model, folder: string): Promise<SeedFile[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw new UserError(`The seed folder ${folder} cannot be read: ${systemCause(error)}.`);
  });
  const files = names.sort(byText).flatMap((name): SeedFile[] => {
    const path = join(folder, name);
    const stem = basename(name, extname(name));
    // A number in front is how people order seeds elsewhere.
    const resource = findResource(resources, stem) ?? findResource(resources, stem.replace(/^\d+[-_. ]*/, ''));
    if (/^[.~]/.test(name) || (!resource && !formatOf(name))) return [];
    if (!formatOf(name)) throw new UserError(`${path} cannot be a seed: save it as .csv, .json or .jsonl.`);
    if (resource) return [{ path, resource }];
    const known = resources.map(({ collection }) => collection);
    throw new UserError(
      `${path} is named after no resource.${didYouMean(stem, known) || ` There are: ${known.join(', ')}.`}`,
    );
  });
  const order = parentsFirst(resources);
  return files.sort((a, b) => order.indexOf(a.resource) - order.indexOf(b.resource));
}

/** A cycle is cut anywhere: a load lets a row refer to one that comes later. */
function parentsFirst(resources: readonly Resource[]): Resource[] {
  const seen = new Set<Resource>();
  const withParents = (resource: Resource): Resource[] => {
    if (seen.has(resource)) return [];
    seen.add(resource);
    const parents = [...resource.fields.values()].flatMap(({ reference }) => reference?.target ?? []);
    return [...parents.flatMap(withParents), resource];
  };
  return resources.flatMap(withParents);
}
