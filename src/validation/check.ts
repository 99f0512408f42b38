import type { ErrorObject, ValidateFunction } from 'ajv';
import { newAjv } from '../contract/ajv.js';
import { branchesFor, childrenOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import type { Problem } from '../errors.js';
import { LIMITS } from '../limits.js';
import { cached, lazy } from '../values/cache.js';
import { hasExactNumber, valueAt, type Json, type JsonObject } from '../values/json.js';
import { toJsonSchema, type Direction } from './json-schema.js';
import { approximate, inexactNumbers } from './numbers.js';
import { pathOf, problemOf, schemaAt } from './problems.js';

export type Check = (value: Json) => Problem[];

const BRANCHING_KEYWORDS = new Set(['anyOf', 'oneOf', 'contains', 'propertyNames']);

/** The engine's own validator: for records and responses, and to say what is wrong with a request that is refused. */
export class Validator {
  readonly #ids: Record<Direction, Map<Schema, string>> = {
    request: new Map(),
    response: new Map(),
    stored: new Map(),
  };
  readonly #branchChecks = new Map<Schema, Map<Direction, Check>>();
  readonly #ajv = lazy(() => newAjv({ allErrors: true, verbose: true, strictNumbers: true, ownProperties: true }));

  /** A function that lists all that is wrong with a value. It is compiled when it is first called. */
  compile(schema: Schema, direction: Direction): Check {
    const compiled = lazy((): ValidateFunction => this.#ajv().compile(this.#reference(schema, direction)));
    return (value) => {
      const validate = compiled();
      const isExact = hasExactNumber(value);
      const inexact = isExact && direction !== 'response' ? inexactNumbers(value, schema, []) : [];
      if (validate(isExact ? approximate(value) : value)) return inexact;

      const problems = this.#explain(validate.errors ?? [], schema, value, direction);
      return [...inexact, ...problems.filter(({ path }) => !inexact.some((one) => one.path.join() === path.join()))];
    };
  }

  /** A function that only says whether a value meets a schema. */
  test(schema: Schema, direction: Direction): (value: Json) => boolean {
    const compiled = lazy((): ValidateFunction => this.#ajv().compile(this.#reference(schema, direction)));
    return (value) => compiled()(hasExactNumber(value) ? approximate(value) : value);
  }

  /** A schema with others inside it is added once under a name, which lets it contain itself. */
  #reference(schema: Schema, direction: Direction): JsonObject {
    const inner = (child: Schema): JsonObject => this.#reference(child, direction);
    if (childrenOf(schema).length + schema.applicators.size === 0) return toJsonSchema(schema, direction, inner);

    const ids = this.#ids[direction];
    const known = ids.get(schema);
    if (known) return { $ref: known };

    const id = `${direction}-${ids.size}`;
    ids.set(schema, id);
    this.#ajv().addSchema(toJsonSchema(schema, direction, inner), id);
    return { $ref: id };
  }

  #explain(errors: ErrorObject[], root: Schema, value: Json, direction: Direction): Problem[] {
    const problems = withoutBranchErrors(errors)
      .slice(0, LIMITS.reportedProblems * 2)
      .flatMap((error) => this.#problemsOf(error, root, value, direction));

    // One fault is enough for a value: a number where a choice is needed is not also "not text".
    const firsts = new Map(problems.toReversed().map((problem) => [JSON.stringify(problem.path), problem]));
    return problems.filter((problem) => firsts.get(JSON.stringify(problem.path)) === problem);
  }

  /** Where a value can only have been meant for one branch of a union, that branch's faults are reported. */
  #problemsOf(error: ErrorObject, root: Schema, value: Json, direction: Direction): Problem[] {
    const path = pathOf(error, value);
    const { schema, taggedPath } = schemaAt(root, value, path);
    const found = valueAt(value, path) ?? null;

    const isUnion = error.keyword === 'anyOf' || error.keyword === 'oneOf';
    const [branch, ...others] = schema && isUnion ? branchesFor(schema, found) : [];
    if (!branch || others.length > 0) return [problemOf(error, path, taggedPath, schema)];

    const checks = cached(this.#branchChecks, branch, () => new Map<Direction, Check>());
    const faults = cached(checks, direction, () => this.compile(branch, direction))(found);
    if (faults.length === 0) return [problemOf(error, path, taggedPath, schema)];

    return faults.map((fault) => ({
      ...fault,
      path: [...path, ...fault.path],
      taggedPath: [...taggedPath, ...fault.path],
    }));
  }
}

/** Ajv lists the faults of every branch just before that of their union. Only the union's is kept. */
function withoutBranchErrors(errors: ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  for (const error of errors) {
    if (BRANCHING_KEYWORDS.has(error.keyword)) {
      while (`${kept.at(-1)?.instancePath}/`.startsWith(`${error.instancePath}/`)) kept.pop();
    }
    if (error.keyword !== 'if') kept.push(error);
  }
  return kept;
}
