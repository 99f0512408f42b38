import { isObject, objectOf, parseJson, scalarText, stringifyJson, type Json } from '../values/json.js';

const COLOURS: Partial<Record<string, number>> = { warn: 33, error: 31, fatal: 31 };
const DIM = 2;

/** Control characters in what a caller sent must not reach a terminal. */
const plain = (value: Json | undefined): string =>
  (typeof value === 'string' ? value : stringifyJson(value ?? null)).replace(
    /[\p{Cc}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function painted(colour: number | undefined, text: string): string {
  return colour && text && process.stdout.isTTY && !process.env.NO_COLOR ? `\x1b[${colour}m${text}\x1b[0m` : text;
}

function errorLines(error: Json | undefined): string[] {
  if (!isObject(error)) return error === undefined ? [] : [`  ${plain(error)}`];
  const { type, message, stack, cause } = error;
  const frames = scalarText(stack).split('\n').filter(Boolean);
  return [
    `  ${plain(type ?? 'Error')}: ${plain(message ?? error)}`,
    ...frames.map((frame) => painted(DIM, plain(frame))),
    ...errorLines(cause),
  ];
}

/** A JSON log line for a person: `09:30:00 INFO  GET /notes 200 1.2 ms  requestId=…` */
export function readable(line: string): string {
  const { level, time, msg, err, cause, ...fields } = objectOf(parseJson(line));
  const { method, path, status, ms, ...others } = fields;
  const isRequest = msg === 'request' && status !== undefined;
  const details = Object.entries(isRequest ? others : fields).map(([name, value]) => `${plain(name)}=${plain(value)}`);
  const head = [
    painted(DIM, new Date(scalarText(time)).toTimeString().slice(0, 8)),
    painted(COLOURS[scalarText(level)], plain(level).toUpperCase().padEnd(5)),
    isRequest ? `${[method, path, status, ms].map(plain).join(' ')} ms` : plain(msg ?? ''),
    painted(DIM, details.join(' ')),
  ];
  return `${[head.join(' ').trimEnd(), ...errorLines(err), ...errorLines(cause)].join('\n')}\n`;
}
