import { isScalar } from '../../contract/shapes.js';
import type { Operation, Parameter } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Check, Validator } from '../../validation/check.js';
import { hazardsIn } from '../../validation/hazards.js';
import { coerced, needsPreparing, prepare } from '../../validation/prepare.js';
import { MISSING } from '../../validation/problems.js';
import { shape } from '../../validation/shape.js';
import type { Json } from '../../values/json.js';
import type { Parameters } from '../types.js';
import type { Incoming } from './incoming.js';
import { compileSent, type ReadSent } from './styles.js';

/** For each of an operation's parameters in order, its value if one was sent. */
export type ParameterValues = readonly (Json | undefined)[];

interface Declared {
  readonly parameter: Parameter;
  readonly readSent: ReadSent;
  readonly check: Check;
  readonly isPlain: boolean;
}

const placed = (fault: Problem, { in: location, name }: Parameter): Problem => ({
  ...fault,
  in: location,
  path: [name, ...fault.path],
  taggedPath: undefined,
});

/** Reads an operation's parameters. */
export class ParameterReader {
  readonly #declared: readonly Declared[];

  constructor(operation: Operation, validator: Validator) {
    this.#declared = operation.parameters.map((parameter) => ({
      parameter,
      readSent: compileSent(parameter, operation),
      check: validator.compile(parameter.schema, 'request'),
      isPlain: isScalar(parameter.schema) && !needsPreparing(parameter.schema),
    }));
  }

  /** Takes each value out of its style and converts it to its type. One with a hazard is left as it came. */
  decode(incoming: Incoming, pathValues: readonly string[]): { values: ParameterValues; hasHazard: boolean } {
    let hasHazard = false;
    const values = this.#declared.map(({ parameter: { schema }, readSent, isPlain }) => {
      const sent = readSent(incoming, pathValues);
      if (sent === undefined) return undefined;
      if (hazardsIn(sent).length === 0) return isPlain ? coerced(sent, schema) : prepare(sent, schema, true);
      hasHazard = true;
      return sent;
    });
    return { values, hasHazard };
  }

  problemsOf(values: ParameterValues): Problem[] {
    return this.#declared.flatMap(({ parameter, check }, i): Problem[] => {
      const value = values[i];
      if (value === undefined)
        return parameter.required ? [{ in: parameter.in, path: [parameter.name], ...MISSING }] : [];
      const hazards = hazardsIn(value);
      return (hazards.length > 0 ? hazards : check(value)).map((fault) => placed(fault, parameter));
    });
  }

  /** The values by place and name, with their defaults. */
  finish(values: ParameterValues, hasHazard: boolean): Parameters {
    const parameters: Parameters = { path: {}, query: {}, header: {}, cookie: {} };
    for (const [i, { parameter }] of this.#declared.entries()) {
      const sent = values[i];
      const isHazardous = hasHazard && hazardsIn(sent).length > 0;
      const value = isHazardous ? null : shapedOrDefault(sent, parameter);
      if (value !== undefined) parameters[parameter.in][parameter.name] = value;
    }
    return parameters;
  }
}

function shapedOrDefault(sent: Json | undefined, { schema }: Parameter): Json | undefined {
  if (sent !== undefined) return shape(sent, schema, 'request', 'everywhere');
  return schema.default ?? (schema.properties.size > 0 ? shape({}, schema, 'request', 'everywhere') : undefined);
}
