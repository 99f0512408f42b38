import { join } from 'node:path';
import { explain } from '../../src/cli/explain/explanation.js';
import { hintsOverlay } from '../../src/cli/explain/overlay.js';
import { BEARER, inferred } from '../model/inferred.js';
import { DATABASES } from '../support/databases.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';
import { sketch } from '../support/sketch.js';

const as = (name) => ({ Authorization: `Bearer ${name}` });
const verify = async ({ value }) => ({ subject: value });

const MEMOS = sketch(
  `Memo {id~:int text author order_id:int}
  GET /memos #listMyMemos -> [Memo]
  POST /memos Memo -> 201 Memo
  DELETE /memos/{id:int} -> 204`,
  BEARER,
);

const WORKSHOP = sketch(`
  Shelf {id~:int name}
  Jar {id~:int name shelf_id:int grams:int=0(minimum: 1) note}
  GET /shelves?limit:int=0(minimum: 1) -> [Shelf]
  POST /shelves Shelf -> 201 Shelf
  GET /shelves/{id:int} -> Shelf
  GET /jars?limit:int=-1(minimum: 1) -> [Jar]
  POST /jars Jar -> 201 Jar
  PATCH /jars/{id:int} {changes:{name note}} -> Jar
  PUT /jars/{id:int} Jar -> Jar (description: Omitted fields are left unchanged.)
  GET /jars/shelf/{shelf_id:int} -> [Jar]
  POST /jars/shelf/{shelf_id:int} {name} -> 201
  PATCH /jars/shelf/{shelf_id:int} {note} -> Jar
  DELETE /jars/shelf/{shelf_id:int} -> 204
  Hook {name apiKey max_tokens:int targets:[{url signing_secret}] auth:{token}}
  GET /hooks?q&apiKey&sort -> 200
  POST /hooks Hook -> 201
  PUT /hooks/{id:int} Hook -> 204`);

describe.each(DATABASES)('on %s', (kind) => {
  test("the line that is offered makes records the caller's own", async () => {
    const hints = hintsOverlay(explain(await inferred(MEMOS), new Set()));
    const overlays = [join(folder({ 'hints.yaml': hints }), 'hints.yaml')];
    const api = await serve(kind, MEMOS, { overlays, handlers: { default: {}, verify } });

    const memo = await api.create('/memos', { text: 'private', author: 'Keats' }, as('ann'));
    await api.get('/memos').set(as('bob')).expect(200, []);
    await api.delete(`/memos/${memo.id}`).set(as('bob')).expect(404);
    await api
      .get('/memos')
      .set(as('ann'))
      .expect(200, [{ id: memo.id, text: 'private', author: 'Keats' }]);
  });

  test('a handler may still call an operation that its words stop', async () => {
    const listMyMemos = ({ builtin }) => builtin();
    const api = await serve(kind, MEMOS, { handlers: { default: { listMyMemos }, verify } });

    await api.get('/memos').set(as('ann')).expect(200, []);
    await api.delete('/memos/1').set(as('ann')).expect(501);
  });

  describe('a contract with no keys', () => {
    let api;
    beforeAll(async () => (api = await serve(kind, WORKSHOP)));

    test('a wrapped change and a partial PUT change what they are sent, and no forbidden default is stored', async () => {
      const { id } = await api.create('/jars', { name: 'Salt', note: 'fine' });
      await api
        .patch(`/jars/${id}`)
        .send({ changes: { name: 'Sage' } })
        .expect(200, { id, name: 'Sage', note: 'fine' });
      await api.put(`/jars/${id}`).send({ note: 'dry' }).expect(200, { id, name: 'Sage', note: 'dry' });
    });

    test("a POST to a parent's key adds a child, and no other write picks one of them", async () => {
      const { id } = await api.create('/shelves', { name: 'Top' });
      for (const name of ['Mace', 'Dill']) await api.create(`/jars/shelf/${id}`, { name });
      await api.post('/jars/shelf/999').send({ name: 'Lost' }).expect(422);
      await api.patch(`/jars/shelf/${id}`).send({ note: 'old' }).expect(501);
      await api.delete(`/jars/shelf/${id}`).expect(501);

      expect((await api.get(`/jars/shelf/${id}`)).body.map(({ name }) => name)).toEqual(['Mace', 'Dill']);
      await api.get(`/shelves/${id}`).expect(200, { id, name: 'Top' });
    });

    test('a default outside the bounds of a limit means no limit', async () => {
      const { id } = await api.create('/shelves', { name: 'Low' });
      await api.create('/jars', { name: 'Rue', shelf_id: id });
      expect((await api.get('/jars').expect(200)).body.at(-1).name).toBe('Rue');
      expect((await api.get('/shelves').expect(200)).body.at(-1).name).toBe('Low');
    });

    test('a response with no schema shows no secret, and a list gives none away', async () => {
      const targets = [{ url: 'a', signing_secret: 'hush' }];
      await api.create('/hooks', { name: 'ci', apiKey: 'hush', max_tokens: 5, targets, auth: { token: 'hush' } });

      await api.get('/hooks').expect(200, [{ id: 1, name: 'ci', max_tokens: 5, targets: [{ url: 'a' }], auth: {} }]);
      await api.get('/hooks?q=hush').expect(200, []);
      await api.get('/hooks?apiKey=hush').expect(501);
      await api.get('/hooks?sort=apiKey').expect(422);
    });
  });
});

test('a wrapper is told from a nested value by what stands around it', async () => {
  const { plan, served } = await inferred(`
    Club {id~:int name motto}
    GET /clubs/{id:int} -> Club
    POST /clubs {name contact:{name}} -> 201 Club
    PATCH /clubs/{id:int} {contact:{name}} -> Club
    PUT /clubs/{id:int} {edit:{name motto} mask} -> Club`);

  expect(plan('PATCH /clubs/{id}').builtin.input.wrapper).toEqual([]);
  expect(served('PUT /clubs/{id}')).toBe(501);
});

test("where one record is found by its parent's key, a second is a conflict and no change", async () => {
  const { served, resource } = await inferred(`
    Van {id~:int name}
    Permit {id~:int van_id:int zone}
    POST /vans Van -> 201 Van
    GET /vans -> [Van]
    GET /permits/{van_id:int} -> Permit
    POST /permits/{van_id:int} {zone} -> 201 Permit`);

  expect(served('POST /permits/{van_id}')).toBe('Permit.create');
  expect(resource('Permit').uniques).toHaveLength(1);
});

test.each([
  [{ type: 'string', pattern: '^a', default: 'b' }, false],
  [{ type: 'string', format: 'date-time', default: 'now' }, false],
  [{ type: 'number', multipleOf: 0.5, default: 0.3 }, false],
  [{ type: 'array', items: { type: 'integer', maximum: 3 }, default: [4] }, false],
  [{ type: 'object', required: ['a'], properties: { a: { type: 'string' } }, default: {} }, false],
  [{ type: 'object', required: ['a'], properties: { a: { type: 'string', default: 'x' } }, default: {} }, true],
  [{ type: 'number', multipleOf: 0.01, default: 0.07 }, true],
  [{ type: 'string', format: 'colour', default: 'red' }, true],
])('the default of %j is used: %s', async (schema, isUsed) => {
  const document = sketch('Tin {id~:int}\nPOST /tins Tin -> 201 Tin\nGET /tins -> [Tin]');
  document.components.schemas.Tin.properties.value = schema;
  const { resource, warnings } = await inferred(document);

  expect(resource('Tin').fields.get('value').default).toEqual(isUsed ? schema.default : undefined);
  expect(warnings).toHaveLength(isUsed ? 0 : 1);
});
