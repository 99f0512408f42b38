import { crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { faults } from '../support/serve.js';

/* Bulk writes and JSON Patch. */

const BEADS = `
  Bead {id~:int code!:string(x-unique: true) colour size:int(minimum: 0) shiny:bool=false marks:[string] knots:[{at:int fee:int(x-access: "role:admin")}] cost:int(x-access: "role:admin") owner~}(x-owner: owner, x-access: {read: signed-in, write: [owner, "role:admin"]}, x-soft-delete: true)
  ${crudLines('/beads', 'Bead')}
  POST /many [Bead] -> 201 [Bead] (x-operation: Bead.createMany)
  PATCH /many [{id!:int code size:int shiny:bool=false}] -> [Bead] (x-operation: Bead.updateMany)
  PATCH /found?colour {size:int} -> {count:int} (x-operation: Bead.updateMany)
  POST /gone {ids!:[int]} -> 204 (x-operation: Bead.deleteMany)
  DELETE /found?colour -> {count:int} (x-operation: Bead.deleteMany)
  DELETE /all -> 204 (x-operation: Bead.deleteMany)
  DELETE /mine -> 204 (x-operation: Bead.deleteMany, x-where: self.owner == caller.id)
  PATCH /patched/{id:int} -> Bead (x-operation: Bead.update, requestBody: {content: {application/json-patch+json: {schema: {type: array, items: {type: object}}}}})
`;

describe.each(DATABASES)('on %s', (kind) => {
  const as = servedOnce(kind, BEADS);
  const stored = () => as.admin.body('GET /beads');
  const beads = (colour, ...codes) => codes.map((code) => ({ code, colour }));

  /** Expects a refusal that changes nothing, and gives the fields that it names. */
  async function refused(status, caller, ...request) {
    const before = await stored();
    const response = await caller(...request);
    expect([response.status, await stored()]).toEqual([status, before]);
    return Object.keys(faults(response));
  }

  test('a create of many keeps all or none, and an error has its index', async () => {
    expect(await as.ann.body('POST /many', beads('red', 'a', 'b'))).toMatchObject([{ code: 'a' }, { code: 'b' }]);
    expect(await refused(409, as.ann, 'POST /many', beads('red', 'c', 'a'))).toEqual(['1.code']);
    expect(await refused(422, as.ann, 'POST /many', [{}, { code: 'd', size: -1 }])).toEqual(['0.code', '1.size']);
    await refused(403, as.ann, 'POST /many', [{ code: 'e' }, { code: 'f', cost: 1 }]);
    await refused(
      413,
      as.ann,
      'POST /many',
      Array.from({ length: 1001 }, (_, i) => ({ code: `n${i}` })),
    );
    expect(await as.ann.body('POST /many', [])).toEqual([]);
  });

  test('a change of many goes by keys or by filters, within the rights of the caller', async () => {
    const [mine] = await as.ann.body('POST /many', [{ code: 'g', colour: 'blue', shiny: true }]);
    const [theirs] = await as.bob.body('POST /many', beads('blue', 'h'));
    const change = (...records) => records.map(({ id }) => ({ id, size: 3 }));
    expect(await refused(403, as.ann, 'PATCH /many', change(mine, theirs))).toEqual(['1']);
    expect(await refused(404, as.ann, 'PATCH /many', change(mine, { id: 999 }))).toEqual(['1']);
    await refused(422, as.ann, 'PATCH /many', change(mine, mine));
    await refused(412, as.ann, 'PATCH /many', change(mine), { 'If-Match': '"other"' });
    await refused(403, as.ann, 'PATCH /found?colour=blue', { size: 1 });
    await refused(422, as.admin, 'PATCH /found', { size: 1 });
    expect(await as.ann.body('PATCH /many', change(mine))).toEqual([{ ...mine, size: 3 }]);
    expect(await as.admin.body('PATCH /found?colour=blue', { size: 1 })).toEqual({ count: 2 });
  });

  test('a delete of many needs a filter, or a contract that asks for none', async () => {
    const [one, two] = await as.ann.body('POST /many', beads('green', 'i', 'j', 'k'));
    await refused(404, as.ann, 'POST /gone', { ids: [one.id, 999] });
    await refused(422, as.admin, 'DELETE /found');
    await refused(501, as.admin, 'DELETE /all');
    await as.ann.body('POST /gone', { ids: [one.id, two.id] });
    expect(await as.ann.body('DELETE /found?colour=green')).toEqual({ count: 1 });
    await as.ann.body('DELETE /mine');
    expect((await stored()).map(({ code }) => code)).toEqual(['h']);
  });

  test('a JSON Patch changes what the caller sees, and nothing else', async () => {
    const { id } = await as.clerk.body('POST /beads', { code: 'p', colour: 'red', marks: ['a'] });
    await as.admin.body(`PATCH /beads/${id}`, { code: 'p', cost: 7, knots: [{ at: 1, fee: 2 }] });
    const request = (...operations) => [
      `PATCH /patched/${id}`,
      JSON.stringify(operations),
      { 'Content-Type': 'application/json-patch+json' },
    ];
    await as.clerk.body(...request({ op: 'replace', path: '/knots/0/at', value: 5 }));
    const patched = await as.clerk.body(
      ...request({ op: 'add', path: '/marks/-', value: 'b' }, { op: 'remove', path: '/colour' }),
    );
    expect(patched).toEqual({ id, code: 'p', shiny: false, marks: ['a', 'b'], knots: [{ at: 5 }], owner: 'clerk' });

    await refused(409, as.clerk, ...request({ op: 'test', path: '/cost', value: 7 }));
    expect(await as.clerk.body(...request({ op: 'copy', from: '/cost', path: '/size' }))).toEqual(patched);
    await refused(403, as.clerk, ...request({ op: 'add', path: '/cost', value: 7 }));
    await refused(422, as.clerk, ...request({ op: 'add', path: '/size', value: -1 }));
    await refused(422, as.clerk, ...request({ op: 'remove', path: '/code' }));
    await refused(422, as.clerk, ...request({ op: 'replace', path: '/owner', value: 'bob' }));
    await refused(422, as.clerk, ...request({ op: 'swap', path: '/code' }));
    await refused(403, as.bob, ...request({ op: 'add', path: '/size', value: 1 }));
    expect(await as.admin.body(`GET /beads/${id}`)).toMatchObject({ cost: 7, knots: [{ at: 5, fee: 2 }] });
  });
});

const IS_MINE = 'x-access: {if: self.by == caller.id}';
const GUARDED = `
  Cart {id~:int name lines:[Line]}(x-access: signed-in)
  Line {id:int cart_id~:int qty:int held:bool=false by~(x-initial: caller.id)}
  ${crudLines('/carts', 'Cart')}
  POST /carts/{cart_id:int}/lines Line -> 201 Line (x-rules: [{rule: self.qty < 6, message: Too many}])
  PATCH /lines/{id:int} Line -> Line (${IS_MINE}, x-rules: [{rule: "!self.held", message: Held, status: 409}])
  DELETE /lines/{id:int} -> 204 (${IS_MINE}, x-where: "!self.held")
  PATCH /many [Line] -> [Line] (x-operation: Line.updateMany)
  POST /gone [int] -> 204 (x-operation: Line.deleteMany)
  PATCH /found?qty:int {held:bool} -> 204 (x-operation: Line.updateMany, ${IS_MINE})
  POST /purge [int] -> 204 (x-operation: Line.deleteMany, x-access: "role:admin")
`;

describe.each(DATABASES)('on %s', (kind) => {
  const as = servedOnce(kind, GUARDED);

  test("a nested or bulk write meets the terms of the record's own operation", async () => {
    await as.ann('POST /carts', { lines: [{ qty: 6 }] }).expect(422);
    const { id, lines } = await as.ann.body('POST /carts', { lines: [{ qty: 1 }, { qty: 2, held: true }] });
    const [free, held] = lines;
    const routes = [
      (caller, line) =>
        caller(`PATCH /carts/${id}`, {
          lines: lines.map((one) => ({ id: one.id, ...(one === line && { qty: one.qty + 1 }) })),
        }),
      (caller, line) => caller('PATCH /many', [{ id: line.id, qty: 5 }]),
    ];
    for (const change of routes) {
      await change(as.bob, free).expect(403);
      await change(as.ann, held).expect(409);
      await change(as.ann, free).expect(200);
    }

    await as.ann(`PATCH /carts/${id}`, { lines: [{ id: free.id }] }).expect(403);
    await as.bob('PATCH /found?qty=5', { held: true }).expect(403);
    await as.bob('POST /gone', [free.id]).expect(403);
    await as.ann('POST /gone', [held.id]).expect(403);
    await as.ann.body('POST /gone', [free.id]);
    await as.admin.body('POST /purge', [held.id]);
  });
});
