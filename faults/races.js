import { startServer, together } from './server.js';

const [CLIENTS, INCREMENTS, CREATES] = [8, 50, 200];

/** Two processes on one database, with clients that go for the same record, key or unique value through both. */
export async function races(database) {
  const servers = await together(2, () => startServer(database));
  const faults = { lostUpdates: 0, doubleCreates: 0, differentAnswers: 0, otherStatus: 0 };
  let stale = 0;
  const send = async (client, expected, ...request) => {
    const answer = await servers[client % 2].send(...request);
    if (!expected.includes(answer.status)) faults.otherStatus++;
    return answer;
  };

  const byIfMatch = async (client, path) => {
    for (;;) {
      const { body, headers } = await send(client, [200], 'GET', path);
      const changed = { ...body, count: body.count + 1 };
      if ((await send(client, [200, 412], 'PUT', path, changed, { 'If-Match': headers.etag })).status !== 412) return;
      stale++;
    }
  };
  const byHandler = (client, path) => send(client, [200], 'POST', `${path}/increment`);
  for (const increment of [byIfMatch, byHandler]) {
    const path = (await send(0, [201], 'POST', '/entries', { label: increment.name })).headers.location;
    await together(CLIENTS, async (client) => {
      for (let done = 0; done < INCREMENTS; done++) await increment(client, path);
    });
    faults.lostUpdates += Math.abs(CLIENTS * INCREMENTS - (await send(1, [200], 'GET', path)).body.count);
  }

  for (let round = 0; round < CREATES; round++) {
    const [label, code] = [`keyed ${round}`, `unique ${round}`];
    const keyed = await together(4, (client) =>
      send(client, [201], 'POST', '/entries', { label }, { 'Idempotency-Key': label }),
    );
    faults.differentAnswers += new Set(keyed.map(({ body }) => JSON.stringify(body))).size - 1;
    await together(4, (client) => send(client, [201, 409], 'POST', '/entries', { label: code, code }));
  }
  faults.doubleCreates = Math.abs((await servers[0].allEntries()).length - 2 - 2 * CREATES);

  await Promise.all(servers.map((server) => server.stop()));
  const counts = { increments: 2 * CLIENTS * INCREMENTS, stale412: stale, racedCreates: 8 * CREATES };
  return { counts, faults };
}
