import { SignJWT } from 'jose';
import { SECRET, serve } from './serve.js';
import { sketch } from './sketch.js';

export const BEARER = {
  security: [{ caller: [] }],
  components: { securitySchemes: { caller: { type: 'http', scheme: 'bearer' } } },
};

/** The header of a token like those of `specbound token`. */
export async function signed(claims) {
  const token = new SignJWT(claims).setProtectedHeader({ alg: 'HS256' }).setExpirationTime('1h');
  return { Authorization: `Bearer ${await token.sign(new TextEncoder().encode(SECRET))}` };
}

const CLAIMS = {
  ann: { sub: 'ann' },
  bob: { sub: 'bob' },
  admin: { sub: 'root', roles: ['admin'] },
  clerk: { sub: 'clerk', scope: 'books' },
};

/** A function for each caller: `ann('PATCH /notes/1', body, headers)` is a supertest request. `.body(…)` awaits a 2xx. */
export async function callersOf(api) {
  const caller = (credentials) => {
    const send = (line, body, headers = {}) => {
      const [method, path] = line.split(' ');
      return api[method.toLowerCase()](path).set(credentials).set(headers).send(body);
    };
    const body = async (...request) => {
      const response = await send(...request);
      expect([request[0], response.ok || response.body]).toEqual([request[0], true]);
      return response.body;
    };
    return Object.assign(send, { body });
  };
  const entries = await Promise.all(
    Object.entries(CLAIMS).map(async ([name, claims]) => [name, caller(await signed(claims))]),
  );
  return { ...Object.fromEntries(entries), anybody: caller({}) };
}

/** The lines of a sketch for list, create, get, PUT, PATCH and delete. */
export const crudLines = (path, name, key = 'id:int') => `
  GET ${path} -> [${name}]
  POST ${path} ${name} -> 201 ${name}
  GET ${path}/{${key}} -> ${name}
  PUT ${path}/{${key}} ${name} -> ${name}, 404
  PATCH ${path}/{${key}} ${name} -> ${name}
  DELETE ${path}/{${key}} -> 204
`;

/** Serves a sketch to callers with tokens, once for all the tests of a `describe`. The object is filled before they run. */
export function servedOnce(kind, lines, options) {
  const served = {};
  beforeAll(async () => {
    const api = await serve(kind, sketch(lines, BEARER), options);
    Object.assign(served, await callersOf(api), { api });
  });
  return served;
}
