import { join } from 'node:path';
import { BEARER, fileOf } from '../model/inferred.js';
import { specbound } from '../support/cli.js';
import { folder } from '../support/files.js';
import { sketch } from '../support/sketch.js';

const contract = fileOf(
  sketch(
    `State open|done
     Task {id!:int title! state!:State user_id! due_at:datetime done_at:datetime}
     GET /tasks?limit:int&state:State&day!:date&fields -> [Task]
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
  expect(stdout).toMatch(/add `default: "open"` to Task.state \(.*openapi.json:\d+\)/);
});

test('its hints work as an overlay, and a handler serves the rest', async () => {
  const { stdout } = await specbound(['explain', contract, '--hints']);
  // A default on the shared schema would also filter the list.
  expect(stdout).toContain('target: $.components.schemas.Task.properties.state\n');
  const at = folder({ 'overlay.yaml': stdout, 'handlers.js': 'export default { shareTask() {} };' });
  const { operations } = await explained('--overlay', join(at, 'overlay.yaml'), '--handlers', join(at, 'handlers.js'));
  expect(operations.map(({ method, path, served }) => `${method} ${path} ${served}`)).toEqual([
    'GET /tasks builtin',
    'POST /tasks builtin',
    'GET /tasks/{id} builtin',
    'POST /tasks/{id}/share handler',
    'PUT /tasks/{id}/state builtin',
  ]);
  expect(operations.flatMap(({ parameters }) => parameters).filter(({ use }) => use === 'unsupported')).toEqual([]);
});
