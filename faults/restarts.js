import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { audit, startServer, together } from './server.js';

const [CLIENTS, DOWN_MS, LOAD_MS, RECOVERY_MS] = [16, 4000, 1500, 10_000];

/** Takes PostgreSQL away under reads and writes: once by a fast shutdown, and once as a crash would. */
export async function restarts(database, postgres) {
  const server = await startServer(database);
  const acknowledged = new Map();
  const counts = { restarts: 0, answered: 0, unavailable: 0, slowestRecoveryMs: 0 };
  const faults = { otherStatus: 0, noRetryAfter: 0, readyWhileDown: 0, notRecovered: 0 };
  const waits = [];
  let labels = 0;
  let isOver = false;
  const load = together(CLIENTS, async (client) => {
    while (!isOver) {
      const [label, sent] = [`write ${labels++}`, performance.now()];
      const answer = await (client % 2 ? server.send('GET', '/entries') : server.send('POST', '/entries', { label }));
      if (answer.status === 201) acknowledged.set(label, answer.body.id);
      if (answer.status === 200 || answer.status === 201) counts.answered++;
      else if (answer.status !== 503) faults.otherStatus++;
      else {
        counts.unavailable++;
        waits.push(performance.now() - sent);
        if (!answer.headers['retry-after']) faults.noRetryAfter++;
        await sleep(20);
      }
    }
  });

  for (const signal of ['SIGINT', 'SIGQUIT']) {
    await sleep(LOAD_MS);
    postgres.server.process.kill(signal);
    await once(postgres.server.process, 'exit');
    await sleep(DOWN_MS);
    if ((await server.send('GET', '/readyz')).status !== 503) faults.readyWhileDown++;
    await postgres.server.start();
    const [back, before] = [performance.now(), acknowledged.size];
    while (acknowledged.size === before && performance.now() - back < RECOVERY_MS) await sleep(5);
    counts.slowestRecoveryMs = Math.max(counts.slowestRecoveryMs, Math.round(performance.now() - back));
    if (acknowledged.size === before || (await server.send('GET', '/readyz')).status !== 200) faults.notRecovered++;
    counts.restarts++;
  }
  await sleep(LOAD_MS);
  isOver = true;
  await load;

  const found = audit(await server.allEntries(), acknowledged);
  await server.stop();
  waits.sort((a, b) => a - b);
  const times = { median503Ms: Math.round(waits[waits.length >> 1]), slowest503Ms: Math.round(waits.at(-1)) };
  return { counts: { ...counts, acknowledged: acknowledged.size, ...times }, faults: { ...found, ...faults } };
}
