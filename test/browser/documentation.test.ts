import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeInBrowser, openPage } from '../support/browser.js';
import { specbound } from '../support/cli.js';
import { text, things } from '../support/contracts.js';
import { contractFile, folder } from '../support/files.js';
import { serve } from '../support/serve.js';

const title = 'Things </script><script>throw new Error("ran")</script>';
const file = contractFile(
  things({ name: text }, [], {
    root: { info: { title, version: '1' }, servers: [{ url: 'https://api.example.com/v1' }] },
  }),
);

describeInBrowser('the documentation pages', () => {
  let api;
  beforeAll(async () => (api = await serve('sqlite', file)));

  test('the home page links to Swagger UI, whose "Try it out" reaches this server', async () => {
    const { page, faults } = await openPage();
    await page.goto(api.url);
    expect(await page.textContent('h1')).toContain(title);
    await page.getByRole('link', { name: /Try the API/ }).click();
    await page.locator('.opblock-post .opblock-summary-control').click();
    await page.getByRole('button', { name: 'Try it out' }).click();
    await page.locator('textarea').fill('{"name": "from the page"}');
    await page.getByRole('button', { name: 'Execute' }).click();
    await page.locator('.live-responses-table', { hasText: 'from the page' }).waitFor();
    await api.get('/v1/things').expect(200, [{ id: 1, name: 'from the page' }]);
    expect(faults).toEqual([]);
  });

  test('Redoc shows the operations, served and as a static site', async () => {
    const site = folder();
    expect((await specbound(['docs', file, '--out', site])).code).toBe(0);
    for (const url of [`${api.url}/redoc`, pathToFileURL(join(site, 'index.html')).href]) {
      const { page, faults } = await openPage();
      await page.goto(url, { waitUntil: 'networkidle' });
      await page.getByRole('heading', { name: 'createThing' }).waitFor();
      expect(faults).toEqual([]);
    }
  });
});
