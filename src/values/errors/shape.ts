/*
 * Where an error body has its message, code, resource and problems. The model plans a shape for each error response,
 * the server writes by it, and the client and the admin page read by it.
 *
 * This folder is a part of every generated client, so it imports nothing from outside itself.
 */

/** What is known of an error as a whole. */
export type ErrorFact =
  | 'message'
  | 'title'
  | 'status'
  | 'statusAsText'
  | 'code'
  // The code that a handler gave, or else the status in words: `not_found`, `conflict`.
  | 'declaredCode'
  | 'resource'
  | 'requestId'
  | 'requestUrn'
  | 'requestPath'
  | 'dateTime'
  | 'epochSeconds';

/** What is known of one bad value. The examples are of `count` in the first of the body's `lines`. */
export type ProblemFact =
  | 'problemMessage' // Too few
  | 'problemMessages' // ["Too few"]
  | 'problemLine' // lines.0.count: Too few
  | 'problemLineOrMessage' // The same, but only the message where the path is empty.
  | 'problemType' // greater_than
  | 'in' // body
  | 'dottedPath' // lines.0.count
  | 'field' // The same, but `body` where the path is empty.
  | 'pointer' // /lines/0/count
  | 'steps' // ["lines", "0", "count"]
  | 'loc' // ["body", "lines", 0, "count"]
  | 'locAsTexts' // ["body", "lines", "0", "count"]
  | 'limit'; // { "gt": 0 }

export interface ErrorMember<Constant> {
  readonly name: string;
  readonly shape?: ErrorShape<Constant>;
  /** For a required member: what it holds when there is nothing to say. */
  readonly blank?: Constant;
}

/** An error body, with a hole for each thing that a failure decides. Only a writer looks at its constants. */
export type ErrorShape<Constant = unknown> =
  | { readonly is: 'constant'; readonly value: Constant }
  | { readonly is: 'fact'; readonly fact: ErrorFact | ProblemFact; readonly maxLength?: number }
  // The one of an enum's values that suits the error.
  | { readonly is: 'choice'; readonly choices: readonly Constant[] }
  | { readonly is: 'object'; readonly members: readonly ErrorMember<Constant>[] }
  // An item for each problem. With `holdsMessage`, an error that has no problems puts its own message here.
  | { readonly is: 'list'; readonly item: ErrorShape<Constant>; readonly holdsMessage: boolean }
  // Messages by field: `{ "title": ["Field required"] }`, or with `isJoined` one text for each.
  | { readonly is: 'map'; readonly isJoined: boolean; readonly holdsMessage: boolean }
  | { readonly is: 'either'; readonly withProblems?: ErrorShape<Constant>; readonly without?: ErrorShape<Constant> };

/** The error shapes of a whole contract, each once. */
export interface ErrorTable {
  /** The first is for a status that an operation does not declare. */
  readonly shapes: readonly ErrorShape[];
  /** For each operation's id and status, an index into `shapes`. */
  readonly operations: Readonly<Record<string, Readonly<Record<string, number>>>>;
}

/** What is declared for a status: by its number, as `4XX`, or as `default`. */
export function declaredFor<T>(byStatus: Readonly<Record<string, T>> | undefined, status: number): T | undefined {
  const fallback = status >= 400 ? byStatus?.['default'] : undefined;
  return byStatus?.[status] ?? byStatus?.[`${Math.floor(status / 100)}XX`] ?? fallback;
}

export const isMembers = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
