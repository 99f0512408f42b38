import { BEARER, inferred } from './inferred.js';

const NOTES = `
  Note {id!:int title! state:open|done authorId:int}
  Author {id!:int name!}
  POST /authors {name!} -> 201 Author
  GET /notes -> [Note]
  POST /notes {title! authorId:int} -> 201 Note
  GET /notes/{id:int} -> Note`;

/** How the last line is served, beside plain CRUD on notes. */
async function servedBeside(lines) {
  const [method, path] = lines.trim().split('\n').at(-1).trim().split(/[ ?]/);
  return (await inferred(`${NOTES}\n${lines}`, BEARER)).served(`${method} ${path.replace(/:int/g, '')}`);
}

test.each([
  ['a version and a namespace', 'GET /api/v2/notes -> [Note]', 'Note.list'],
  ['an audience', 'GET /admin/notes -> [Note]', 'Note.list'],
  ['a singular path', 'DELETE /note/{id:int} -> 204', 'Note.delete'],
  ['a search', 'GET /notes/search?q! -> [Note]', 'Note.list'],
  ['a verb after the collection', 'POST /notes/delete/{id:int} -> 204', 'Note.delete'],
  ['a verb after the record', 'POST /notes/{id:int}/update {title} -> Note', 'Note.update'],
  ['a verb joined to the noun', 'GET /getNoteById/{id:int} -> Note', 'Note.get'],
  ['a noun that starts like a verb', 'POST /add-ons {name} -> 201 {id:int name}', 'AddOn.create'],
  ['a field in the path', 'GET /notes/state/{state} -> [Note]', 'Note.list'],
  ['a reference in the path', 'GET /notes/author/{authorId:int} -> [Note]', 'Note.list'],
  ['a lookup by a field', 'GET /notes/by-title/{title} -> Note', 'Note.get'],
  ['a parent that the record refers to', 'GET /authors/{id:int}/notes -> [Note]', 'Note.list'],
  ['a PUT with the key in its body', 'PUT /notes Note -> Note', 'Note.replace'],
  ['a POST to a record', 'POST /notes/{id:int} {title} -> Note', 'Note.update'],
  ['a PUT that demands nothing', 'PUT /notes/{id:int} {title state:open|done} -> Note', 'Note.update'],
  ['a shared envelope', 'GET /v2/notes -> {code:int data:any}', 'Note.list'],
  ['a reply under a record', 'POST /notes/{id:int}/replies Note -> 201 Note', 'Note.create'],
  ['a list that needs seed data', 'GET /colours -> [{id:int name}]', 'Colour.list'],
  ['x-operation', 'PUT /notes/{id:int}/state {state!:open|done} -> Note (x-operation: Note.update)', 'Note.update'],
])('serves %s', async (_, lines, expected) => expect(await servedBeside(lines)).toBe(expected));

test.each([
  ['a singular POST under a record', 'POST /notes/{id:int}/payment {sum!:int} -> 201 {id:int sum:int}'],
  ['a POST that is named for an action', 'POST /reminders #sendReminder {to!} -> 201 {id:int to}'],
  ['a POST with no echo', 'POST /forecasts {city!} -> {rain:bool}'],
  ['a sign-in', 'DELETE /sessions/{id} -> 204\nPOST /sessions {email! password!} -> 201 {id token}'],
  ['a bulk create', 'POST /notes/bulk [Note] -> 201 [Note]'],
  ['a create that answers with a list', 'POST /labels {name!} -> 201 [{id:int name}]'],
  ['a write that answers with the parent', 'POST /notes/{id:int}/lines #addLine {text!} -> 201 Note'],
  ['a nested POST of only a key', 'POST /authors/{id:int}/notes #addNote {noteId!:int} -> 201'],
  ['a custom method', 'POST /notes/{id:int}:archive {title} -> Note'],
  ['a summary', 'GET /notes/summary -> {count:int top:[Note]}'],
  ['a list that is worked out', 'GET /notes/top-topics -> [{id:int name uses:int}]'],
  ['a report', 'GET /stats -> [{id:int views:int}]'],
  ['a narrowed list', 'GET /archived/notes -> [Note]'],
  ['another name for some records', 'GET /favourites -> [Note]'],
  ["the caller's own, with no owner", 'GET /me/notes -> [Note]'],
  ['one record for each of another', 'Desk {id:int authorId:int}\nGET /desks/{authorId:int} -> Desk'],
  ["another resource's key", 'POST /pins {colour} -> 201 {id:int colour}\nDELETE /pins/{noteId:int} -> 204'],
  ['keyless records under a parent', 'GET /notes/{id:int}/words -> [{word uses:int}]'],
  ['a list that is declared as an object', 'GET /v2/notes -> object'],
  ['a required parameter that means nothing', 'GET /v2/notes?mood! -> [Note]'],
  ['a required part of an envelope that means nothing', 'GET /v2/notes -> {data!:[Note] weather!}'],
  ['a PUT whose only key is read-only', 'PUT /notes {id~:int title!} -> Note'],
  ['a delete with a required body', 'DELETE /notes/{id:int} {reason!} -> 204'],
  ['a value that changes its type', 'GET /bids -> [{id:int lot:{sum:int}}]\nPOST /bids {lot!} -> 201'],
  [
    'a value that gains a property',
    'GET /bids -> [{id:int lots:[{no!:int sum:int}]}]\nPOST /bids {lots:[{sum:int}]} -> 201',
  ],
  ['x-operation: custom', 'DELETE /notes/{id:int} -> 204 (x-operation: custom)'],
])('does not guess at %s', async (_, lines) => expect(await servedBeside(lines)).toBe(501));

test("the caller's own records are served once they have an owner", async () => {
  const { served } = await inferred(
    'Pin {id:int colour}(x-owner: user_id)\nGET /me/pins -> [Pin]\nPOST /me/pins Pin -> 201 Pin',
    BEARER,
  );
  expect([served('GET /me/pins'), served('POST /me/pins')]).toEqual(['Pin.list', 'Pin.create']);
});

const EXPRESSIONS = ['x-initial: EXPRESSION', 'x-computed: EXPRESSION'];

test.each([
  ['state!:open|done', ['default: "open"', 'default: "done"', ...EXPRESSIONS]],
  ['slug!', ['x-initial: slug(self.title)']],
  ['seen!:datetime', ['x-initial: now()', 'default: VALUE', ...EXPRESSIONS]],
  ['rank!:int(minimum: 3)', ['default: VALUE', ...EXPRESSIONS]],
  ['ownerId!', ['x-owner: ownerId']],
  ['parentId!:int', []],
])('a create with no source for %s offers %j', async (fields, lines) => {
  const { hints } = await inferred(`POST /notes {title!} -> 201 {id!:int title! ${fields}}`, BEARER);
  expect(hints('POST /notes')).toEqual(lines);
});

test.each(['kind!:note|', 'state!:open|done=open', 'closed!:datetime?', 'createdAt!:int', 'rank:int'])(
  'a create needs no source for %s',
  async (fields) => {
    const { served } = await inferred(`POST /notes {title!} -> 201 {id!:int title! ${fields}}`);
    expect(served('POST /notes')).toBe('Note.create');
  },
);

test('no hint makes a create of a search', async () => {
  const { hints } = await inferred(`${NOTES}\nPOST /notes/validate {title} -> Note`);
  expect(hints('POST /notes/validate')).toEqual([]);
});

test('a handler can still call a create whose values only it can complete', async () => {
  const { plan } = await inferred(
    'GET /bids -> [{id:int lots:[{no!:int sum:int}]}]\nPOST /bids {lots:[{sum:int}]} -> 201',
  );
  expect(plan('POST /bids')).toMatchObject({
    builtin: { action: { name: 'create' } },
    unserved: { reason: expect.stringContaining('lots.no') },
  });
});
