import { execFile } from 'node:child_process';
import { DATABASES } from '../support/databases.js';

/* The quick form of `make laws`. With every feature, this seed reaches every kind of check: the run fails if it no longer does. */

const SEED = '1185';
const TIMEOUT_MS = 180_000;

test.concurrent.each(DATABASES)(
  'the laws hold on %s',
  async (kind) => {
    const failures = await new Promise((resolve) =>
      execFile(process.execPath, ['test/laws/main.js', '--seed', SEED, '--full', '--database', kind], (error, output) =>
        resolve(error && `${error.message}\n${output}`),
      ),
    );
    expect(failures).toBeNull();
  },
  TIMEOUT_MS,
);
