import { callersOf, crudLines } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* What is sent is shown, what is shown has a source, and one fact has one home. */

const KILNS = `Kiln {id~:int name!}\n${crudLines('/kilns', 'Kiln')}`;

describe.each(DATABASES)('on %s', (kind) => {
  const served = async (lines) => (await callersOf(await serve(kind, sketch(lines)))).anybody;

  test('a key that no request sends is made by the server, whatever its name', async () => {
    const api = await served(`
      Pot {ticket! title}
      POST /pots {title} -> 201 Pot
      GET /pots/{ticket} -> Pot
    `);
    const [first, second] = [await api.body('POST /pots', { title: 'a' }), await api.body('POST /pots', {})];
    expect(first.ticket).not.toBe(second.ticket);
    expect(await api.body(`GET /pots/${first.ticket}`)).toEqual(first);
  });

  test('an id that is an integer or its digits is a number, and a reference', async () => {
    const digits = '(type: [integer, string], pattern: "^[0-9]+$")';
    const document = sketch(`
      Kiln {id~:any${digits} name}
      Pot {id~:any${digits} kilnId:any${digits}}
      ${crudLines('/kilns', 'Kiln')}
      ${crudLines('/pots', 'Pot')}
    `);
    const { anybody: api } = await callersOf(await serve(kind, { ...document, openapi: '3.1.0' }));
    await api.body('POST /kilns', { name: 'a' });
    expect(await api.body('POST /pots', { kilnId: '1' })).toEqual({ id: 1, kilnId: 1 });
    await api('POST /pots', { kilnId: 2 }).expect(422);
  });

  test('a key that is sent comes back as its record', async () => {
    const api = await served(`${KILNS}
      Pot {id!:int kiln!:Kiln}
      POST /pots {kiln!:int} -> 201 Pot
      GET /pots -> [Pot]
    `);
    const kiln = await api.body('POST /kilns', { name: 'a' });
    expect(await api.body('POST /pots', { kiln: 1 })).toEqual({ id: 1, kiln });
    await api('POST /pots', { kiln: 2 }).expect(422);
  });

  test('a parent under its bare name is the one in the path', async () => {
    const api = await served(`${KILNS}
      Pot {id~:int kiln:int}
      ${crudLines('/pots', 'Pot')}
      GET /kilns/{id:int}/pots -> [Pot]
    `);
    for (const name of ['a', 'b']) await api.body('POST /kilns', { name });
    const pot = await api.body('POST /pots', { kiln: 2 });
    expect([await api.body('GET /kilns/1/pots'), await api.body('GET /kilns/2/pots')]).toEqual([[], [pot]]);
    await api('POST /pots', { kiln: 3 }).expect(422);
  });

  test("a parent's own list makes the child's bare name for it a reference", async () => {
    const api = await served(`
      HeatPlan {id~:int name steps~:[HeatStep]}
      HeatStep {id~:int plan!:int degrees:int}
      ${crudLines('/heat-plans', 'HeatPlan')}
      ${crudLines('/heat-steps', 'HeatStep')}
    `);
    await api.body('POST /heat-plans', { name: 'a' });
    const step = await api.body('POST /heat-steps', { plan: 1, degrees: 9 });
    expect(await api.body('GET /heat-plans/1')).toEqual({ id: 1, name: 'a', steps: [step] });
  });

  test('one-to-one is one reference, seen from both sides', async () => {
    const api = await served(`
      Kiln {id~:int door~:{id:int kiln_id:int colour}(x-references: Door)}
      Door {id~:int kiln_id!:int(x-unique: true) colour}
      ${crudLines('/kilns', 'Kiln')}
      ${crudLines('/doors', 'Door')}
    `);
    await api.body('POST /kilns', {});
    await api.body('POST /kilns', {});
    await api.body('POST /doors', { kiln_id: 1, colour: 'red' });
    await api('POST /doors', { kiln_id: 1 }).expect(409);

    const door = await api.body('PATCH /doors/1', { kiln_id: 2 });
    expect(await api.body('GET /kilns')).toEqual([{ id: 1 }, { id: 2, door }]);
  });

  test('a link with fields of its own is found by both of its ends', async () => {
    const api = await served(`${KILNS}
      Clay {id~:int name}
      Load {clay_id~:int kilos!:int}
      ${crudLines('/clays', 'Clay')}
      GET /kilns/{kiln_id:int}/loads -> [Load]
      PUT /kilns/{kiln_id:int}/loads/{clay_id:int} Load -> Load, 201 Load
      DELETE /kilns/{kiln_id:int}/loads/{clay_id:int} -> 204
    `);
    for (const name of ['a', 'b']) await api.body('POST /kilns', { name });
    await api.body('POST /clays', {});
    await api('PUT /kilns/1/loads/1', { kilos: 1 }).expect(201);
    await api('PUT /kilns/2/loads/1', { kilos: 2 }).expect(201);
    await api('PUT /kilns/1/loads/1', { kilos: 3 }).expect(200);
    expect((await api('PUT /kilns/1/loads/9', { kilos: 3 })).clientError).toBe(true);

    await api.body('DELETE /kilns/2/loads/1');
    expect([await api.body('GET /kilns/1/loads'), await api.body('GET /kilns/2/loads')]).toEqual([
      [{ clay_id: 1, kilos: 3 }],
      [],
    ]);
  });

  test('inline children that must have ids get them, and keep them', async () => {
    const api = await served(`
      Firing {id!:int steps!:[{id!:int heat!:int}]}
      POST /firings {steps!:[{heat!:int}]} -> 201 Firing
      GET /firings/{id:int} -> Firing
      DELETE /firings/{id:int} -> 204
    `);
    const firing = await api.body('POST /firings', { steps: [{ heat: 9 }, { heat: 3 }] });
    expect(firing.steps).toEqual([
      { id: 1, heat: 9 },
      { id: 2, heat: 3 },
    ]);
    expect(await api.body('GET /firings/1')).toEqual(firing);
    await api.body('DELETE /firings/1');
  });

  test("a child's name is unique within its parent", async () => {
    const api = await served(`${KILNS}
      Shelf {name! height:int}
      POST /kilns/{id:int}/shelves Shelf -> 201 Shelf
      GET /kilns/{id:int}/shelves/{shelf} -> Shelf
    `);
    for (const height of [1, 2]) {
      await api.body('POST /kilns', { name: 'a' });
      await api.body(`POST /kilns/${height}/shelves`, { name: 'top', height });
    }
    await api('POST /kilns/1/shelves', { name: 'top' }).expect(409);
    expect(await api.body('GET /kilns/2/shelves/top')).toEqual({ name: 'top', height: 2 });
  });

  test("a parent's field on the child follows the parent", async () => {
    const api = await served(`${KILNS}
      Pot {id~:int kilnId!:int kilnName!~}
      ${crudLines('/pots', 'Pot')}
    `);
    await api.body('POST /kilns', { name: 'old' });
    await api.body('POST /pots', { kilnId: 1 });
    await api.body('PATCH /kilns/1', { name: 'new' });
    expect(await api.body('GET /pots/1')).toEqual({ id: 1, kilnId: 1, kilnName: 'new' });
  });

  test('a link path and a list of keys are the reference that the child has', async () => {
    const api = await served(`
      Kiln {id~:int pot_ids~:[int]}
      Pot {id~:int kiln_id:int?}
      ${crudLines('/kilns', 'Kiln')}
      ${crudLines('/pots', 'Pot')}
      PUT /kilns/{id:int}/pots/{pot_id:int} -> 204
      DELETE /kilns/{id:int}/pots/{pot_id:int} -> 204
    `);
    await api.body('POST /kilns', {});
    await api.body('POST /pots', { kiln_id: 1 });
    await api.body('POST /pots', {});
    await api.body('PUT /kilns/1/pots/2');
    await api.body('DELETE /kilns/1/pots/1');

    expect(await api.body('GET /kilns/1')).toEqual({ id: 1, pot_ids: [2] });
    expect((await api.body('GET /pots')).map((pot) => pot.kiln_id)).toEqual([null, 1]);
  });

  test('text that may be a name is not taken for a key', async () => {
    const api = await served(`${KILNS}
      Pot {id~:int kilns:[Kiln]}
      POST /pots {kilns:[string]} -> 201 Pot
      GET /pots -> [Pot]
    `);
    await api.body('POST /kilns', { name: '2' });
    expect((await api('POST /pots', { kilns: ['1'] }).expect(501)).body.detail).toMatch(/x-field: kilns.name/);
  });

  test('a resource that is only read is served', async () => {
    const api = await served('Cone {code! heat:int}\nGET /cones/{code} -> Cone, 404');
    await api('GET /cones/six').expect(404);
  });

  test('an unknown parameter passes with its default, and with no other value', async () => {
    const api = await served(`${KILNS}\nGET /kilns?deep:bool=false -> [Kiln]`);
    await api('GET /kilns?deep=false').expect(200);
    await api('GET /kilns?deep=true').expect(501);
  });

  test('a property that responses require refuses only the requests that leave it out', async () => {
    const api = await served(`
      Pot {id!:int title! colour!}
      POST /pots {title! colour} -> 201 Pot
      GET /pots -> [Pot]
    `);
    const pot = await api.body('POST /pots', { title: 'a', colour: 'red' });
    expect((await api('POST /pots', { title: 'b' }).expect(501)).body.detail).toMatch(/must have "colour"/);
    expect(await api.body('GET /pots')).toEqual([pot]);
  });

  test('a value that may be shown under another name is refused, until x-field says so', async () => {
    const lines = (keys) => `
      Pot {id!:int title marks:[string]}
      POST /pots {title new_marks:[string]${keys}} -> 201 Pot
      GET /pots -> [Pot]
    `;
    const [open, stated] = [await served(lines('')), await served(lines('(x-field: marks)'))];
    await open.body('POST /pots', { title: 'a' });
    expect((await open('POST /pots', { new_marks: ['x'] }).expect(501)).body.detail).toMatch(/x-field: marks/);
    expect(await stated.body('POST /pots', { new_marks: ['x'] })).toEqual({ id: 1, marks: ['x'] });
  });
});
