import { errorText } from '../errors.js';

const CAUSES = 4;

/** A database's message may quote a value, and MikroORM puts the whole statement before it, values and all. */
function messageOf(error: unknown): string {
  const message = errorText(error).replace(/(\w:\/\/[^\s/:@]*:)\S+@/g, '$1***@');
  const hasStatement = /^\s*(select|insert|update|delete|with|alter|create)\s.* - /is.test(message);
  const isFromDatabase = errorText(error, 'severity') !== '' || errorText(error, 'code').startsWith('SQLITE_');
  if (!hasStatement && !isFromDatabase) return message;
  // What PostgreSQL quotes is a name, except after a colon and in a complaint about data.
  const value = errorText(error, 'code').startsWith('22') ? /".*"|'.*'/s : /(?<=: |near )".*"|'.*'/s;
  return (hasStatement ? message.slice(message.lastIndexOf(' - ') + 3) : message).replace(value, '***');
}

/** What is logged of an error. Its other properties are left out: drivers and HTTP clients keep requests in them. */
export function loggedError(error: unknown, hasStack = true, depth = 0): unknown {
  if (typeof error !== 'object' || error === null || !('message' in error)) return error;
  const stack = errorText(error, 'stack').replace(errorText(error), '');
  const cause = 'cause' in error && depth < CAUSES ? error.cause : undefined;
  return {
    type: errorText(error, 'name') || undefined,
    message: messageOf(error),
    code: errorText(error, 'code') || undefined,
    stack: hasStack ? stack.match(/^ +at .*$/gm)?.join('\n') : undefined,
    cause: cause === undefined ? undefined : loggedError(cause, hasStack, depth + 1),
  };
}
