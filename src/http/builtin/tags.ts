import type { View } from '../../model/plan-types.js';
import type { Found } from '../../store/reading/reader.js';
import type { Call, Outcome } from '../types.js';

/*
 * ETags and conditional requests.
 */

/** Whether a view can change while its record does not: it embeds others, or computes from the clock. */
function hasLifeOfItsOwn(view: View): boolean {
  return view.entries.some(
    (entry) =>
      entry.is === 'relation' ||
      (entry.is === 'computed' && (entry.computed.expression.varies || hasLifeOfItsOwn(entry.inputs))),
  );
}

/** A proxy that compresses makes a tag weak, and it still names the same version. */
const tagsIn = (header: string): string[] => header.split(',').map((tag) => tag.trim().replace(/^W\//, ''));

/** The versions that `If-Match` names. */
export function versionsIn({ incoming }: Call): string[] | undefined {
  const header = incoming.request.headers['if-match'];
  return header === undefined ? undefined : tagsIn(header).map((tag) => tag.replaceAll('"', ''));
}

/** Whether `If-None-Match` names this tag. */
export function isKnownAs(tag: string, { incoming }: Call): boolean {
  const known = incoming.request.headers['if-none-match'];
  return known !== undefined && tagsIn(known).some((one) => one === tag || one === '*');
}

export const unchanged = (tag: string): Outcome => ({ status: 304, headers: { ETag: tag }, body: undefined });

/**
 * An ETag is the record's version, the same for every view. A view that can change without a new version is never
 * answered 304, since the tag cannot vouch for it.
 */
export function compileTagging(
  view: View | undefined,
): (outcome: Outcome, found: Found | undefined, call: Call) => Outcome {
  const mayBeUnchanged = view !== undefined && !hasLifeOfItsOwn(view);
  return (outcome, found, call) => {
    if (!found) return outcome;
    const tag = `"${found.version}"`;
    outcome.headers.ETag = tag;

    const { method } = call.incoming.request;
    const isRead = method === 'GET' || method === 'HEAD';
    const isFresh = mayBeUnchanged && isRead && isKnownAs(tag, call);
    return isFresh ? unchanged(tag) : outcome;
  };
}
