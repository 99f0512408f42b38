import fc from 'fast-check';
import { contract, crud, id, object, ref, list } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { all, project } from './edits.js';

/*
 * A contract here is a list of resources, each with fields. A field has a lasting `tag` beside its name, and the test
 * keeps every value that was written by tag, so it knows what each later contract must show.
 */

const TYPES = {
  text: { schema: { type: 'string' }, values: ['7', '007', "it's", 'true', '2030-01-31', 'é 😀', ''] },
  integer: { schema: { type: 'integer' }, values: [0, 7, -3, 2 ** 40] },
  number: { schema: { type: 'number' }, values: [7, 0.1, -2.5] },
  decimal: { schema: { type: 'number', format: 'decimal' }, values: [19.99, 7] },
  boolean: { schema: { type: 'boolean' }, values: [true, false] },
  date: { schema: { type: 'string', format: 'date' }, values: ['2030-01-31', '1999-12-31'] },
  any: { schema: {}, values: [{ a: [1] }, 'x', 7] },
};
const NAMES = Object.keys(TYPES);
const NOUNS = ['Lake', 'River', 'Hill', 'Field', 'Road', 'Town', 'Farm', 'Mill', 'Port', 'Tower', 'Cave', 'Lane'];
const pick = (items, n) => items[n % items.length];
const pathOf = ({ name }) => `/${name.toLowerCase()}s`;

function contractOf([parent, child]) {
  const schemaOf = ({ from, fields }, relations) => {
    const properties = fields.map((field) => [
      field.name,
      { ...TYPES[field.type].schema, 'x-renamed-from': field.from, ...field.more },
    ]);
    const required = fields.filter((field) => field.required).map(({ name }) => name);
    return object({ id, ...Object.fromEntries(properties), ...relations }, ['id', ...required], {
      'x-renamed-from': from,
    });
  };
  const relations = {
    boss: { type: 'integer', 'x-references': parent.name, 'x-on-delete': 'cascade' },
    friends: list(ref(parent.name)),
  };
  return contract(
    { ...crud(pathOf(parent), parent.name), ...crud(pathOf(child), child.name) },
    { [parent.name]: schemaOf(parent, {}), [child.name]: schemaOf(child, relations) },
  );
}

/** Each changes a copy of one resource. `n` chooses, and `step` makes names that were never used. */
const EDITS = {
  add: ({ fields }, _, n, step) => fields.push({ tag: `new${step}`, name: `new${step}`, type: pick(NAMES, n) }),
  addRequired({ fields }, _, n, step) {
    const more = n % 3 > 0 ? { default: 7 } : {};
    fields.push({ tag: `new${step}`, name: `new${step}`, type: 'integer', required: true, more });
  },
  remove: ({ fields }, field) => fields.length > 1 && fields.splice(fields.indexOf(field), 1),
  rename: (_, field, __, step) => Object.assign(field, { from: field.name, name: `moved${step}` }),
  retype: (_, field, n) => Object.assign(field, { type: pick(NAMES, n), more: {} }),
  renameToText: (_, field, __, step) =>
    Object.assign(field, { from: field.name, name: `moved${step}`, type: 'text', more: {} }),
  require: (_, field) => field.type !== 'any' && (field.required = !field.required),
  unique: (_, field) => field.type !== 'any' && (field.more = { ...field.more, 'x-unique': !field.more?.['x-unique'] }),
  index: (_, field) => field.type !== 'any' && (field.more = { ...field.more, 'x-index': true }),
  bound: (_, field, n) => field.type === 'text' && (field.more = { ...field.more, maxLength: 2 + (n % 12) }),
  renameResource: (resource, _, __, step) => Object.assign(resource, { from: resource.name, name: NOUNS[step + 2] }),
};

const edits = fc.array(
  fc.record({ kind: fc.constantFrom(...Object.keys(EDITS), 'goBack', 'goBack'), which: fc.nat(99), n: fc.nat(999) }),
  { minLength: 8, maxLength: 10 },
);

/** A value is the same whatever its type: 7 and "7", but not 7 and "007". */
const spelt = (value) => (typeof value === 'string' ? value : JSON.stringify(value));

describe.each(DATABASES)('random edits on %s', (kind) => {
  const seen = { applied: 0, refused: 0 };

  async function tryEdits(sequence) {
    const fields = () => NAMES.map((type) => ({ tag: type, name: `a_${type}`, type }));
    const versions = [NOUNS.slice(0, 2).map((name) => ({ name, fields: fields() }))];
    const app = await project(kind);
    const written = [new Map(), new Map()];
    let api = await app.restart(contractOf(versions[0]));

    async function addRecords(resources, n) {
      for (const [i, resource] of resources.entries()) {
        const values = resource.fields
          .filter(({ required }, at) => required || (n + at) % 4 > 0)
          .map((field, at) => [field, pick(TYPES[field.type].values, n + at)]);
        const boss = pick([...written[0].keys()], n);
        const relations = i === 1 ? { boss, friends: [{ id: boss }] } : {};
        const record = { ...Object.fromEntries(values.map(([{ name }, value]) => [name, value])), ...relations };
        const { status, body } = await api.post(pathOf(resource)).send(record);
        expect([201, 409, 422]).toContain(status);
        if (status === 201)
          written[i].set(body.id, { boss, values: new Map(values.map(([{ tag }, value]) => [tag, value])) });
      }
    }

    async function expectEveryValue(resources) {
      for (const [i, resource] of resources.entries()) {
        const records = await all(api, pathOf(resource));
        expect(records.map((record) => record.id)).toEqual([...written[i].keys()]);
        for (const record of records) {
          const { boss, values } = written[i].get(record.id);
          if (i === 1) expect([record.boss, record.friends.map((friend) => friend.id)]).toEqual([boss, [boss]]);
          for (const { tag, name } of resource.fields) {
            // 7 is the only default, so it is the only value that may appear where none was written.
            if (!values.has(tag) && tag.startsWith('new') && spelt(record[name]) === '7') values.set(tag, 7);
            expect([name, spelt(record[name] ?? undefined)]).toEqual([name, spelt(values.get(tag))]);
          }
        }
      }
    }

    for (const n of [0, 1, 2]) await addRecords(versions[0], n);
    for (const [step, { kind: edit, which, n }] of sequence.entries()) {
      const next = structuredClone(edit === 'goBack' ? pick(versions, n) : versions.at(-1));
      const resource = pick(next, which);
      EDITS[edit]?.(resource, pick(resource.fields, which >> 1), n, step);
      const before = await app.everything();
      const refusal = await app.migrate(contractOf(next)).then(
        () => undefined,
        (error) => error,
      );
      seen[refusal ? 'refused' : 'applied']++;
      if (refusal) {
        expect(refusal.message).toMatch(/^The stored records do not fit the contract/);
        expect(await app.everything()).toEqual(before);
        continue;
      }
      versions.push(next);
      api = await app.restart(contractOf(next));
      await addRecords(next, n);
      await expectEveryValue(next);
    }
    await api.close();
  }

  test('every value survives, or the edit is refused with nothing changed', async () => {
    const runs = { seed: Number(process.env.TEST_SEED ?? 4), numRuns: Number(process.env.TEST_RUNS ?? 3) };
    await fc.assert(fc.asyncProperty(edits, tryEdits), { ...runs, endOnFailure: true });
    expect(seen.refused).toBeGreaterThan(0);
    expect(seen.applied).toBeGreaterThan(seen.refused);
  }, 900_000);
});
