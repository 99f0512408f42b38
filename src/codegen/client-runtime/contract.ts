import type { ErrorTable } from '../../values/errors/shape.js';
import type { OperationFacts, Scheme } from './facts.js';

/*
 * Stands in for what `generate` writes from a contract, so that the rest of this folder can be checked without one.
 */

interface AnyOperation {
  responses: { 200: { content: { 'application/json': unknown } } };
}

export type paths = Record<'/', Record<'get' | 'put' | 'post' | 'patch' | 'delete', AnyOperation>>;
export type operations = Record<string, AnyOperation>;
export type Readable<Body> = Body;
export type Lists = Record<keyof paths, []>;
export type Credentials = object;
export type Login = unknown;

export declare const BASE_PATH: string;
export declare const SCHEMES: Scheme[];
export declare const OPERATIONS: OperationFacts[];
export declare const ERRORS: ErrorTable;
