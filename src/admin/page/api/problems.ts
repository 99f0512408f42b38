import type { ApiProblem } from '../../../values/errors/read.js';
import { valueAt, type JsonObject } from '../../../values/json.js';
import type { Body, Shape } from '../../description.js';
import { objectShape } from '../values/drafts.js';

/*
 * Puts each problem of a refusal beside the input that it is about.
 */

export const describeProblem = ({ path, message }: ApiProblem): string =>
  path.length > 0 ? `${path.join('.')}: ${message}` : message;

/** Names an input of a form. */
export const inputKey = (path: readonly (string | number)[]): string => JSON.stringify(path.map(String));

/** As much of a path as leads to an input. Steps that are not in the form, such as a union's tag, are passed over. */
function inputPath(root: Shape, draft: JsonObject, path: readonly string[]): { found: string[]; rest: string[] } {
  const found: string[] = [];
  let shape = root;
  for (const [index, step] of path.entries()) {
    const value = valueAt(draft, found);
    const hasInputs = shape.reference === undefined && !shape.items?.choices && typeof value === 'object' && value;
    const members = objectShape(shape, value).members?.filter(({ isFixed }) => !isFixed);
    const member = members?.find(({ name }) => name === step) ?? members?.find(({ through }) => through === step);
    const next = Array.isArray(value) && Number(step) < value.length ? shape.items : member?.shape;
    if (hasInputs && next) {
      found.push(member?.name ?? step);
      shape = next;
    } else if (!hasInputs || shape.kind !== 'union' || index === path.length - 1) {
      return { found, rest: path.slice(index) };
    }
  }
  return { found, rest: [] };
}

/** The messages for each input of a form, and those that belong to none. */
export function placeProblems(
  problems: readonly ApiProblem[],
  { shape, wrapper }: Body,
  draft: JsonObject,
): { beside: Map<string, string>; general: string[] } {
  const beside = new Map<string, string>();
  const general: string[] = [];
  const hasFieldCalledBody = objectShape(shape, draft).members?.some(({ name }) => name === 'body');

  for (const problem of problems) {
    const inBody = problem.path[0] === 'body' && !hasFieldCalledBody ? problem.path.slice(1) : problem.path;
    const path = wrapper.every((step, i) => inBody[i] === step) ? inBody.slice(wrapper.length) : inBody;
    const { found, rest } = inputPath(shape, draft, path);
    const message = rest.length > 0 ? `${rest.join('.')}: ${problem.message}` : problem.message;
    const key = inputKey(found);
    const isOfParameter = problem.in !== undefined && problem.in !== 'body';

    if (found.length === 0 || isOfParameter) general.push(describeProblem(problem));
    else beside.set(key, beside.has(key) ? `${beside.get(key)}. ${message}` : message);
  }
  return { beside, general };
}
