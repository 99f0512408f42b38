import type { Viewer } from '../model/access/viewer.js';
import { callerId } from '../model/expressions/caller.js';
import type { Store } from '../store/store.js';
import type { Json } from '../values/json.js';

/** `caller.id`: the key of the caller's account, or else their subject. */
export function idOf(viewer: Viewer, { model }: Store): Json {
  return callerId(
    viewer,
    model.resources.some(({ account, key }) => account && key.field.kind.isInteger),
  );
}
