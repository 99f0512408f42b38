import { join } from 'node:path';
import { loadContract } from '../../src/contract/load.js';
import { buildModel } from '../../src/model/build.js';
import { folder } from '../support/files.js';
import { sketch } from '../support/sketch.js';

export const BEARER = {
  security: [{ caller: [] }],
  components: { securitySchemes: { caller: { type: 'http', scheme: 'bearer' } } },
};

export const fileOf = (document) => join(folder({ 'openapi.json': JSON.stringify(document, null, 1) }), 'openapi.json');

/** The model of a sketch or a document, with short ways to ask it things. */
export async function inferred(contract, root) {
  const model = buildModel(
    await loadContract(fileOf(typeof contract === 'string' ? sketch(contract, root) : contract)),
  );
  const plan = (title) =>
    model.plans.find(({ operation }) => `${operation.method.toUpperCase()} ${operation.path}` === title);
  return {
    ...model,
    plan,
    resource: (name) => model.resources.find((one) => one.name === name),
    /** `Pet.list`, or 501. */
    served: (title) =>
      plan(title).gap ? 501 : `${plan(title).builtin.scope.resource.name}.${plan(title).builtin.action}`,
    hints: (title) => plan(title).gap.fixes.map(({ line }) => line),
  };
}

/** Each table with its columns. */
export const layoutOf = ({ resources }) =>
  Object.fromEntries(
    resources.map(({ table, fields }) => [table, [...fields.values()].map(({ column }) => column).sort()]),
  );
