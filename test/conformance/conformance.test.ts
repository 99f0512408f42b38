import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { contractsIn } from '../../conformance/catalogue.js';
import { checkKept, checkShown } from '../../conformance/records.js';
import { faultsOf } from '../../conformance/schema.js';

/** The operations of these contracts that are meant to answer 501. */
const ABSENT = { bare: ['POST /books/{bookId}/renewal'] };

test.each(contractsIn('conformance/contracts').map(({ name }) => name))(
  'every operation of %s is right on both databases',
  async (name) => {
    const args = ['conformance/main.js', 'conformance/contracts', '--only', name];
    const { stdout } = await promisify(execFile)(process.execPath, args).catch((failed) => failed);
    const others = stdout.split('\n').filter((line) => /^ +(absent|wrong|unverified)|not be tried/.test(line));
    const absent = (ABSENT[name] ?? []).map((title) => expect.stringContaining(`absent     ${title}`));
    expect(others).toEqual([...absent, ...absent]);
    expect(stdout).toMatch(/^sqlite: [1-9]\d* right.*\npostgres: [1-9]\d* right/m);
  },
  240_000,
);

describe('the checks can fail', () => {
  const schema = { required: ['id'], properties: { id: { type: 'integer' }, name: { type: 'string', maxLength: 3 } } };
  const resource = { fields: [{ name: 'id' }, { name: 'name' }, { name: 'password', secret: true }], derived: [] };

  test.each([{}, { id: '1' }, { id: 1, name: null }, { id: 1, name: 'long' }, { id: 1, more: 1 }])(
    'on the body %j',
    (body) => {
      expect(faultsOf(body, schema, 'response')).toHaveLength(1);
    },
  );

  test.each([{ id: 1 }, { id: 1, name: 'b' }])('on %j for a stored name', (shown) => {
    expect(() => checkShown(shown, { id: 1, name: 'a' }, schema, resource, 'GET')).toThrow(/stored as "a"/);
  });

  test.each([{ name: 'b' }, { password: 'p' }, { other: 1 }])('on %j that was not kept', (sent) => {
    expect(() => checkKept(sent, { name: 'a', password: 'p' }, resource, 'POST')).toThrow(/^POST/);
  });
});
