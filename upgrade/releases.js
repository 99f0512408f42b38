import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * Every release whose data and programs must keep working. `corrected` has the reasons for which an operation that it
 * served wrongly may now be 501. Each is in the upgrade notes.
 */
export const RELEASES = [{ version: '0.1.0', commit: '126d09e', corrected: [/is about the caller's own records/] }];

/** A build is a folder with the package's package.json, dist/ and node_modules/. This is the present one. */
export const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));

const CACHE = resolve(
  process.env.UPGRADE_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'specbound/releases'),
);

/** The build of a release. It gets its name only when it is finished, so an interrupted one is never reused. */
export function buildOf({ commit }) {
  const build = join(CACHE, commit);
  if (existsSync(build)) return build;

  console.log(`Building ${commit} in ${build}. This happens once, and can take several minutes.`);
  mkdirSync(CACHE, { recursive: true });
  const unfinished = mkdtempSync(`${build}-unfinished-`);
  try {
    const archive = execFileSync('git', ['archive', commit], { cwd: CHECKOUT, maxBuffer: 2 ** 30 });
    execFileSync('tar', ['-x', '-C', unfinished], { input: archive });
    execFileSync('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], { cwd: unfinished, stdio: 'inherit' });
    if (!existsSync(join(unfinished, 'dist/cli/main.js'))) throw new Error(`Installing ${commit} did not build it.`);
    renameSync(unfinished, build);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return build;
}
