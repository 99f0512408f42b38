import { stringify } from 'lossless-json';
import { isObject } from '../../conformance/schema.js';
import { requestOf, send } from '../http.js';

function formOf(body, mediaType) {
  const form = mediaType.startsWith('multipart') ? new FormData() : new URLSearchParams();
  for (const [name, value] of Object.entries(body))
    for (const item of [value ?? []].flat()) form.append(name, typeof item === 'string' ? item : stringify(item));
  return form;
}

/** Stands in for the client of conformance/. It keeps long numbers whole, and can give a request without sending it. */
export class ContractClient {
  token = '';

  constructor(api, schemes) {
    this.api = api;
    this.schemes = schemes;
  }

  requestFor(operation, { path, query, headers, body }) {
    const parts = { query: new URLSearchParams(), headers: { ...headers } };
    for (const [name, value] of Object.entries(query))
      for (const item of [value].flat()) parts.query.append(name, item);
    const needed = operation.security.find((one) => Object.keys(one).length > 0) ?? {};
    for (const name of Object.keys(needed)) this.#authorise(parts, this.schemes.get(name) ?? {});

    const filled = operation.path.replace(/\{(.+?)\}/g, (_, name) => encodeURIComponent(path[name]));
    const url = parts.query.size > 0 ? `${filled}?${parts.query}` : filled;
    if (body === undefined || operation.method === 'GET') return requestOf(operation.method, url, parts);

    const { mediaType } = operation.body;
    if (mediaType.includes('form') && isObject(body))
      return requestOf(operation.method, url, { ...parts, body: formOf(body, mediaType) });
    return requestOf(operation.method, url, { headers: { ...parts.headers, 'content-type': mediaType }, body });
  }

  async send(operation, parts) {
    const request = await this.requestFor(operation, parts);
    const answer = await send(this.api, request);
    return { ...answer, request: `${request.method} ${request.url}`, text: answer.json ?? '' };
  }

  #authorise({ query, headers }, { type, scheme, name, in: place }) {
    const isBasic = type === 'basic' || scheme?.toLowerCase() === 'basic';
    if (isBasic) headers.authorization = `Basic ${btoa(`caller:${this.token}`)}`;
    else if (type !== 'apiKey') headers.authorization = `Bearer ${this.token}`;
    else if (place === 'query') query.set(name, this.token);
    else if (place === 'cookie') headers.cookie = `${name}=${this.token}`;
    else headers[name.toLowerCase()] = this.token;
  }
}
