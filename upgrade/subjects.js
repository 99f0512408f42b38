import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fillAnyContract } from './fill/any-contract.js';
import { fillKinds } from './fill/kinds.js';
import { fillReference } from './fill/reference.js';

/*
 * A subject is a project that gets upgraded. `write` puts its files in an empty project that has a release installed,
 * `packages` are its own dependencies, which an upgrade leaves alone, and `fill` stores its data.
 */

const CLIENT_PACKAGES = ['openapi-fetch', 'typescript'];

export const KINDS = {
  name: 'kinds',
  handlers: 'handlers.ts',
  fill: fillKinds,
  async write(project) {
    cpSync(fileURLToPath(new URL('kinds', import.meta.url)), project.folder, { recursive: true });
    await project.specbound(['generate']);
  },
};

export const REFERENCE = {
  name: 'reference',
  contract: 'openapi/openapi.yaml',
  handlers: 'src/service/handlers.ts',
  packages: [...CLIENT_PACKAGES, 'big.js', 'eta', 'js-tiktoken', 'openai', '@types/big.js', '@types/node'],
  fill: fillReference,
  async write({ build, folder }) {
    for (const path of ['openapi', 'generated', 'src/service'])
      cpSync(join(build, path), join(folder, path), { recursive: true });
  },
};

export const TEMPLATE = {
  name: 'template',
  handlers: 'handlers.ts',
  packages: CLIENT_PACKAGES,
  fill: fillAnyContract,
  write: (project) => project.specbound(['init']),
};

export const subjectOf = ({ name, file, overlays }) => ({ name, contract: file, overlays, fill: fillAnyContract });
