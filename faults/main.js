// Kills, restarts and races real servers, and counts what is lost. It exits 1 if anything is.
// Arguments pick trials and databases: node faults/main.js kills races sqlite
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { startPostgres } from '../test/support/postgres.js';
import { kills } from './kills.js';
import { memory } from './memory.js';
import { races } from './races.js';
import { restarts } from './restarts.js';

const TRIALS = { kills, restarts, races, memory };
const KINDS = ['sqlite', 'postgres'];

const asked = process.argv.slice(2);
const known = [...Object.keys(TRIALS), ...KINDS];
if (asked.some((word) => !known.includes(word))) {
  console.error(`Choose from: ${known.join(' ')}`);
  process.exit(2);
}
const picked = (all) => (all.some((one) => asked.includes(one)) ? all.filter((one) => asked.includes(one)) : all);
const inWords = (counts) =>
  Object.entries(counts)
    .map(([name, value]) => `${name.replace(/[A-Z]|\d+/g, ' $&').toLowerCase()} ${value.toLocaleString('en-US')}`)
    .join(', ');

const folder = mkdtempSync(join(tmpdir(), 'specbound-faults-'));
const postgres = picked(KINDS).includes('postgres') ? await startPostgres() : undefined;

async function newDatabase(kind, name) {
  if (kind === 'sqlite') return join(folder, `${name}.sqlite`);
  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return postgres.url.replace(/postgres$/, name);
}

let hasFailed = false;
try {
  for (const name of picked(Object.keys(TRIALS))) {
    for (const kind of picked(KINDS).filter((one) => name !== 'restarts' || one === 'postgres')) {
      const { counts, faults } = await TRIALS[name](await newDatabase(kind, name), postgres);
      const isClean = Object.values(faults).every((count) => count === 0);
      hasFailed ||= !isClean;
      console.log(
        `${isClean ? 'ok    ' : 'FAILED'} ${name} on ${kind}\n       ${inWords(counts)}\n       ${inWords(faults)}`,
      );
    }
  }
} finally {
  await postgres?.stop();
  rmSync(folder, { recursive: true, force: true });
}
process.exit(hasFailed ? 1 : 0);
