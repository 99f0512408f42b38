import { parentPort } from 'node:worker_threads';
import { commandRunner, type Command } from './commands.js';

/*
 * The program of the thread that writes. It waits for the disk and for other processes' locks, so that requests do not.
 */

const run = commandRunner();
parentPort?.on('message', (commands: Command[]) => parentPort?.postMessage(run(commands)));
