#!/usr/bin/env node
import { Command } from 'commander';
import { errorText, HttpError, UserError } from '../errors.js';
import { scalarText } from '../values/json.js';
import { addDiff } from './commands/diff.js';
import { addDocs } from './commands/docs.js';
import { addExplain } from './commands/explain.js';
import { addGenerate } from './commands/generate.js';
import { addInit } from './commands/init.js';
import { addJobs } from './commands/jobs.js';
import { addLint } from './commands/lint.js';
import { addLock } from './commands/lock.js';
import { addMigrate } from './commands/migrate.js';
import { addRole } from './commands/role.js';
import { addServe } from './commands/serve.js';
import { addToken } from './commands/token.js';
import { addTransfer } from './commands/transfer.js';
import { ownManifest } from './project.js';

const COMMANDS = [
  addInit,
  addServe,
  addExplain,
  addLock,
  addLint,
  addGenerate,
  addMigrate,
  addDiff,
  addTransfer,
  addToken,
  addRole,
  addJobs,
  addDocs,
];

const { version, description } = ownManifest();
const program = new Command('specbound').description(scalarText(description)).version(scalarText(version));
for (const add of COMMANDS) add(program);

// A reader such as `head` may stop reading early.
process.stdout.on('error', (error) => process.exit(errorText(error, 'code') === 'EPIPE' ? 0 : 1));

try {
  await program.parseAsync();
} catch (error) {
  console.error(failureReport(error));
  process.exitCode = 1;
}

/** A fault that the user can mend is told with no stack. */
function failureReport(error: unknown): unknown {
  if (error instanceof UserError || error instanceof HttpError) return error.message;
  if (process.env.LOG_LEVEL === 'debug') return error;
  return `specbound failed: ${errorText(error)}\nLOG_LEVEL=debug shows where.`;
}
