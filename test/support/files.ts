import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { parse, stringify } from 'yaml';

const folders = [];
const cleanUps = [];

/** Runs when the test file ends, last one first, before its folders are removed. */
export const atEnd = (cleanUp) => cleanUps.push(cleanUp);

afterAll(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  for (const path of folders) rmSync(path, { recursive: true, force: true });
});

/** A new folder with these files in it. It is removed when the test file ends. */
export function folder(files = {}) {
  const path = mkdtempSync(join(tmpdir(), 'specbound-test-'));
  folders.push(path);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  }
  return path;
}

/** Writes a contract, given as an object or as YAML. The version and the title may be left out. */
export function contractFile(contract) {
  const document = {
    openapi: '3.1.0',
    info: { title: 'Test', version: '1' },
    ...(typeof contract === 'string' ? parse(contract) : contract),
  };
  return join(folder({ 'openapi.yaml': stringify(document, { aliasDuplicateObjects: false }) }), 'openapi.yaml');
}
