import { createClient, unwrap } from '../../generated/client.js';
import * as handlers from '../../src/service/handlers.js';
import { specbound } from '../support/cli.js';
import { serve } from '../support/serve.js';

export const PASSWORD = 'correct horse battery';
export const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==',
  'base64',
);

/** The reference service, with its generated client as `api`. */
export async function serveReference(kind, options = {}) {
  const server = await serve(kind, 'openapi/openapi.yaml', { handlers, ...options });
  const clientWith = (token) => createClient({ baseUrl: server.url, token });
  const api = clientWith(undefined);
  let users = 0;
  /** Registers someone, and gives a client that is signed in as them, with their record as `user`. */
  const newUser = async (fields = {}) => {
    const username = `user${++users}`;
    const body = { username, email: `${username}@example.com`, password: PASSWORD, ...fields };
    const user = await unwrap(api.POST('/users', { body }));
    const client = clientWith(undefined);
    const token = await client.signIn({ username: user.username, password: PASSWORD });
    return { ...client, user, token };
  };
  const operator = async () => {
    const { stdout } = await specbound(['token', '--subject', '0', '--role', 'admin']);
    return clientWith(stdout.trim());
  };
  return { ...server, api, newUser, operator };
}

/** The options of a call on one record. */
export const at = (id, body) => ({ params: { path: { id } }, body });
export const where = (query) => ({ params: { query } });

export const statusOf = async (call) => (await call).response.status;

/** The faults of a 422 in FastAPI's shape: `{ 'body.title': 'missing' }`. */
export async function faultsOf(call) {
  const { error, response } = await call;
  expect({ status: response.status, error }).toMatchObject({ status: 422 });
  return Object.fromEntries(error.detail.map(({ loc, type }) => [loc.join('.'), type]));
}

export const tally = (statuses) =>
  Object.fromEntries([...new Set(statuses)].map((one) => [one, statuses.filter((status) => status === one).length]));
