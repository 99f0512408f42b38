// Times a create under the rule that no two bookings of a room overlap, from one client, with all bookings in one room.
// node bench/rules.js
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '../test/support/postgres.js';
import { sketch } from '../test/support/sketch.js';
import { newDatabase, run, scratch } from './data.js';
import { table, whole } from './report.js';
import { serveCommand, startServer } from './servers.js';

const CREATES = 100;
const HOUR_MS = 3_600_000;
const START_MS = Date.UTC(2030, 0, 1);

const overlaps = (a, b) => `${a}.id != ${b}.id && ${a}.starts < ${b}.ends && ${b}.starts < ${a}.ends`;
const rules = (rule) => `(x-rules: [{rule: "${rule}", message: Taken, status: 409}])`;
const RULES = {
  room: { room: rules(`self.bookings.all(a, !self.bookings.exists(b, ${overlaps('a', 'b')}))`) },
  booking: { booking: rules(`!self.room.bookings.exists(b, ${overlaps('self', 'b')})`) },
};

const contractWith = ({ room = '', booking = '' }) =>
  sketch(`
    Room {id~:int name}${room}
    Booking {id~:int room_id!:int starts!:datetime ends!:datetime}${booking}
    GET /rooms -> [Room]
    POST /rooms Room -> 201 Room
    POST /bookings Booking -> 201 Booking
  `);

/** Booking n has the first half of hour n. */
async function fill(url, count) {
  const moment = (minutes) =>
    url.startsWith('postgres')
      ? `timestamptz '2030-01-01Z' + (n * 60 + ${minutes}) * interval '1 minute'`
      : `strftime('%Y-%m-%dT%H:%M:%S.000000Z', '2030-01-01', '+' || (n * 60 + ${minutes}) || ' minutes')`;
  await run(
    url,
    `with recursive numbers (n) as (select 0 union all select n + 1 from numbers where n + 1 < ${count})
     insert into bookings (room_id, starts, ends) select 1, ${moment(0)}, ${moment(30)} from numbers`,
  );
  if (url.startsWith('postgres')) await run(url, 'vacuum analyze');
}

async function post(url, body, status) {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
  const text = await response.text();
  if (response.status !== status) throw new Error(`${url} answered ${response.status}: ${text}`);
}

/** The median and the slowest of some creates, each for 20 minutes from `minute` of the next hour. */
async function timed({ url }, firstHour, minute, status) {
  const taken = [];
  for (let hour = firstHour; hour < firstHour + CREATES; hour++) {
    const at = (minutes) => new Date(START_MS + hour * HOUR_MS + minutes * 60_000).toISOString();
    const began = performance.now();
    await post(`${url}/bookings`, { room_id: 1, starts: at(minute), ends: at(minute + 20) }, status);
    taken.push(performance.now() - began);
  }
  taken.sort((a, b) => a - b);
  return `${taken[CREATES / 2].toFixed(1)} (${taken.at(-1).toFixed(1)})`;
}

async function measure(postgres, rule, count) {
  const file = join(scratch, 'rules.json');
  writeFileSync(file, JSON.stringify(contractWith(rule)));
  const database = await newDatabase(postgres);
  const server = await startServer('Specbound', serveCommand(file), { database, readyPath: '/rooms' });
  await post(`${server.url}/rooms`, {}, 201);
  await fill(database, count);

  await timed(server, count, 0, 201);
  const cells = [
    await timed(server, count + CREATES, 0, 201),
    await timed(server, count / 2, 35, 201),
    await timed(server, 0, 35, 201),
    await timed(server, count / 2, 5, 409),
  ];
  await server.stop();
  return cells;
}

const postgres = await startPostgres(['synchronous_commit=off']);
try {
  const rows = [];
  for (const [label, server] of Object.entries({ SQLite: undefined, PostgreSQL: postgres.url }))
    for (const [place, rule] of Object.entries(RULES))
      for (const count of [1000, 100_000])
        rows.push([label, place, whole(count), ...(await measure(server, rule, count))]);
  table(
    'Milliseconds for one create: the median (the slowest)',
    ['', 'rule on the', 'bookings', 'after all', 'in the middle', 'before all', 'refused'],
    rows,
  );
} finally {
  await postgres.stop();
}
