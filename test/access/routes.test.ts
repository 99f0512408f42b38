import { crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';

const SHARED = 'x-owner: owner, x-access: {read: signed-in}';
const CONTRACT = `
  Fee {id~:int amount:int waived:bool}
  Memo {id~:int text}(${SHARED})
  Loan {id~:int name fees:[Fee] memos:[Memo]}
  ${crudLines('/loans', 'Loan')}
  POST /loans/{loan_id:int}/fees Fee -> 201 Fee (security: [{caller: [books]}])
  PATCH /loans/{loan_id:int}/fees/{id:int} {amount:int} -> Fee
  PUT /loans/{loan_id:int}/fees/{id:int} Fee -> Fee, 404 (x-access: 'role:admin')
  DELETE /loans/{loan_id:int}/fees/{id:int} -> 204 (x-access: {delete: 'role:admin'})
  POST /loans/{loan_id:int}/memos Memo -> 201 Memo

  Crew {id~:int name sailors~:[Sailor]}(${SHARED})
  Sailor {id~:int name crew_ids:[int](x-references: Crew)}(${SHARED})
  ${crudLines('/crews', 'Crew')}
  ${crudLines('/sailors', 'Sailor')}
  PUT /crews/{id:int}/sailors/{sailor_id:int} -> 204

  Guild {id~:int name smith_ids:[int](x-references: Smith)}(x-access: {write: 'role:admin'})
  Smith {id~:int name guild_ids:[int](x-references: Guild)}
  ${crudLines('/guilds', 'Guild')}
  ${crudLines('/smiths', 'Smith')}
  POST /enrol {guild:int} -> 204 (operationId: enrol, x-operation: custom)

  Word {id~:int text}
  Verse {id~:int text words:[Word]}
  Poem {id~:int verses:[Verse]}(${SHARED})
  ${crudLines('/poems', 'Poem')}
  PATCH /poems/{poem_id:int}/verses/{id:int} Verse -> Verse
  POST /poems/{poem_id:int}/verses Verse -> 201 Verse
  POST /verses/{verse_id:int}/words Word -> 201 Word
  DELETE /words/{id:int} -> 204

  Colour {id~:int name}
  Goat {id~:int name pen_id:int?}
  Pen {id~:int name colours:[Colour](x-access: {write: owner}) colour_ids:[int] goats:[Goat](x-access: owner)}(x-owner: owner, x-access: signed-in)
  ${crudLines('/colours', 'Colour')}
  ${crudLines('/goats', 'Goat')}
  ${crudLines('/pens', 'Pen')}
  GET /pens/{pen_id:int}/goats -> [Goat]`;

const handlers = {
  async enrol({ body, resources }) {
    await resources.Smith.create({ guild_ids: [body.guild] });
  },
};

describe.each(DATABASES)('a guard holds by every route on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT, { handlers });
  const make = async (caller, path, record = {}) => (await as[caller].body(`POST ${path}`, record)).id;

  test("an embedded write passes the guards of the child's own operations, field by field", async () => {
    await as.ann('POST /loans', { fees: [{ amount: 1 }] }).expect(403);
    const { id, fees } = await as.clerk.body('POST /loans', { fees: [{ amount: 1 }] });
    const [fee] = fees;

    await as.ann(`PATCH /loans/${id}`, { fees: [] }).expect(403);
    await as.ann(`DELETE /loans/${id}/fees/${fee.id}`).expect(403);
    await as.ann(`PATCH /loans/${id}`, { fees: [{ ...fee, waived: true }] }).expect(403);
    await as.ann(`PATCH /loans/${id}`, { fees: [{ ...fee, amount: 2 }] }).expect(200);
    expect((await as.admin.body(`PATCH /loans/${id}`, { fees: [] })).fees).toEqual([]);
  });

  test("somebody else's child can be sent back, and not changed", async () => {
    const path = `/loans/${await make('ann', '/loans')}`;
    const memo = await as.bob.body(`POST ${path}/memos`, { text: 'his' });
    await as.ann(`PUT ${path}`, { name: 'hers', memos: [memo] }).expect(200);
    await as.ann(`PUT ${path}`, { memos: [{ ...memo, text: 'hers' }] }).expect(403);
    await as.ann(`PUT ${path}`, { memos: [] }).expect(403);
  });

  test('a part of a record is changed only by those who may change the record, at any depth', async () => {
    const { id, verses } = await as.ann.body('POST /poems', { verses: [{ words: [{ text: 'O' }] }] });
    const [verse] = verses;
    await as.bob(`PATCH /poems/${id}/verses/${verse.id}`, { text: 'his' }).expect(403);
    await as.bob(`DELETE /words/${verse.words[0].id}`).expect(403);
    await as.ann(`DELETE /words/${verse.words[0].id}`).expect(204);
  });

  test("a link's own path decides who makes it from the other end", async () => {
    const [crew, sailor] = [await make('ann', '/crews'), await make('bob', '/sailors')];
    await as.bob(`PATCH /sailors/${sailor}`, { crew_ids: [crew] }).expect(403);
    await as.bob('POST /sailors', { crew_ids: [crew] }).expect(403);
    await as.ann(`PUT /crews/${crew}/sailors/${sailor}`).expect(204);
    await as.bob(`PATCH /sailors/${sailor}`, { name: 'Bo', crew_ids: [crew] }).expect(200);
    await as.bob(`PATCH /sailors/${sailor}`, { crew_ids: [] }).expect(403);
  });

  test('with no path, each end that has the list guards it', async () => {
    const [guild, smith] = [await make('admin', '/guilds'), await make('bob', '/smiths')];
    await as.bob(`PATCH /smiths/${smith}`, { guild_ids: [guild] }).expect(403);
    await as.bob('POST /enrol', { guild }).expect(403);
    await as.admin(`PATCH /smiths/${smith}`, { guild_ids: [guild] }).expect(200);
    expect((await as.bob.body(`GET /guilds/${guild}`)).smith_ids).toEqual([smith]);
  });

  test('a rule on a list holds for its twin, its nested path and its children', async () => {
    const colour = await make('ann', '/colours');
    const pen = await make('ann', '/pens', { colour_ids: [colour], goats: [{ name: 'Nan' }] });
    await as.bob(`PATCH /pens/${pen}`, { colour_ids: [] }).expect(403);
    await as.bob(`PUT /pens/${pen}`, await as.bob.body(`GET /pens/${pen}`)).expect(200);

    const [goat, ...others] = await as.ann.body(`GET /pens/${pen}/goats`);
    expect([others, await as.bob.body(`GET /pens/${pen}/goats`)]).toEqual([[], []]);
    await as.bob('POST /goats', { pen_id: pen }).expect(403);
    await as.bob(`PATCH /goats/${goat.id}`, { pen_id: null }).expect(403);
    await as.bob(`DELETE /goats/${goat.id}`).expect(403);
  });
});
