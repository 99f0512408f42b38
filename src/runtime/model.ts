import { loadContract } from '../contract/load.js';
import { ACTIONS } from '../http/actions/actions.js';
import { buildModel } from '../model/build.js';
import type { Model } from '../model/plan-types.js';

/** Reads a contract, by default the project's own, and plans it with every built-in action. */
export async function loadModel(file?: string, overlays?: readonly string[]): Promise<Model> {
  return buildModel(await loadContract(file, overlays), ACTIONS);
}
