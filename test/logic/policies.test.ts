import { BEARER, callersOf, crudLines, servedOnce, signed } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

/* Access by expression, on records, fields and operations. */

const IS_MEMBER = 'self.crew.seats.exists(s, s.who == caller.id)';
const IS_LEAD = "self.crew.seats.exists(s, s.who == caller.id && s.rank == 'lead')";

const CREWS = `
  Crew {id~:int name! chores~:[Chore] chore_count~:int}(x-access: {read: ["role:admin", {if: "self.seats.exists(s, s.who == caller.id)"}], write: "role:admin"})
  Seat {id~:int crew_id!:int who! rank:lead|hand=hand}(x-access: {read: ["role:admin", {if: "${IS_MEMBER}"}], write: ["role:admin", {if: "${IS_LEAD}"}]})
  Chore {id~:int crew_id!:int title! pay:int(x-access: {if: "${IS_LEAD}"})}(x-access: {if: "${IS_MEMBER}"}, x-soft-delete: true)
  ${crudLines('/crews', 'Crew')}
  ${crudLines('/seats', 'Seat')}
  ${crudLines('/chores', 'Chore')}
  GET /pages?cursor&limit:int&pay:int&sort -> {items:[Chore] total:int next_cursor:string?} (x-operation: Chore.list)
  GET /crews/{crew_id:int}/chores -> [Chore]
  DELETE /led/{id:int} -> 204 (x-operation: Chore.delete, x-access: {if: "${IS_LEAD}"})
  GET /led -> [Chore] (x-operation: Chore.list, x-access: {if: "${IS_LEAD}"})
`;

const titles = (records) => records.map(({ title }) => title);

describe.each(DATABASES)('on %s', (kind) => {
  describe('members of a team', () => {
    const as = servedOnce(kind, CREWS);
    beforeAll(async () => {
      for (const name of ['red', 'blue']) await as.admin.body('POST /crews', { name });
      await as.admin.body('POST /seats', { crew_id: 1, who: 'ann', rank: 'lead' });
      await as.admin.body('POST /seats', { crew_id: 2, who: 'bob', rank: 'lead' });
      await as.ann.body('POST /seats', { crew_id: 1, who: 'clerk' });
      await as.ann.body('POST /chores', { crew_id: 1, title: 'a', pay: 9 });
      await as.bob.body('POST /chores', { crew_id: 2, title: 'b', pay: 5 });
      await as.ann.body('POST /chores', { crew_id: 1, title: 'c', pay: 1 });
    });

    test('see its records alone, in lists, totals, pages and embedded lists', async () => {
      const first = await as.ann.body('GET /pages?limit=1');
      const second = await as.ann.body(`GET /pages?limit=1&cursor=${first.next_cursor}`);
      expect([first.total, titles(first.items), titles(second.items)]).toEqual([2, ['a'], ['c']]);
      await as.ann('GET /chores/2').expect(404);
      await as.ann('GET /crews/2/chores').expect(404);
      expect(await as.admin.body('GET /crews/1')).toEqual({ id: 1, name: 'red', chores: [], chore_count: 0 });
    });

    test('cannot write into another team, move a record there, or seat themselves', async () => {
      expect((await as.ann('POST /chores', { crew_id: 2, title: 'x' })).ok).toBe(false);
      expect((await as.ann('PATCH /chores/1', { crew_id: 2, title: 'a' })).ok).toBe(false);
      expect((await as.ann('POST /seats', { crew_id: 2, who: 'ann', rank: 'lead' })).ok).toBe(false);
      await as.clerk('PATCH /seats/3', { crew_id: 1, who: 'clerk', rank: 'lead' }).expect(403);
      await as.clerk('POST /seats', { crew_id: 1, who: 'clerk', rank: 'lead' }).expect(403);
      expect(titles(await as.bob.body('GET /chores'))).toEqual(['b']);
    });

    test('see, filter by and write a guarded field by their rank', async () => {
      expect(await as.clerk.body('GET /chores/1')).toEqual({ id: 1, crew_id: 1, title: 'a' });
      expect((await as.clerk.body('GET /pages?pay=9')).items).toEqual([]);
      expect(titles((await as.ann.body('GET /pages?pay=9')).items)).toEqual(['a']);
      await as.clerk('GET /pages?sort=pay').expect(422);
      await as.clerk('PATCH /chores/1', { crew_id: 1, title: 'a', pay: 9 }).expect(403);
      await as.clerk('POST /chores', { crew_id: 1, title: 'x', pay: 9 }).expect(403);
      await as.clerk.body('PUT /chores/1', { crew_id: 1, title: 'a' });
      expect((await as.ann.body('GET /chores/1')).pay).toBe(9);
    });

    test("are held to an operation's own condition", async () => {
      expect([await as.clerk.body('GET /led'), titles(await as.ann.body('GET /led'))]).toEqual([[], ['a', 'c']]);
      await as.clerk('DELETE /led/1').expect(403);
      await as.bob('DELETE /led/1').expect(404);
      await as.ann('DELETE /led/3').expect(204);
    });

    test('lose sight with their seat, whatever they have cached', async () => {
      const { headers } = await as.clerk('GET /chores/1').expect(200);
      await as.ann('DELETE /seats/3').expect(204);
      await as.clerk('GET /chores/1', undefined, { 'If-None-Match': headers.etag }).expect(404);
    });
  });

  test('a membership cannot allow its own create, move or rise', async () => {
    const outranks = 'self.club.cards.exists(c, c.who == caller.id && c.level >= self.level)';
    const lines = `
      Club {id~:int founder~}(x-owner: founder, x-access: {read: signed-in})
      Card {id~:int club_id:int who level:int}(x-access: {read: signed-in, write: [{if: self.club.founder == caller.id}, {if: "${outranks}"}]})
      Pass {id~:int club_id:int who}(x-access: signed-in)
      POST /clubs Club -> 201 Club
      ${crudLines('/cards', 'Card')}
      POST /passes Pass -> 201 Pass (x-access: {if: "self.club.passes.exists(p, p.who == caller.id)"})
    `;
    const { ann, bob } = await callersOf(await serve(kind, sketch(lines, BEARER)));
    await Promise.all([ann.body('POST /clubs', {}), ann.body('POST /clubs', {})]);
    await bob('POST /cards', { club_id: 1, who: 'bob', level: 1 }).expect(403);
    await bob('POST /passes', { club_id: 1, who: 'bob' }).expect(403);

    const { id } = await ann.body('POST /cards', { club_id: 1, who: 'bob', level: 5 });
    await bob(`PATCH /cards/${id}`, { club_id: 2 }).expect(403);
    await bob(`PATCH /cards/${id}`, { level: 6 }).expect(403);
    await bob.body(`PATCH /cards/${id}`, { level: 4 });
    await bob.body('POST /cards', { club_id: 1, who: 'clerk', level: 4 });
  });

  test('a lead steps down, and an invitation lets someone into a team that they cannot see', async () => {
    const isIn = (rank) => `self.club.cards.exists(c, c.who == caller.id${rank})`;
    const lines = `
      Club {id~:int name founder~}(x-owner: founder, x-access: {read: [owner, {if: "self.cards.exists(c, c.who == caller.id)"}]})
      Note {id~:int club_id:int guest}(x-access: {read: {if: self.guest == caller.id}, create: {if: self.club.founder == caller.id}})
      Card {id~:int club_id~:int note_id~:int who~ lead:bool=true}(x-access: {read: {if: "${isIn('')}"}, create: {if: self.note.guest == caller.id}, update: {if: "${isIn(' && c.lead')}"}})
      POST /clubs Club -> 201 Club
      POST /notes Note -> 204
      GET /notes/{id:int} -> Note
      POST /notes/{note_id:int}/accept -> 201 Card (x-operation: Card.create, x-set: {club_id: self.note.club_id, who: caller.id})
      POST /notes/{note_id:int}/choose?club:int -> 201 Card (x-operation: Card.create, x-set: {club_id: query.club, who: caller.id})
      PATCH /cards/{id:int} Card -> Card
    `;
    const { ann, bob, clerk } = await callersOf(await serve(kind, sketch(lines, BEARER)));
    await ann.body('POST /clubs', {});
    await ann.body('POST /notes', { club_id: 1, guest: 'bob' });
    await clerk('POST /notes/1/accept').expect(404);
    await bob('POST /notes/1/choose?club=1').expect(422);
    const { id } = await bob.body('POST /notes/1/accept');
    await bob.body(`PATCH /cards/${id}`, { lead: false });
    await bob(`PATCH /cards/${id}`, { lead: true }).expect(403);
  });

  test('a tenant comes from a claim, and a token without it gets nothing', async () => {
    const lines = `
      Bill {id~:int title tenant~:string?(x-initial: caller.claims.tenant)}(x-access: {if: self.tenant == caller.claims.tenant})
      Rumour {id~:int tenant}(x-access: {read: {if: self.tenant != caller.claims.tenant}, write: signed-in})
      ${crudLines('/bills', 'Bill')}
      GET /rumours -> [Rumour]
      POST /rumours Rumour -> 204
    `;
    const { anybody, ann } = await callersOf(await serve(kind, sketch(lines, BEARER)));
    const [north, south] = await Promise.all(['north', 'south'].map((tenant) => signed({ sub: 'x', tenant })));
    expect(await anybody.body('POST /bills', { title: 'a' }, north)).toEqual({ id: 1, title: 'a', tenant: 'north' });
    expect(await anybody.body('GET /bills', undefined, south)).toEqual([]);
    expect(await anybody.body('GET /bills', undefined, north)).toHaveLength(1);
    await ann('POST /bills', { title: 'b' }).expect(403);
    await anybody('POST /bills', {}, await signed({ sub: 'x', tenant: ['north'] })).expect(422);

    await ann.body('POST /rumours', { tenant: 'north' });
    expect([await ann.body('GET /rumours'), await anybody.body('GET /rumours', undefined, south)]).toEqual([
      [],
      [{ id: 1, tenant: 'north' }],
    ]);
  });

  test('a record is published or mine, also for someone who has not signed in', async () => {
    const lines = `
      Essay {id~:int title live:bool=false author~}(x-owner: author, x-access: {read: [owner, {if: self.live}]})
      GET /essays -> [Essay] (security: [{}, {caller: []}])
      POST /essays Essay -> 201 Essay
      PATCH /essays/{id:int} Essay -> Essay
    `;
    const { anybody, ann, bob } = await callersOf(await serve(kind, sketch(lines, BEARER)));
    await ann.body('POST /essays', { title: 'draft' });
    await ann.body('POST /essays', { title: 'out', live: true });
    const seen = await Promise.all([anybody, bob, ann].map(async (one) => titles(await one.body('GET /essays'))));
    expect(seen).toEqual([['out'], ['out'], ['draft', 'out']]);
    await bob('PATCH /essays/1', { title: 'x' }).expect(404);
    await bob('PATCH /essays/2', { title: 'x' }).expect(403);
  });

  test('a reference or a link is not taken from under another parent, unless it says so', async () => {
    const lines = `
      Farm {id~:int name}
      Barn {id~:int farm_id~:int name}
      Cow {id~:int farm_id~:int barn_id:int? born_in:int?(x-references: Barn, x-any-parent: true) gate_ids:[int](x-references: Gate)}
      Gate {id~:int farm_id~:int name}
      POST /farms Farm -> 201 Farm
      POST /farms/{farm_id:int}/barns Barn -> 201 Barn
      POST /farms/{farm_id:int}/cows Cow -> 201 Cow
      PATCH /cows/{id:int} Cow -> Cow
      POST /farms/{farm_id:int}/gates Gate -> 201 Gate
      GET /gates/{id:int} -> Gate
      GET /cows/{id:int}/gates -> [Gate]
      PUT /cows/{id:int}/gates/{gate_id:int} -> 204 (x-operation: Gate.link)
    `;
    const { anybody: api } = await callersOf(await serve(kind, sketch(lines)));
    for (const id of [1, 2]) {
      await api.body('POST /farms', {});
      for (const part of ['barns', 'gates']) await api.body(`POST /farms/${id}/${part}`, {});
    }
    expect(Object.keys(faults(await api('POST /farms/1/cows', { barn_id: 2 }).expect(422)))).toEqual(['barn_id']);
    const { id } = await api.body('POST /farms/1/cows', { barn_id: 1, born_in: 2 });
    await api(`PATCH /cows/${id}`, { barn_id: 2 }).expect(422);

    await api(`PATCH /cows/${id}`, { gate_ids: [1, 2] }).expect(422);
    await api(`PUT /cows/${id}/gates/2`).expect(404);
    await api.body(`PUT /cows/${id}/gates/1`);
  });
});

test('a policy that cannot be a query stops the start, and names the part', async () => {
  const lines = `Jar {id~:int size:int}(x-access: {if: self.size / 2 > 1})\n${crudLines('/jars', 'Jar')}`;
  await expect(serve('sqlite', sketch(lines, BEARER))).rejects.toThrow(/policy, and SQL cannot do this part of it: \//);
});
