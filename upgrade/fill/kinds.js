import { renameSync } from 'node:fs';
import { join } from 'node:path';
import * as awkward from './awkward.js';
import { Caller, formOf } from './caller.js';

/*
 * Fills the contract in kinds/, which has every kind of field and everything else that is stored.
 */

const { inRound, TEXTS } = awkward;
const PASSWORD = `correct 'hörse' battery`;

/** In one sample, and in no index, so that a test can damage it. */
export const CANARY = 'a canary to damage';

const sampleOf = (round) => ({
  code: `Code-É${round}`,
  text: inRound(TEXTS, round),
  integer: inRound(awkward.INTEGERS, round),
  double: inRound(awkward.DOUBLES, round),
  decimal: inRound(awkward.DECIMALS, round),
  amount: String(inRound(awkward.DECIMALS, round)),
  boolean: round % 2 === 0,
  uuid: `ABCDEF00-0000-4000-8000-00000000000${round}`,
  date: inRound(awkward.DATES, round),
  time: inRound(awkward.TIMES, round),
  moment: inRound(awkward.DATE_TIMES, round),
  list: awkward.DOUBLES.slice(round),
  nested: { count: inRound(awkward.INTEGERS, round + 1), at: inRound(awkward.DATE_TIMES, round + 1) },
  union: inRound([TEXTS[3], 7, [TEXTS[0]]], round),
  anything: awkward.freeForm(round),
  private: inRound(TEXTS, round + 2),
  [`extra ${inRound(TEXTS, round)}`]: awkward.freeForm(round + 1).numbers,
  parts: [{ name: inRound(TEXTS, round + 1) }, { name: 'second' }].slice(round % 3),
});

async function register(visitor, username, script) {
  const credentials = { username, password: PASSWORD };
  await visitor.create('/accounts', credentials);
  const caller = new Caller(visitor.api, (await visitor.create('/token', credentials)).token);

  script.repeat(await caller.request('GET', '/accounts/me'), { status: 200 });
  script.change(await visitor.request('POST', '/token', credentials), { status: 200 });
  script.change(await visitor.request('POST', '/token', { username, password: 'another one' }), { status: 401 });
  script.change(await visitor.request('POST', '/accounts', { ...credentials, username: username.toUpperCase() }), {
    status: 409,
  });
  return caller;
}

/** Gives the keys of the samples. The last one is soft-deleted. */
async function storeSamples(owner, script) {
  const nulls = { code: 'nulls', text: null, integer: null, double: null, moment: null, nested: null };
  const bodies = [
    ...Array.from({ length: awkward.ROUNDS }, (_, round) => sampleOf(round)),
    nulls,
    { code: 'canary', text: CANARY },
  ];
  const keys = [];
  for (const body of bodies) keys.push(String((await owner.create('/samples', body)).id));

  const once = ['POST', '/samples', { ...sampleOf(1), code: 'once' }, { 'idempotency-key': 'only-once' }];
  keys.push(String((await owner.send(...once)).body.id));
  script.repeat(await owner.request(...once), { status: 201 });
  for (const key of keys) script.repeat(await owner.request('GET', `/samples/${key}`), { status: 200 });

  const deleted = await owner.create('/samples', { ...sampleOf(0), code: 'deleted', parts: [] });
  await owner.send('DELETE', `/samples/${deleted.id}`);
  script.repeat(await owner.request('GET', `/samples/${deleted.id}`), { status: 404 });
  script.repeat(await owner.request('GET', '/deleted-samples'), { status: 200, until: '"deleted"' });
  return [...keys, String(deleted.id)];
}

async function storeLinksAndFile(owner, [first, second], script) {
  for (const name of ['a/b ü', 'plain']) {
    await owner.create('/tags', { name });
    for (const key of [first, second]) await owner.send('PUT', `/samples/${key}/tags/${encodeURIComponent(name)}`);
  }
  await owner.send('PUT', `/samples/${first}/picture`, formOf({ file: awkward.pictureOf(600) }));

  for (const url of ['/tags', `/samples/${first}/picture`, `/samples/${first}/parts`])
    script.repeat(await owner.request('GET', url), { status: 200 });
  script.change(await owner.request('POST', `/samples/${first}/parts`, { name: 'new' }), { status: 201 });
  script.change(await owner.request('POST', '/tags', { name: 'plain' }), { status: 409 });
}

/** Each order with a cursor that the release gave, and each kind of value as a filter. */
async function planLists(owner, script) {
  for (const sort of ['id', 'text', '-integer', 'double', 'decimal', 'amount', 'date', '-moment']) {
    const url = `/samples?limit=3&sort=${sort}`;
    const { next_cursor: cursor } = (await owner.send('GET', url)).body;
    script.repeat(await owner.request('GET', `${url}&cursor=${encodeURIComponent(cursor)}`), { status: 200 });
  }

  for (const field of ['text', 'integer', 'double', 'decimal', 'uuid', 'moment']) {
    const query = new URLSearchParams({ [field]: sampleOf(2)[field] });
    script.repeat(await owner.request('GET', `/samples?${query}`), { status: 200, until: sampleOf(2).code });
  }
}

async function planChanges(owner, keys, script) {
  const url = `/samples/${keys[2]}`;
  await owner.send('PATCH', url, { boolean: false });
  const { etag } = (await owner.send('GET', url)).headers;
  const change = await owner.request('PATCH', url, { text: 'changed' }, { 'if-match': etag });
  script.change(change, { status: 200 });
  script.change(change, { status: 412 });

  script.change(await owner.request('POST', '/samples', { code: 'CODE-é0' }), { status: 409 });
  script.change(await owner.request('POST', '/samples', { ...sampleOf(3), code: 'deleted' }), {
    status: 201,
    newKey: { path: ['id'], taken: keys },
  });
  script.change(await owner.request('POST', `/samples/${keys[4]}/copy`), {
    status: 201,
    newKey: { path: ['id'], taken: keys },
  });
  script.change(await owner.request('DELETE', `/samples/${keys[0]}`), { status: 204 });
}

function addMigration({ folder }, name) {
  renameSync(join(folder, 'later', name), join(folder, 'migrations', name));
}

export async function fillKinds({ project, database, script }) {
  // The contract once had a field that it has lost.
  script.hidden = { resource: 'Mark', overlay: 'earlier.yaml' };
  await project.import(database.url, 'Mark', [{ note: 'imported', lost: TEXTS[1] }], ['--overlay', 'earlier.yaml']);

  await project.serving(database.url, async (api) => {
    const visitor = new Caller(api);
    const owner = await register(visitor, 'Zoë', script);
    const stranger = await register(visitor, 'stranger', script);

    const keys = await storeSamples(owner, script);
    await storeLinksAndFile(owner, keys, script);
    await planLists(owner, script);
    await planChanges(owner, keys, script);
    script.repeat(await stranger.request('GET', `/samples/${keys[0]}`), { status: 404 });

    await owner.send('POST', '/reminders', { note: `reminded ${TEXTS[1]}` });
    script.hasJobs = true;
    script.repeat(await owner.request('GET', '/marks'), { status: 200, until: 'reminded' });
  });

  addMigration(project, '002-outlast-the-clock.ts');
  await project.specbound(['migrate', '--database', database.url]);
  addMigration(project, '003-after-the-upgrade.ts');
}
