import type { Model } from '../model/types.js';

/** `client.ts`: an openapi-fetch client for the contract. */
export function clientSource(_model: Model): string {
  return 'export {};\n';
}
