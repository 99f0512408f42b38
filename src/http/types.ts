import type { Readable } from 'node:stream';
import type { Logger } from 'pino';
import type { Authority } from '../auth/authenticate.js';
import type { Caller } from '../auth/tokens.js';
import type { Problem } from '../errors.js';
import type { Condition } from '../model/query/tree.js';
import type { Settings } from '../settings/settings.js';
import type { Context } from '../store/query/statement.js';
import type { Store } from '../store/store.js';
import type { WriteTerms } from '../store/writing/write.js';
import type { Json, JsonObject } from '../values/json.js';
import type { Metrics } from './metrics.js';
import type { Incoming } from './request/incoming.js';

export type Parameters = Readonly<Record<Exclude<Problem['in'], 'body'>, JsonObject>>;

/** A request that has been authenticated and validated. */
export interface Call extends Context {
  readonly incoming: Incoming;
  readonly caller: Caller | undefined;
  readonly parameters: Parameters;
  readonly body: Json | undefined;
  /** Values for server-owned fields, from a handler that wraps the built-in operation. */
  readonly set?: JsonObject;
  /** What the operation's own expressions, or such a handler, ask of its records besides the request's filters. */
  readonly where?: Condition;
  /** What those expressions ask of a write. In a bulk one, `body` is an item. */
  readonly termsFor?: (body: Json | undefined) => WriteTerms | undefined;
}

export interface Outcome {
  readonly status: number;
  readonly headers: Record<string, string | string[]>;
  readonly body: string | Uint8Array | Readable | undefined;
}

export type Operate = (call: Call) => Promise<Outcome>;

/** What a project's error formatter is told. */
export interface ErrorReport {
  readonly status: number;
  readonly message: string;
  /** The engine's code for the error, or the one that a handler gave. */
  readonly code: string | undefined;
  /** The name of the resource that it is about. */
  readonly resource?: string | undefined;
  readonly problems: readonly Problem[];
  readonly operationId: string | undefined;
  readonly requestId: string;
}

/**
 * Gives an error's body, or undefined to leave it to the engine.
 *
 * @example
 * export const formatError: ErrorFormatter = ({ status, message }) => ({ error: { status, message } });
 */
export type ErrorFormatter = (error: ErrorReport) => unknown;

/** What every endpoint of one service shares. */
export interface Engine {
  readonly store: Store;
  readonly settings: Settings;
  readonly authority: Authority;
  readonly log: Logger;
  readonly metrics: Metrics;
  readonly basePath: string;
  readonly formatError: ErrorFormatter | undefined;
}
