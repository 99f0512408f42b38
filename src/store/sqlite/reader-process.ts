import { Worker } from 'node:worker_threads';
import { commandRunner, type Command } from './commands.js';

/*
 * The program of a process that runs slow reads. It is a process because a statement can be stopped only by a kill.
 */

/** A statement may keep the main thread for ever, so another watches for the death of the server. */
const WATCHDOG = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 1000)`;
new Worker(WATCHDOG, { eval: true }).unref();

// A terminal signals the whole group. The server finishes its requests first, and then ends this process.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

const run = commandRunner();
process.on('message', (commands: Command[]) => process.send?.(run(commands)));
