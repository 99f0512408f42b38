import { HttpError, Refusal } from '../errors.js';
import { isAbsent, objectOf, type Json } from '../values/json.js';

/*
 * How the token endpoint of a password flow refuses (RFC 6749, section 5.2).
 */

export const invalidGrant = (message: string): HttpError => new HttpError(400, message, { code: 'invalid_grant' });

/** Another grant has other parameters, so this comes before any fault in those. */
export function refuseOtherGrant(body: Json | undefined): void {
  const { grant_type: grant } = objectOf(body);
  if (isAbsent(grant) || grant === '' || grant === 'password') return;
  throw new HttpError(400, 'Only the password grant is supported', { code: 'unsupported_grant_type' });
}

/** The engine's refusal of a request that it cannot read or that breaks its schema, as the RFC has it. */
export function asTokenError(error: HttpError): HttpError {
  const isBadRequest = error instanceof Refusal && [400, 415, 422].includes(error.status);
  if (!isBadRequest) return error;

  const { message, problems } = error;
  const isOtherGrant = problems.some(({ path, type }) => path[0] === 'grant_type' && type !== 'missing');
  return new HttpError(400, message, { code: isOtherGrant ? 'unsupported_grant_type' : 'invalid_request', problems });
}
