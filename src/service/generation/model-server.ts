import type { OpenAI } from 'openai';
import { HttpError } from 'specbound';
import { imageIn, malformed, pieceIn, textIn, type Picture } from './replies.js';

interface ModelServerOptions {
  readonly url: string | undefined;
  readonly key: string | undefined;
  readonly timeoutMs: number;
  readonly names: ReadonlyMap<string, string>;
}

interface TextRequest {
  readonly model: string;
  readonly prompt: string;
  readonly temperature: number;
}

interface ImageRequest {
  readonly model: string;
  readonly prompt: string;
  readonly side: number;
  readonly steps: number;
}

/** An OpenAI-compatible server. Whatever goes wrong with it leaves here as a 502, 503 or 504. */
export class ModelServer {
  readonly #options: ModelServerOptions;
  #client: OpenAI | undefined;

  constructor(options: ModelServerOptions) {
    this.#options = options;
  }

  async text(request: TextRequest, callerLeft: AbortSignal): Promise<string> {
    const client = await this.#connect();
    const signal = this.#deadline(callerLeft);
    try {
      return textIn(await client.chat.completions.create(this.#chat(request), { signal }));
    } catch (error) {
      throw await explained(error, signal);
    }
  }

  /** Resolves once the first piece has come, so that a failure until then can still be a status code. */
  async textPieces(request: TextRequest, callerLeft: AbortSignal): Promise<AsyncIterable<string>> {
    const client = await this.#connect();
    const signal = this.#deadline(callerLeft);
    try {
      const chunks = await client.chat.completions.create({ ...this.#chat(request), stream: true }, { signal });
      const pieces = piecesOf(chunks, signal);
      const first = await pieces.next();
      return (async function* () {
        if (!first.done) yield first.value;
        yield* pieces;
      })();
    } catch (error) {
      throw await explained(error, signal);
    }
  }

  async image({ model, prompt, side, steps }: ImageRequest, callerLeft: AbortSignal): Promise<Picture> {
    const client = await this.#connect();
    const signal = this.#deadline(callerLeft);
    // The protocol has no word for the steps. `step` is LocalAI's.
    const body = {
      model: this.#name(model),
      prompt,
      size: `${side}x${side}`,
      response_format: 'b64_json',
      step: steps,
    };
    try {
      return imageIn(await client.post('/images/generations', { body, signal }));
    } catch (error) {
      throw await explained(error, signal);
    }
  }

  async #connect(): Promise<OpenAI> {
    const { url, key = 'none', timeoutMs } = this.#options;
    if (url === undefined)
      throw new HttpError(503, 'No model server is configured. Set MODEL_SERVER_URL to an OpenAI-compatible server.');
    const { OpenAI } = await import('openai');
    const headers = { Authorization: `Bearer ${key}`, Accept: 'application/json', 'Content-Type': 'application/json' };
    // What is not given here, the library would take from OPENAI_ variables that are meant for another server.
    return (this.#client ??= new OpenAI({
      baseURL: url,
      apiKey: key,
      organization: null,
      project: null,
      timeout: timeoutMs,
      maxRetries: 0,
      logLevel: 'off',
      // No option keeps out OPENAI_CUSTOM_HEADERS, which can even replace the key.
      fetch: (address, init) => fetch(address, { ...init, headers }),
    }));
  }

  /** The library's own time-out ends when the headers arrive. This one covers the body too. */
  #deadline(callerLeft: AbortSignal): AbortSignal {
    const controller = new AbortController();
    const late = new HttpError(504, 'The model server did not answer in time');
    setTimeout(() => controller.abort(late), this.#options.timeoutMs).unref();
    callerLeft.addEventListener('abort', () => controller.abort());
    if (callerLeft.aborted) controller.abort();
    return controller.signal;
  }

  #name(model: string): string {
    return this.#options.names.get(model) ?? model;
  }

  #chat({ model, prompt, temperature }: TextRequest): OpenAI.ChatCompletionCreateParamsNonStreaming {
    return { model: this.#name(model), messages: [{ role: 'user', content: prompt }], temperature };
  }
}

async function* piecesOf(chunks: AsyncIterable<unknown>, signal: AbortSignal): AsyncGenerator<string, void> {
  try {
    let isWhole = false;
    for await (const chunk of chunks) {
      const { text, isLast } = pieceIn(chunk);
      isWhole ||= isLast;
      if (text !== '') yield text;
    }
    // The library ends quietly when the stream is cut short or aborted.
    if (!isWhole) throw malformed('it ended before the text did');
  } catch (error) {
    throw await explained(error, signal);
  }
}

/** The server's own words are not passed on: they can name its key or its files. */
async function explained(error: unknown, signal: AbortSignal): Promise<HttpError> {
  const { APIConnectionError, APIError } = await import('openai');
  if (signal.reason instanceof HttpError) return signal.reason;
  if (error instanceof HttpError) return error;
  if (error instanceof APIConnectionError) return new HttpError(502, 'The model server cannot be reached');
  if (!(error instanceof APIError)) return malformed('it cannot be read');
  if (error.status === 429) return new HttpError(502, 'The model server is busy (429). Try again later.');
  if (error.status === 404)
    return new HttpError(502, 'The model server does not know this model (404). See MODEL_SERVER_URL and MODEL_NAMES.');
  return new HttpError(502, `The model server reported an error${error.status ? ` (${error.status})` : ''}`);
}
