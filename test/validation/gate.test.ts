import fc from 'fast-check';
import { loadContract } from '../../src/contract/load.js';
import { Validator } from '../../src/validation/check.js';
import { Gate } from '../../src/validation/gate.js';
import { body, json, ref } from '../support/contracts.js';
import { contractFile } from '../support/files.js';

/* The middleware and the engine's validator must agree: what one lets through as checked, the other allows. */

const NAMES = ['a', 'b', 'kind', 'constructor', 'x-stoplight', '$ref'];
const TEXTS = ['', 'x', 'cat', 'dog', 'a-b', '5', '0x10', 'true', '2030-01-31', '2023-19-39', '__proto__'];
const scalar = fc.constantFrom(...TEXTS, 0, 1, 5, -1, 0.07, 19.99, 2 ** 40, true, false, null);
const name = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...NAMES.slice(0, 3)) }, fc.constantFrom(...NAMES));

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

const optional = (members, required = ['type']) =>
  fc.record(members, { requiredKeys: required, noNullPrototype: true });
const one = (...choices) => fc.constantFrom(...choices);
const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 2 },
    optional({ type: one('string', ['string', 'null']), minLength: one(1), pattern: one('^[a-z]+$', '^a\\-b$') }),
    optional({ type: one('string'), format: one('date', 'email', 'uuid') }),
    optional({ type: one('integer', 'number', ['number', 'null']), minimum: one(0, 1), multipleOf: one(0.01, 5) }),
    one({ type: 'boolean' }, { enum: ['cat', 5, null] }, {}, ref('Pet')),
    optional({ type: one('array'), items: tie('schema'), uniqueItems: one(true), maxItems: one(2) }),
    optional({
      type: one('object'),
      properties: fc.dictionary(fc.constantFrom(...NAMES.slice(0, 5)), tie('schema'), {
        maxKeys: 3,
        noNullPrototype: true,
      }),
      required: fc.uniqueArray(name, { maxLength: 2 }),
      additionalProperties: one(false, true, { type: 'integer' }),
    }),
    optional({ oneOf: fc.array(tie('schema'), { minLength: 2, maxLength: 2 }) }, ['oneOf']),
    optional({ not: tie('schema') }, ['not']),
  ),
}));

const pet = (kind) => ({
  type: 'object',
  required: ['kind'],
  properties: { kind: { enum: [kind] }, a: { type: 'integer' } },
});
const schemas = {
  Pet: {
    oneOf: [ref('cat'), ref('dog')],
    discriminator: { propertyName: 'kind' },
  },
  cat: pet('cat'),
  dog: pet('dog'),
};

test('the middleware refuses no valid value, and calls no bad one valid, as a body or as a parameter', async () => {
  const samples = fc.sample(schema, { seed: 14, numRuns: 50 });
  const values = fc.sample(value, { seed: 15, numRuns: 80 });
  const paths = samples.flatMap((one, i) => [
    [`/body${i}`, { post: { requestBody: body(one), responses: { 200: json({}) } } }],
    [`/query${i}`, { get: { parameters: [{ name: 'page[q]', in: 'query', schema: one }], responses: {} } }],
    [
      `/path${i}/{a-b}`,
      { get: { parameters: [{ name: 'a-b', in: 'path', required: true, schema: one }], responses: {} } },
    ],
  ]);
  const { operations } = await loadContract(
    contractFile({ paths: Object.fromEntries(paths), components: { schemas } }),
  );

  const seen = { valid: 0, refused: 0, undecided: 0 };
  const disagreements = [];
  const validator = new Validator();
  for (const operation of operations) {
    const gate = new Gate(operation);
    const declared = operation.body?.contents[0].schema ?? operation.parameters[0].schema;
    const check = validator.compile(declared, 'request');
    for (const sent of values) {
      const verdict = await gate.judge(
        operation.body
          ? { parameters: [], body: { schema: declared, value: sent } }
          : { parameters: [sent], body: undefined },
      );
      seen[verdict.is]++;
      const isWrong = verdict.is === (check(sent).length === 0 ? 'refused' : 'valid');
      if (isWrong)
        disagreements.push({
          schema: JSON.stringify(samples[/\d+/.exec(operation.path)]),
          path: operation.path,
          sent,
          verdict,
        });
    }
  }
  expect(disagreements.slice(0, 5)).toEqual([]);
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(200);
});
