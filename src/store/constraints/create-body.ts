import { propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Problem } from '../../errors.js';
import type { Model } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
import type { Check } from '../../validation/check.js';
import { prepare } from '../../validation/prepare.js';
import { entriesOf, isAbsent, own, type JsonObject } from '../../values/json.js';
import type { Store } from '../store.js';
import type { Candidate, Constraint } from './constraint.js';

/** The schemas of the request bodies that create a resource. */
export function creatingSchemas({ plans }: Pick<Model, 'plans'>, resource: Resource): Schema[] {
  return plans.flatMap(({ builtin }) =>
    builtin?.action.body === 'new' && builtin.scope.resource === resource && builtin.input
      ? [builtin.input.schema]
      : [],
  );
}

/**
 * A row from a file is one that some create operation would take. A stored value may be looser than that, as it must
 * hold whatever any operation can write. For a request, the validator middleware has seen to this.
 */
export class CreateBody implements Constraint {
  readonly subject = { is: 'write' } as const;
  readonly #bodies: readonly { schema: Schema; declared: ReadonlyMap<string, Schema>; check: Check }[];

  constructor(
    store: Store,
    private readonly resource: Resource,
  ) {
    // An operation that is left to a handler says nothing of what it stores.
    const plans = store.model.plans.filter(({ unserved }) => !unserved);
    this.#bodies = creatingSchemas({ plans }, resource).map((schema) => ({
      schema,
      declared: propertiesOf(schema),
      check: store.validator.compile(schema, 'request'),
    }));
  }

  checkRecord(candidate: Candidate): Problem[] {
    let fewest: Problem[] | undefined;
    for (const { schema, declared, check } of this.#bodies) {
      const body = prepare(this.#asBody(candidate.sent, declared, Boolean(schema.additional)), schema, false);
      const problems = check(body).filter((problem) => this.#counts(problem, candidate, declared));
      if (problems.length === 0) return [];
      if (!fewest || problems.length < fewest.length) fewest = problems;
    }
    return fewest ?? [];
  }

  /** A file has null where a request would leave a property out. */
  #asBody(sent: JsonObject, declared: ReadonlyMap<string, Schema>, takesExtras: boolean): JsonObject {
    const { extras } = this.resource;
    const body: JsonObject = Object.fromEntries(extras && takesExtras ? entriesOf(sent[extras.name]) : []);
    for (const [name, { nullable }] of declared) {
      const value = own(sent, name);
      if (!isAbsent(value) || (value === null && nullable)) body[name] = value;
    }
    return body;
  }

  #counts(problem: Problem, { values, problems }: Candidate, declared: ReadonlyMap<string, Schema>): boolean {
    const [name] = problem.path;
    // A fault of the body as a whole may come of the parts that a row holds in another form.
    if (name === undefined) return problems.length === 0 && [...declared.keys()].every((one) => this.#isPlain(one));
    if (problems.some(({ path }) => path[0] === name)) return false;
    if (!declared.has(String(name))) return true;

    const isFilledIn = !isAbsent(own(values, String(name))) || declared.get(String(name))?.nullable === true;
    const isExcused = problem.type === 'missing' && problem.path.length === 1 && isFilledIn;
    return this.#isPlain(String(name)) && !isExcused;
  }

  /** Whether a row holds a property as a request does. Relations, files and generated keys it holds otherwise. */
  #isPlain(name: string): boolean {
    const { fields, key } = this.resource;
    const field = fields.get(name);
    return field !== undefined && !field.kind.isFile && !(field === key.field && key.generate !== undefined);
  }
}
