import { Document, isMap, isPair, isScalar, isSeq, visit } from 'yaml';
import { targetsIn } from '../contract/overlay.js';
import { actionsFor } from '../model/decisions/lock-file.js';
import type { Model } from '../model/plan-types.js';

const HEADING = [
  ' Written by `specbound lock`. Keep it under version control.',
  ' These decisions outrank inference, and a key in the contract outranks them.',
].join('\n');

/** The maps with a line for each parameter and each property. */
const BY_LINE = ['x-parameters', 'x-fields'];

/** The lock file for a model. */
export function lockText({ contract, decisions }: Model): string {
  const actions = actionsFor(decisions, targetsIn(contract.written));
  const info = { title: `Decisions for ${contract.title}`, version: '1' };
  const document = new Document({ overlay: '1.0.0', info, actions }, { aliasDuplicateObjects: false });

  visit(document, {
    Pair(_, { key, value }, path) {
      const keys = path.filter(isPair).map((pair) => (isScalar(pair.key) ? String(pair.key.value) : ''));
      const name = isScalar(key) ? String(key.value) : '';
      const isOneLine =
        BY_LINE.includes(keys.at(-1) ?? '') || ['info', 'x-key', 'x-primary-key', 'x-envelope'].includes(name);
      if (isOneLine && (isMap(value) || isSeq(value))) value.flow = true;
    },
  });
  document.commentBefore = HEADING;
  return document.toString({ lineWidth: 0, singleQuote: true });
}
