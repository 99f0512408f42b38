import { project } from '../migrations/edits.js';
import { BEARER, callersOf, crudLines, servedOnce } from '../support/callers.js';
import { specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { faults } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

const oneOf = (...names) => `any(oneOf: [${names.map((name) => `{$ref: '#/components/schemas/${name}'}`)}])`;
const POSTED = 'if: {required: [posted], properties: {posted: {const: true}}}, then: {required: [address]}';
const CONTRACT = `
  Mains {size!:{volts!:int} earthed:bool=true}
  Cell {size!:{grams!:int} serial(writeOnly: true)}
  Torch {id~:int power:${oneOf('Mains', 'Cell')} secret(writeOnly: true) ends~(x-computed: self.secret)}
  ${crudLines('/torches', 'Torch')}

  Car {id~:int kind!:car| seats!:int(maximum: 5) spec:{doors:int}}
  Bus {id~:int kind!:bus| seats!:int(maximum: 60) spec:{decks:int} line}
  Vehicle ${oneOf('Car', 'Bus')}
  POST /vehicles Vehicle -> 201 Vehicle
  GET /vehicles/{id:int} -> Vehicle
  PATCH /vehicles/{id:int} {kind seats:int line} -> Vehicle

  Gift {id~:int posted:bool address note(maxLength: 3) parent_id:int}(${POSTED}, x-rules: [{rule: self.parent_id != self.id}])
  POST /gifts Gift -> 201 Gift
  GET /gifts/{id:int} -> Gift
  PATCH /gifts/{id:int} {posted:bool address note parent_id:int} -> Gift

  Flag {code! name}(x-soft-delete: true)
  Mast {id~:int flag_code(x-references: Flag, x-on-delete: set-null)}
  ${crudLines('/flags', 'Flag', 'code')}
  ${crudLines('/masts', 'Mast')}`;

describe.each(DATABASES)('what a write leaves on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const call = (...request) => as.ann.body(...request);

  test('only the branch that a value meets cuts it, or gives it defaults', async () => {
    const power = async (size) => (await call('POST /torches', { power: { size, stray: 1 } })).power;
    expect(await power({ volts: 230 })).toEqual({ size: { volts: 230 }, earthed: true });
    expect(await power({ grams: 20 })).toEqual({ size: { grams: 20 } });
    const bus = { kind: 'bus', seats: 50, spec: { decks: 2 } };
    expect(await call('POST /vehicles', bus)).toMatchObject(bus);
  });

  test('a write-only value outlasts a PUT that lacks it', async () => {
    const torch = await call('POST /torches', { secret: 'kept' });
    expect(await call(`PUT /torches/${torch.id}`, torch)).toEqual({ id: torch.id, ends: 'kept' });
  });

  test('a patch leaves a record that meets a branch, and sets nothing of another', async () => {
    const path = `/vehicles/${(await call('POST /vehicles', { kind: 'car', seats: 4 })).id}`;
    await as.ann(`PATCH ${path}`, { seats: 40 }).expect(422);
    expect(faults(await as.ann(`PATCH ${path}`, { line: '9' }).expect(422))).toEqual({ line: 'extra_forbidden' });
    expect(await call(`PATCH ${path}`, { kind: 'bus', seats: 40, line: '9' })).toMatchObject({ seats: 40, line: '9' });
  });

  test("a patch meets the record's conditions and bounds, and a rule sees a new record's key", async () => {
    const { id } = await call('POST /gifts', {});
    expect(faults(await as.ann(`PATCH /gifts/${id}`, { posted: true }))).toEqual({ address: 'missing' });
    expect(faults(await as.ann(`PATCH /gifts/${id}`, { note: 'long' }))).toEqual({ note: 'string_too_long' });
    await as.ann(`PATCH /gifts/${id}`, { parent_id: id }).expect(422);
    await call(`PATCH /gifts/${id}`, { posted: true, address: 'Here' });
  });

  test('a key can change in a patch, and what refers to it follows', async () => {
    await Promise.all(['old', 'taken'].map((code) => call('POST /flags', { code })));
    const { id } = await call('POST /masts', { flag_code: 'old' });
    await as.ann('PATCH /flags/old', { code: 'taken' }).expect(409);
    await as.ann('PUT /flags/old', { code: 'new' }).expect(422);
    expect(await call('PATCH /flags/old', { code: 'new' })).toEqual({ code: 'new' });
    expect(await call(`GET /masts/${id}`)).toEqual({ id, flag_code: 'new' });
    await as.ann('POST /masts', { flag_code: 'old' }).expect(422);
  });

  test('a soft-deleted record gives up its key to a request and to an import, and is kept', async () => {
    const flags = sketch(`Flag {code! name}(x-soft-delete: true)${crudLines('/flags', 'Flag', 'code')}`, BEARER);
    const app = await project(kind);
    const { ann } = await callersOf(await app.restart(flags));
    for (const name of ['first', 'second']) {
      await ann.body('POST /flags', { code: 'a', name });
      await ann.body('DELETE /flags/a');
    }
    const file = `${folder({ 'flags.json': '[{"code":"a","name":"third"}]' })}/flags.json`;
    expect(
      await specbound(['import', 'Flag', file, '--contract', app.write(flags), '--database', app.url]),
    ).toMatchObject({ code: 0 });
    expect(await ann.body('GET /flags')).toEqual([{ code: 'a', name: 'third' }]);
    expect(await app.sql('select name from flags')).toHaveLength(3);
  });

  test('a new condition is checked against stored rows, and a row that already breaks one can be read and mended', async () => {
    const gifts = (condition) =>
      sketch(
        `Gift {id~:int posted:bool address name}(${condition})\nPOST /gifts Gift -> 201 Gift\nGET /gifts -> [Gift]\nPATCH /gifts/{id:int} {address name} -> Gift`,
      );
    const app = await project(kind);
    await (await app.restart(gifts(''))).create('/gifts', { posted: true });
    expect(await app.refusal(gifts(POSTED))).toMatch(/Gift: 1 row that its schema refuses: address/);

    await app.sql("update gifts set address = 'Here'");
    const api = await app.restart(gifts(POSTED), { settings: { VALIDATE_RESPONSES: 'false' } });
    await app.sql('update gifts set address = null');
    await api.patch('/gifts/1').send({ name: 'Still wrong' }).expect(200);
    await api.patch('/gifts/1').send({ address: 'There' }).expect(200);
    await api.patch('/gifts/1').send({ address: null }).expect(422);
  });
});
