import { describeInBrowser } from '../support/browser.js';
import { body, contract, crud, id, inPath, json, list, object, ref, text, things } from '../support/contracts.js';
import { serve } from '../support/serve.js';
import { openAdmin } from './admin-page.js';

const KEY = { 'X-Curator-Key': 'open-sesame' };
const verify = ({ value }) => (value === 'open-sesame' ? { subject: 'curator' } : undefined);

async function museum(fragment, fill) {
  const api = await serve('sqlite', 'test/browser/admin-museum.yaml', { handlers: { verify } });
  await fill((path, record) => api.create(`/api/v2${path}`, record, KEY));
  const admin = await openAdmin(api.url, fragment);
  await admin.sees('Sign in to see');
  await admin.press('Sign in');
  await admin.fill({ 'Key (X-Curator-Key)': 'open-sesame' });
  await admin.finish('Sign in');
  return { admin, get: (path) => api.get(`/api/v2${path}`).set(KEY) };
}

describeInBrowser('the admin page of other contracts', () => {
  test('creates, edits, finds and deletes a record with every kind of input', async () => {
    const { admin, get } = await museum('#/artifacts', async (create) => {
      await create('/rooms', { code: 'N/1', name: 'North hall' });
      await create('/rooms', { code: 'S 2', name: 'South hall' });
      await create('/themes', { name: 'Trade' });
      await create('/artifacts', { data: { label: 'Coin', condition: 'sound' } });
    });
    expect(await admin.page.title()).toBe('Artifacts · Museum </script> stores');
    await admin.press('New artifact');
    await admin.fill({ Label: 'Amphora', Barcode: '9007199254740993', 'Acquired at': '2024-07-01T12:00' });
    await admin.input('Condition').selectOption('fragile');
    await admin.fill({ 'Room code': 'south' });
    await admin.top().getByRole('option', { name: 'North hall' }).waitFor({ state: 'detached' });
    await admin.top().getByRole('option', { name: 'South hall' }).click();
    for (const name of ['material', 'material', 'dimensions', 'origin']) await admin.press(`Add ${name}`);
    await admin.input('Kind').selectOption('Purchase');
    await admin.fill({ 'Material 1': 'clay', 'Material 2': 'x', 'Height cm': '-1', 'Width cm': '20', Price: '0' });
    await admin.fill({ Extra: '{"lot": 12345678901234567890}' });
    await admin.press('Create');
    expect(await admin.problemOf('Material 2')).toMatch(/at least 2/);
    expect(await admin.problemOf('Height cm')).toMatch(/greater than or equal to 0/);
    expect(await admin.problemOf('Price')).toMatch(/greater than or equal to 1/);
    await admin.press('Remove material 2');
    await admin.fill({ 'Height cm': '61.5', Price: '300' });
    await admin.finish('Create');

    await admin.open('Amphora');
    expect(await admin.input('Barcode').inputValue()).toBe('9007199254740993');
    await admin.fill({ Label: 'Tall amphora', 'Width cm': '' });
    await admin.input('Scan').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('dots') });
    await admin.finish('Save changes');
    const stored = await get('/artifacts/2');
    expect(stored.text).toMatch(/"barcode":9007199254740993.*"lot":12345678901234567890/);
    expect(stored.body.data).toEqual({
      id: 2,
      label: 'Tall amphora',
      condition: 'fragile',
      barcode: expect.any(Number),
      roomCode: 'S 2',
      acquiredAt: expect.stringMatching(/^2024-07-01T10:00:00/),
      onLoan: false,
      materials: ['clay'],
      dimensions: { heightCm: 61.5 },
      origin: { way: 'Purchase', price: 300 },
      extra: { lot: expect.any(Number) },
    });

    await admin.fill({ 'Search artifacts': 'tall' });
    await admin.lists(['Tall amphora']);
    await admin.sees('South hall');
    await admin.open('Tall amphora');
    expect(await admin.download('Download a.txt')).toBe('dots');
    await admin.press('Themes');
    await admin.press('Add theme');
    await admin.input('Which theme').click();
    await admin.top().getByRole('option', { name: 'Trade' }).waitFor();
    await admin.page.keyboard.press('Enter');
    await admin.finish('Add');
    await admin.lists(['Trade']);
    await admin.press('Remove Trade');
    await admin.finish('Remove');
    await admin.lists([]);
    expect((await get('/themes')).body).toHaveLength(1);

    await admin.press('Open artifact');
    await admin.press('Delete');
    await admin.finish('Delete');
    await admin.lists(['Coin']);
    expect((await get('/artifacts/2')).status).toBe(404);
    expect(admin.faults).toEqual([]);
  });

  test('pages by cursor and by number, sorts, and downloads every page', async () => {
    const labels = Array.from({ length: 27 }, (_, i) => `=Jar ${i + 10}`);
    const { admin, get } = await museum('#/artifacts', async (create) => {
      for (const label of labels) {
        await create('/artifacts', { data: { label, condition: 'sound', barcode: -5 } });
        await create('/rooms', { code: `r/${label}`, name: label, floor: 1, climate: { heat: 19, damp: 50 } });
      }
    });
    await admin.lists(labels.slice(0, 25));
    await admin.press('Next page');
    await admin.sees('26–27 of 27 artifacts');
    await admin.press('Label');
    await admin.press('Label');
    await admin.lists(labels.toReversed().slice(0, 25));
    const lines = (await admin.download('Download CSV')).trim().split('\r\n');
    expect(lines).toHaveLength(28);
    expect(lines[1]).toMatch(/^27,'=Jar 36,sound,-5,/);

    await admin.follow('Rooms');
    await admin.sees('1–25 of 27 rooms');
    await admin.fill({ 'Search rooms': 'jar 36' });
    await admin.lists(['=Jar 36']);
    await admin.open('=Jar 36');
    await admin.fill({ Floor: '', Climate: '{"heat": 21}' });
    await admin.finish('Save changes');
    const { body: room } = await get(`/rooms/${encodeURIComponent('r/=Jar 36')}`);
    expect([room.floor, room.climate]).toEqual([null, { heat: 21 }]);
  });

  test.each([
    ['basic', { type: 'http', scheme: 'basic' }, { Username: 'zoë', Password: 'open-sesame' }],
    ['a cookie', { type: 'apiKey', in: 'cookie', name: 'sid' }, { 'Key (sid)': 'open-sesame' }],
    ['a query parameter', { type: 'apiKey', in: 'query', name: 'key' }, { 'Key (key)': 'open-sesame' }],
  ])('signs in and out with %s', async (_, scheme, typed) => {
    const root = { security: [{ scheme: [] }], components: { securitySchemes: { scheme } } };
    const api = await serve('sqlite', things({ name: text }, [], { root }), { handlers: { verify } });
    const admin = await openAdmin(api.url);
    await admin.sees('Sign in to see things');
    await admin.press('Sign in');
    await admin.fill(typed);
    await admin.finish('Sign in');
    await admin.sees('No things yet');
    await admin.press('Sign out');
    await admin.sees('Sign in to see things');
  });

  test('asks for a tenant, and uploads a file with its record', async () => {
    const paths = crud('/{tenant}/reports', 'Report');
    for (const [path, item] of Object.entries(paths)) item.parameters = inPath(path, text);
    paths['/{tenant}/reports/{id}'].parameters[1].schema = { type: 'integer' };
    const form = object({ title: text, file: { type: 'string', format: 'binary' } }, ['title', 'file']);
    paths['/{tenant}/reports'].post.requestBody.content = { 'multipart/form-data': { schema: form } };
    const api = await serve('sqlite', contract(paths, { Report: object({ id, title: text, file: text }) }));
    const admin = await openAdmin(api.url);
    await admin.sees('Fill in “Tenant” first.');
    await admin.fill({ Tenant: 'north' });
    await admin.press('Apply');
    await admin.press('New report');
    await admin.fill({ Title: 'Spring' });
    await admin.input('File').setInputFiles({ name: 'q1.txt', mimeType: 'text/plain', buffer: Buffer.from('up') });
    await admin.finish('Create');
    await admin.lists(['Spring']);
    expect((await api.get('/north/reports')).body).toEqual([{ id: 1, title: 'Spring', file: 'q1.txt' }]);
  });

  test('creates a record at a path of its own, and never over another', async () => {
    const path = '/flags/{id}';
    const responses = { 200: json(ref('Flag')), 201: json(ref('Flag')) };
    const operations = { get: { responses }, put: { requestBody: body(ref('Flag')), responses } };
    const Flag = object({ id: { ...text, readOnly: true }, title: text });
    const api = await serve(
      'sqlite',
      contract({ [path]: { parameters: inPath(path, text), ...operations } }, { Flag }),
    );
    await api.put('/flags/taken').send({ title: 'First' });
    const admin = await openAdmin(api.url);
    await admin.press('New flag');
    await admin.fill({ Title: 'Second' });
    await admin.press('Create');
    expect(await admin.problemOf('ID')).toBe('Field required');
    await admin.fill({ ID: 'taken' });
    await admin.press('Create');
    await admin.sees('already exists');
    await admin.fill({ ID: 'free' });
    await admin.press('Create');
    await admin.sees('Save changes');
    expect((await api.get('/flags/taken')).body.title).toBe('First');
    expect((await api.get('/flags/free')).body.title).toBe('Second');
  });

  test('warns of a change where the contract cannot get one record', async () => {
    const one = { 200: json(ref('Note')) };
    const paths = {
      '/notes': {
        get: { responses: { 200: json(list(ref('Note'))) } },
        post: { requestBody: body(ref('Note')), responses: { 201: json(ref('Note')) } },
      },
      '/notes/{id}': { parameters: inPath('{id}'), put: { requestBody: body(ref('Note')), responses: one } },
    };
    const api = await serve('sqlite', contract(paths, { Note: object({ id, title: text, colour: text }) }));
    await api.create('/notes', { title: 'Milk', colour: 'red' });
    const admin = await openAdmin(api.url);
    await admin.open('Milk');
    await api.put('/notes/1').send({ title: 'Milk', colour: 'blue' });
    await admin.fill({ Title: 'Oat milk' });
    await admin.press('Save changes');
    await admin.press('Keep my changes');
    await admin.finish('Save changes');
    expect((await api.get('/notes')).body).toEqual([{ id: 1, title: 'Oat milk', colour: 'blue' }]);
  });

  test('signs in with a cookie, and signing out calls the logout operation', async () => {
    const login = { username: text, password: { ...text, writeOnly: true } };
    const done = { 204: { description: 'Done' } };
    const document = contract(
      {
        ...crud('/users', 'User'),
        ...crud('/notes', 'Note', { more: { security: [{ session: [] }] } }),
        '/login': { post: { 'x-operation': 'User.login', requestBody: body(object(login)), responses: done } },
        '/logout': { post: { operationId: 'logOut', responses: done } },
      },
      { User: object({ id, ...login }, ['username'], { 'x-account': true }), Note: object({ id, title: text }) },
      { components: { securitySchemes: { session: { type: 'apiKey', in: 'cookie', name: 'sid' } } } },
    );
    const left = [];
    const api = await serve('postgres', document, {
      handlers: { logOut: ({ caller }) => void left.push(caller?.subject) },
    });
    await api.create('/users', { username: 'ada', password: 'secret' });
    const admin = await openAdmin(api.url, '#/notes');
    await admin.sees('Sign in to see');
    await admin.press('Sign in');
    await admin.fill({ Username: 'ada', Password: 'secret' });
    await admin.finish('Sign in');
    await admin.sees('No notes yet');
    await admin.press('Sign out');
    await admin.sees('Sign in to see');
    expect(left).toEqual(['1']);
  });
});
