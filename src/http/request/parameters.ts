import { isScalar } from '../../contract/shapes.js';
import type { Operation } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Validator } from '../../validation/check.js';
import { hazardsIn } from '../../validation/hazards.js';
import { coerced, needsPreparing, prepare } from '../../validation/prepare.js';
import { MISSING } from '../../validation/problems.js';
import { shape } from '../../validation/shape.js';
import type { Parameters } from '../types.js';
import type { Incoming } from './incoming.js';
import { compileSent } from './styles.js';

export type ReadParameters = (incoming: Incoming, pathValues: readonly string[], problems: Problem[]) => Parameters;

/** Decodes, converts and checks an operation's parameters. What is wrong goes into `problems`. */
export function compileParameters(operation: Operation, validator: Validator): ReadParameters {
  const readers = operation.parameters.map((parameter) => ({
    parameter,
    readSent: compileSent(parameter, operation),
    check: validator.compile(parameter.schema, 'request'),
    isPlain: isScalar(parameter.schema) && !needsPreparing(parameter.schema),
  }));
  return (incoming, pathValues, problems) => {
    const parameters: Parameters = { path: {}, query: {}, header: {}, cookie: {} };
    for (const { parameter, readSent, check, isPlain } of readers) {
      const { name, schema, required } = parameter;
      const sent = readSent(incoming, pathValues);
      if (sent === undefined) {
        if (required) problems.push({ in: parameter.in, path: [name], ...MISSING });
        const unsent =
          schema.default ?? (schema.properties.size > 0 ? shape({}, schema, 'request', 'everywhere') : undefined);
        if (unsent !== undefined) parameters[parameter.in][name] = unsent;
        continue;
      }
      const hazards = hazardsIn(sent);
      const value = isPlain ? coerced(sent, schema) : hazards.length > 0 ? sent : prepare(sent, schema, true);
      for (const fault of hazards.length > 0 ? hazards : check(value)) {
        problems.push({ ...fault, in: parameter.in, path: [name, ...fault.path], taggedPath: undefined });
      }
      parameters[parameter.in][name] = hazards.length > 0 ? null : shape(value, schema, 'request', 'everywhere');
    }
    return parameters;
  };
}
