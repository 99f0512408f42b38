import { createQuerySerializer, defaultPathSerializer } from 'openapi-fetch';
import type { QueryStyle } from './facts.js';

/*
 * How the parts of a request are written, where that is not openapi-fetch's way.
 */

/** A path with an empty, "." or ".." segment would be another path. */
export function pathSerializer(path: string, values: Record<string, unknown>): string {
  for (const [name, value] of Object.entries(values)) {
    const segment = String(value);
    if (/^\.{0,2}$/.test(segment)) throw new Error(`The path parameter ${name} cannot be "${segment}"`);
  }
  return defaultPathSerializer(path, values);
}

export function queryWriter(styles: [string, QueryStyle][]): (query: Record<string, unknown>) => string {
  const styleByName = new Map(styles);
  const write = ([name, value]: [string, unknown]): string => {
    const style = styleByName.get(name);
    if (style === undefined || value === undefined) return createQuerySerializer()({ [name]: value });
    if (style === 'json') return createQuerySerializer()({ [name]: JSON.stringify(value) });
    if (style === 'members') return createQuerySerializer()(value);
    return createQuerySerializer({ array: { style, explode: false } })({ [name]: value });
  };
  return (query) => Object.entries(query).map(write).filter(Boolean).join('&');
}

export function cookieHeader(cookies: Record<string, unknown> = {}): string {
  return Object.entries(cookies)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encodeURIComponent(String(value))}`)
    .join('; ');
}

export function contentTypeFor(declared: string, body: unknown): string {
  if (!declared.includes('*')) return declared;
  if (body instanceof Blob) return body.type || 'application/octet-stream';
  return declared.startsWith('text/') ? 'text/plain' : 'application/json';
}

/** A body in a media type other than plain JSON. */
export function encodedBody(type: string, body: unknown): unknown {
  if (body instanceof Blob || body instanceof FormData) return body;
  if (type.startsWith('multipart/')) return filledForm(new FormData(), body);
  if (type.endsWith('form-urlencoded')) return filledForm(new URLSearchParams(), body);

  const isJson = type.endsWith('json') || type.startsWith('*');
  return isJson ? JSON.stringify(body) : body;
}

function filledForm(form: FormData | URLSearchParams, body: unknown): FormData | URLSearchParams {
  for (const [name, value] of Object.entries(body ?? {})) {
    const items: unknown[] = [value].flat().filter((one) => one !== undefined && one !== null);
    for (const item of items) {
      if (item instanceof Blob && form instanceof FormData) form.append(name, item);
      else form.append(name, fieldText(item));
    }
  }
  return form;
}

function fieldText(value: unknown): string {
  const isNested: boolean = typeof value === 'object';
  return isNested ? JSON.stringify(value) : String(value);
}
