import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { BEARER, fileOf } from '../model/inferred.js';
import { specbound, start } from '../support/cli.js';
import { folder } from '../support/files.js';
import { sketch } from '../support/sketch.js';

const contract = fileOf(
  sketch(
    `State open|done
     Task {id!:int title! state!:State user_id! due_at:datetime done_at:datetime}
     GET /tasks?limit:int&state:State&day!:date -> [Task]
     POST /tasks {title!} -> 201 Task
     GET /tasks/{id:int} -> Task
     PUT /tasks/{id:int}/state {state!:State} -> Task
     POST /tasks/{id:int}/share #shareTask -> 204`,
    BEARER,
  ),
);
const explained = async (...flags) => JSON.parse((await specbound(['explain', contract, '--json', ...flags])).stdout);

test('prints resources, operations and hints with their lines', async () => {
  const { stdout } = await specbound(['explain', contract]);
  expect(stdout).toContain('5 operations: 1 built in, 0 by handlers, 4 not served');
  expect(stdout).toMatch(/^Task \(table tasks\)\n {2}id +integer +key, counts up$/m);
  expect(stdout).toMatch(/^ {2}built in +GET +\/tasks\/\{id\} +Gets one Task by its id\.$/m);
  expect(stdout).toMatch(/add `default: "open"`, `default: "done"`.* to Task.state \(.*openapi.json:\d+\)/);
});

test('--hints applies what is sure, and leaves each choice as a comment', async () => {
  const { stdout } = await specbound(['explain', contract, '--hints']);
  expect(parse(stdout).actions.map(({ update }) => update)).toEqual([{ 'x-owner': 'user_id' }]);
  // A default on the shared schema would also filter the list.
  expect(stdout).toContain('# - target: "$.components.schemas.Task.properties.state"\n');

  const { warnings } = await explained('--overlay', join(folder({ 'overlay.yaml': stdout }), 'overlay.yaml'));
  expect(warnings).toEqual([]);
});

/** Runs `explain --ask` with these lines typed. */
function asked(overlay, ...typed) {
  const { child, ended } = start(['explain', contract, '--ask', '--overlay', overlay]);
  child.stdin.end(typed.map((line) => `${line}\n`).join(''));
  return ended;
}

test('--ask writes the answers as an overlay, and a handler serves the rest', async () => {
  const at = folder({ 'handlers.js': 'export default { shareTask() {} };' });
  const overlay = join(at, 'overlay.yaml');
  const { stdout } = await asked(overlay, '9', '3', '1', '1', '1');
  expect(stdout).toContain('Type a number from 1 to 4.');
  expect(stdout).toContain('4 answers to 4 questions.');

  const { operations } = await explained('--overlay', overlay, '--handlers', join(at, 'handlers.js'));
  expect(operations.map(({ method, path, served }) => `${method} ${path} ${served}`)).toEqual([
    'GET /tasks builtin',
    'POST /tasks builtin',
    'GET /tasks/{id} builtin',
    'POST /tasks/{id}/share handler',
    'PUT /tasks/{id}/state builtin',
  ]);
  expect(operations[0].parameters).toContainEqual({ name: 'day', use: 'gte', fields: ['due_at'] });
});

test('--ask keeps no answer that would stop the start', async () => {
  const overlay = join(folder(), 'overlay.yaml');
  const { stdout } = await asked(overlay, '', '3', 'self.nothing +');
  expect(stdout).toContain('That does not work, and is not kept');
  expect(existsSync(overlay)).toBe(false);
});
