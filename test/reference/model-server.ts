import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { atEnd } from '../support/files.js';
import { PNG } from './service.js';

export const PIECES = ['Apple,', ' cherry and', ' pecan.'];

export function sendJson(response, status, body) {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}

/** One event of a streamed chat completion. */
export function sendChunk(response, delta, finish_reason = null) {
  if (!response.headersSent) response.writeHead(200, { 'Content-Type': 'text/event-stream' });
  const choices = [{ index: 0, delta, finish_reason }];
  response.write(
    `data: ${JSON.stringify({ id: 'c', object: 'chat.completion.chunk', created: 1, model: 'm', choices })}\n\n`,
  );
}

function answerWell(response, { url, body }) {
  if (url === '/v1/images/generations')
    return sendJson(response, 200, { created: 1, data: [{ b64_json: PNG.toString('base64') }] });
  if (url !== '/v1/chat/completions') return sendJson(response, 404, { error: { message: 'No such path' } });
  if (!body.stream) {
    const choices = [{ index: 0, message: { role: 'assistant', content: PIECES.join('') }, finish_reason: 'stop' }];
    return sendJson(response, 200, { id: 'c', object: 'chat.completion', created: 1, model: body.model, choices });
  }
  sendChunk(response, { role: 'assistant' });
  for (const content of PIECES) sendChunk(response, { content });
  sendChunk(response, {}, 'stop');
  response.end('data: [DONE]\n\n');
}

/** A stand-in on loopback for a server that speaks OpenAI's protocol. `next` sets how it answers the next request. */
export async function startModelServer() {
  const requests = [];
  const answers = [];
  const server = createServer(async (request, response) => {
    const seen = { url: request.url, key: request.headers.authorization, body: JSON.parse(await text(request)) };
    requests.push(seen);
    (answers.shift() ?? answerWell)(response, seen);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  atEnd(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/v1`, requests, next: (answer) => answers.push(answer) };
}
