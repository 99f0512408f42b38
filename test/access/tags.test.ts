import { crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';

const CONTRACT = `
  Item {id~:int name}
  Note {id~:int name}
  Crate {id~:int name updated_at~:datetime items:[Item] notes~:[Note]}
  ${crudLines('/crates', 'Crate')}
  GET /summaries/{id:int} -> {id:int name} (x-operation: Crate.get)
  POST /crates/{crate_id:int}/items Item -> 201 Item
  PATCH /crates/{crate_id:int}/items/{id:int} Item -> Item
  POST /crates/{crate_id:int}/notes Note -> 201 Note
  Lamp {id~:int name updated_at~:datetime}
  ${crudLines('/lamps', 'Lamp')}`;

describe.each(DATABASES)('ETags on %s', (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const tagOf = async (path) => (await as.ann(`GET ${path}`).expect(200)).headers.etag;
  const crate = () => as.ann.body('POST /crates', { name: 'a', items: [{ name: 'nail' }] });

  test('an answer that depends on the caller is private, and so is its 304 and its 404', async () => {
    const { id } = await crate();
    const known = { 'If-None-Match': await tagOf(`/crates/${id}`) };
    const answers = [
      await as.ann('GET /crates'),
      await as.ann(`GET /crates/${id}`, undefined, known),
      await as.ann('GET /crates/999'),
    ];
    expect(answers.map(({ status, headers }) => [status, headers['cache-control'], headers.vary])).toEqual(
      [200, 304, 404].map((status) => [status, 'private, no-cache', 'Authorization']),
    );
  });

  test('views have tags of their own, and If-Match takes any of them while the children are as they were', async () => {
    const { id, items } = await crate();
    const [whole, summary] = [await tagOf(`/crates/${id}`), await tagOf(`/summaries/${id}`)];
    expect(whole).not.toBe(summary);
    for (const tag of [whole, summary]) await as.ann(`PATCH /crates/${id}`, {}, { 'If-Match': tag }).expect(200);

    await as.bob.body(`PATCH /crates/${id}/items/${items[0].id}`, { name: 'screw' });
    for (const tag of [whole, summary]) await as.ann(`PUT /crates/${id}`, { items }, { 'If-Match': tag }).expect(412);

    const before = await tagOf(`/crates/${id}`);
    await as.bob.body(`POST /crates/${id}/notes`, {});
    await as.ann(`DELETE /crates/${id}`, undefined, { 'If-Match': before }).expect(412);
  });

  test('a child that is added during a conditional write is never lost', async () => {
    for (let round = 0; round < 10; round++) {
      const { id, items } = await crate();
      const headers = { 'If-Match': await tagOf(`/crates/${id}`) };
      await Promise.all([
        as.ann(`PUT /crates/${id}`, { name: 'b', items }, headers),
        as.bob.body(`POST /crates/${id}/items`, {}),
      ]);
      expect((await as.ann.body(`GET /crates/${id}`)).items).toHaveLength(2);
    }
  });

  test.each(['crates', 'lamps'])('sending back what was read moves no tag and no timestamp: %s', async (things) => {
    const path = `/${things}/${(await as.ann.body(`POST /${things}`, { name: 'a' })).id}`;
    const read = await as.ann(`GET ${path}`);
    const written = await as.ann(`PUT ${path}`, read.body).expect(200);
    expect([written.body, written.headers.etag]).toEqual([read.body, read.headers.etag]);

    const changed = await as.ann(`PUT ${path}`, { ...read.body, name: 'b' }).expect(200);
    expect(changed.headers.etag).not.toBe(read.headers.etag);
    await as.ann(`PUT /${things}/999`, read.body).expect(404);
  });
});
