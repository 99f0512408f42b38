import { compareContracts } from '../../src/contract/compare.js';
import { loadContract } from '../../src/contract/load.js';
import { specbound } from '../support/cli.js';
import { body, integer, json, list, object, query, ref, text, things } from '../support/contracts.js';
import { contractFile } from '../support/files.js';

const load = (contract) => loadContract(contractFile(contract));
const components = {
  schemas: { Node: object({ children: list(ref('Node')) }) },
  securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
};
const posting = (operation) => ({
  paths: { '/x': { post: { responses: { 204: json(text) }, ...operation } } },
  components,
});
const inRequest = (schema) => posting({ requestBody: body(schema) });
const inResponse = (schema) => posting({ responses: { 200: json(schema) } });

async function verdict(before, after) {
  const changes = compareContracts(await load(before), await load(after));
  return changes.length === 0 ? 'same' : changes.some(({ breaks }) => breaks) ? 'breaks' : 'safe';
}

test.each([
  ['type', integer, { type: 'number' }],
  ['format', { ...integer, format: 'int32' }, { ...integer, format: 'int64' }],
  ['null', text, { type: ['string', 'null'] }],
  ['enum', { ...text, enum: ['a'] }, { ...text, enum: ['a', 'b'] }],
  ['upper bound', { ...text, maxLength: 5 }, { ...text, maxLength: 9 }],
  ['lower bound', { ...integer, minimum: 5 }, { ...integer, minimum: 1 }],
  ['multiple', { ...integer, multipleOf: 10 }, { ...integer, multipleOf: 5 }],
  ['pattern', { ...text, pattern: '^a' }, text],
  ['required', object({ a: text }, ['a']), object({ a: text })],
  [
    'nested',
    list(object({ a: integer, node: ref('Node') })),
    list(object({ a: { type: 'number' }, node: ref('Node') })),
  ],
  ['union', object({ a: text }), { oneOf: [object({ a: text }), list(text)] }],
])('a wider %s breaks responses, and a narrower one requests', async (_, narrow, wide) => {
  expect(await verdict(inRequest(narrow), inRequest(wide))).toBe('safe');
  expect(await verdict(inRequest(wide), inRequest(narrow))).toBe('breaks');
  expect(await verdict(inResponse(narrow), inResponse(wide))).toBe('breaks');
  expect(await verdict(inResponse(wide), inResponse(narrow))).toBe('safe');
});

const [one, two] = [object({ a: text }), object({ a: text, b: text }, ['b'])];
test.each([
  ['a required request property', inRequest(one), inRequest(two), 'breaks', 'safe'],
  [
    'a read-only one',
    inRequest(one),
    inRequest(object({ a: text, b: { ...text, readOnly: true } }, ['b'])),
    'same',
    'same',
  ],
  ['a response property', inResponse(one), inResponse(two), 'safe', 'breaks'],
  ['an optional parameter', posting(), posting({ parameters: [query('q', text)] }), 'safe', 'safe'],
  [
    'a required parameter',
    posting(),
    posting({ parameters: [query('q', text, { required: true })] }),
    'breaks',
    'safe',
  ],
  ['a credential', posting(), posting({ security: [{ bearer: [] }] }), 'breaks', 'safe'],
  ['a scope', posting({ security: [{ bearer: [] }] }), posting({ security: [{ bearer: ['w'] }] }), 'breaks', 'safe'],
  ['another success status', posting(), inResponse(text), 'breaks', 'breaks'],
  ['an operation', posting(), { paths: { ...posting().paths, '/y': posting().paths['/x'] } }, 'safe', 'breaks'],
  [
    'allOf in place of one schema',
    inRequest(two),
    inRequest({ allOf: [one, object({ b: text }, ['b'])] }),
    'same',
    'same',
  ],
])('adding %s, and taking it away', async (_, before, after, adding, removing) => {
  expect([await verdict(before, after), await verdict(after, before)]).toEqual([adding, removing]);
});

test('the command lists changes, and fails only on one that breaks clients', async () => {
  const [small, large] = [contractFile(things({})), contractFile(things({ name: text }))];
  const [grown, shrunk] = await Promise.all([specbound(['diff', small, large]), specbound(['diff', large, small])]);
  expect(grown).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('POST /things: request body: name: was added'),
  });
  expect(shrunk).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('GET /things: response 200: [].name: was removed'),
  });
});
