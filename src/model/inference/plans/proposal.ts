import type { Action } from '../../action.js';
import type { Match, Scope, Unserved } from '../../plan-types.js';
import type { Field } from '../../types.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import type { ResourceDraft } from '../resources/draft.js';

/** How an operation would be served, if nothing blocks it. */
export interface Proposal {
  readonly classified: ClassifiedOperation;
  readonly action: Action;
  readonly draft: ResourceDraft;
  readonly drafts: readonly ResourceDraft[];
  readonly scope: Scope;
  readonly lookup: Match | undefined;
  readonly file: Field | undefined;
}

export type Blocker = (proposal: Proposal) => Unserved | undefined;
