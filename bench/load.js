/* Load from wrk on the second core: 16 connections, for a bounded time. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratch } from './data.js';

/** On one core, the compiler shares the time with the requests that it is making faster. */
const WARM_UP_SECONDS = 2;

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const headersOf = ({ body, headers }) => ({ ...(body && { 'Content-Type': 'application/json' }), ...headers });

function script(work) {
  const { method = 'GET', path, span, body } = work;
  const [before, after] = path.split('ANY');
  const [opening, closing] = JSON.stringify(body ?? null).split('ANY');
  const varied = closing === undefined ? 'nil' : `[[${opening}]] .. math.random(1e9) .. [[${closing}]]`;
  const target = `"${before}" .. math.random(${span}) .. "${after}"`;
  return [
    `wrk.method = "${method}"`,
    `wrk.path = "${path}"`,
    body ? `wrk.body = [[${JSON.stringify(body)}]]` : '',
    ...Object.entries(headersOf(work)).map(([name, value]) => `wrk.headers["${name}"] = "${value}"`),
    span ? `function request() return wrk.format(nil, ${target}, nil, ${varied}) end` : '',
    `function done(s, latency)
       local e = s.errors
       print(string.format("RESULT %d %d %d %d %d", s.requests, s.duration, latency:percentile(99), e.status, e.connect + e.read + e.write))
     end`,
  ].join('\n');
}

async function load(server, work, seconds) {
  const file = join(scratch, 'load.lua');
  writeFileSync(file, script(work));
  const { stdout } = await promisify(execFile)('taskset', [
    '-c',
    '1',
    'wrk',
    '-t1',
    '-c16',
    `-d${seconds}s`,
    '--timeout',
    '10s',
    '-s',
    file,
    server.url,
  ]);
  const [requests, micros, p99, refused, broken] = /RESULT (.*)/.exec(stdout)[1].split(' ').map(Number);
  assert.deepEqual(
    { refused, broken },
    { refused: work.isRefused ? requests : 0, broken: 0 },
    `${server.name}: ${work.name}\n${stdout}`,
  );
  await work.after?.(server);
  return { rate: requests / (micros / 1e6), p99: p99 / 1000 };
}

async function verify(server, work) {
  const { method, path, body, isRefused = false, check } = work;
  const response = await fetch(server.url + path.replace('ANY', '7'), {
    method,
    headers: headersOf(work),
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  assert.equal(
    response.ok,
    !isRefused,
    `${server.name} answered "${work.name}" with ${response.status} ${JSON.stringify(answer)}`,
  );
  check(answer);
}

/** Times pairs of server and work in turns, after a check and a warm-up, and gives the medians of each pair. */
export async function interleaved(pairs, { rounds, seconds }) {
  const results = pairs.map(() => []);
  for (const [server, work] of pairs) await verify(server, work).then(() => load(server, work, WARM_UP_SECONDS));
  for (let round = 0; round < rounds; round++) {
    for (const [i, [server, work]] of pairs.entries()) results[i].push(await load(server, work, seconds));
  }
  return results.map((runs) => ({
    rate: median(runs.map(({ rate }) => rate)),
    p99: median(runs.map(({ p99 }) => p99)),
  }));
}
