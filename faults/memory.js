import { startServer, together } from './server.js';

const [REQUESTS, SAMPLE_EVERY, CLIENTS] = [200_000, 40_000, 16];
/** Growth after the first sample that still counts as flat. 16 bytes kept for each request would exceed the heap's. */
const [HEAP_SLACK_MB, RESIDENT_SLACK_MB] = [2, 20];

/** Each gives the status to expect and a request. `n` makes every one differ, so that any cache by input would grow. */
const MIX = [
  (n) => [200, 'GET', `/entries/1?stray${n}=1`],
  (n) => [200, 'GET', `/entries?limit=${1 + (n % 23)}`],
  (n) => [201, 'POST', '/entries', { label: `${n}` }, { 'Content-Type': `application/json; v=${n}` }],
  (n) => [201, 'POST', '/entries', { label: `${n}` }, { 'Idempotency-Key': `${n}` }],
  (n) => [200, 'PUT', '/entries/1', { label: `${n}`, code: 'taken', [`stray${n}`]: 1 }],
  (n) => [200, 'POST', '/entries/2/increment', undefined, { 'X-Request-Id': `id-${n}` }],
  (n) => [404, 'GET', `/entries/${n + REQUESTS}`],
  (n) => [404, 'GET', `/nothing/${n}`],
  (n) => [405, 'DELETE', `/entries/${n}`],
  (n) => [400, 'GET', `/entries/%ff${n}`],
  (n) => [409, 'POST', '/entries', { label: `${n}`, code: 'taken' }],
  (n) => [415, 'POST', '/entries', 'x', { 'Content-Type': `text/x-${n}` }],
  (n) => [422, 'POST', '/entries', `{"label": ${n}`],
  (n) => [422, 'POST', '/entries', { label: n, count: `${n}` }],
  (n) => [422, 'POST', '/entries', `{"label": "\\u0000${n}", "__proto__": {}}`],
  (n) => [422, 'GET', `/entries?limit=x${n}`],
];

export async function memory(database) {
  const server = await startServer(database);
  await server.send('POST', '/entries', { label: 'first', code: 'taken' });
  await server.send('POST', '/entries', { label: 'second' });
  const [heapMb, residentMb] = [[], []];
  let [sent, otherStatus] = [0, 0];
  while (sent < REQUESTS) {
    const until = sent + SAMPLE_EVERY;
    await together(CLIENTS, async () => {
      while (sent < until) {
        const [status, ...request] = MIX[sent % MIX.length](sent++);
        if ((await server.send(...request)).status !== status) otherStatus++;
      }
    });
    const { heapUsed, rss } = (await server.send('GET', '/memory')).body;
    heapMb.push(Math.round(heapUsed / 1e5) / 10);
    residentMb.push(Math.round(rss / 1e6));
  }
  await server.stop();
  const grew = (samples, slack) => Number(samples.at(-1) - samples[0] > slack);
  return {
    counts: { requests: sent, heapMb: heapMb.join(' → '), residentMb: residentMb.join(' → ') },
    faults: { otherStatus, heapGrew: grew(heapMb, HEAP_SLACK_MB), residentGrew: grew(residentMb, RESIDENT_SLACK_MB) },
  };
}
