import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../errors.js';

export const DEFAULT_FILES = ['openapi/openapi.yaml', 'openapi.yaml'];

export function findContract(file: string | undefined): string {
  const found = file ?? DEFAULT_FILES.find((one) => existsSync(one));
  if (found !== undefined) return resolve(found);
  throw new UserError(
    `There is no ${DEFAULT_FILES.join(' or ')} here. Name a contract, or start one with "specbound init".`,
  );
}

/** `openapi.lock.yaml` beside `openapi.yaml` or `openapi.json`. */
export const lockFileOf = (contract: string): string => `${contract.replace(/\.(ya?ml|json)$/i, '')}.lock.yaml`;
