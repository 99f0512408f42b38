// Measures Specbound beside its peers, and prints the tables of docs/performance.md. It needs Linux and two cores.
// node bench/main.js [--rounds 3] [--seconds 2] [--chart FILE] [peers] [rows] [operations] [reference] [commits]
// node bench/main.js release    measures the present code beside the last release
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { startPostgres } from '../test/support/postgres.js';
import { buildOf, RELEASES } from '../upgrade/releases.js';
import { benchmarkContract, contractOfSize } from './contract.js';
import { newDatabase } from './data.js';
import { interleaved } from './load.js';
import { chart, table, times, whole } from './report.js';
import { serveCommand, startPeers, startServer, startSpecbound, versions } from './servers.js';
import { WORK, workAtSize } from './work.js';

const options = {
  rounds: { type: 'string', default: '3' },
  seconds: { type: 'string', default: '2' },
  chart: { type: 'string' },
};
const { values: flags, positionals } = parseArgs({ options, allowPositionals: true });
const timing = { rounds: Number(flags.rounds), seconds: Number(flags.seconds) };
const stopAll = (servers) => Promise.all(servers.map((server) => server.stop()));

const isBesideRelease = positionals.includes('release');
const released = isBesideRelease ? buildOf(RELEASES.at(-1)) : undefined;
if (!isBesideRelease) execFileSync('bench/peers/install.sh', { stdio: ['ignore', 2, 2] });
// PostgreSQL, started from here, shares the second core with the load generator.
execFileSync('taskset', ['-acp', '1', String(process.pid)]);
const postgres = await startPostgres(['synchronous_commit=off', 'shared_buffers=512MB']);
const DATABASES = [
  ['SQLite', undefined],
  ['PostgreSQL', postgres.url],
];

async function peers() {
  const groups = new Map();
  for (const [label, server] of DATABASES) {
    const servers = [await startSpecbound(benchmarkContract(), server), ...(await startPeers(server))];
    const rows = [];
    for (const work of Object.values(WORK)) {
      const able = servers.filter(({ name }, i) => i === 0 || (work.only?.includes(name) ?? true));
      const results = await interleaved(
        able.map((one) => [one, work]),
        timing,
      );
      const cells = servers.map((one) => results[able.indexOf(one)]);
      const ratios = cells.slice(1).map((cell) => (cell ? times(cells[0].rate / cell.rate) : ''));
      rows.push([
        work.name,
        ...cells.map((cell) => (cell ? `${whole(cell.rate)} (${cell.p99.toFixed(1)})` : '')),
        ...ratios,
      ]);
      if (!work.only)
        groups.set(`${label}: ${work.name}`, Object.fromEntries(servers.map(({ name }, i) => [name, cells[i].rate])));
    }
    rows.push(['peak memory, MB', ...servers.map((one) => whole(one.peakMegabytes())), '', '', '']);
    rows.push(['ready in, ms', ...servers.map((one) => whole(one.readyMs)), '', '', '']);
    const names = servers.map(({ name }) => name);
    table(
      `${label}: requests a second (p99 in ms)`,
      ['', ...names, ...names.slice(1).map((name) => `÷ ${name}`)],
      rows,
    );
    await stopAll(servers);
  }
  if (flags.chart) writeFileSync(flags.chart, chart(groups));
}

async function rows() {
  const sizes = [10_000, 1_000_000];
  const lines = [];
  for (const [label, server] of DATABASES) {
    const servers = [];
    for (const tasks of sizes)
      servers.push(await startSpecbound(benchmarkContract(), server, { tasks, onlyTasks: true }));
    for (const [i, { name }] of workAtSize(sizes[0]).entries()) {
      const [small, large] = await interleaved(
        servers.map((one, size) => [one, workAtSize(sizes[size])[i]]),
        timing,
      );
      lines.push([`${label}: ${name}`, whole(small.rate), whole(large.rate), times(small.rate / large.rate)]);
    }
    await stopAll(servers);
  }
  table('Many rows', ['', '10,000 rows', '1,000,000 rows', 'slower by'], lines);
}

async function operations() {
  const servers = [];
  for (const size of [5, 500]) servers.push(await startSpecbound(contractOfSize(size), undefined, { onlyTasks: true }));
  const [small, large] = await interleaved(
    servers.map((one) => [one, WORK.get]),
    timing,
  );
  table(
    'Many operations',
    ['', '5 operations', '500 operations', 'slower by'],
    [
      ['get one, requests a second', whole(small.rate), whole(large.rate), times(small.rate / large.rate)],
      ['ready on a new database, ms', ...servers.map((one) => whole(one.firstReadyMs)), ''],
      ['ready again, ms', ...servers.map((one) => whole(one.readyMs)), ''],
    ],
  );
  await stopAll(servers);
}

async function reference() {
  const command = serveCommand('--handlers', 'src/service/handlers.ts', '--seed', 'openapi/seed');
  const settings = { database: await newDatabase() };
  const first = await startServer('The reference service', command, settings);
  await first.stop();
  const server = await startServer(first.name, command, settings);
  const create = { name: 'create', method: 'POST', path: '/tasks', body: { title: 'A task' }, check() {} };
  const lists = ['/tasks', '/products', '/speakers'].map((path) => ({
    name: path,
    path: `${path}?limit=50`,
    check() {},
  }));
  await interleaved(
    [create, ...lists].map((work) => [server, work]),
    timing,
  );
  table(
    'The reference service',
    ['ready on a new database, ms', 'ready again, ms', 'peak memory under load, MB'],
    [[first.readyMs, server.readyMs, server.peakMegabytes()].map(whole)],
  );
  await server.stop();
}

async function commits() {
  const servers = [];
  for (const mode of ['normal', 'full'])
    servers.push(await startSpecbound(benchmarkContract(), undefined, { env: { SQLITE_SYNCHRONOUS: mode } }));
  const [normal, full] = await interleaved(
    servers.map((one) => [one, WORK.create]),
    timing,
  );
  table(
    'Creates a second from 16 writers, by SQLITE_SYNCHRONOUS',
    ['normal', 'full', 'full ÷ normal'],
    [[whole(normal.rate), whole(full.rate), times(full.rate / normal.rate)]],
  );
  await stopAll(servers);
}

async function release() {
  for (const [label, server] of DATABASES) {
    const servers = [
      await startSpecbound(benchmarkContract(), server, { name: 'The release', build: released }),
      await startSpecbound(benchmarkContract(), server),
    ];
    const lines = [];
    for (const work of Object.values(WORK)) {
      const [before, now] = await interleaved(
        servers.map((one) => [one, work]),
        timing,
      );
      lines.push([work.name, whole(before.rate), whole(now.rate), times(now.rate / before.rate)]);
    }
    lines.push(['peak memory, MB', ...servers.map((one) => whole(one.peakMegabytes())), '']);
    lines.push(['ready in, ms', ...servers.map((one) => whole(one.readyMs)), '']);
    table(`${label}: requests a second`, ['', 'the release', 'now', 'now ÷ the release'], lines);
    await stopAll(servers);
  }
}

const PARTS = { peers, rows, operations, reference, commits };
const machine = `${cpus()[0].model}, ${cpus().length} cores`;
const software = isBesideRelease ? `Node ${process.version}` : versions();
console.log(`${machine}. ${software}. Medians of ${timing.rounds} rounds of ${timing.seconds} s.`);
try {
  if (isBesideRelease) await release();
  else for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) await PARTS[name]();
} finally {
  await postgres.stop();
}
