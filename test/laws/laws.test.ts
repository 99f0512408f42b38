import { execFile } from 'node:child_process';
import { DATABASES } from '../support/databases.js';

/* The quick form of `make laws`. Between them, these seeds reach every kind of check: the run fails if they do not. */

const SEEDS = ['--seed', '5', '--seeds', '2'];
const TIMEOUT_MS = 180_000;

test.concurrent.each(DATABASES)(
  'the laws hold on %s',
  async (kind) => {
    const failures = await new Promise((resolve) =>
      execFile(process.execPath, ['test/laws/main.js', ...SEEDS, '--database', kind], (error, output) =>
        resolve(error && `${error.message}\n${output}`),
      ),
    );
    expect(failures).toBeNull();
  },
  TIMEOUT_MS,
);
