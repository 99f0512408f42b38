import { callersOf, crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* State changes, initial values, rules over many records, and the wording of errors. */

const WARES = `
  Ware {id~:int stock!:int(minimum: 0) state~:new|sent=new sent_by~:string? sent_at~:datetime? fee:int(x-access: {write: "role:admin"}) owner~}(x-owner: owner, x-access: {read: signed-in})
  ${crudLines('/wares', 'Ware')}
  POST /wares/{id:int}/send -> Ware (x-operation: Ware.update, x-rules: [{rule: self.state == 'new', message: Sent already, status: 409}], x-set: {state: "'sent'", sent_by: caller.id, sent_at: now(), fee: 3})
  POST /wares/{id:int}/take {count:int} -> Ware (x-operation: Ware.update, x-rules: [{rule: self.stock >= body.count, message: Too few, field: count}], x-set: {stock: self.stock - body.count})
  POST /wares/{id:int}/drop -> 204 (x-operation: Ware.update, x-set: {stock: self.stock - 1})
`;

const NO_OVERLAP = 'self.stays.all(a, !self.stays.exists(b, a.id != b.id && a.starts < b.ends && b.starts < a.ends))';
const ROOMS = `
  Room {id~:int code!}(x-rules: [{rule: "${NO_OVERLAP}", message: Taken, status: 409}])
  Stay {id~:int room_id:int starts:int ends:int ref~:string(x-initial: "self.room.code + '-' + string(self.id)")}(x-soft-delete: true)
  Folder {id~:int parent_id:int?}(x-rules: [{rule: "!(self in ancestors(self.parent))", message: A cycle, field: parent_id}])
  ${crudLines('/rooms', 'Room')}
  ${crudLines('/stays', 'Stay')}
  ${crudLines('/folders', 'Folder')}
  DELETE /spare/{id:int} -> 204 (x-operation: Stay.delete, x-rules: [{rule: size(self.room.stays) > 1, message: The last}])
`;

const statusesOf = async (requests) => (await Promise.all(requests)).map(({ status }) => status).sort();
const times = (count, request) => statusesOf(Array.from({ length: count }, request));

describe.each(DATABASES)('on %s', (kind) => {
  describe('an action', () => {
    const as = servedOnce(kind, WARES);

    test('changes a state once, however many ask at a time, and only for those who may update', async () => {
      const { id } = await as.ann.body('POST /wares', { stock: 1 });
      await as.bob(`POST /wares/${id}/send`).expect(403);
      expect(await times(4, () => as.ann(`POST /wares/${id}/send`))).toEqual([200, 409, 409, 409]);
      expect(await as.ann.body(`GET /wares/${id}`)).toMatchObject({ state: 'sent', sent_by: 'ann', fee: 3 });
      expect((await as.ann(`POST /wares/${id}/send`)).body).toMatchObject({ code: 'broken_rule' });
      await as.ann('POST /wares/99/send').expect(404);
    });

    test('takes from a stock no more than it has', async () => {
      const { id } = await as.ann.body('POST /wares', { stock: 5 });
      expect(await times(4, () => as.ann(`POST /wares/${id}/take`, { count: 2 }))).toEqual([200, 200, 422, 422]);
      expect(Object.keys(faults(await as.ann(`POST /wares/${id}/take`, { count: 2 })))).toEqual(['count']);
      await as.ann(`POST /wares/${id}/take`, {}).expect(422);
      expect(await times(3, () => as.ann(`POST /wares/${id}/drop`))).toEqual([204, 422, 422]);
      expect((await as.ann.body(`GET /wares/${id}`)).stock).toBe(0);
    });

    test('heeds If-Match', async () => {
      const { body, headers } = await as.ann('POST /wares', { stock: 5 });
      await as.ann(`POST /wares/${body.id}/drop`, undefined, { 'If-Match': headers.etag }).expect(204);
      await as.ann(`POST /wares/${body.id}/drop`, undefined, { 'If-Match': headers.etag }).expect(412);
    });
  });

  describe('a rule over many records', () => {
    const as = servedOnce(kind, ROOMS);
    const stay = (room_id, starts, ends) => as.ann('POST /stays', { room_id, starts, ends });
    beforeAll(async () => {
      for (const code of ['A', 'B', 'C']) await as.ann.body('POST /rooms', { code });
    });

    test('holds for a create, a change and a move, and leaves deleted records out', async () => {
      const { body: first } = await stay(1, 10, 20).expect(201);
      expect(first.ref).toBe(`A-${first.id}`);
      for (const [starts, ends] of [
        [5, 11],
        [12, 13],
        [19, 30],
        [0, 99],
      ])
        await stay(1, starts, ends).expect(409);
      const { body: next } = await stay(1, 20, 30).expect(201);
      const { body: other } = await stay(2, 10, 20).expect(201);
      await as.ann(`PATCH /stays/${next.id}`, { starts: 19 }).expect(409);
      await as.ann(`PATCH /stays/${other.id}`, { room_id: 1 }).expect(409);
      await as.ann.body(`DELETE /stays/${first.id}`);
      await as.ann.body(`PATCH /stays/${other.id}`, { room_id: 1 });
    });

    test('holds in a race', async () => {
      expect(await times(5, (_, i) => stay(3, i, 10))).toEqual([201, 409, 409, 409, 409]);
    });

    test('holds in a race where it stands on an operation', async () => {
      for (let round = 0; round < 5; round++) {
        const { id } = await as.ann.body('POST /rooms', { code: 'D' });
        const stays = [(await stay(id, 1, 2)).body, (await stay(id, 2, 3)).body];
        expect(await statusesOf(stays.map((one) => as.ann(`DELETE /spare/${one.id}`)))).toEqual([204, 422]);
      }
    });

    test('forbids a cycle, also when two moves would make it together', async () => {
      for (const parent_id of [null, 1, 2]) await as.ann.body('POST /folders', { parent_id });
      await as.ann('PATCH /folders/1', { parent_id: 3 }).expect(422);
      await as.ann('PATCH /folders/1', { parent_id: 1 }).expect(422);
      for (let round = 0; round < 5; round++) {
        const [a, b] = [await as.ann.body('POST /folders', {}), await as.ann.body('POST /folders', {})];
        const move = (one, into) => as.ann(`PATCH /folders/${one.id}`, { parent_id: into.id });
        expect(await statusesOf([move(a, b), move(b, a)])).toEqual([200, 422]);
      }
    });
  });

  test('a PUT undoes no action, on the record, in a nested value or on a child', async () => {
    const lines = `
      Sack {id~:int name phase~:string=new seal:{ink mark~:string=none} nuts:[Nut]}
      Nut {id:int sack_id~:int kind phase~:string=new}
      ${crudLines('/sacks', 'Sack')}
      POST /sacks/{id:int}/send -> Sack (x-operation: Sack.update, x-set: {phase: "'sent'", seal: "{'ink': 'red', 'mark': 'x'}"})
      POST /nuts/{id:int}/crack -> 204 (x-operation: Nut.update, x-set: {phase: "'cracked'"})
    `;
    const { anybody: api } = await callersOf(await serve(kind, sketch(lines)));
    await api.body('POST /sacks', { nuts: [{ kind: 'pecan' }] });
    await api.body('POST /nuts/1/crack');
    const sent = await api.body('POST /sacks/1/send');
    expect(sent).toMatchObject({ phase: 'sent', seal: { mark: 'x' }, nuts: [{ phase: 'cracked' }] });
    expect(await api.body('PUT /sacks/1', sent)).toEqual(sent);
    expect(await api.body('PUT /sacks/1', { seal: { ink: 'red' }, nuts: [{ id: 1, kind: 'pecan' }] })).toEqual(sent);
  });

  test('a write that would delete its own record is refused', async () => {
    const lines = `Twig {id:int parent_id:int?(x-on-delete: cascade) children:[Twig]}\n${crudLines('/twigs', 'Twig')}`;
    const { anybody: api } = await callersOf(await serve(kind, sketch(lines)));
    await api.body('POST /twigs', { children: [{}] });
    await api('PUT /twigs/1', { parent_id: 2, children: [{ id: 2, children: [] }] }).expect(422);
    expect(await api.body('GET /twigs')).toHaveLength(2);
  });

  test('a rule with oldSelf holds when only a child changes', async () => {
    const lines = `
      Crate {id~:int sent:bool=false}(x-rules: [{rule: "!oldSelf.sent || size(self.jars) > 0", message: Empty}])
      Jar {id~:int crate_id:int}
      ${crudLines('/crates', 'Crate')}
      ${crudLines('/jars', 'Jar')}
    `;
    const { anybody: api } = await callersOf(await serve(kind, sketch(lines)));
    await api.body('POST /crates', {});
    for (let made = 0; made < 2; made++) await api.body('POST /jars', { crate_id: 1 });
    await api.body('PATCH /crates/1', { sent: true });
    await api.body('DELETE /jars/1');
    await api('DELETE /jars/2').expect(422);
  });

  test('errors take the status and words of the contract, and blank text is null', async () => {
    const lines = `
      Peg {id~:int code:string?(x-unique: true, minLength: 2, x-transform: [trim, blank-to-null]) tip:{ink:string?(x-transform: [blank-to-null])} worn~:bool}
      POST /pegs Peg -> 201 Peg
      PATCH /tips/{id:int} {tip:{ink:string?}} -> Peg (x-operation: Peg.update, x-set: {worn: true, code: null})
      PATCH /pegs/{id:int} Peg -> Peg (x-errors: {unique: {status: 422}})
    `;
    const root = { 'x-errors': { unique: { status: 400, message: 'Taken' } } };
    const { anybody: api } = await callersOf(await serve(kind, sketch(lines, root)));
    for (const code of [' ', '']) expect((await api.body('POST /pegs', { code })).code).toBeNull();
    await api.body('POST /pegs', { code: 'ab' });
    expect((await api('POST /pegs', { code: 'ab' }).expect(400)).body).toMatchObject({ status: 400, detail: 'Taken' });
    await api('PATCH /pegs/1', { code: 'ab' }).expect(422);
    expect(await api.body('PATCH /tips/3', { tip: { ink: '' } })).toEqual({
      id: 3,
      code: null,
      tip: { ink: null },
      worn: true,
    });
  });
});
