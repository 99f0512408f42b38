import type { ClientOptions } from 'openapi-fetch';

/*
 * What the client knows of a contract, and how it finds a value by that.
 */

export interface Scheme {
  name: string;
  kind: 'bearer' | 'basic' | 'key';
  in: 'header' | 'query' | 'cookie';
  carrier: string;
}

/** Where in a response something is. */
export interface Source {
  body?: string[];
  header?: string;
}

export interface Paging {
  records: string[];
  hasNext?: Source;
  offset?: string[];
  page?: string[];
  firstPage?: number;
  cursor?: string[];
  next?: { name: string; cursor?: Source; link?: Source; key?: string };
}

export type QueryStyle = 'json' | 'members' | 'form' | 'spaceDelimited' | 'pipeDelimited';

export interface OperationFacts {
  id: string;
  method: string;
  path: string;
  security?: string[][];
  /** The media type of its body, unless that is plain JSON. */
  sends?: string;
  parseAs?: 'text' | 'blob';
  styles?: [name: string, style: QueryStyle][];
  paging?: Paging;
  /** Only the login operation has this. */
  token?: Source;
}

export type Params = Record<string, Record<string, unknown> | undefined>;
export type Init = { params?: Params; body?: unknown; headers?: ClientOptions['headers'] };
export type Result = { data?: unknown; error?: unknown; response: Response };

export function valueAt(value: unknown, steps: string[]): unknown {
  let found = value;
  for (const step of steps) found = typeof found === 'object' && found !== null ? Reflect.get(found, step) : undefined;
  return found;
}

export function factIn({ data, response }: Result, source: Source | undefined): unknown {
  if (source?.body) return valueAt(data, source.body) ?? undefined;
  return source?.header ? (response.headers.get(source.header) ?? undefined) : undefined;
}
