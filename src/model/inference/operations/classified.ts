import type { Action, InferredAction } from '../../action.js';
import type { Located } from './envelopes.js';
import type { ParsedRoute } from './routes.js';

/** What an operation looks like by itself, before it is set beside the others. */
export interface ClassifiedOperation {
  readonly route: ParsedRoute;
  /**
   * Undefined if it does not look like any built-in action. It is `stated` for one that only `x-operation` can name.
   */
  readonly action: InferredAction | 'stated' | undefined;
  readonly statedAction: Action | undefined;
  readonly input: Located | undefined;
  readonly output: Located | undefined;
  /** Where the response has room for the record or the list, if it describes neither. */
  readonly opening: Located | undefined;
  /** The resource that `x-operation` names. */
  readonly stated: string | undefined;
  /** Whether a person has said so. The contract's words then raise no question about it. */
  readonly isConfirmed: boolean;
  /** The file that the path's last segment names, as in `/users/{id}/avatar`. */
  readonly fileName: string | undefined;
  /** The noun of the parent in whose key the path ends, if many records may share that key. */
  readonly parentKey?: string | undefined;
  /** A property of the body that holds the record's fields, beside others that would be lost if it were opened. */
  readonly unopenedWrapper?: string;
}
