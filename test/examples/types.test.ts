import { readFileSync } from 'node:fs';
import { compileErrors, project } from '../client/generated.js';

test("each example's code compiles against the types of its contract", async () => {
  const names = ['social', 'tracker'];
  const { files } = await project(
    Object.fromEntries(names.map((name) => [`${name}/generated`, `examples/${name}/openapi.yaml`])),
    Object.fromEntries(
      names.map((name) => [`${name}/handlers.ts`, readFileSync(`examples/${name}/handlers.ts`, 'utf8')]),
    ),
  );
  expect(compileErrors(files)).toEqual([]);
}, 180_000);
