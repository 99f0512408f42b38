import { sketch } from '../support/sketch.js';

export { signed } from '../support/callers.js';

export const SECURED = {
  security: [{ bearer: [] }, { basic: [] }],
  components: {
    securitySchemes: { bearer: { type: 'http', scheme: 'bearer' }, basic: { type: 'http', scheme: 'basic' } },
  },
};

/** A contract whose members register and sign in, with more fields and more lines of a sketch. */
export const members = ({ fields = '', account = 'true', more = '' } = {}) =>
  sketch(
    `Member {id~:int username password:string(writeOnly: true, minLength: 4) ${fields}}(x-account: ${account}, x-access: {read: [owner, 'role:admin'], write: [owner, 'role:admin']})
    POST /members Member -> 201 Member (security: [])
    GET /members/{id:int} -> Member
    PATCH /members/{id:int} Member -> Member
    POST /token {username! password!} -> {access_token!} (x-operation: Member.login, security: [])
    ${more}`.replace(' }', '}'),
    SECURED,
  );

export const bearer = (token) => ({ Authorization: `Bearer ${token}` });

export const signIn = (api, username, password = 'first') => api.post('/token').send({ username, password });

/** Registers and signs in. */
export async function join(api, username, fields = {}) {
  const { id } = await api.create('/members', { username, password: 'first', ...fields });
  const { body } = await signIn(api, username).expect(200);
  return { id, path: `/members/${id}`, as: bearer(body.access_token) };
}
