import { createHash } from 'node:crypto';
import { stringify } from 'lossless-json';

const KEPT_HEADERS = ['content-type', 'content-disposition', 'etag', 'link', 'location', 'x-total-count'];
const ANSWER_MS = 60_000;

export const isSuccess = ({ status }) => status >= 200 && status < 300;

/** A request as plain data, so that it can be kept and sent again. `body` is a form, or a value to send as JSON. */
export async function requestOf(method, url, { headers = {}, body } = {}) {
  if (body === undefined) return { method, url, headers };

  const isForm = body instanceof FormData || body instanceof URLSearchParams;
  const encoded = new Response(isForm ? body : stringify(body));
  const type = isForm ? encoded.headers.get('content-type') : 'application/json';
  const base64 = Buffer.from(await encoded.arrayBuffer()).toString('base64');
  return { method, url, headers: { 'content-type': type, ...headers }, base64 };
}

/** The answer to a request. JSON stays text, so that no number is rounded, and any other body becomes its digest. */
export async function send(api, { method, url, headers, base64 }) {
  const response = await fetch(api + url, {
    method,
    headers,
    body: base64 && Buffer.from(base64, 'base64'),
    redirect: 'manual',
    signal: AbortSignal.timeout(ANSWER_MS),
  });
  const bytes = Buffer.from(await response.arrayBuffer());

  // Each server has another port, which links repeat.
  const portless = (text) => text.replaceAll(new URL(api).origin, 'http://server');
  const kept = KEPT_HEADERS.filter((name) => response.headers.has(name));
  const answer = {
    status: response.status,
    headers: Object.fromEntries(kept.map((name) => [name, portless(response.headers.get(name))])),
  };
  if (bytes.length === 0) return answer;

  const isJson = answer.headers['content-type']?.includes('json') && !answer.headers['content-disposition'];
  if (isJson) return { ...answer, json: portless(bytes.toString()) };
  return { ...answer, sha256: createHash('sha256').update(bytes).digest('hex') };
}
