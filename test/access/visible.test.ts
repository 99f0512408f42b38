import { project } from '../migrations/edits.js';
import { fileOf, inferred } from '../model/inferred.js';
import { BEARER, callersOf, crudLines } from '../support/callers.js';
import { specbound } from '../support/cli.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { sketch } from '../support/sketch.js';

const notes = (onSchema = '', fields = 'text') =>
  sketch(`Note {id~:int ${fields}}(${onSchema})${crudLines('/notes', 'Note')}`, BEARER);

describe.each(DATABASES)('losing an access rule over stored rows on %s', (kind) => {
  async function withNote(contract, options) {
    const app = await project(kind);
    await (await callersOf(await app.restart(contract, options))).ann.body('POST /notes', { text: 'hers' });
    return app;
  }

  test('is refused until the contract says who may now, or it is confirmed', async () => {
    const app = await withNote(notes('x-owner: owner'));
    expect(await app.refusal(notes())).toMatch(/Only owner could read Note, and now anyone could[^]*--open-access/);
    await expect(app.restart(notes(), { settings: { AUTO_MIGRATE: 'false' } })).rejects.toThrow(/lose access rules/);

    await app.migrate(notes('x-owner: owner, x-access: {read: signed-in}'));
    expect(await app.refusal(notes('x-access: {read: signed-in}'))).toMatch(/could update Note/);
    const { code, stdout } = await specbound(['migrate', app.write(notes()), '--open-access', '--database', app.url]);
    expect([code, stdout]).toEqual([0, expect.stringMatching(/Open access\. Only signed-in could read Note/)]);
    expect(await (await callersOf(await app.restart(notes()))).bob.body('GET /notes')).toHaveLength(1);
  });

  test("a field's rule lasts through a rename, and while the field is hidden", async () => {
    const app = await withNote(notes('', "text pay(x-access: 'role:admin')"));
    expect(await app.refusal(notes('', 'text wage(x-renamed-from: pay)'))).toMatch(/could read Note.wage/);
    await app.migrate(notes());
    expect(await app.refusal(notes('', 'text pay'))).toMatch(/could read Note.pay/);
  });

  test('a rule inside a nested value is lost if the value comes into sight in any way', async () => {
    const app = await withNote(notes('', "text by:{name pay(x-access: 'role:admin')}"));
    for (const by of ['{name pay}', '{name wage(x-renamed-from: pay)}', 'object', '{name}(additionalProperties: true)'])
      expect(await app.refusal(notes('', `text by:${by}`))).toMatch(/could read Note.by.pay/);
    await app.migrate(notes('', 'text by:{name}'));
    await app.migrate(notes('', "text by:{name pay}(x-access: 'role:admin')"));
  });

  test('what the contract says outright is no confirmation where an overlay has gone', async () => {
    const actions = [{ target: '$.components.schemas.Note', update: { 'x-access': 'owner' } }];
    const overlay = { overlay: '1.0.0', info: { title: 'Private', version: '1' }, actions };
    const overlays = [`${folder({ 'private.json': JSON.stringify(overlay) })}/private.json`];
    const shared = notes('x-owner: owner, x-access: signed-in');
    expect(await (await withNote(shared, { overlays })).refusal(shared)).toMatch(/Was that in private.json\?/);
  });
});

test('explain has a table of who may do what', async () => {
  const contract = sketch(
    `Book {id~:int cost:int(x-access: 'role:admin') place:{shelf(x-access: {read: owner})}}(x-owner: owner, x-access: {read: signed-in})
    Page {id~:int text}${crudLines('/books', 'Book')}
    POST /books/{book_id:int}/pages Page -> 201 Page (security: [{caller: [books]}])
    GET /books/{book_id:int}/pages -> [Page]`,
    BEARER,
  );
  const { stdout } = await specbound(['explain', fileOf(contract)]);
  expect(stdout).toMatch(/^ {2}Book +signed-in +owner +owner +owner$/m);
  expect(stdout).toMatch(/^ {2}Book.cost +role:admin +role:admin +role:admin +-$/m);
  expect(stdout).toMatch(/^ {2}Book.place.shelf +owner +- +- +-$/m);
  expect(stdout).toMatch(/^ {2}Page +signed-in, who can read its Book +scope:books, who can read its Book /m);
});

test("the start warns of shared records, and of others' passwords and roles", async () => {
  const warnings = async (contract) => (await inferred(contract)).warnings.join('\n');
  expect(await warnings(notes())).toMatch(/All signed-in callers share every Note/);
  expect(await warnings(notes('x-access: signed-in'))).toBe('');

  const person = 'username password(writeOnly: true)';
  expect(await warnings(notes('x-account: true, x-access: signed-in', person))).toMatch(
    /another's password in Note.password/,
  );
  expect(await warnings(notes('x-account: true', `${person} role(x-access: {write: owner})`))).toMatch(
    /set the role in Note.role/,
  );
  expect(await warnings(notes('x-account: true', `${person} role`))).toBe('');
});

test("the start warns where a child's own reference shows what is in a hidden list", async () => {
  const warnings = async (onReference) => {
    const lines = `Slip {id~:int desk_id:int?(${onReference})}
      Desk {id~:int slips:[Slip](x-access: 'role:admin')}${crudLines('/desks', 'Desk')}${crudLines('/slips', 'Slip')}`;
    return (await inferred(lines)).warnings.join('\n');
  };
  expect(await warnings('')).toMatch(/Desk.slips is hidden from some callers, and Slip.desk_id shows/);
  expect(await warnings("x-access: 'role:admin'")).toBe('');
});
