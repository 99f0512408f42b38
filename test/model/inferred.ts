import { join } from 'node:path';
import { loadModel } from '../../src/runtime/model.js';
import { folder } from '../support/files.js';
import { sketch } from '../support/sketch.js';

export { BEARER } from '../support/callers.js';

export const fileOf = (document) => join(folder({ 'openapi.json': JSON.stringify(document, null, 1) }), 'openapi.json');

/** The model of a sketch or a document, with short ways to ask it things. */
export async function inferred(contract, root) {
  const model = await loadModel(fileOf(typeof contract === 'string' ? sketch(contract, root) : contract));
  const plan = (title) =>
    model.plans.find(({ operation }) => `${operation.method.toUpperCase()} ${operation.path}` === title);
  return {
    ...model,
    plan,
    resource: (name) => model.resources.find((one) => one.name === name),
    /** `Pet.list`, or 501. */
    served: (title) =>
      plan(title).unserved ? 501 : `${plan(title).builtin.scope.resource.name}.${plan(title).builtin.action.name}`,
    hints: (title) => plan(title).unserved.fixes.flatMap(({ lines }) => lines),
  };
}

/** Each table with its columns. */
export const layoutOf = ({ resources }) =>
  Object.fromEntries(
    resources.map(({ table, fields }) => [table, [...fields.values()].map(({ column }) => column).sort()]),
  );
