import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { atEnd } from './files.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

if (!executablePath && process.env.CI) throw new Error('Chromium is not installed');
if (!executablePath) console.warn('Skipping the browser tests: no Chromium is on PATH or in CHROMIUM.');

export const describeInBrowser = executablePath ? describe : describe.skip;

let browser;

/** A page in real Chromium. `faults` gathers script errors, policy violations and requests to any host but loopback. */
export async function openPage(options = {}) {
  if (!browser) {
    const { chromium } = await import('playwright-core');
    browser = await chromium.launch({ executablePath, args: ['--disable-quic', '--disable-background-networking'] });
    atEnd(() => browser.close());
  }
  const page = await (await browser.newContext(options)).newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
  await page.route(
    (url) => /^https?:/.test(url.protocol) && !['127.0.0.1', 'localhost'].includes(url.hostname),
    (route) => (faults.push(route.request().url()), route.abort()),
  );
  return { page, faults };
}
