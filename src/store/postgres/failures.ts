import { errorText, HttpError } from '../../errors.js';
import { Unavailable } from '../unavailable.js';

/** What a driver threw, as `Unavailable` unless it is PostgreSQL's verdict on the statement itself. */
export function classified(error: unknown): unknown {
  if (error instanceof HttpError) return error;
  const [code, routine] = [errorText(error, 'code'), errorText(error, 'routine')];
  // A pooler reports its own troubles as 08P01. PostgreSQL's 08P01, a malformed statement, names a routine.
  const isPoolers = code === '08P01' && routine === '';
  if (errorText(error, 'severity') === '' || isPoolers || /^(080|57P0|25P0[34])/.test(code))
    return new Unavailable('lost', error);
  if (code === '40P01' || code === '40001') return new Unavailable('deadlock', error);
  if (code === '57014' || code === '55P03') return new Unavailable('slow', error);
  if (code.startsWith('53')) return new Unavailable('busy', error);
  // A prepared statement that a migration has outdated, or a primary that has become a replica.
  const isStale = routine === 'RevalidateCachedQuery' || code === '26000' || code === '25006';
  return isStale ? new Unavailable('stale', error) : error;
}

/** Why a connection failed. Drivers wrap the reason in up to three errors that say nothing. */
export function reasonOf(error: unknown): string {
  const inner: unknown = ['cause', 'sourceError', 'error']
    .map((name): unknown => (typeof error === 'object' && error ? Reflect.get(error, name) : undefined))
    .find(Boolean);
  return inner ? reasonOf(inner) : errorText(error) || errorText(error, 'code');
}

/** Whether PgBouncer says that it has no working connection to its server. */
export const isPoolerCutOff = (error: unknown): boolean =>
  /pgbouncer cannot connect to server|server login has been failing/.test(errorText(error));

/** Whether waiting cannot help: a wrong password, name or certificate. */
export function isRefusedForGood(error: unknown): boolean {
  return /^(28|3D)/.test(errorText(error, 'code')) || /SSL|SASL|password|certificate|altnames/i.test(reasonOf(error));
}
