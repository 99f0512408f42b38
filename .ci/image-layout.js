// Follows the Dockerfile and .dockerignore with no Docker engine, with a folder for each stage.
// The machine's Node stands in for the base image. An instruction that is not known here is an error.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const repository = fileURLToPath(new URL('..', import.meta.url));
const stages = [];

// Outside the repository, so that no import can find its node_modules.
const folder = mkdtempSync(join(tmpdir(), 'specbound-image-'));
const context = join(folder, 'context');
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Only root can give files away, or start a program as the image's user. */
export const isRoot = process.getuid() === 0;

export const pathIn = (stage, path) => join(stage.root, posix.resolve(stage.workdir, path));

function linesOf(file) {
  const lines = readFileSync(join(repository, file), 'utf8').replaceAll('\\\n', '').split('\n');
  return lines.filter((line) => line.trim() !== '' && !line.startsWith('#'));
}

function copyContext() {
  const [first, ...exceptions] = linesOf('.dockerignore');
  assert.equal(first, '*', '.dockerignore must start by leaving out everything');

  for (const line of exceptions) {
    assert.match(line, /^![\w./-]+$/, '.dockerignore may then only name paths to keep');
    cpSync(join(repository, line.slice(1)), join(context, line.slice(1)), { recursive: true });
  }
}

function copy(stage, text) {
  const words = text.split(/\s+/);
  const flags = words.filter((word) => word.startsWith('--')).map((word) => word.slice(2).split('='));
  const { from, chown, ...otherFlags } = Object.fromEntries(flags);
  const [source, target, ...otherPaths] = words.slice(flags.length);
  assert.deepEqual([...Object.keys(otherFlags), ...otherPaths], [], `This trial cannot follow COPY ${text}`);

  const origin = from ? stages.find(({ name }) => name === from).root : context;
  const goesIntoFolder = target.endsWith('/') && statSync(join(origin, source)).isFile();
  const destination = pathIn(stage, goesIntoFolder ? target + posix.basename(source) : target);
  cpSync(join(origin, source), destination, { recursive: true, verbatimSymlinks: true });
  if (chown && isRoot) execFileSync('chown', ['-R', chown, destination]);
}

const INSTRUCTIONS = {
  FROM(_, text) {
    const root = join(folder, `stage-${stages.length}`);
    stages.push({ name: / AS (\S+)/.exec(text)?.[1], root, workdir: '/', env: {} });
  },
  WORKDIR(stage, path) {
    stage.workdir = posix.resolve(stage.workdir, path);
    mkdirSync(pathIn(stage, '.'), { recursive: true });
  },
  RUN(stage, command) {
    const env = { ...process.env, npm_config_prefer_offline: 'true', ...stage.env };
    execFileSync('sh', ['-c', command], { cwd: pathIn(stage, '.'), env, stdio: 'inherit' });
  },
  COPY: copy,
  ENV: (stage, text) => Object.assign(stage.env, Object.fromEntries(text.split(/\s+/).map((pair) => pair.split('=')))),
  USER: (stage, text) => (stage.user = text.split(':').map(Number)),
  HEALTHCHECK: (stage, text) => (stage.healthCheck = JSON.parse(text.slice(text.indexOf('[')))),
  ENTRYPOINT: (stage, text) => (stage.entrypoint = JSON.parse(text)),
  CMD: (stage, text) => (stage.command = JSON.parse(text)),
  VOLUME() {},
  EXPOSE() {},
};

/** Gives the last stage. */
export function layOutImage() {
  copyContext();
  for (const line of linesOf('Dockerfile')) {
    const [, name, text] = /^(\S+)\s+(.*)/.exec(line);
    assert.ok(name in INSTRUCTIONS, `This trial cannot follow ${name}`);
    INSTRUCTIONS[name](stages.at(-1), text);
  }

  // Nothing of the earlier stages is left for a link to lead to.
  for (const { root } of stages.slice(0, -1)) rmSync(root, { recursive: true });
  const image = stages.at(-1);
  cpSync(process.execPath, pathIn(image, '/usr/local/bin/node'));
  chmodSync(folder, 0o755);
  return image;
}
