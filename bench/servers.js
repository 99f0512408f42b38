/* Starts the servers that are measured, each on the first core, with its log going to /dev/null. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { freePort } from '../test/support/postgres.js';
import { createTables, fill, newDatabase, scratch } from './data.js';

export const SECRET = 'a-secret-for-the-benchmark-and-nothing-else';
const PLATFORMATIC_NODE = 'bench/peers/platformatic/node_modules/node/bin/node';
const running = new Set();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

export async function startServer(name, command, { database, env = {}, readyPath = '/tasks?limit=1' }) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const began = performance.now();
  const child = spawn('taskset', ['-c', '0', ...command(port)], {
    env: {
      ...process.env,
      PORT: port,
      DATABASE_URL: database,
      APP_SECRET: SECRET,
      SQLITE_SYNCHRONOUS: 'normal',
      ...env,
    },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  running.add(child);
  let complaints = '';
  child.stderr.on('data', (text) => (complaints = (complaints + text).slice(-2000)));
  while (
    !(await fetch(url + readyPath).then(
      ({ ok }) => ok,
      () => false,
    ))
  ) {
    if (child.exitCode !== null || performance.now() - began > 60_000)
      throw new Error(`${name} did not start:\n${complaints}`);
    await sleep(10);
  }
  return {
    name,
    url,
    database,
    readyMs: performance.now() - began,
    /** The most that it has had resident. */
    peakMegabytes: () => Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    async stop() {
      child.kill();
      await once(child, 'exit');
      running.delete(child);
    },
  };
}

const serveCommandOf =
  (build, ...values) =>
  () => [process.execPath, join(build, 'dist/cli/main.js'), 'serve', ...values];

export const serveCommand = (...values) => serveCommandOf('.', ...values);

let contracts = 0;

/** Specbound as shipped. It makes its tables, is given the rows, and is started again on them. */
export async function startSpecbound(document, postgres, settings = {}) {
  const { name = 'Specbound', build = '.', tasks = 10_000, onlyTasks, env } = settings;
  const file = join(scratch, `contract${++contracts}.yaml`);
  writeFileSync(file, stringify(document, { aliasDuplicateObjects: false }));
  const options = { database: await newDatabase(postgres), env };
  const command = serveCommandOf(build, file);
  const first = await startServer(name, command, options);
  await first.stop();
  await fill(options.database, { tasks, isSpecbound: true, onlyTasks });
  return { ...(await startServer(name, command, options)), firstReadyMs: first.readyMs };
}

const PEERS = {
  FastAPI: (port) => [
    '/usr/bin/python3',
    '-m',
    'uvicorn',
    '--app-dir',
    'bench/peers/fastapi',
    '--port',
    port,
    'server:app',
  ],
  Platformatic: () => [PLATFORMATIC_NODE, 'bench/peers/platformatic/server.js'],
  Floor: () => [process.execPath, 'bench/peers/floor/server.js'],
};

export async function startPeers(postgres) {
  const servers = [];
  for (const [name, command] of Object.entries(PEERS)) {
    const database = await newDatabase(postgres);
    await createTables(database);
    await fill(database, { tasks: 10_000 });
    servers.push(await startServer(name, command, { database }));
  }
  return servers;
}

export function versions() {
  const output = (command, ...values) => execFileSync(command, values, { encoding: 'utf8' }).trim();
  const python =
    "import fastapi, pydantic, sqlalchemy, uvicorn\nfor m in fastapi, pydantic, sqlalchemy, uvicorn: print(m.__name__, m.__version__, end=', ')";
  const { dependencies } = JSON.parse(readFileSync('bench/peers/platformatic/package.json', 'utf8'));
  return `Node ${process.version}; ${output('/usr/bin/python3', '-c', python)} Platformatic DB ${dependencies['@platformatic/db']} on Node ${output(PLATFORMATIC_NODE, '-v')}`;
}
