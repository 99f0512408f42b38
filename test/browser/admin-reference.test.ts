import { describeInBrowser } from '../support/browser.js';
import { serve } from '../support/serve.js';
import { openAdmin } from './admin-page.js';

const party = (venue) => ({ venue, party_date: '2031-05-04', party_time: '19:30', invitation: 'Bring a lantern.' });

describeInBrowser('the admin page of the reference service', () => {
  let api;
  beforeAll(async () => {
    api = await serve('sqlite', 'openapi/openapi.yaml', { handlers: 'src/service/handlers.ts' });
  });

  test('creates, edits, finds and deletes a party with its gifts and guests', async () => {
    const other = await api.create('/parties', party('Old mill'));
    const admin = await openAdmin(api.url);
    await admin.follow('Parties');
    await admin.press('New party');
    await admin.fill({ 'Party date': '2031-06-21', 'Party time': '20:15', Invitation: 'Short' });
    await admin.press('Create');
    expect(await admin.problemOf('Invitation')).toMatch(/at least 10 characters/);
    expect(await admin.problemOf('Venue')).toBe('Field required');
    await admin.fill({ Invitation: 'Come to the lake.', Venue: '<b>Boathouse</b>' });
    await admin.finish('Create');
    await admin.lists(['Old mill', '<b>Boathouse</b>']);

    await admin.open('<b>Boathouse</b>');
    await admin.fill({ Venue: 'Café Nord' });
    await admin.finish('Save changes');
    expect(admin.writes.at(-1)).toEqual({ method: 'PATCH', body: '{"venue":"Café Nord"}' });
    await admin.fill({ 'Search parties': 'cafe lake' });
    await admin.lists(['Café Nord']);

    await admin.open('Café Nord');
    await admin.press('Gifts');
    for (const name of ['Kite', 'Teapot', 'Atlas']) {
      await admin.press('New gift');
      await admin.fill({ 'Gift name': name, Price: '19.99', Link: 'https://example.com/a' });
      await admin.finish('Create');
    }
    await admin.open('Kite');
    await admin.fill({ Price: '0.07', Link: '' });
    await admin.finish('Save changes');
    await admin.open('Teapot');
    await admin.press('Delete');
    await admin.finish('Delete');
    await admin.press('Gift name');
    await admin.lists(['Atlas', 'Kite']);

    await admin.follow('Guests');
    await admin.press('New guest');
    await admin.fill({ Name: 'Robin' });
    await admin.finish('Create');
    await admin.open('Robin');
    await admin.input('Attending').check();
    await admin.finish('Save changes');
    await admin.press('Filters');
    await admin.input('Attending').selectOption('No');
    await admin.sees('No guests match');

    const [, stored] = (await api.get('/parties')).body;
    const path = `/parties/${stored.uuid}`;
    expect(stored).toMatchObject({ venue: 'Café Nord', party_date: '2031-06-21', party_time: '20:15:00' });
    expect((await api.get(`${path}/gifts`)).body).toMatchObject([{ price: 0.07, link: null }, { price: 19.99 }]);
    expect((await api.get(`${path}/guests`)).body).toMatchObject([{ name: 'Robin', attending: true }]);

    await admin.page.reload();
    await admin.press('Open party');
    await admin.press('Delete');
    await admin.sees('This also deletes its 2 gifts and 1 guest.');
    await admin.finish('Delete');
    await admin.lists(['Old mill']);
    expect((await api.get('/parties')).body).toEqual([other]);
    expect(admin.faults).toEqual([]);
  });

  test("warns of someone else's change, and keeps both", async () => {
    const { id } = await api.create('/tasks', { title: 'Paint', description: 'The door' });
    const admin = await openAdmin(api.url, '#/tasks');
    await admin.open('Paint');
    await admin.fill({ Title: 'Paint twice' });
    await api.patch(`/tasks/${id}`).send({ description: 'The fence' });
    await admin.press('Save changes');
    await admin.sees('Someone else has changed this task');
    await admin.sees('The fence');
    expect((await api.get(`/tasks/${id}`)).body.title).toBe('Paint');
    await admin.press('Keep my changes');
    await admin.finish('Save changes');
    expect((await api.get(`/tasks/${id}`)).body).toMatchObject({ title: 'Paint twice', description: 'The fence' });

    await admin.open('Paint twice');
    await api.patch(`/tasks/${id}`).send({ completed: true });
    await admin.press('Delete');
    await admin.press('Delete');
    await admin.sees('Someone else has changed it');
    expect((await api.get(`/tasks/${id}`)).status).toBe(200);
  });

  test('signs in without losing the form, and can do only what that account may', async () => {
    const password = 'a long password';
    for (const username of ['ada', 'bob'])
      await api.create('/users', { username, email: `${username}@example.com`, password });
    const admin = await openAdmin(api.url, '#/posts');
    await admin.press('New post');
    await admin.fill({ Title: 'Hello', Content: 'A first post.' });
    await admin.press('Create');
    await admin.press('Sign in');
    await admin.fill({ Username: 'ada', Password: 'not the password' });
    await admin.press('Sign in');
    await admin.top().getByRole('alert').waitFor();
    await admin.fill({ Password: password });
    await admin.press('Sign in');
    await admin.finish('Create');
    await admin.lists(['Hello']);

    await admin.press('Sign out');
    await admin.follow('Orders');
    await admin.sees('Sign in to see orders');
    await admin.press('Sign in');
    await admin.fill({ Username: 'bob', Password: password });
    await admin.finish('Sign in');
    await admin.sees('No orders yet');
    await admin.follow('Posts');
    await admin.open('Hello');
    await admin.fill({ Title: 'Mine now' });
    await admin.press('Save changes');
    await admin.top().getByRole('alert').waitFor();
    expect((await api.get('/posts')).body).toMatchObject([{ title: 'Hello', author: { username: 'ada' } }]);
  });

  test('works by keyboard alone', async () => {
    const admin = await openAdmin(api.url, '#/speakers');
    const { keyboard } = admin.page;
    const focused = () =>
      admin.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    const tabTo = async (name) => {
      for (let tabs = 0; tabs < 40 && (await focused()) !== name; tabs++) await keyboard.press('Tab');
      await keyboard.press('Enter');
    };
    await admin.sees('No speakers yet');
    await tabTo('Skip to the records');
    await tabTo('New speaker');
    await admin.input('Name').waitFor();
    await keyboard.type('Quinn');
    await keyboard.press('Escape');
    await admin.sees('Discard your changes?');
    await keyboard.press('Escape');
    await admin.sees('New speaker');
    await keyboard.press('Enter');
    await admin.lists(['Quinn']);
    expect(await focused()).toBe('New speaker');

    await keyboard.press('/');
    expect(await focused()).toBe('Search speakers');
    await tabTo('Open Quinn');
    await admin.input('Name').waitFor();
    await tabTo('Delete');
    await admin.sees('It cannot be deleted while it has talks.');
    await tabTo('Delete');
    await admin.sees('No speakers yet');
  });

  test('fits a phone, in dark and in light', async () => {
    await api.create('/pies', { name: 'W'.repeat(150), description: 'delicious', calories: 3, ingredients: ['a'] });
    const admin = await openAdmin(api.url, '', { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    const brightness = () =>
      admin.page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)[0]));
    expect(await brightness()).toBeLessThan(50);
    await admin.press('Menu');
    await admin.press('Use the light theme');
    await admin.follow('Pies');
    await admin.page.reload();
    await admin.lists(['W'.repeat(150)]);
    expect(await brightness()).toBeGreaterThan(200);
    const widest = (selector) => admin.page.locator(selector).evaluate((element) => element.scrollWidth);
    expect(await widest('html')).toBeLessThanOrEqual(360);
    await admin.press('New pie');
    expect(await widest('.dialog-body')).toBeLessThanOrEqual(360);
  });
});
