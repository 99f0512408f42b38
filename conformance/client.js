import { responseFor } from './document.js';
import { faultsOf, isObject, isPassword } from './schema.js';
import { insist } from './verdicts.js';

/** Sends requests, and holds every response against the contract. */
export class Client {
  token = '';

  constructor(url, schemes) {
    this.url = url;
    this.schemes = schemes;
  }

  async send(operation, { path = {}, query = {}, headers = {}, body, raw, isAnonymous = false }) {
    const filled = operation.path.replace(/\{(.+?)\}/g, (_, name) => encodeURIComponent(path[name]));
    const request = { url: new URL(this.url + filled), headers: new Headers(headers) };
    for (const [name, value] of Object.entries(query))
      for (const item of [value].flat()) request.url.searchParams.append(name, item);
    if (!isAnonymous)
      for (const name of Object.keys(operation.security.find((one) => Object.keys(one).length > 0) ?? {}))
        this.#authorise(request, name);
    const sent =
      operation.body && operation.method !== 'GET' ? (raw ?? encoded(body, operation.body.mediaType)) : undefined;
    if (typeof sent === 'string') request.headers.set('content-type', operation.body.mediaType);
    const response = await fetch(request.url, {
      method: operation.method,
      headers: request.headers,
      body: sent,
      redirect: 'manual',
    });
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type')) && text !== '';
    const answer = {
      request: `${operation.method} ${filled}${request.url.search.slice(0, 80)}${typeof sent === 'string' ? ` ${sent.slice(0, 200)}` : ''}`,
      status: response.status,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
    checkDeclared(operation, answer);
    return answer;
  }

  #authorise({ url, headers }, schemeName) {
    const { type, scheme, name, in: place } = this.schemes.get(schemeName) ?? {};
    const isBasic = type === 'basic' || /^basic$/i.test(scheme);
    if (type !== 'apiKey')
      headers.set('authorization', isBasic ? `Basic ${btoa(`caller:${this.token}`)}` : `Bearer ${this.token}`);
    else if (place === 'query') url.searchParams.set(name, this.token);
    else headers.set(place === 'cookie' ? 'cookie' : name, place === 'cookie' ? `${name}=${this.token}` : this.token);
  }
}

function encoded(body, mediaType) {
  if (body === undefined) return undefined;
  if (!mediaType.includes('form') || !isObject(body)) return JSON.stringify(body);
  const form = mediaType.startsWith('multipart') ? new FormData() : new URLSearchParams();
  for (const [name, value] of Object.entries(body))
    for (const item of [value].flat()) form.append(name, isObject(item) ? JSON.stringify(item) : item);
  return form;
}

function checkDeclared(operation, { request, status, text, body }) {
  insist(status < 500 || status === 501, `${request} answered ${status}`);
  const declared = responseFor(operation, status);
  const declaresSuccess = [...operation.responses.keys()].some((one) => one.startsWith('2'));
  insist(status >= 400 || declared || !declaresSuccess, `${request} answered ${status}, which is not declared`);
  insist(status >= 400 || !holdsPassword(body), `${request} returned a password`);
  const isBodiless = status < 400 && declared?.hasContent === false && operation.method !== 'GET';
  insist(!isBodiless || text === '', `${request} has a body, and none is declared`);
  if (!declared?.schema || status === 204) return;
  const faults = body === undefined ? ['it is not JSON'] : faultsOf(body, declared.schema, 'response');
  insist(faults.length === 0, `The ${status} of ${request} breaks its schema: ${faults.slice(0, 3).join('; ')}`);
}

function holdsPassword(value) {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value).some(
    ([name, member]) => (isPassword(name) && typeof member === 'string') || holdsPassword(member),
  );
}
