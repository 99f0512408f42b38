import { inferred } from '../model/inferred.js';
import { BEARER, crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';

const CONTRACT = `
  Seller {city phone(x-access: {read: owner}) vetted:bool=false(x-access: {write: 'role:admin'}) pin(writeOnly: true)}
  Audit {remark}(x-access: 'role:admin')
  Step {text note done:bool(x-access: {write: 'role:admin'}) cost:int(x-access: 'role:admin')}
  Stall {id~:int name seller:Seller audits:[Audit] steps:[Step] dial~(x-computed: self.seller.phone) town~(x-computed: self.seller.city)}(x-owner: keeper, x-access: signed-in)
  ${crudLines('/stalls', 'Stall')}`;

describe.each(DATABASES)('access inside nested values on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const stall = async (record, caller = as.ann) => `/stalls/${(await caller.body('POST /stalls', record)).id}`;

  test('a place, a schema and what is computed from them are hidden, in a get and in a list', async () => {
    const path = await stall({ seller: { city: 'Leeds', phone: '555' } });
    await as.admin.body(`PATCH ${path}`, { audits: [{ remark: 'late' }] });

    const seller = { city: 'Leeds', vetted: false };
    const forBob = { id: expect.any(Number), seller, town: 'Leeds' };
    expect(await as.bob.body(`GET ${path}`)).toEqual(forBob);
    expect((await as.bob.body('GET /stalls')).at(-1)).toEqual(forBob);
    expect(await as.ann.body(`GET ${path}`)).toEqual({ ...forBob, seller: { ...seller, phone: '555' }, dial: '555' });
    expect(await as.admin.body(`GET ${path}`)).toEqual({ ...forBob, audits: [{ remark: 'late' }] });
  });

  test('a guarded place is not set, changed or removed with its holder', async () => {
    await as.ann('POST /stalls', { seller: { vetted: true } }).expect(403);
    await as.ann('POST /stalls', { audits: [] }).expect(403);
    const path = await stall({ seller: { city: 'Hull', vetted: false } });
    await as.admin.body(`PATCH ${path}`, { seller: { vetted: true } });

    const refused = await as.ann(`PATCH ${path}`, { seller: { vetted: false } }).expect(403);
    expect(refused.body.errors).toMatchObject([{ field: 'seller.vetted' }]);
    await as.ann(`PATCH ${path}`, { seller: null }).expect(403);
    const replaced = await as.ann.body(`PUT ${path}`, { seller: { city: 'York' } });
    expect(replaced.seller).toEqual({ city: 'York', vetted: true });
    expect((await as.admin.body(`PUT ${path}`, { seller: { city: 'York' } })).seller.vetted).toBe(false);
  });

  test('a right guess at a hidden place is refused like a wrong one', async () => {
    const path = await stall({ steps: [{ text: 'sand', cost: 7 }] }, as.admin);
    for (const cost of [7, 8]) await as.bob(`PATCH ${path}`, { steps: [{ text: 'sand', cost }] }).expect(403);
  });

  test('hidden members follow their items when a list is reordered, edited and cut', async () => {
    const steps = ['cut', 'sand', 'oil'].map((text, i) => ({ text, note: `${text} well`, done: i === 1, cost: i }));
    const path = await stall({ steps, seller: { phone: '1' } }, as.admin);
    const [cut, sand] = (await as.bob.body(`GET ${path}`)).steps;

    await as.bob.body(`PUT ${path}`, { seller: {}, steps: [sand, { text: 'wax' }, { ...cut, note: 'twice' }] });
    expect(await as.admin.body(`GET ${path}`)).toMatchObject({ seller: { phone: '1' } });
    expect((await as.admin.body(`GET ${path}`)).steps).toEqual([
      steps[1],
      { text: 'wax' },
      { ...steps[0], note: 'twice' },
    ]);
    await as.bob(`PATCH ${path}`, { steps: [sand, sand] }).expect(403);
  });
});

test.each([
  ['x-unique: true', /x-unique has no effect inside a nested value/],
  ['x-on-delete: cascade', /x-on-delete has no effect/],
  ['x-computed: "1"', /x-computed has no effect/],
  ['x-stored: false', /x-stored has no effect/],
])('%s inside a nested value stops the start', async (key, message) => {
  const lines = `Box {id~:int parts:[{inner:{code(${key})}}]} ${crudLines('/boxes', 'Box')}`;
  await expect(inferred(lines.replace('} \n', '}\n'), BEARER)).rejects.toThrow(message);
});

test('x-access on one branch of a union stops the start', async () => {
  const union = "any(oneOf: [{$ref: '#/components/schemas/Plain'}, {$ref: '#/components/schemas/Sealed'}])";
  const lines = `Plain {a!}\nSealed {b!}(x-access: 'role:admin')\nBox {id~:int lid:${union}}${crudLines('/boxes', 'Box')}`;
  await expect(inferred(lines, BEARER)).rejects.toThrow(/cannot guard one branch/);
});

test("a record's key on a property stops the start, and an x-access that guards nothing is warned of", async () => {
  const box = (field) =>
    `Box {id~:int ${field}}${crudLines('/boxes', 'Box')}GET /totals -> {sum:int(x-access: 'role:admin')}`;
  await expect(inferred(box('gone:bool(x-soft-delete: true)'))).rejects.toThrow(/belongs on the schema Box/);
  await expect(inferred(box('by(x-owner: by)'))).rejects.toThrow(/belongs on the schema Box/);
  expect((await inferred(box('by(x-owner: packing-team)'))).warnings).toEqual([
    expect.stringMatching(/guards nothing/),
  ]);
});
