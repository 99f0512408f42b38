import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { freePort } from './postgres.js';

export const PGBOUNCER = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'pgbouncer'))
  .find(existsSync);

/** Starts a real PgBouncer in transaction mode, for every database of a server. */
export async function startPgBouncer(serverUrl) {
  const url = new URL(serverUrl);
  const folder = mkdtempSync(join(tmpdir(), 'specbound-pgbouncer-'));
  chmodSync(folder, 0o755);
  const port = await freePort();
  const [user, password] = [url.username, url.password].map(decodeURIComponent);
  writeFileSync(join(folder, 'users'), `"${user}" "${password}"\n`);
  // Round robin gives each transaction another server connection, so whatever leans on a session fails.
  const settings = `[databases]
* = host=${url.hostname} port=${url.port || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${join(folder, 'users')}
pool_mode = transaction
server_round_robin = 1
server_idle_timeout = 2
max_client_conn = 500
log_connections = 0
log_disconnections = 0
`;
  writeFileSync(join(folder, 'pgbouncer.ini'), settings);
  const asUser = process.getuid?.() === 0 ? ['--user', 'nobody'] : [];
  const child = spawn(PGBOUNCER, [...asUser, join(folder, 'pgbouncer.ini')], { stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = once(child, 'exit');
  await new Promise((resolve, reject) => {
    let said = '';
    child.stderr.on('data', (text) => (said = said.slice(-2000) + text).includes('process up') && resolve());
    ended.then(() => reject(new Error(`PgBouncer did not start: ${said}`)));
  });
  url.host = `127.0.0.1:${port}`;
  return {
    url: url.href,
    async stop() {
      child.kill('SIGKILL');
      await ended;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
