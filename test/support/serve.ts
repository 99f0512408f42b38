import { once } from 'node:events';
import supertest from 'supertest';
import { createService } from '../../src/index.js';
import { newDatabase } from './databases.js';
import { atEnd, contractFile } from './files.js';

export const SECRET = 'a-secret-for-tests-that-is-long-enough';

/**
 * Serves a contract on loopback with response validation on, and gives supertest with `url`, `database` and `close`.
 * `contract` is an object, YAML or a path. `options` are createService's; without `database`, it is a new one of this kind.
 */
export async function serve(kind, contract, options = {}) {
  const database = options.database ?? (await newDatabase(kind));
  const service = await createService({
    ...options,
    contract: typeof contract === 'string' && !contract.includes('\n') ? contract : contractFile(contract),
    database,
    settings: {
      APP_SECRET: SECRET,
      VALIDATE_RESPONSES: 'true',
      LOG_LEVEL: process.env.TEST_LOG ?? 'silent',
      SQLITE_SYNCHRONOUS: 'off',
      ...options.settings,
    },
  });
  const server = service.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const close = async () => {
    server.close();
    server.closeAllConnections();
    await service.close();
  };
  atEnd(close);
  const api = supertest(url);
  /** Posts a record, expects 201, and gives the body. */
  const create = async (path, record, headers = {}) => {
    const response = await api.post(path).set(headers).send(record);
    expect({ status: response.status, body: response.body }).toMatchObject({ status: 201 });
    return response.body;
  };
  return { ...api, url, database, close, create };
}

/** The fields that an RFC 9457 error names, each with its type: `{ name: 'missing' }`. */
export const faults = (response) =>
  Object.fromEntries((response.body.errors ?? []).map(({ field, type }) => [field, type]));
