import type { Model } from '../model/plan-types.js';
import { clientPackage } from './client-package.js';
import { clientSource } from './client.js';
import { entityTypes } from './entity-types.js';
import { handlerTypes } from './handler-types.js';
import { schemaTypes } from './schema-types.js';

const HEADER = '// Generated from the contract by `specbound generate`. Do not edit.\n\n';

/** The text of each generated file, by its name. */
export async function generateFiles(model: Model): Promise<Map<string, string>> {
  const sources = {
    'schema.ts': await schemaTypes(model.contract),
    'client.ts': clientSource(model),
    'handlers.ts': handlerTypes(model),
    'entities.ts': entityTypes(model),
  };
  return new Map(Object.entries(sources).map(([name, source]) => [name, HEADER + source]));
}

/** The files of the client as a package of its own. */
export function generatePackage(model: Model, name: string): Promise<Map<string, string>> {
  return clientPackage(model, name, HEADER);
}
