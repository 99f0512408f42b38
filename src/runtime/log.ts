import { pino, type Logger } from 'pino';
import { LIMITS } from '../limits.js';
import type { Settings } from '../settings/settings.js';
import { loggedError } from './logged-error.js';
import { readable } from './readable-log.js';

/** A write to a pipe is whole up to 4 KiB, so that the lines of several workers do not mix. */
const BATCH_CHARACTERS = 4000;
const BATCH_MS = 50;
/** A shorter secret cannot be told from an ordinary word or number. */
const MASKABLE = /^(?=.*\D).{6,}$/s;

let waiting = '';
let timer: NodeJS.Timeout | undefined;

export function flushLog(): void {
  clearTimeout(timer);
  if (timer) process.off('exit', flushLog);
  if (waiting && process.stdout.writableLength < LIMITS.logBacklogBytes) process.stdout.write(waiting);
  waiting = '';
  timer = undefined;
}

/** Lines go out in batches: a system call for each would cost more than many a request. */
function write(line: string): void {
  if (waiting.length + line.length > BATCH_CHARACTERS) flushLog();
  waiting += line;
  if (timer) return;
  timer = setTimeout(flushLog, BATCH_MS).unref();
  process.on('exit', flushLog);
}

let stamp = { at: 0, text: '' };

function timestamp(): string {
  const at = Date.now();
  if (at !== stamp.at) stamp = { at, text: `,"time":"${new Date(at).toISOString()}"` };
  return stamp.text;
}

/** JSON lines on standard output, or text if that is a terminal. */
export function createLog({ logLevel, logFormat, secrets }: Settings): Logger {
  const isText = logFormat === 'auto' ? process.stdout.isTTY : logFormat === 'text';
  const masked = [...secrets].filter((one) => MASKABLE.test(one)).map((one) => JSON.stringify(one).slice(1, -1));
  return pino(
    {
      level: logLevel,
      base: undefined,
      timestamp,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: loggedError, error: loggedError, cause: (cause) => loggedError(cause, false) },
      hooks: {
        // Given an error and no message, pino would copy the error's own, with whatever SQL is in it.
        logMethod(values, method) {
          const [first]: unknown[] = values;
          const hasError = typeof first === 'object' && first !== null && ('stack' in first || 'err' in first);
          if (values.length === 1 && hasError) method.call(this, first, 'Error');
          else method.apply(this, values);
        },
      },
    },
    {
      write(json) {
        const line = masked.reduce((text, secret) => text.replaceAll(secret, '***'), json);
        write(isText ? readable(line) : line);
        if (!line.startsWith('{"level":"info"')) flushLog();
      },
    },
  );
}
