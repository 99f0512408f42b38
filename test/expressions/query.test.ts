import fc from 'fast-check';
import { Findings } from '../../src/contract/place.js';
import { schemaOf } from '../../src/contract/shapes.js';
import { sightFor } from '../../src/model/access/reading.js';
import { SYSTEM, viewerOf } from '../../src/model/access/viewer.js';
import { compileExpression } from '../../src/model/expressions/compile.js';
import { queryOf, scopeOn } from '../../src/model/expressions/query.js';
import { withKey } from '../../src/model/query/conditions.js';
import { keyView, readsView } from '../../src/model/views.js';
import { startService } from '../../src/runtime/service.js';
import { checkedOrRefused } from '../../src/store/writing/checked.js';
import { writeRecord } from '../../src/store/writing/pipeline.js';
import { removeRecord } from '../../src/store/writing/removal.js';
import { numberFrom } from '../../src/values/json.js';
import { contract, crud, id, integer, list, object, ref, text } from '../support/contracts.js';
import { DATABASES, newDatabase, sqlIn } from '../support/databases.js';
import { atEnd, contractFile } from '../support/files.js';

/* An expression as a query finds the very records for which it is true, or false, in memory. */

const RUNS = Number(process.env.TEST_RUNS ?? 300);
const SEED = Number(process.env.TEST_SEED ?? 15);

const TEXTS = ['', 'a', 'A', 'ab', 'a*b', 'a.b', '[a', "it's", 'é', 'É', '\u{1F600}', '\uFFFD', 'a\nb'];
const INTEGERS = ['0', '1', '2', '3', '-1', '-7', '9007199254740992', '9007199254740993', '9223372036854775807'];
const DOUBLES = ['0', '0.1', '0.2', '0.3', '0.30000000000000004', '1', '3', '-2.5', '1e-17', '1e18', '1.5e300'];
const DECIMALS = [
  '0',
  '0.1',
  '0.3',
  '3',
  '-2.5',
  '0.10000000000000000001',
  '0.29999999999999999999',
  '9007199254740993',
];
const DAYS = ['2030-01-31', '2030-02-01', '1969-12-31'];
const INSTANTS = [
  '2030-01-31T00:00:00Z',
  '2030-01-31T00:00:00.000999Z',
  '2030-01-31T09:30:00.123456Z',
  '1969-12-31T23:59:59.9995Z',
];
const UUID = '0a000000-0000-4000-8000-000000000000';

const readOnly = (schema) => ({ ...schema, readOnly: true });
const document = contract(
  { ...crud('/shelves', 'Shelf'), ...crud('/books', 'Book'), ...crud('/labels', 'Label') },
  {
    Shelf: object({ id, name: text, size: integer, books: readOnly(list(ref('Book'))) }, [], { 'x-soft-delete': true }),
    Label: object({ id, name: text, weight: { type: 'number' }, owner: readOnly(text) }, [], { 'x-owner': 'owner' }),
    Book: object({
      id,
      title: text,
      code: { type: 'string', format: 'uuid' },
      pages: { type: 'integer', format: 'int64' },
      weight: { type: 'number' },
      price: { type: 'number', format: 'decimal' },
      amount: { type: 'string', format: 'decimal' },
      signed: { type: 'boolean' },
      day: { type: 'string', format: 'date' },
      seen: { type: 'string', format: 'date-time' },
      words: list(text),
      about: object({
        note: text,
        rank: { type: 'number', format: 'decimal' },
        inner: object({ flag: { type: 'boolean' } }),
      }),
      shelf_id: { ...integer, 'x-on-delete': 'set-null' },
      shelf: readOnly(ref('Shelf')),
      labels: list(ref('Label')),
    }),
  },
);

const one = (...choices) => fc.constantFrom(...choices);
const maybe = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const number = (digits) => one(...digits).map(numberFrom);
const books = maybe({
  title: one(...TEXTS),
  code: one(UUID),
  pages: number(INTEGERS),
  weight: number(DOUBLES),
  price: number(DECIMALS),
  amount: one(...DECIMALS),
  signed: fc.boolean(),
  day: one(...DAYS),
  seen: one(...INSTANTS),
  words: fc.array(one(...TEXTS), { maxLength: 2 }),
  about: maybe({ note: one(...TEXTS), rank: number(DECIMALS), inner: maybe({ flag: fc.boolean() }) }),
  shelf_id: one(1, 2, 3, 4),
  labels: fc.subarray([1, 2, 3, 4]),
});

const form = (write, ...parts) => fc.tuple(...parts).map((texts) => `(${write(...texts)})`);
const comparator = one('==', '!=', '<', '<=', '>', '>=');
const textLiteral = one(...TEXTS, UUID, UUID.toUpperCase()).map((value) => JSON.stringify(value));

/** Expressions of each type. `more` has the names that a macro's variable adds. */
function grammar(more = { numbers: [], texts: [] }, macros = []) {
  const numbers = ['pages', 'weight', 'price', 'amount', 'about.rank', 'shelf.size', 'id'].map(
    (name) => `self.${name}`,
  );
  const texts = ['title', 'code', 'about.note', 'shelf.name'].map((name) => `self.${name}`);
  const deep = { maxDepth: 3, depthIdentifier: 'expression' };
  return fc.letrec((tie) => ({
    number: fc.oneof(
      deep,
      one(...numbers, ...more.numbers, ...more.numbers),
      one(...INTEGERS, ...DOUBLES, '0.1 + 0.2').map((digits) => `(${digits})`),
      form((a, op, b) => `${a} ${op} ${b}`, tie('number'), one('+', '-', '*'), tie('number')),
      form((a, b) => `-${a} % ${b}`, tie('number'), one('2', '0.3', '-3')),
      form((a) => `size(${a})`, fc.oneof(tie('text'), one('self.words', 'self.labels', 'self.shelf.books'))),
      form((c, a, b) => `${c} ? ${a} : ${b}`, tie('test'), tie('number'), fc.oneof(tie('number'), one('null'))),
    ),
    text: fc.oneof(
      deep,
      one(...texts, ...more.texts, ...more.texts),
      textLiteral,
      form((c, a, b) => `${c} ? ${a} : ${b}`, tie('test'), tie('text'), tie('text')),
    ),
    time: one('self.day', 'self.seen', ...INSTANTS.map((at) => `timestamp('${at}')`), "(now() + duration('1h'))"),
    test: fc.oneof(
      deep,
      one('self.signed', 'self.about.inner.flag', 'has(self.shelf)', 'has(self.about)', 'self.words == null', 'true'),
      ...['number', 'number', 'text', 'time'].map((type) =>
        form((a, op, b) => `${a} ${op} ${b}`, tie(type), comparator, tie(type)),
      ),
      form((a, op) => `${a} ${op} null`, fc.oneof(tie('number'), tie('text')), one('==', '!=')),
      form((a, op, b) => `(${a}) ${op} (${b})`, tie('test'), one('&&', '||', '&&', '||', '==', '!='), tie('test')),
      form((a) => `!(${a})`, tie('test')),
      form((c, a, b) => `${c} ? ${a} : ${b}`, tie('test'), tie('test'), tie('test')),
      form((a, b, c) => `${a} in [${b}, ${c}]`, tie('number'), tie('number'), tie('number')),
      form((a) => `${a} in self.words`, textLiteral),
      form((a, name, b) => `${a}.${name}(${b})`, tie('text'), one('contains', 'startsWith', 'endsWith'), textLiteral),
      ...macros,
    ),
  }));
}

const macroOver = (relation, more) =>
  form(
    (name, body) =>
      name === 'filter' ? `size(${relation}.filter(x, ${body})) > 1` : `${relation}.${name}(x, ${body})`,
    one('exists', 'all', 'exists_one', 'filter'),
    grammar(more).test,
  );
const { test: conditions } = grammar(undefined, [
  macroOver('self.labels', { numbers: ['x.weight'], texts: ['x.name'] }),
  macroOver('self.shelf.books', { numbers: ['x.price', 'x.shelf.size'], texts: ['x.title'] }),
]);

async function filledStore(kind) {
  const database = await newDatabase(kind);
  // Some hosts set this, and a double then has only 15 digits as text.
  if (kind !== 'sqlite')
    await sqlIn(database, `alter database ${new URL(database).pathname.slice(1)} set extra_float_digits = 0`);
  const settings = { LOG_LEVEL: 'silent', SQLITE_SYNCHRONOUS: 'off' };
  const { service, engine } = await startService({ contract: contractFile(document), database, settings });
  atEnd(() => service.close());

  const { store } = engine;
  const context = { session: store.database, viewer: SYSTEM };
  const named = (name) => store.model.resources.find((resource) => resource.name === name);
  const create = (name, given) =>
    writeRecord(store, context, { resource: named(name), values: checkedOrRefused(store, named(name), given) });
  for (const shelf of [{ name: 'a', size: 3 }, { name: 'É' }, { size: -1 }, { name: 'gone' }])
    await create('Shelf', shelf);
  for (const [i, label] of [{ name: 'a', weight: 0.1 }, { name: 'ab' }, { weight: 3 }, {}].entries())
    await create('Label', { ...label, owner: i % 2 ? 'ann' : 'bob' });
  for (const book of fc.sample(books, { seed: SEED, numRuns: 40 })) await create('Book', book);
  await removeRecord(store, context, named('Shelf'), withKey(named('Shelf'), 4));
  return { store, resource: named('Book') };
}

function compiled(source, resource) {
  const findings = new Findings();
  const expression = compileExpression(
    source,
    resource.place,
    { self: resource.schema, result: schemaOf('boolean') },
    findings,
  );
  findings.settle();
  return expression;
}

test.each(DATABASES)(
  'CEL gives the same in SQL as in memory, on %s',
  async (kind) => {
    const { store, resource } = await filledStore(kind);
    const outcomes = { true: 0, false: 0, neither: 0 };
    const untranslated = [];

    for (const [i, source] of fc.sample(conditions, { seed: SEED, numRuns: RUNS }).entries()) {
      const context = { session: store.database, viewer: i % 2 ? SYSTEM : viewerOf({ subject: 'ann', roles: [] }) };
      const expression = compiled(source, resource);
      const query = queryOf(expression, scopeOn(resource, sightFor(context.viewer)));
      if (query.untranslatable) {
        untranslated.push(source);
        continue;
      }

      const view = readsView(resource, expression.reads);
      const entries = expression.reads.has('id') ? view.entries : [...keyView(resource).entries, ...view.entries];
      const expected = { true: [], false: [], neither: [] };
      for await (const records of store.reader({ ...view, entries }).records(context))
        for (const record of records) expected[expression.evaluate(record) ?? 'neither'].push(record.id);
      for (const name in outcomes) outcomes[name] += expected[name].length;

      const [found, refused] = await Promise.all(
        [query.isTrue, query.isFalse].map((where) => store.keysWhere(context, resource, where)),
      );
      expect({ source, true: found, false: refused }).toEqual({ source, true: expected.true, false: expected.false });
    }

    expect(untranslated.length).toBeLessThan(RUNS / 20);
    for (const count of Object.values(outcomes)) expect(count).toBeGreaterThan(RUNS * 4);
  },
  600_000,
);

test('what SQL would work out otherwise is not translated', async () => {
  const { resource } = await filledStore('sqlite');
  for (const source of [
    'self.pages / 3 > 1',
    'lower(self.title) == "é"',
    '1 % self.pages == 0',
    'self.title == uuid()',
  ])
    expect([source, queryOf(compiled(source, resource), scopeOn(resource, sightFor(SYSTEM)))]).toEqual([
      source,
      { untranslatable: expect.any(String) },
    ]);
});
