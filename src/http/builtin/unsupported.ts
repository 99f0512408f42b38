import type { Operation } from '../../contract/types.js';
import { refusal } from '../../errors.js';
import type { Unsupported } from '../../model/plan-types.js';
import { objectOf, own } from '../../values/json.js';
import { Incoming } from '../request/incoming.js';
import { compileSent } from '../request/styles.js';

/** A request that uses a parameter which the engine does not understand is refused, not answered as if it were absent. */
export function compileUnsupported(
  unsupported: readonly Unsupported[],
  operation: Operation,
): (incoming: Incoming, pathValues: readonly string[]) => void {
  const readers = unsupported.map((one) => ({ ...one, readSent: compileSent(one.argument.parameter, operation) }));
  return (incoming, pathValues) => {
    for (const { argument, fix, readSent } of readers) {
      const { member, name } = argument;
      const sent = readSent(incoming, pathValues);
      if ((member === undefined ? sent : own(objectOf(sent), member)) === undefined) continue;
      const advice = `Add \`${fix.line}\` to ${fix.on}, or write a handler.`;
      throw refusal('not_implemented', `This service does not know what "${name}" does. ${advice}`);
    }
  };
}
