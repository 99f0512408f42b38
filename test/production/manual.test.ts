import { readFileSync } from 'node:fs';
import { LIMITS } from '../../src/limits.js';
import { readSettings } from '../../src/settings/settings.js';

const manual = readFileSync('docs/settings.md', 'utf8');
const unlisted = (names) => [...names].filter((name) => !manual.includes(`\`${name}\``));

test('the manual lists every limit', () => expect(unlisted(Object.keys(LIMITS))).toEqual([]));

test('the manual lists every setting that is read', () => {
  const asked = new Set();
  const noting = (values) => new Proxy(values, { get: (_, name) => (asked.add(name.toUpperCase()), values[name]) });
  readSettings(noting({ POSTGRES_DB: 'app', DATABASE_DIRECT_URL: 'postgresql+neonserverless://u:p@host/app' }));
  expect(asked).toContain('NEON_ENDPOINT');
  const isFileFormOfAnother = (name) => name.endsWith('_FILE') && asked.has(name.slice(0, -5));
  expect(unlisted(asked).filter((name) => !isFileFormOfAnother(name))).toEqual([]);
});
