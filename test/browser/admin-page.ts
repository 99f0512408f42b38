import { readFileSync } from 'node:fs';
import { openPage } from '../support/browser.js';

/** The admin page of a service, with the moves that a person makes on it. */
export async function openAdmin(url, fragment = '', options = {}) {
  const { page, faults } = await openPage({ reducedMotion: 'reduce', timezoneId: 'Europe/Berlin', ...options });
  page.setDefaultTimeout(20_000);
  const writes = [];
  page.on('request', (request) => {
    if (request.method() !== 'GET') writes.push({ method: request.method(), body: request.postData() });
  });
  await page.goto(`${url}/admin${fragment}`);
  /** The dialog on top, or else the page. */
  const top = () => page.locator('body, dialog[open]').last();
  const input = (label) => top().getByLabel(label, { exact: true });
  const press = (name) => top().getByRole('button', { name, exact: true }).last().click();
  const sees = (text) => top().getByText(text).filter({ visible: true }).first().waitFor();
  const closed = () => page.locator('dialog[open]').first().waitFor({ state: 'detached' });
  return {
    page,
    faults,
    writes,
    top,
    input,
    press,
    sees,
    follow: (name) => page.getByRole('link', { name, exact: true }).last().click(),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await input(label).fill(value);
    },
    /** Presses a button that closes every dialog. */
    async finish(name) {
      await press(name);
      await closed();
    },
    /** Opens a record, and waits until it has been read. */
    async open(title) {
      await press(`Open ${title}`);
      await top().locator('.fields, .details').first().waitFor();
    },
    /** Waits until the table has exactly these records. */
    async lists(titles) {
      const read = () => page.locator('td.title').allTextContents();
      for (let tries = 0; tries < 400 && String(await read()) !== String(titles); tries++)
        await page.waitForTimeout(50);
      expect(await read()).toEqual(titles);
    },
    /** The service's message beside an input. */
    async problemOf(label) {
      const invalid = input(label).and(page.locator('[aria-invalid=true]'));
      return page.locator(`[id="${await invalid.getAttribute('aria-describedby')}"]`).textContent();
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), press(name)]);
      return readFileSync(await download.path(), 'utf8');
    },
  };
}
