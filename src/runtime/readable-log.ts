import { isObject, objectOf, parseJson, scalarText, stringifyJson, type Json } from '../values/json.js';

const COLOURS: Partial<Record<string, number>> = { warn: 33, error: 31, fatal: 31 };
const DIM = 2;

/** Control characters in what a caller sent must not reach a terminal. */
const harmless = (value: Json | undefined): string =>
  (typeof value === 'string' ? value : stringifyJson(value ?? null)).replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function painted(colour: number | undefined, text: string): string {
  return colour && text && process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${colour}m${text}\x1b[0m` : text;
}

function errorLines(error: Json | undefined): string[] {
  if (!isObject(error)) return error === undefined ? [] : [`  ${harmless(error)}`];
  const { type, message, stack, cause } = error;
  const frames = scalarText(stack).split('\n').filter(Boolean);
  return [
    `  ${harmless(type ?? 'Error')}: ${harmless(message ?? error)}`,
    ...frames.map((frame) => painted(DIM, harmless(frame))),
    ...errorLines(cause),
  ];
}

/** A JSON log line for a person: `09:30:00 INFO  GET /notes 200 1.2 ms  requestId=…` */
export function readable(line: string): string {
  const { level, time, msg, err, cause, ...fields } = objectOf(parseJson(line));
  const { method, path, status, ms, ...others } = fields;
  const isRequest = msg === 'request' && status !== undefined;
  const details = Object.entries(isRequest ? others : fields).map(
    ([name, value]) => `${harmless(name)}=${harmless(value)}`,
  );
  const head = [
    painted(DIM, new Date(scalarText(time)).toTimeString().slice(0, 8)),
    painted(COLOURS[scalarText(level)], harmless(level).toUpperCase().padEnd(5)),
    isRequest ? `${[method, path, status, ms].map(harmless).join(' ')} ms` : harmless(msg ?? ''),
    painted(DIM, details.join(' ')),
  ];
  return `${[head.join(' ').trimEnd(), ...errorLines(err), ...errorLines(cause)].join('\n')}\n`;
}
