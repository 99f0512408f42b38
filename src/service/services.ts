import type { ServicesContext, SettingDeclarations, SettingValues } from 'specbound';
import { ModelServer } from './generation/model-server.js';

export const settings = {
  MODEL_SERVER_URL: { type: 'string', description: 'An OpenAI-compatible server, such as http://127.0.0.1:11434/v1' },
  MODEL_SERVER_KEY: { type: 'string', description: 'Its API key, if it needs one' },
  MODEL_SERVER_TIMEOUT: { type: 'integer', default: 120_000, description: 'Milliseconds for its whole answer' },
  MODEL_NAMES: { type: 'json', default: {}, description: "The server's name for each of ours, where they differ" },
  MODEL_PRICES: { type: 'json', default: { 'gpt-3.5': 0.003, 'gpt-4': 0.02 }, description: 'For 1,000 tokens' },
} satisfies SettingDeclarations;

export interface Services {
  readonly models: ModelServer;
  readonly prices: ReadonlyMap<string, number>;
  readonly sendMail: (to: string, text: string) => Promise<void>;
}

/** Made once at start. A test can pass its own to `createService`. */
export function services({ settings: values, log }: ServicesContext<SettingValues<typeof settings>>): Services {
  const url = values.MODEL_SERVER_URL;
  if (url !== undefined && !(/^https?:\/\//.test(url) && URL.canParse(url)))
    throw new Error('MODEL_SERVER_URL must be an http or https URL');
  return {
    models: new ModelServer({
      url,
      key: values.MODEL_SERVER_KEY,
      timeoutMs: values.MODEL_SERVER_TIMEOUT,
      names: byModel(values.MODEL_NAMES, isName, 'MODEL_NAMES must be like {"gemma2b": "gemma:2b"}'),
    }),
    prices: byModel(values.MODEL_PRICES, isPrice, 'MODEL_PRICES must be like {"gpt-4": 0.02}'),
    // This service has no mail server, so its mail goes to the log.
    sendMail: (to, text) => Promise.resolve(log.info({ to, text }, 'Mail')),
  };
}

const isName = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isPrice = (value: unknown): value is number => typeof value === 'number' && value >= 0;

function byModel<Value>(setting: unknown, fits: (value: unknown) => value is Value, usage: string): Map<string, Value> {
  if (typeof setting !== 'object' || setting === null || Array.isArray(setting)) throw new Error(usage);
  const values = new Map<string, Value>();
  for (const [model, value] of Object.entries(setting)) {
    if (!fits(value)) throw new Error(usage);
    values.set(model, value);
  }
  return values;
}
