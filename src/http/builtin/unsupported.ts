import type { Operation } from '../../contract/types.js';
import { HttpError, refusal } from '../../errors.js';
import type { Argument, Builtin, Unserved } from '../../model/plan-types.js';
import { describeUnserved } from '../../model/plans.js';
import { isAbsent, objectOf, own, sameJson, valueAt, type Json } from '../../values/json.js';
import { compileSent } from '../request/styles.js';
import type { Call, Operate } from '../types.js';
import { valueOf } from './list-query.js';

/*
 * Some operations can be served for most requests, and not for all. Those are refused, not answered wrongly.
 */

const notServed = (unserved: Unserved): Error => refusal('not_implemented', describeUnserved(unserved));

/** Its default asks for nothing that leaving it out would not. */
const isDefault = (argument: Argument, call: Call): boolean =>
  argument.schema.default !== undefined && sameJson(valueOf(argument, call), argument.schema.default);

const isEmpty = (value: Json | undefined): boolean => isAbsent(value) || (Array.isArray(value) && value.length === 0);

/** Refuses a request that uses a parameter which the engine does not understand, or a property that it would lose. */
export function compileUnsupported(
  { unsupported, refused, input }: Builtin,
  operation: Operation,
): (call: Call, pathValues: readonly string[]) => void {
  const readers = unsupported.map((one) => ({ ...one, readSent: compileSent(one.argument.parameter, operation) }));
  return (call, pathValues) => {
    for (const { argument, fix, readSent } of readers) {
      const { member, name } = argument;
      const sent = readSent(call.incoming, pathValues);
      const isUsed = (member === undefined ? sent : own(objectOf(sent), member)) !== undefined;
      if (isUsed && !isDefault(argument, call))
        throw notServed({ reason: `This service does not know what "${name}" does.`, fixes: fix ? [fix] : [] });
    }
    for (const [name, unserved] of refused)
      if (!isEmpty(valueAt(call.body, [...(input?.wrapper ?? []), name]))) throw notServed(unserved);
  };
}

/** A request that its contract allows is not at fault for leaving out what every record must have. */
export function withDemands({ demanded, input }: Builtin, operate: Operate): Operate {
  if (demanded.size === 0) return operate;
  const wrapper = input?.wrapper ?? [];

  return (call) =>
    operate(call).catch((error: unknown) => {
      const paths = error instanceof HttpError ? error.problems.map(({ path }) => path) : [];
      const lacking = paths.filter((path) => path.length === wrapper.length + 1 && isAbsent(valueAt(call.body, path)));
      const unserved = lacking.map((path) => demanded.get(String(path.at(-1)))).find(Boolean);
      throw unserved ? notServed(unserved) : error;
    });
}
