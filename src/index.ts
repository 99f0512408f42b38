import { startService, type Service, type ServiceOptions } from './runtime/service.js';

/**
 * Serves a contract as an Express application, to listen on, to mount in another, or to give to supertest.
 *
 * @example
 * const service = await createService({ contract: 'openapi.yaml', handlers: 'handlers.ts', database: ':memory:' });
 * await request(service).get('/tasks').expect(200);
 * await service.close();
 */
export async function createService(options: ServiceOptions = {}): Promise<Service> {
  return (await startService(options)).service;
}

export { HttpError } from './errors.js';
export type { Service, ServiceOptions };
export type { Caller } from './auth/tokens.js';
export type { HandlersFor, HooksFor, JobsFor, ServicesContext, VerifierFor } from './handlers/types.js';
export type { ErrorFormatter } from './http/types.js';
export type { SettingDeclarations, SettingValues } from './settings/declared.js';
export type { StoredFile } from './store/files.js';
