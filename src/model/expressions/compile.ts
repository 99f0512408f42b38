import type { ASTNode } from '@marcbachmann/cel-js';
import type { Findings, Place } from '../../contract/place.js';
import { propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { errorText } from '../../errors.js';
import { attempt } from '../../values/attempt.js';
import { cached } from '../../values/cache.js';
import { isObject, own, type Json, type JsonObject } from '../../values/json.js';
import { CALLER } from './caller.js';
import { check, familyOf, type Notes } from './check.js';
import { evaluatorOf, MET_NULL, nullableEvaluatorOf, type Evaluator } from './evaluate.js';
import { atOneInstant } from './functions.js';
import type { Reads } from './reads.js';
import { library } from './standard.js';
import { fromJson, toResult } from './values.js';

/** A CEL expression that has been checked against a schema. */
export interface Expression {
  readonly source: string;
  readonly place: Place;
  /** Its syntax tree, from which a query tree can be made. */
  readonly ast: ASTNode;
  /** What it reads of `self`. */
  readonly reads: Reads;
  /** The variables that it names, each with what it reads of it. */
  readonly variables: ReadonlyMap<string, Reads>;
  readonly readsOld: boolean;
  /** Whether it can give another result for the same record, as `now()` does. */
  readonly varies: boolean;
  readonly needsSql: boolean;
  /** It grants access, so a part of the caller that is null cannot be worked with. */
  readonly isStrict: boolean;
  /**
   * Undefined if it cannot be worked out because a value that it needs is null. Throws on any other fault. `others` has
   * the values of the other variables.
   */
  evaluate(self: Json, oldSelf?: JsonObject, others?: JsonObject): Json | undefined;
  /** A part of it that reads no record, as `values.ts` has values. Undefined if it cannot be worked out. */
  evaluatePart(node: ASTNode, others: JsonObject, mayBeNull: boolean): unknown;
}

export interface Signature {
  readonly self: Schema | undefined;
  readonly result: Schema;
  readonly allowOld?: boolean;
  /** The other variables, such as `caller`. */
  readonly others?: Readonly<Record<string, Schema>>;
  readonly isStrict?: boolean;
}

/** An expression could not be worked out from some values, for another reason than null. */
export class ExpressionFailure extends Error {}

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
  { self, result, allowOld, others = {}, isStrict = false }: Signature,
  findings: Findings,
): Expression | undefined {
  const reads: Reads = new Map();
  const known = new Map(
    Object.entries(others).map(([name, schema]) => [name, { schema, reads: new Map<string, Reads>() }]),
  );
  if (self) known.set('self', { schema: self, reads });
  if (self && allowOld) known.set('oldSelf', { schema: self, reads });

  const notes: Notes = { named: new Set(), byKey: new Map(), needsSql: false };
  const reading = { byKey: notes.byKey, isStrict };
  let ast: ASTNode;
  let evaluator: Evaluator;
  try {
    ({ ast } = library().parse(source));
    checkResult(check(ast, { variables: known, notes }).schema, result);
    evaluator = evaluatorOf(ast, reading);
  } catch (error) {
    findings.error(place, `In \`${source}\`: ${firstLineOf(error)}`);
    return undefined;
  }

  const named = [...known].filter(([name]) => notes.named.has(name));
  const converters = named.map(([name, { schema, reads: read }]) => [name, converterOf(schema, read)] as const);
  const converted = (values: JsonObject): Record<string, unknown> =>
    Object.fromEntries(converters.map(([name, convert]) => [name, convert(values[name])]));
  const parts = new Map<ASTNode, Evaluator>();
  return {
    source,
    place,
    ast,
    reads,
    variables: new Map(named.map(([name, one]) => [name, one.reads])),
    readsOld: notes.named.has('oldSelf'),
    varies: /\b(now|today|yearsSince|uuid)\s*\(/.test(source),
    needsSql: notes.needsSql,
    isStrict,
    evaluate(value, oldSelf, values) {
      try {
        const variables = converted({ ...values, self: value, oldSelf });
        return toResult(
          atOneInstant(() => evaluator(variables)),
          result,
        );
      } catch (error) {
        if (error === MET_NULL) return undefined;
        throw new ExpressionFailure(`\`${source}\` failed: ${firstLineOf(error)}`, { cause: error });
      }
    },
    evaluatePart(node, values, mayBeNull) {
      const part = cached(parts, node, () => (mayBeNull ? nullableEvaluatorOf : evaluatorOf)(node, reading));
      return attempt(() => part(converted(values)));
    },
  };
}

/** Only what is read of a value is converted. */
function converterOf(schema: Schema, reads: Reads): (value: Json | undefined) => unknown {
  const [properties, names] = [propertiesOf(schema), [...reads.keys()]];
  return (value) => {
    if (!isObject(value) || names.length === 0) return fromJson(value, schema);
    return new Map(names.map((name) => [name, fromJson(own(value, name), properties.get(name))]));
  };
}

export const readsCaller = ({ variables }: Expression): boolean => variables.has(CALLER);
export const readsSelf = ({ variables, readsOld }: Expression): boolean => variables.has('self') || readsOld;
