import type { Database } from '../store/session.js';
import { jobTableOf } from './open.js';

/** Adds one database's jobs to another, all or none, and gives their number. Attempts are counted afresh. */
export async function copyJobs(source: Database, target: Database): Promise<number> {
  const from = await jobTableOf(source);
  const jobs = (await from.isInstalled()) ? await from.list() : [];
  if (jobs.length === 0) return 0;
  const to = await jobTableOf(target);
  await to.install([...new Set(jobs.map(({ name }) => name))]);
  await target.atomically(async (session) => {
    for (const { name, payload, state, due, error } of jobs) {
      const delaySeconds = state === 'waiting' ? Math.max(due.getTime() - Date.now(), 0) / 1000 : 0;
      await to.add(session, { name, payload, delaySeconds, error: state === 'failed' ? error : undefined });
    }
  });
  return jobs.length;
}
