import type { Hint } from '../../../contract/hints.js';
import { namesInPath } from '../../../contract/messages.js';
import type { Operation, Parameter } from '../../../contract/types.js';
import { objectOf, own, type JsonObject } from '../../../values/json.js';

/*
 * What a contract states of a parameter: in the operation's `x-parameters`, or else in its own `x-filter`.
 */

/** `{id}` for a path's parameter, since a query may have one of the same name. */
export const entryName = (parameter: Parameter, name = parameter.name): string =>
  parameter.in === 'path' ? `{${name}}` : name;

/** `name` is that of one member, where the parameter is an object. */
export function statedUse(operation: Operation, parameter: Parameter, name = parameter.name): Hint | undefined {
  const all = operation.hints.keys.get('x-parameters');
  const isOnlySoNamed = operation.parameters.every((other) => other === parameter || other.name !== name);
  const entries = objectOf(all?.value);
  const value = own(entries, entryName(parameter, name)) ?? (isOnlySoNamed ? own(entries, name) : undefined);
  return all && value !== undefined ? { value, place: all.place } : parameter.hints.keys.get('x-filter');
}

/** The parameters that are stated to pick a record or to narrow a path, in the order of the path. */
export function statedPathUses(operation: Operation): Map<Parameter, JsonObject> {
  const uses = new Map<Parameter, JsonObject>();
  for (const parameter of pathParameters(operation)) {
    const use = objectOf(statedUse(operation, parameter)?.value);
    if (use.op === 'lookup' || use.op === 'scope' || use.of !== undefined) uses.set(parameter, use);
  }
  return uses;
}

export const pathParameters = ({ path, parameters }: Operation): Parameter[] =>
  namesInPath(path).flatMap((name) => parameters.find((one) => one.in === 'path' && one.name === name) ?? []);
