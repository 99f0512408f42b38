import { DATABASES } from '../support/databases.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

const RECORD = { id: expect.any(Number), name: 'Ada' };
const MAP = 'object(additionalProperties: {type: array, items: {type: string}})';
const REQUIRED = 'Field required';

/** What a create declares, and the body that it then gives. */
const REPLIES = [
  ['201 {data!:Thing success!:bool}', { data: RECORD, success: true }],
  ['201 {message newThing:Thing}', { message: 'Created', newThing: RECORD }],
  ['200 {code:int message data:any}', { code: 200, message: 'OK', data: RECORD }],
  ['200 {code:int(example: 0) data:int}', { code: 0, data: RECORD.id }],
  ['201 {id!:int}', { id: RECORD.id }],
  ['201 {message! thingId!:int}', { message: 'Created', thingId: RECORD.id }],
  ['201 int', RECORD.id],
  ['201 object(additionalProperties: {type: integer})', { id: RECORD.id }],
  ['200 any', RECORD],
];

/** An error schema, and its body for a missing field. */
const ERRORS = [
  [
    '422 {detail:[{loc!:[string] msg! type!}]}',
    { detail: [{ loc: ['body', 'name'], msg: REQUIRED, type: 'missing' }] },
  ],
  ['400 {code!:int message!}', { code: 400, message: `name: ${REQUIRED}` }],
  ['default {error!}', { error: `name: ${REQUIRED}` }],
  ['400 {error!:{code!:INVALID|GONE message!}}', { error: { code: 'INVALID', message: `name: ${REQUIRED}` } }],
  ['422 {type title status:int}', { type: 'about:blank', title: expect.stringContaining('name'), status: 422 }],
  [`422 {errors!:${MAP}}`, { errors: { name: [REQUIRED] } }],
  [`400 ${MAP}`, { name: [REQUIRED] }],
  ['422 {errors!:{body!:[string]}}', { errors: { body: [`name: ${REQUIRED}`] } }],
  [
    '422 {errors!:[{status detail source:{pointer}}]}',
    { errors: [{ status: '422', detail: REQUIRED, source: { pointer: '/name' } }] },
  ],
];

const CONTRACT = sketch(`
  Thing {id!:int name!}
  GET /things/{id:int} -> Thing, 404 {detail!}
  DELETE /things/{id:int} -> {deleted!:bool id!:int}
  ${REPLIES.map(([declared], i) => `POST /v${i}/things {name!} -> ${declared}`).join('\n')}
  ${ERRORS.map(([declared], i) => `POST /v1${i}/things {name!} -> 201, ${declared}`).join('\n')}
  Person {id!:int firstName! fee! kind!:person| nick thing:Thing}
  POST /people {person!:{first_name! fee!:number nick thing:int}} -> 201 {person!:Person}
  GET /people -> [{id:int thing:int}]
  PUT /people/{id:int} {person!:{first_name nick}} -> {person!:Person}
  POST /things/{id:int}/labels {name!} -> 201
  GET /things/{id:int}/labels/{name} -> {name!}`);

describe.each(DATABASES)('styles on %s', (kind) => {
  let api;
  beforeAll(async () => (api = await serve(kind, CONTRACT)));

  test.each(REPLIES.map((row, i) => [...row, i]))('a create answers %s', async (declared, expected, i) => {
    const { status, body, headers } = await api.post(`/v${i}/things`).send({ name: 'Ada' });
    expect([status, body]).toEqual([parseInt(declared), expected]);
    expect((await api.get(headers.location)).body).toEqual(RECORD);
  });

  test.each(ERRORS.map((row, i) => [...row, i]))('an error takes the shape %s', async (declared, expected, i) => {
    const { status, body } = await api.post(`/v1${i}/things`).send({});
    expect([status, body]).toEqual([parseInt(declared) || 422, expected]);
  });

  test('a delete acknowledges, and the record is then not found', async () => {
    const { id } = await api.create('/v4/things', { name: 'Ada' });
    await api.delete(`/things/${id}`).expect(200, { deleted: true, id });
    await api.get(`/things/${id}`).expect(404, { detail: 'Thing not found' });
  });

  test('a record goes in one way and comes out another, and a partial PUT keeps the rest', async () => {
    const { id } = await api.create('/v4/things', { name: 'Ada' });
    const { person } = await api.create('/people', { person: { first_name: 'Bo', fee: 1.5, nick: 'b', thing: id } });
    expect(person).toEqual({ id: person.id, firstName: 'Bo', fee: '1.5', kind: 'person', nick: 'b', thing: RECORD });
    const { body } = await api.put(`/people/${person.id}`).send({ person: { first_name: 'Cy' } });
    expect(body.person).toEqual({ ...person, firstName: 'Cy' });
    await api.get('/people').expect(200, [{ id: person.id, thing: id }]);
  });

  test('two parents may each have a child of one name', async () => {
    const paths = [];
    for (const name of ['a', 'b']) paths.push(`/things/${(await api.create('/v4/things', { name })).id}/labels`);
    for (const path of paths) await api.post(path).send({ name: 'red' }).expect(201).expect('Location', `${path}/red`);
    await api.post(paths[0]).send({ name: 'red' }).expect(409);
  });
});
