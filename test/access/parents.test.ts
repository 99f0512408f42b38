import { crudLines, servedOnce } from '../support/callers.js';
import { DATABASES } from '../support/databases.js';

const nested = (parent, path, name) => `
  GET /${parent}s/{${parent}_id:int}${path} -> [${name}]
  POST /${parent}s/{${parent}_id:int}${path} ${name} -> 201 ${name}`;

const CONTRACT = `
  Album {id~:int name}(x-owner: owner, x-access: [owner, 'role:admin'])
  Tour {id~:int name}(x-owner: owner)
  Photo {id~:int name album_id:int?(x-on-delete: set-null) tour_id:int?}
  Tag {id~:int name photo_id!:int}
  Print {id~:int name}(x-access: {delete: 'role:admin'})
  Poster {id~:int name}(x-access: {read: signed-in})
  Thread {id~:int name tour_id:int? parent_id:int?}
  Brand {id~:int name}(x-access: 'role:admin')
  Lens {id~:int name brand_id!:int}
  ${['Album', 'Tour', 'Photo', 'Tag', 'Print', 'Poster', 'Thread', 'Brand'].map((name) => crudLines(`/${name.toLowerCase()}s`, name)).join('')}
  ${crudLines('/lenses', 'Lens')}
  ${nested('album', '/photos', 'Photo')}
  ${nested('tour', '/photos', 'Photo')}
  ${nested('album', '/prints', 'Print')}
  ${nested('album', '/posters', 'Poster')}
  ${nested('tour', '/threads', 'Thread')}`.replace(/ +\n/g, '\n');

describe.each(DATABASES)("a child shares its parents' privacy on %s", (kind) => {
  const as = servedOnce(kind, CONTRACT);
  const make = async (path, record = {}, caller = as.ann) => (await caller.body(`POST ${path}`, record)).id;
  const readers = async (path) => {
    const statuses = await Promise.all(
      ['ann', 'bob', 'admin'].map(async (name) => [name, (await as[name](`GET ${path}`)).status]),
    );
    return statuses.filter(([, status]) => status === 200).map(([name]) => name);
  };

  test('under either of two parents, and by a flat path at any depth', async () => {
    const [album, tour] = [await make('/albums'), await make('/tours')];
    const [inAlbum, onTour] = [await make(`/albums/${album}/photos`), await make(`/tours/${tour}/photos`)];
    expect(await readers(`/photos/${inAlbum}`)).toEqual(['ann', 'admin']);
    expect(await readers(`/photos/${onTour}`)).toEqual(['ann']);
    expect(await readers(`/tags/${await make('/tags', { photo_id: onTour })}`)).toEqual(['ann']);
    expect(await as.bob.body('GET /photos')).toEqual([]);
  });

  test("with no parent, it is its maker's, or its last parent's owner's", async () => {
    expect(await readers(`/photos/${await make('/photos')}`)).toEqual(['ann']);

    const album = await make('/albums');
    const [taken, left] = [await make(`/albums/${album}/photos`), await make(`/albums/${album}/photos`, {}, as.admin)];
    await as.admin.body(`PATCH /photos/${taken}`, { album_id: null });
    await as.admin.body(`DELETE /albums/${album}`);
    for (const photo of [taken, left]) expect(await readers(`/photos/${photo}`)).toEqual(['ann']);
  });

  test('a rule for one action leaves the others to the parent', async () => {
    const album = await make('/albums');
    const [print, poster] = [await make(`/albums/${album}/prints`), await make(`/albums/${album}/posters`)];
    expect(await readers(`/prints/${print}`)).toEqual(['ann', 'admin']);
    await as.ann(`DELETE /prints/${print}`).expect(403);

    expect(await readers(`/posters/${poster}`)).toEqual(['ann', 'bob', 'admin']);
    await as.bob(`PATCH /posters/${poster}`, { name: 'mine' }).expect(403);
    await as.bob(`DELETE /posters/${poster}`).expect(403);
    await as.ann(`PATCH /posters/${poster}`, { name: 'mine' }).expect(200);
  });

  test('a tree is as private as its root, and a cycle opens nothing', async () => {
    const root = await make(`/tours/${await make('/tours')}/threads`);
    const reply = await make('/threads', { parent_id: root });
    const leaf = await make('/threads', { parent_id: reply });
    expect(await readers(`/threads/${leaf}`)).toEqual(['ann']);

    await as.ann.body(`PATCH /threads/${reply}`, { parent_id: leaf });
    expect(await as.bob.body('GET /threads')).toEqual([]);
  });

  test('a record that only names an entry which a role keeps stays open', async () => {
    const brand_id = await make('/brands', {}, as.admin);
    expect(await readers(`/lenses/${await make('/lenses', { brand_id }, as.admin)}`)).toEqual(['ann', 'bob', 'admin']);
  });
});
