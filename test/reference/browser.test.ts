import { once } from 'node:events';
import { createServer } from 'node:http';
import { unwrap } from '../../generated/client.js';
import { describeInBrowser, openPage } from '../support/browser.js';
import { DATABASES } from '../support/databases.js';
import { atEnd } from '../support/files.js';
import { PASSWORD, serveReference } from './service.js';

async function submit(page, fields, button) {
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label).fill(text);
  const answer = page.waitForResponse((response) => response.request().method() === 'POST');
  await Promise.all([page.waitForEvent('load'), page.getByRole('button', { name: button }).click()]);
  return (await answer).status();
}

describeInBrowser.each(DATABASES)('the forum on %s', (kind) => {
  let server, page, faults;
  beforeAll(async () => {
    server = await serveReference(kind);
    ({ page, faults } = await openPage());
  });
  afterEach(() => expect(faults).toEqual([]));
  const titles = async () => (await unwrap(server.api.GET('/posts'))).map(({ title }) => title);

  test('a person registers and signs in, and is told what they got wrong', async () => {
    await server.newUser({ username: 'taken' });
    await page.goto(`${server.url}/forum`);
    await page.getByRole('link', { name: 'Register' }).click();
    expect(await submit(page, { Username: 'Taken', Email: 'sam@example.com', Password: PASSWORD }, 'Register')).toBe(
      409,
    );
    expect(await page.getByRole('alert').innerText()).toMatch('username');
    expect(await submit(page, { Username: 'sam', Password: PASSWORD }, 'Register')).toBe(303);
    expect(await submit(page, { Username: 'sam', Password: 'wrong' }, 'Sign in')).toBe(401);
    expect(await submit(page, { Password: PASSWORD }, 'Sign in')).toBe(303);
    expect(await page.locator('header').innerText()).toMatch('Signed in as sam');
    expect(await page.context().cookies()).toMatchObject([{ httpOnly: true, sameSite: 'Lax', path: '/forum' }]);
  });

  test('a script in a title shows as text', async () => {
    const title = '<script>document.title = "run"</script>';
    expect(await submit(page, { Title: title, Content: '</textarea><img src=x>' }, 'Post')).toBe(303);
    expect(await page.locator('article h2').innerText()).toBe(title);
    expect(await page.locator('script, img[src=x]').count()).toBe(0);
    expect(
      await page.locator('article').evaluate((card) => card.computedStyleMap().get('border-top-style').value),
    ).toBe('solid');
    expect(await page.locator('article img').evaluate((picture) => picture.naturalWidth)).toBeGreaterThan(0);
  });

  test('a form on another origin is refused, though the browser sends the cookie', async () => {
    const form =
      `<form method="post" action="${server.url}/forum">` +
      '<input name="title" value="Forged"><input name="content" value="x"><button>Go</button></form>';
    const other = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end(form));
    await once(other.listen(0, '127.0.0.1'), 'listening');
    atEnd(() => other.close().closeAllConnections());
    await page.goto(`http://127.0.0.1:${other.address().port}`);
    const sent = page.waitForRequest(`${server.url}/forum`);
    expect(await submit(page, {}, 'Go')).toBe(403);
    expect(await (await sent).headerValue('cookie')).toMatch('forum_session');
    expect(await titles()).not.toContain('Forged');
  });

  test('after signing out, nobody can post', async () => {
    await page.goto(`${server.url}/forum`);
    expect(await submit(page, {}, 'Sign out')).toBe(303);
    expect(await page.context().cookies()).toEqual([]);
    await server.post('/forum').type('form').send({ title: 'Nobody', content: 'x' }).expect(401);
    expect(await titles()).not.toContain('Nobody');
  });
});

describeInBrowser('Swagger UI', () => {
  test('signs in with its Authorize button', async () => {
    const server = await serveReference('sqlite');
    const { user } = await server.newUser();
    const { page, faults } = await openPage();
    await page.goto(`${server.url}/docs`);
    await page.locator('.auth-wrapper button.authorize').click();
    await page.locator('#oauth_username').fill(user.username);
    await page.locator('#oauth_password').fill(PASSWORD);
    await page.getByRole('button', { name: 'Apply given OAuth2 credentials' }).click();
    await page.getByText('Authorized', { exact: true }).waitFor();
    await page.locator('.close-modal').click();
    const operation = page.locator('#operations-Users-getMe');
    await operation.locator('.opblock-summary-control').click();
    const tryOut = operation.getByRole('button', { name: /Try it out|Cancel/ });
    if (/Try/.test(await tryOut.innerText())) await tryOut.click();
    await operation.getByRole('button', { name: 'Execute' }).click();
    expect(await operation.locator('.live-responses-table').innerText()).toMatch(user.email);
    expect(faults).toEqual([]);
  });
});
