import type { Model } from '../model/types.js';

/** `entities.ts`: the entities that a handler's `em` works with. */
export function entityTypes(_model: Model): string {
  return 'export {};\n';
}
