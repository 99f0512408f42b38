import type { Operation, SecurityScheme } from '../../contract/types.js';
import type { Outcome } from '../types.js';

/**
 * No shared cache may keep an answer that depends on the caller, and a browser must not show it to its next user
 * (RFC 9111, sections 4.1 and 5.2.2). A handler's own `Cache-Control` stands.
 */
export function compilePrivacy({ security }: Operation, all: readonly SecurityScheme[]): (outcome: Outcome) => void {
  const schemes = security.length > 0 ? security.flat().map(({ scheme }) => scheme) : all;
  const headerOf = ({ in: location, carrier }: SecurityScheme): string[] => {
    if (location === 'query') return [];
    return [location === 'cookie' ? 'Cookie' : carrier.replace(/^authorization$/, 'Authorization')];
  };
  const vary = [...new Set(schemes.flatMap(headerOf))].join(', ');

  return ({ headers }) => {
    headers['Cache-Control'] ??= 'private, no-cache';
    if (vary !== '') headers.Vary = headers.Vary === undefined ? vary : [headers.Vary, vary].flat().join(', ');
  };
}
