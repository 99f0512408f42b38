import { setTimeout as sleep } from 'node:timers/promises';
import { send } from './http.js';

const WAIT_MS = 20_000;

/** Sends a step's request, again and again if it waits for a text to show. */
export async function answerTo(api, { request, until }) {
  const deadline = Date.now() + WAIT_MS;
  for (;;) {
    const answer = await send(api, request);
    if (until === undefined || answer.json?.includes(until) || Date.now() > deadline) return answer;
    await sleep(100);
  }
}

/** All that a build says of a database when it follows a script (see fill/script.js). */
export async function observe(project, url, { resources, steps, hasJobs, hidden }) {
  const { operations } = await project.explain();
  const titleOf = ({ method, path }) => `${method} ${path}`;
  const served = operations.filter((one) => one.served !== 'missing').map(titleOf);
  const reasons = Object.fromEntries(operations.map((one) => [titleOf(one), one.reason]));

  const exports = {};
  for (const resource of resources) exports[resource] = await project.export(url, resource);
  const jobs = hasJobs ? await project.specbound(['jobs', '--json', '--database', url]) : undefined;

  const answers = [];
  await project.serving(url, async (api) => {
    for (const step of steps) answers.push(await answerTo(api, step));
  });

  if (hidden) {
    const revealed = await project.export(url, hidden.resource, ['--overlay', hidden.overlay]);
    exports[`${hidden.resource} with ${hidden.overlay}`] = revealed;
  }
  return { served, reasons, exports, jobs, answers };
}
