import { Document, parse } from 'yaml';
import { toJson } from '../../values/json.js';
import type { ExplainedHint, ExplainedOperation, Explanation } from './explanation.js';

/** Every hint once, though several operations may need it. */
export function hintsOf(operations: readonly ExplainedOperation[]): ExplainedHint[] {
  const all = operations.flatMap(({ hints, parameters }) => [
    ...hints,
    ...parameters.flatMap(({ hint }) => hint ?? []),
  ]);
  return [...new Map(all.map((hint) => [`${hint.target} ${hint.add.split(':')[0]}`, hint])).values()];
}

/** The hints as an OpenAPI Overlay, for `--overlay`. */
export function hintsOverlay({ title, operations }: Explanation): string {
  const actions = hintsOf(operations)
    .filter(({ target }) => target !== undefined)
    .map(({ target, on, add }) => ({ description: `On ${on}`, target, update: toJson(parse(add)) }));
  const overlay = new Document({ overlay: '1.0.0', info: { title: `Hints for ${title}`, version: '1' }, actions });
  overlay.commentBefore = ' These are guesses: correct each value, and delete what a handler should do.';
  return overlay.toString({ lineWidth: 0 }).trimEnd();
}
