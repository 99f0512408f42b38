import type { Access } from './types.js';

/** The actions that inference can propose. Any other must be stated with `x-operation`. */
export const INFERRED_ACTIONS = [
  'list',
  'get',
  'create',
  'replace',
  'update',
  'delete',
  'link',
  'unlink',
  'download',
  'login',
] as const;

export type InferredAction = (typeof INFERRED_ACTIONS)[number];

/** What planning must know of a built-in action. How each is served stands beside this, in `http/actions/`. */
export interface Action {
  readonly name: string;
  /** Whether `x-operation: Resource.NAME` can ask for it. */
  readonly isStatable: boolean;
  /** A sentence for `explain`, such as "Gets one Task". */
  describe(resource: string): string;
  /** Whether a request must name one record that exists. */
  readonly needsRecord: boolean;
  /** Whether its parameters filter records. */
  readonly isFiltered: boolean;
  /** Whether it writes many records. */
  readonly isBulk?: boolean;
  /** The policy of its resource without which a caller can do nothing at all. */
  readonly permission: keyof Access | undefined;
  /** What its body is: a `new` record, the `whole` of a stored one, `changes` to one, or a name and a password. */
  readonly body: 'none' | 'new' | 'whole' | 'changes' | 'credentials';
  /** What its response is about. */
  readonly answer: 'record' | 'records' | 'total' | 'file' | 'token';
  /** The status of success where the contract declares none. */
  readonly status: number;
}

export type Actions = Readonly<Record<InferredAction, Action>> & Readonly<Record<string, Action>>;

/** Whether its body holds values to store. */
export const storesBody = ({ body }: Action): boolean => body !== 'none' && body !== 'credentials';

export const isLinking = ({ name }: Action): boolean => name === 'link' || name === 'unlink';

/** Whether its parameters filter records that it only reads. */
export const isQuery = ({ isFiltered, isBulk }: Action): boolean => isFiltered && !isBulk;
