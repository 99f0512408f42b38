import { parse } from 'lossless-json';
import { isSuccess, requestOf, send } from '../http.js';

export function formOf(fields) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

/** Someone who sends written-out requests, with a bearer token or with none. */
export class Caller {
  constructor(api, token) {
    this.api = api;
    this.headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  /** A request to keep for later. */
  request(method, url, body, headers) {
    return requestOf(method, url, { body, headers: { ...this.headers, ...headers } });
  }

  /** Sends a request that has to succeed. */
  async send(method, url, body, headers) {
    const answer = await send(this.api, await this.request(method, url, body, headers));
    if (!isSuccess(answer)) throw new Error(`${method} ${url} answered ${answer.status} ${answer.json}`);
    return { headers: answer.headers, body: answer.json && parse(answer.json) };
  }

  async create(url, body) {
    return (await this.send('POST', url, body)).body;
  }
}
