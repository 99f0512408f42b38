import { readFileSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEFAULT_FILES, lockFileOf } from '../contract/find.js';
import { attempt } from '../values/attempt.js';
import { decodeFile } from '../values/text.js';
import type { ServiceOptions } from './service.js';

const POLL_MS = 150;
const CODE = ['.ts', '.tsx', '.mts', '.cts', '.js', '.mjs', '.cjs'];
const RELATIVE_IMPORT = /(?:from|import|require)\s*\(?\s*['"](\.\.?(?:\/[^'"\n]*)?)['"]/g;
const NAMED_DOCUMENT = /(?<=^|[\s'"])[^\s'"#:,{}[\]]+\.(?:ya?ml|json)\b/g;

const stateOf = (file: string): string =>
  attempt(() => {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
  }) ?? '';

/** The files that one file may lead to. It is read as text, since it may be broken, and they need not exist yet. */
function leadsOf(file: string): string[] {
  const text = attempt(() => decodeFile(readFileSync(file))) ?? '';
  if (!CODE.includes(extname(file))) return (text.match(NAMED_DOCUMENT) ?? []).map((to) => resolve(dirname(file), to));
  return [...text.matchAll(RELATIVE_IMPORT)].flatMap(([, specifier = '']) => {
    const path = resolve(dirname(file), specifier);
    const stems = [path.replace(/\.[cm]?js$/, ''), join(path, 'index')];
    return [...(extname(path) ? [path] : []), ...stems.flatMap((stem) => CODE.map((ending) => stem + ending))];
  });
}

/** The files that a service is made from. They are polled: events miss editors that replace a file, and mounted folders. */
export class Sources {
  readonly #roots: Set<string>;
  readonly #states = new Map<string, string>();

  constructor({ contract, overlays = [], handlers }: ServiceOptions) {
    const contracts = contract === undefined ? DEFAULT_FILES : [contract];
    const code = typeof handlers === 'string' ? [handlers] : [];
    this.#roots = new Set(
      [...contracts, ...contracts.map(lockFileOf), ...overlays, ...code, '.env'].map((file) => resolve(file)),
    );
  }

  /** Notes how the files are now. It comes before a load, so that an edit during the load is not missed. */
  survey(): void {
    this.#states.clear();
    this.#add(this.#roots);
  }

  /** Waits for a change, and then for the files to be still. `read` are the files that the last load did read. */
  async changed(read: readonly string[]): Promise<void> {
    for (const file of read) this.#roots.add(file);
    this.#add(read);
    const differs = (): boolean => [...this.#states].some(([file, state]) => stateOf(file) !== state);
    while (!differs()) await sleep(POLL_MS);
    do {
      this.survey();
      await sleep(POLL_MS / 3);
    } while (differs());
  }

  #add(files: Iterable<string>): void {
    for (const file of files) {
      if (this.#states.has(file)) continue;
      this.#states.set(file, stateOf(file));
      if (!file.endsWith('.env')) this.#add(leadsOf(file));
    }
  }
}
