import { randomBytes } from 'node:crypto';
import { openDatabase } from '../../src/store/dialects.js';
import { readSettings } from '../../src/settings/settings.js';
import { contract, crud, id, inPath, integer, json, object, ref, text } from '../support/contracts.js';
import { DATABASES } from '../support/databases.js';
import { faults, serve } from '../support/serve.js';

const binary = { type: 'string', format: 'binary' };
const png = (bytes) => Buffer.concat([Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), randomBytes(bytes)]);
const download = {
  responses: { 200: { description: 'The file', content: { 'application/octet-stream': { schema: binary } } } },
};
const form = (schema, encoding) => ({ required: true, content: { 'multipart/form-data': { schema, encoding } } });

const paths = { ...crud('/albums', 'Album'), ...crud('/photos', 'Photo') };
paths['/photos'].post.requestBody = form(
  object({ picture: { ...binary, maxLength: 700_000 }, title: { type: 'string', minLength: 2 }, album_id: integer }, [
    'picture',
    'title',
  ]),
  { picture: { contentType: 'image/png, image/jpeg' } },
);
paths['/photos/{id}/picture'] = { parameters: inPath('{id}'), get: download };
paths['/albums/{id}/cover'] = {
  parameters: inPath('{id}'),
  get: download,
  put: { requestBody: form(object({ file: binary }, ['file'])), responses: { 200: json(ref('Album')) } },
  delete: { responses: { 204: { description: 'Gone' } } },
};
paths['/albums/{id}/booklet'] = {
  parameters: inPath('{id}'),
  get: download,
  put: {
    requestBody: { content: { 'application/pdf': { schema: binary } } },
    responses: { 204: { description: 'Stored' } },
  },
};
const document = contract(paths, {
  Album: object({ id, cover: { type: 'string', readOnly: true } }),
  Photo: object({ id, title: text, picture: text, album_id: { type: 'integer', 'x-on-delete': 'cascade' } }),
});

describe.each(DATABASES)('uploads on %s', (kind) => {
  let api;
  beforeEach(async () => {
    api = await serve(kind, document);
    await api.create('/albums', {});
  });
  const upload = (bytes, options = {}, title = 'Sea') =>
    api
      .post('/photos')
      .field({ title, album_id: 1 })
      .attach('picture', bytes, { filename: 'a.png', ...options });
  const filesKept = async () => {
    const database = await openDatabase(readSettings({ ...process.env, DATABASE_URL: api.database }).database);
    return (await database.read('select id from _specbound_files').finally(() => database.close())).length;
  };

  test('a file is stored with its fields, and any process serves it back', async () => {
    const bytes = png(600_000);
    const { body: photo } = await upload(bytes).expect(201, {
      id: 1,
      title: 'Sea',
      picture: '/photos/1/picture',
      album_id: 1,
    });
    const other = await serve(kind, document, { database: api.database });
    const response = await other.get(photo.picture).expect(200).expect('Content-Type', 'image/png');
    expect(response.body.equals(bytes)).toBe(true);
    await api
      .put('/photos/1')
      .send({ ...photo, title: 'Lake' })
      .expect(200, { ...photo, title: 'Lake' });
  });

  test('a refused upload leaves no file', async () => {
    await upload(png(800_000)).expect(413);
    await upload(png(10), { contentType: 'image/gif' }).expect(415);
    await upload(Buffer.from('<script>'), { contentType: 'image/png' }).expect(415);
    expect(faults(await upload(png(10), {}, 'x').expect(422))).toEqual({ title: 'string_too_short' });
    expect(faults(await api.post('/photos').field({ title: 'Sea', picture: 'text' }))).toEqual({
      picture: 'value_error',
    });
    expect(faults(await api.post('/photos').field({ title: 'Sea' }))).toEqual({ picture: 'missing' });
    await api.put('/albums/9/cover').attach('file', png(10), 'a.png').expect(404);
    const cut = '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nhalf';
    await api.put('/albums/1/cover').type('multipart/form-data; boundary=b').send(cut).expect(422);
    await api.put('/albums/1/cover').type('multipart/form-data').send(cut).expect(422);
    expect(await filesKept()).toBe(0);
  });

  test('a page is served as a download, under a name that is no path', async () => {
    await api
      .put('/albums/1/cover')
      .attach('file', Buffer.from('<script>'), { filepath: '../../etc/x.html', contentType: 'text/html' })
      .expect(200);
    const { headers } = await api.get('/albums/1/cover').expect(200);
    expect(headers).toMatchObject({
      'content-disposition': 'attachment; filename="x.html"',
      'x-content-type-options': 'nosniff',
    });
    expect(headers['content-security-policy']).toContain('sandbox');
  });

  test('a body can be the file itself', async () => {
    await api.put('/albums/1/booklet').type('application/pdf').send(Buffer.from('%PDF-1.7')).expect(204);
    const { headers } = await api.get('/albums/1/booklet').expect(200).expect('Content-Length', '8');
    await api.get('/albums/1/booklet').set('If-None-Match', `"other", W/${headers.etag}`).expect(304);
  });

  test.each([
    ['attachment; filename="a; b.pdf"', `filename="a_ b.pdf"; filename*=UTF-8''a%3B%20b.pdf`],
    ["attachment; filename*=UTF-8''%C3%A9.pdf", `filename="_.pdf"; filename*=UTF-8''%C3%A9.pdf`],
    ['attachment; filename="C:\\docs\\a.pdf"', 'filename="a.pdf"'],
    ['filename=a.pdf', 'filename="a.pdf"'],
    [';;"', 'filename="file"'],
  ])('a body is named by the Content-Disposition %s', async (sent, served) => {
    const request = api.put('/albums/1/booklet').type('application/pdf').set('Content-Disposition', sent);
    await request.send(Buffer.from('%PDF-1.7')).expect(204);
    await api.get('/albums/1/booklet').expect('Content-Disposition', `attachment; ${served}`);
  });

  test('a file goes when it is replaced or deleted, and with its record, through a cascade too', async () => {
    for (let i = 0; i < 2; i++) await api.put('/albums/1/cover').attach('file', png(10), 'a.png').expect(200);
    await upload(png(10)).expect(201);
    expect(await filesKept()).toBe(2);
    await api.delete('/albums/1/cover').expect(204);
    await api.get('/albums/1/cover').expect(404);
    expect(await filesKept()).toBe(1);
    await api.delete('/albums/1').expect(204);
    expect(await filesKept()).toBe(0);
  });
});
