import { hintValue } from '../../../contract/hints.js';
import type { Operation } from '../../../contract/types.js';
import { scalarText } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { isOwned } from '../../access/reading.js';
import { isOpen, isOwnerOnly } from '../../policies.js';
import { recordHints, type ResourceDraft } from '../resources/draft.js';
import { PRIVILEGED_SEGMENT } from '../words.js';

/*
 * What a contract's keys and paths already say about who reaches an operation or a resource.
 */

const sharesParentsPrivacy = (draft: ResourceDraft): boolean => draft.guardians !== undefined && isOwned(draft);

/** Whether a caller reads only their own records, or those under a parent that they may read. */
export const isLimitedToCaller = (draft: ResourceDraft): boolean =>
  isOwnerOnly(draft.access.read) || sharesParentsPrivacy(draft);

/** Whether its records have owners, and every caller reads all of them. */
export const isOwnedAndShared = ({ owner, account, access: { read } }: ResourceDraft): boolean =>
  owner !== undefined && !account && (isOpen(read) || read.every(({ signedIn }) => signedIn));

/** Whether any key says who reaches its records. */
export const hasStatedAccess = (draft: ResourceDraft): boolean =>
  draft.owner !== undefined || sharesParentsPrivacy(draft) || recordHints(draft).keys.has('x-access');

export const hasCaller = ({ security }: Operation): boolean => security.some((requirement) => requirement.length > 0);

/** Whether it takes credentials, and any will do. */
export function admitsAnyCaller(operation: Operation): boolean {
  const needsNoScope = operation.security.some((requirement) => requirement.every(({ scopes }) => scopes.length === 0));
  return hasCaller(operation) && needsNoScope && !operation.hints.keys.has('x-access');
}

export const isForStaff = ({ path }: Operation): boolean =>
  path.split('/').some((segment) => PRIVILEGED_SEGMENT.test(plain(segment)));

export const narrowsByCaller = ({ hints }: Operation): boolean =>
  /\bcaller\b/.test(scalarText(hintValue(hints, 'x-where')));
