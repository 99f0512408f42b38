import { Option, type Command } from 'commander';
import { findContract } from '../../contract/find.js';
import { UserError } from '../../errors.js';
import type { StoredJob } from '../../jobs/table.js';
import { contractOption, databaseOption, settingsOf, withDatabase, withExample } from '../options.js';

interface JobsFlags {
  readonly contract?: string;
  readonly database?: string;
  readonly json?: boolean;
  readonly retry?: string;
  readonly discard?: string;
}

export function addJobs(program: Command): void {
  withExample(program.command('jobs'), 'specbound jobs', 'specbound jobs --retry all')
    .description('count the background jobs, and list those that have failed')
    .addOption(contractOption())
    .addOption(databaseOption())
    .addOption(new Option('--json', 'print every job as JSON').conflicts(['retry', 'discard']))
    .addOption(new Option('--retry <id>', 'give a failed job, or "all", one more attempt').conflicts('discard'))
    .option('--discard <id>', 'delete a failed job, or "all"')
    .action(runJobs);
}

async function runJobs(flags: JobsFlags): Promise<void> {
  const { jobTableOf } = await import('../../jobs/open.js');
  // The contract only names the default database.
  const isNamed = flags.database ?? process.env.DATABASE_URL;
  const settings = await settingsOf(isNamed ? undefined : findContract(flags.contract), flags);

  await withDatabase(settings, async (database) => {
    const table = await jobTableOf(database);
    const jobs = (await table.isInstalled()) ? await table.list() : [];
    const id = flags.retry ?? flags.discard;
    if (id === undefined) return console.log(flags.json ? await asJson(jobs) : report(jobs));

    const chosen = failedJobs(jobs, id);
    for (const job of chosen) await (flags.retry ? table.retry(job) : table.discard(job));
    console.log(`${flags.retry ? 'Queued again' : 'Discarded'}: ${chosen.length}`);
  });
}

/** The failed job with this id, or every one for `all`. */
function failedJobs(jobs: readonly StoredJob[], id: string): StoredJob[] {
  const failed = jobs.filter((job) => job.state === 'failed');
  if (id === 'all') return failed;

  const named = failed.filter((job) => job.id === id);
  if (named.length === 0) throw new UserError(`There is no failed job "${id}".`);
  return named;
}

async function asJson(jobs: readonly StoredJob[]): Promise<string> {
  const { parseJson, stringifyJson } = await import('../../values/json.js');
  return stringifyJson(
    jobs.map(({ id, name, state, attempts, error = null, payload }) => ({
      id,
      name,
      state,
      attempts,
      error,
      payload: parseJson(payload),
    })),
  );
}

function report(jobs: readonly StoredJob[]): string {
  const counts = ['waiting', 'running', 'failed'].map(
    (state) => `${jobs.filter((job) => job.state === state).length} ${state}`,
  );
  const failures = jobs
    .filter(({ error }) => error !== undefined)
    .map(({ id, name, state, attempts, due, error, payload }) => {
      const next = { failed: 'given up', running: 'running again', waiting: `next at ${due.toISOString()}` }[state];
      return `\n${id}  ${name}  attempt ${attempts}, ${next}\n  error:   ${error}\n  payload: ${payload}`;
    });
  return [counts.join(', '), ...failures].join('\n');
}
