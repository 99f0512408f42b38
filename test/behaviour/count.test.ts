import { SignJWT } from 'jose';
import { contract, crud, id, inPath, integer, json, list, object, query, ref, text } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { SECRET, serve } from '../support/serve.js';

const parameters = [query('colour', text), query('limit', integer)];
const counting = (path, schema, resource = 'Bead') => ({
  [path]: {
    parameters: inPath(path),
    get: { 'x-operation': `${resource}.count`, parameters, responses: { 200: json(schema) } },
  },
});
const document = contract(
  {
    ...crud('/boxes', 'Box'),
    ...crud('/beads', 'Bead'),
    ...crud('/strings', 'String'),
    ...counting('/beads/count', object({ count: integer })),
    ...counting('/bead-total', integer),
    ...counting('/beads/summary', object({ status: integer, data: object({ beads: integer }, ['beads']) }, ['data'])),
    ...counting('/beads/figures', object({ sold: integer, left: integer })),
    ...counting('/boxes/{boxId}/beads/count', integer),
    '/boxes/{boxId}/spares': { parameters: inPath('{boxId}'), get: { responses: { 200: json(list(ref('Bead'))) } } },
    '/boxes/{boxId}/spares/{beadId}': {
      parameters: inPath('{boxId}{beadId}'),
      put: { responses: { 204: { description: 'Linked' } } },
      delete: { responses: { 204: { description: 'Unlinked' } } },
    },
    ...counting('/boxes/{boxId}/spares/count', integer),
    ...counting('/strings/{stringId}/beads/count', integer),
  },
  {
    Box: object({ id, name: text }),
    String: object({ id, name: text, beads: list(ref('Bead')), bead_ids: list(integer) }),
    Bead: object({ id, colour: text, box_id: integer }, [], { 'x-owner': 'owner', 'x-soft-delete': true }),
  },
  { security: [{ caller: [] }], components: { securitySchemes: { caller: { type: 'http', scheme: 'bearer' } } } },
);

async function as(subject) {
  const token = new SignJWT({}).setProtectedHeader({ alg: 'HS256' }).setSubject(subject).setExpirationTime('1h');
  return { Authorization: `Bearer ${await token.sign(new TextEncoder().encode(SECRET))}` };
}

test.each(DATABASES)('count has the scope, the filters and the access of a list, on %s', async (kind) => {
  const api = await serve(kind, document);
  const [ann, bob] = [await as('ann'), await as('bob')];
  const box = await api.create('/boxes', {}, ann);
  for (const bead of [{ colour: 'red', box_id: box.id }, { colour: 'red' }, { colour: 'blue' }, { colour: 'red' }])
    await api.create('/beads', bead, ann);
  await api.create('/beads', { colour: 'red', box_id: box.id }, bob);
  const string = await api.create('/strings', { bead_ids: [2, 3, 4] }, ann);
  for (const bead of [2, 3]) await api.put(`/boxes/${box.id}/spares/${bead}`).set(ann).expect(204);
  await api.delete('/beads/4').set(ann).expect(204);
  const counted = async (path, caller = ann) => (await api.get(path).set(caller).expect(200)).body;

  expect([await counted('/beads/count'), await counted('/beads/count', bob)]).toEqual([{ count: 3 }, { count: 1 }]);
  expect(await counted('/beads/count?colour=red')).toEqual({ count: 2 });
  expect(await counted('/bead-total?colour=green')).toBe(0);
  expect(await counted('/beads/summary')).toEqual({ status: 200, data: { beads: 3 } });
  expect(await counted(`/boxes/${box.id}/beads/count`)).toBe(1);
  expect(await counted(`/boxes/${box.id}/spares/count`)).toBe(2);
  expect(await counted(`/strings/${string.id}/beads/count`)).toBe(2);
  await api.get('/boxes/99/beads/count').set(ann).expect(404);
  await api.get('/beads/count').expect(401);

  // Nothing says which of two numbers is meant, and a count has no pages.
  await api.get('/beads/figures').set(ann).expect(501);
  await api.get('/beads/count?limit=1').set(ann).expect(501);
});
