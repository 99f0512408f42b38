import { setTimeout as sleep } from 'node:timers/promises';
import { audit, startServer, together } from './server.js';

const [KILLS, CLIENTS, WRITES_BEFORE_KILL] = [20, 16, 200];

/** Kills a server in the middle of writes. Half of the clients use an Idempotency-Key, and resend what was cut off. */
export async function kills(database) {
  const acknowledged = new Map();
  const toResend = [];
  const counts = { cutOff: 0, resent: 0, replayed: 0, refused: 0 };
  let labels = 0;
  const write = async (server, label, hasKey) => {
    const answer = await server.send('POST', '/entries', { label }, hasKey ? { 'Idempotency-Key': label } : {});
    if (answer.status === 201) acknowledged.set(label, answer.body.id);
    else if (answer.status !== 0) counts.refused++;
    return answer;
  };
  const restart = async () => {
    const server = await startServer(database);
    for (const label of toResend.splice(0)) {
      counts.resent++;
      if ((await write(server, label, true)).headers['idempotent-replayed']) counts.replayed++;
    }
    return server;
  };

  for (let kill = 0; kill < KILLS; kill++) {
    const server = await restart();
    const enough = labels + WRITES_BEFORE_KILL;
    const load = together(CLIENTS, async (client) => {
      const hasKey = client % 2 === 0;
      let label;
      do label = `write ${labels++}`;
      while ((await write(server, label, hasKey)).status !== 0);
      counts.cutOff++;
      if (hasKey) toResend.push(label);
    });
    await Promise.race([load, until(() => labels >= enough)]);
    await sleep((kill * 37) % 200);
    await server.stop('SIGKILL');
    await load;
  }

  const server = await restart();
  const { lost, doubled } = audit(await server.allEntries(), acknowledged);
  await server.stop();
  const { refused, ...rest } = counts;
  return { counts: { kills: KILLS, acknowledged: acknowledged.size, ...rest }, faults: { lost, doubled, refused } };
}

async function until(holds) {
  while (!holds()) await sleep(10);
}
