import { HttpError } from 'specbound';
import type { Handlers } from '../../../generated/handlers.js';
import type { Services } from '../services.js';
import { costOf, countTokens } from './tokens.js';

export const generationHandlers: Handlers<Services> = {
  async estimateCost({ body, services: { prices } }) {
    const price = prices.get(body.model);
    if (price === undefined) throw unknownModel([...prices.keys()]);
    const requestTokens = await countTokens(body.prompt);
    const responseTokens = await countTokens(body.response ?? '');
    return {
      request_tokens: requestTokens,
      response_tokens: responseTokens,
      request_cost: costOf(requestTokens, price),
      response_cost: costOf(responseTokens, price),
      total_cost: costOf(requestTokens + responseTokens, price),
    };
  },

  async generateText({ body, services: { models, prices }, resources, request, requestId, signal, stream }) {
    // Nothing is written until the model has answered, so the wait holds no lock.
    const charge = async (content: string) => {
      const promptTokens = await countTokens(body.prompt);
      const tokens = await countTokens(content);
      const cost = costOf(promptTokens + tokens, prices.get(body.model) ?? 0);
      const usage = { request_id: requestId, model: body.model, prompt_tokens: promptTokens, tokens, cost };
      const { created_at } = await resources.Usage.create(usage);
      return { request_id: requestId, ip: request.ip ?? null, content, created_at, tokens, cost };
    };
    const wantsEvents = request.accepts('application/json', 'text/event-stream') === 'text/event-stream';
    if (!body.stream && !wantsEvents) return charge(await models.text(body, signal));
    return stream(eventsOf(await models.textPieces(body, signal), charge));
  },

  async generateImage({ body, services: { models }, resources, files, request, signal }) {
    const { model, prompt, output_size: size, num_inference_steps: steps } = body;
    const { bytes, extension } = await models.image({ model, prompt, side: Math.max(...size), steps }, signal);
    const file = await files.save(bytes, { name: `image.${extension}`, type: `image/${extension}` });
    const { id } = await resources.Image.create({ file });
    return { size, url: `${request.protocol}://${request.host}${request.baseUrl}/generate/images/${id}` };
  },

  async getImage({ params, resources, file }) {
    return file((await resources.Image.get(params.id)).file);
  },
};

/** Server-sent events: one for each piece, then `done` or `error`. */
async function* eventsOf(
  pieces: AsyncIterable<string>,
  charge: (content: string) => Promise<object>,
): AsyncGenerator<string> {
  let content = '';
  let result: object | undefined;
  try {
    for await (const piece of pieces) {
      content += piece;
      yield `data: ${JSON.stringify({ content: piece })}\n\n`;
    }
    result = await charge(content);
    yield `event: done\ndata: ${JSON.stringify(result)}\n\n`;
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    yield `event: error\ndata: ${JSON.stringify({ detail: error.message })}\n\n`;
  } finally {
    // A caller who leaves early has still had some text.
    if (!result && content !== '') await charge(content);
  }
}

function unknownModel(known: string[]): HttpError {
  const message = `Input should be ${known.map((name) => `'${name}'`).join(' or ')}`;
  return new HttpError(422, message, { problems: [{ in: 'body', path: ['model'], type: 'enum', message }] });
}
