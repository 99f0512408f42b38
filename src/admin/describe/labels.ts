import type { Schema } from '../../contract/types.js';
import { isNumeric, type Json } from '../../values/json.js';
import { words } from '../../values/names.js';
import { capitalised } from '../../values/text.js';

const INITIALS = /^(id|uuid|url|uri|ip|api|sku|isbn|html|http|json|pdf|utc)(?=s?$)/;

/** A name as it is written inside a sentence: `photoUrl` gives `photo URL`. */
export const phraseOf = (name: string): string =>
  words(name)
    .map((word) => word.replace(INITIALS, (initials) => initials.toUpperCase()))
    .join(' ') || name;

export const labelOf = (name: string): string => capitalised(phraseOf(name));

/** `speaker_id` shows a speaker, and so is called "Speaker". */
export const referenceLabelOf = (name: string): string => labelOf(name).replace(/ (ID|UUID|key)$/, '');

/** The first paragraph of a Markdown description, as plain text. */
export function helpOf(description: string): string {
  const [first = ''] = description.trim().split('\n\n');
  return first.replace(/`([^`]*)`/g, '“$1”').replaceAll('**', '');
}

/** Bounds such as those of a 32-bit integer tell a person nothing. */
const worthSaying = (bound: Json | undefined): string | undefined =>
  isNumeric(bound) && Math.abs(Number(bound)) < 1e9 ? String(bound) : undefined;

function rangeOf(low: string | undefined, high: string | undefined, unit = ''): string | undefined {
  const last = high ?? low;
  const units = unit && ` ${unit}${last === '1' ? '' : 's'}`;
  if (low === undefined) return high && `At most ${high}${units}`;
  if (high === undefined) return `At least ${low}${units}`;
  return low === high ? `Exactly ${low}${units}` : `${low} to ${high}${units}`;
}

export function limitsOf({ bounds }: Schema): string | undefined {
  const bound = (keyword: string): string | undefined => worthSaying(bounds[keyword]);
  const least = (keyword: string): string | undefined => (bound(keyword) === '0' ? undefined : bound(keyword));
  const [above, below] = [bound('exclusiveMinimum'), bound('exclusiveMaximum')];
  const parts = [
    above && `More than ${above}`,
    rangeOf(bound('minimum'), bound('maximum')),
    below && `Less than ${below}`,
    rangeOf(least('minLength'), bound('maxLength'), 'character'),
    rangeOf(least('minItems'), bound('maxItems'), 'item'),
  ];
  return capitalised(parts.filter(Boolean).join(', ').toLowerCase()) || undefined;
}
