import { resolve } from 'node:path';
import { findContract, lockFileOf } from '../contract/find.js';
import { loadContract } from '../contract/load.js';
import { ACTIONS } from '../http/actions/actions.js';
import { buildModel } from '../model/build.js';
import { readLock } from '../model/decisions/lock-file.js';
import { lockedModel } from '../model/decisions/locked-model.js';
import type { Model } from '../model/plan-types.js';
import { claimsMetBy } from '../store/migrations/holdings.js';
import type { Session } from '../store/session.js';

/*
 * A stated key outranks the lock file, which outranks what a database holds, which outranks a guess.
 */

/** For each model, how to make it again once it is known which claims a database meets. */
const makers = new WeakMap<Model, (held: ReadonlySet<string>) => Model>();

/** Reads a contract, by default the project's own, and plans it with every built-in action. */
export async function loadModel(
  file?: string,
  overlays: readonly string[] = [],
  { isLocked = true } = {},
): Promise<Model> {
  const lockFile = lockFileOf(findContract(file));
  const contract = await loadContract(
    file,
    overlays.filter((overlay) => resolve(overlay) !== lockFile),
  );
  const lock = isLocked ? readLock(lockFile) : undefined;

  const make = (held: ReadonlySet<string>): Model => {
    if (!lock) return buildModel(contract, ACTIONS, held);
    const withFile = {
      ...contract,
      files: [...contract.files, lockFile],
      warnings: [...contract.warnings, ...lock.warnings],
    };
    return lockedModel(withFile, ACTIONS, buildModel(withFile, ACTIONS, held), lock.decisions);
  };
  const model = make(new Set());
  makers.set(model, make);
  return model;
}

/** A model from `loadModel`, without the guesses that would take some of a database's data out of sight. */
export async function modelFor(database: Session, loaded: Model): Promise<Model> {
  const held = new Set<string>();
  for (let model = loaded; ; model = makers.get(loaded)?.(held) ?? loaded) {
    const met = model.claims.length > 0 ? await claimsMetBy(database, model.claims) : [];
    if (met.every((claim) => held.has(claim))) return model;
    for (const claim of met) held.add(claim);
  }
}
