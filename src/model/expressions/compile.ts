import type { ASTNode } from '@marcbachmann/cel-js';
import type { Findings, Place } from '../../contract/place.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { errorText } from '../../errors.js';
import { isObject, own, type Json, type JsonObject } from '../../values/json.js';
import { check, familyOf, type Reads } from './check.js';
import { evaluatorOf, MET_NULL, type Evaluator } from './evaluate.js';
import { atOneInstant } from './functions.js';
import { library } from './standard.js';
import { fromJson, toResult } from './values.js';

/** A CEL expression that has been checked against a schema. */
export interface Expression {
  readonly source: string;
  readonly place: Place;
  /** Its syntax tree, from which a query tree can be made. */
  readonly ast: ASTNode;
  readonly reads: Reads;
  readonly readsOld: boolean;
  /** Whether it can give another result for the same record, as `now()` does. */
  readonly varies: boolean;
  /** Undefined if it cannot be worked out because a value that it needs is null. Throws on any other fault. */
  evaluate(self: Json, oldSelf?: JsonObject): Json | undefined;
}

export interface Signature {
  readonly self: Schema;
  readonly result: Schema;
  readonly allowOld?: boolean;
}

const firstLineOf = (error: unknown): string => errorText(error).split('\n')[0] ?? '';

/** A time can be held as text or as a Unix time, and text can be a time. */
function checkResult(given: Schema | undefined, needed: Schema): void {
  const [gives, needs] = [familyOf(given), familyOf(needed)];
  if (!gives || !needs || gives === needs) return;
  const converts =
    gives === 'a time' ? needs === 'text' || needs === 'a number' : gives === 'text' && needs === 'a time';
  if (!converts) throw new Error(`It gives ${gives}, where ${needs} is needed.`);
}

export function compileExpression(
  source: string,
  place: Place,
  { self, result, allowOld }: Signature,
  findings: Findings,
): Expression | undefined {
  const reads: Reads = new Map();
  const scope = new Map([['self', { schema: self, reads }]]);
  if (allowOld) scope.set('oldSelf', { schema: self, reads });

  let ast: ASTNode;
  let evaluator: Evaluator;
  try {
    ({ ast } = library().parse(source));
    checkResult(check(ast, scope).schema, result);
    evaluator = evaluatorOf(ast);
  } catch (error) {
    findings.error(place, `In \`${source}\`: ${firstLineOf(error)}`);
    return undefined;
  }

  const properties = propertiesOf(self);
  const names = [...reads.keys()];
  const convert = (value: Json | undefined): unknown => {
    if (!isObject(value) || names.length === 0) return fromJson(value, self);
    return new Map(names.map((name) => [name, fromJson(own(value, name), properties.get(name))]));
  };
  return {
    source,
    place,
    ast,
    reads,
    readsOld: /\boldSelf\b/.test(source),
    varies: /\b(now|today|yearsSince|uuid)\s*\(/.test(source),
    evaluate(value, oldValue) {
      try {
        const variables = { self: convert(value), oldSelf: convert(oldValue) };
        const outcome = atOneInstant(() => evaluator(variables));
        return toResult(outcome, result);
      } catch (error) {
        if (error === MET_NULL) return undefined;
        throw new Error(`\`${source}\` failed: ${firstLineOf(error)}`, { cause: error });
      }
    },
  };
}
