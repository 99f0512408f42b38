import { inferred } from '../model/inferred.js';
import { BEARER, callersOf, crudLines } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* The keys with which an author states what inference would guess. */

describe.each(DATABASES)('on %s', (kind) => {
  const served = async (lines, root) => callersOf(await serve(kind, sketch(lines, root)));

  test('x-key finds a record by a field that may change, and references follow the record', async () => {
    const { anybody: api } = await served(`
      Kiln {id~:int tag! heat:int}(x-key: tag)
      Pot {id~:int title kiln_id!:int kiln~:Kiln}
      ${crudLines('/kilns', 'Kiln', 'which')}
      POST /kilns/{which}/pots {title} -> 201 Pot
      GET /pots/{id:int} -> Pot
    `);
    expect((await api('POST /kilns', { tag: 'a/b' })).headers.location).toBe('/kilns/a%2Fb');
    await api('POST /kilns', { tag: 'a/b' }).expect(409);
    await api.body('POST /kilns/a%2Fb/pots', {});

    await api.body('PATCH /kilns/a%2Fb', { tag: 'north' });
    await api('GET /kilns/a%2Fb').expect(404);
    await api('GET /kilns/1').expect(404);
    expect(await api.body('GET /pots/1')).toEqual({ id: 1, kiln_id: 1, kiln: { id: 1, tag: 'north' } });
  });

  test('a key of several parts is unique as a whole, and each part may change', async () => {
    const { anybody: api } = await served(`
      Seat {row! number!:int holder}(x-key: [row, number], x-soft-delete: true)
      GET /seats -> [Seat]
      POST /seats Seat -> 201 Seat
      GET /seats/{row}/{number:int} -> Seat
      PATCH /seats/{row}/{number:int} {row number:int holder} -> Seat
      DELETE /seats/{row}/{number:int} -> 204
    `);
    expect((await api('POST /seats', { row: 'A', number: 1, holder: 'x' })).headers.location).toBe('/seats/A/1');
    await api.body('POST /seats', { row: 'B', number: 1 });
    await api.body('POST /seats', { row: 'A', number: 2 });
    await api('POST /seats', { row: 'A', number: 1 }).expect(409);
    await api('PATCH /seats/A/1', { row: 'B' }).expect(409);

    await api.body('PATCH /seats/A/1', { row: 'C', number: 7 });
    expect(await api.body('GET /seats/C/7')).toEqual({ row: 'C', number: 7, holder: 'x' });
    await api('GET /seats/A/1').expect(404);
    await api('GET /seats/B/2').expect(404);

    await api.body('DELETE /seats/B/1');
    await api.body('POST /seats', { row: 'B', number: 1, holder: 'y' });
    expect((await api.body('GET /seats')).map(({ row, number }) => row + number)).toEqual(['C7', 'A2', 'B1']);
  });

  test('a record that is sent with its x-key is referred to, and not made', async () => {
    const { anybody: api } = await served(`
      Seat {row! number!:int}(x-key: [row, number])
      Ticket {id~:int holder seat:Seat}
      POST /seats Seat -> 201 Seat
      GET /seats/{row}/{number:int} -> Seat
      ${crudLines('/tickets', 'Ticket')}
    `);
    const seat = await api.body('POST /seats', { row: 'A', number: 1 });
    await api('POST /seats', { row: '', number: 1 }).expect(422);
    expect(await api.body('POST /tickets', { seat })).toEqual({ id: 1, seat });
    await api('POST /tickets', { seat: { row: 'Z', number: 1 } }).expect(422);
  });

  test('a flat member of a nested value can be sent back, and must agree with that value', async () => {
    const { anybody: api } = await served(`
      Pot {id~:int title size:{height!:int} tall:int(x-field: size.height)}
      ${crudLines('/pots', 'Pot')}
    `);
    const pot = await api.body('POST /pots', { title: 'a' });
    expect(await api.body('PUT /pots/1', pot)).toEqual(pot);
    await api('POST /pots', { size: { height: 1 }, tall: 2 }).expect(422);
  });

  test('each parent has its own only record, which can be deleted', async () => {
    const { anybody: api } = await served(`
      Kiln {id~:int name}
      Setup {heat:int}
      ${crudLines('/kilns', 'Kiln')}
      GET /kilns/{id:int}/config -> Setup (x-operation: Setup.get)
      PUT /kilns/{id:int}/config Setup -> Setup (x-operation: Setup.replace)
      DELETE /kilns/{id:int}/config -> 204 (x-operation: Setup.delete)
    `);
    for (const heat of [1, 2]) {
      await api.body('POST /kilns', {});
      await api.body(`PUT /kilns/${heat}/config`, { heat });
    }
    await api.body('DELETE /kilns/1/config');
    await api('GET /kilns/1/config').expect(404);
    expect(await api.body('GET /kilns/2/config')).toEqual({ heat: 2 });
  });

  const SETTINGS = (keys = '') => `
    Settings {theme!:dark|light=light rows:int}${keys}
    GET /settings -> Settings (x-operation: Settings.get)
    PUT /settings Settings -> Settings (x-operation: Settings.replace)
    PATCH /settings {rows:int} -> Settings (x-operation: Settings.update)
  `;

  test('a path that names no record is about the only one, however many requests race to make it', async () => {
    const { anybody: api } = await served(SETTINGS());
    expect(await api.body('GET /settings')).toEqual({ theme: 'light' });

    const racing = await Promise.all([1, 2, 3, 4].map((rows) => api('PUT /settings', { theme: 'dark', rows })));
    expect(racing.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    await api.body('PATCH /settings', { rows: 9 });
    expect(await api.body('GET /settings')).toEqual({ theme: 'dark', rows: 9 });
  });

  test('with x-owner, each caller has their own only record', async () => {
    const { ann, bob } = await served(SETTINGS('(x-owner: owner_id)'), BEARER);
    await ann.body('PUT /settings', { theme: 'dark', rows: 1 });
    expect(await bob.body('GET /settings')).toEqual({ theme: 'light' });
    await bob.body('PATCH /settings', { rows: 2 });
    expect([await ann.body('GET /settings'), await bob.body('GET /settings')]).toEqual([
      { theme: 'dark', rows: 1 },
      { theme: 'light', rows: 2 },
    ]);
  });

  test('x-via tells two references apart, for a list, a count and a nested path', async () => {
    const { anybody: api } = await served(`
      Port {id~:int name arrivals~:[Trip](x-via: to_id) departure_count~:int(x-references: Trip, x-via: from_id)}
      Trip {id~:int from_id!:int(x-references: Port) to_id!:int(x-references: Port)}
      ${crudLines('/ports', 'Port')}
      ${crudLines('/trips', 'Trip')}
      GET /ports/{id:int}/trips -> [Trip] (x-parameters: { id: { of: Port, via: from_id } })
    `);
    for (const name of ['a', 'b']) await api.body('POST /ports', { name });
    const trip = await api.body('POST /trips', { from_id: 1, to_id: 2 });

    expect(await api.body('GET /ports')).toMatchObject([
      { arrivals: [], departure_count: 1 },
      { arrivals: [trip], departure_count: 0 },
    ]);
    expect([await api.body('GET /ports/1/trips'), await api.body('GET /ports/2/trips')]).toEqual([[trip], []]);
  });

  test('x-field renames a field, reaches into a nested value, and names a record by one of its fields', async () => {
    const { anybody: api } = await served(`
      Glaze {id~:int name!(x-unique: true)}
      NewPot {label!(x-field: title) height:int(x-field: size.height) glaze_name(x-field: glaze.name)}
      Pot {id:int title! size:{height:int} glaze_id:int glaze:Glaze coat(x-field: glaze.name)}
      ${crudLines('/glazes', 'Glaze')}
      POST /pots NewPot -> 201 Pot
      GET /pots?title -> [Pot]
    `);
    const glaze = await api.body('POST /glazes', { name: 'ash' });
    const pot = { id: 1, title: 'Urn', size: { height: 3 }, glaze_id: 1, glaze, coat: 'ash' };
    expect(await api.body('POST /pots', { label: 'Urn', height: 3, glaze_name: 'ash' })).toEqual(pot);
    expect(await api.body('GET /pots?title=Urn')).toEqual([pot]);

    const unknown = await api('POST /pots', { label: 'Jar', glaze_name: 'tin' }).expect(422);
    expect(unknown.body.errors).toMatchObject([{ field: 'glaze_name' }]);
  });

  test('x-field shows nothing of a record that the caller may not read', async () => {
    const { ann, bob } = await served(
      `
      Kiln {id~:int name!}(x-owner: owner_id)
      Pot {id~:int kiln_id:int fired_in~(x-field: kiln.name)}(x-access: signed-in)
      ${crudLines('/kilns', 'Kiln')}
      ${crudLines('/pots', 'Pot')}
    `,
      BEARER,
    );
    await ann.body('POST /kilns', { name: 'secret' });
    expect(await ann.body('POST /pots', { kiln_id: 1 })).toMatchObject({ fired_in: 'secret' });
    expect(await bob.body('GET /pots/1')).not.toHaveProperty('fired_in');
  });

  test('x-fields stores what no view shows', async () => {
    const { anybody: api } = await served(`
      Pot {id~:int title! shouted~(x-computed: self.first)}(x-fields: { first: { type: string, x-initial: upper(self.title) } })
      ${crudLines('/pots', 'Pot')}
    `);
    await api.body('POST /pots', { title: 'urn', first: 'mine' });
    expect(await api.body('PUT /pots/1', { title: 'jar' })).toEqual({ id: 1, title: 'jar', shouted: 'URN' });
  });

  test('with inference off, keys alone serve operations whose names say nothing', async () => {
    const { anybody: api } = await served(
      `
      Alpha {k~:int v}(x-primary-key: { field: k, by: server })
      Beta {k~:int up~:int(x-references: Alpha) v}(x-primary-key: { field: k, by: server })
      POST /a {in!:Alpha} -> 201 {out:Alpha} (x-operation: Alpha.create, x-envelope: { request: in, response: out })
      POST /b/{p:int} Beta -> 201 Beta (x-operation: Beta.create, x-parameters: { p: { of: Alpha, field: k, via: up } })
      GET /c?w&n:int -> {rows:[Beta] all:int} (x-operation: Beta.list, x-envelope: { response: rows, facts: { all: total } }, x-parameters: { w: { field: v, op: starts }, n: { op: limit } })
      DELETE /d/{q:int} -> 204 (x-operation: Beta.delete, x-parameters: { q: { op: lookup, field: k } })
      GET /alphas -> [Alpha]
    `,
      { 'x-infer': false },
    );
    expect(await api.body('POST /a', { in: { v: 'x' } })).toEqual({ out: { k: 1, v: 'x' } });
    for (const v of ['ab', 'ac', 'b', 'ad']) await api.body('POST /b/1', { v });
    await api('POST /b/2', { v: 'a' }).expect(404);
    await api.body('DELETE /d/1');

    expect(await api.body('GET /c?w=a&n=1')).toEqual({ rows: [{ k: 2, up: 1, v: 'ac' }], all: 2 });
    await api('GET /alphas').expect(501);
  });
});

test.each([
  ['Pot {id~:int title}(x-key: { primary: true })', /x-key takes a field/],
  ['Pot {id~:int title}(x-key: POT_KEY)', /has no field "POT_KEY"/],
  ['Pot {id~:int title(x-field: TITLE_COL)}', /has no "TITLE_COL"/],
  ['Pot {id~:int title(x-via: gateway)}', /x-via/],
  ['Pot {id~:int title}(x-fields: [id, title])', /x-fields takes/],
])("one of these names that is another tool's is warned of: %s", async (schema, warning) => {
  const model = await inferred(`${schema}\n${crudLines('/pots', 'Pot')}`);
  expect(model.warnings).toEqual([expect.stringMatching(warning)]);
  expect(model.plans.filter(({ unserved }) => unserved)).toEqual([]);
  expect([...model.resource('Pot').fields.keys()]).toEqual(['id', 'title']);
});

test('x-field cannot show what is write-only', async () => {
  const contract = `
    Kiln {id~:int code(writeOnly: true)}
    Pot {id~:int kiln_id:int seen~(x-field: kiln.code)}
    ${crudLines('/kilns', 'Kiln')}
    ${crudLines('/pots', 'Pot')}`;
  await expect(inferred(contract)).rejects.toThrow('"kiln.code" is write-only');
});
