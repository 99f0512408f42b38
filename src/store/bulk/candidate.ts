import { branchesFor } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { bodyProblem, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Model, Resource } from '../../model/types.js';
import type { Check } from '../../validation/check.js';
import { MISSING } from '../../validation/problems.js';
import { entriesOf, isAbsent, own, type JsonObject } from '../../values/json.js';
import type { Store } from '../store.js';
import { problemsOfNew } from '../writing/changes.js';
import { checkedValues } from '../writing/checked.js';
import { isHash, NO_PASSWORD, passwordsIn } from '../writing/passwords.js';
import type { Table } from '../writing/table.js';
import { missingValues, newRecord } from '../writing/values.js';
import type { Origin } from './faults.js';

export interface IncomingRow {
  readonly origin: Origin;
  /** Undefined if the row could not be read at all. */
  readonly values: JsonObject | undefined;
  /** What could not be read. */
  readonly problems: readonly Problem[];
}

export interface Candidate {
  readonly origin: Origin;
  readonly record: JsonObject;
  readonly problems: Problem[];
  /** The row as it came, with its children and links. */
  readonly values: JsonObject;
}

/** `plain` passwords are hashed, `hashes` are kept, and `optional` is `plain` that lets an account have none. */
export type Passwords = 'plain' | 'hashes' | 'optional';

/** The schemas of the request bodies that create a resource. */
export function creatingSchemas({ plans }: Model, resource: Resource): Schema[] {
  return plans.flatMap(({ builtin }) =>
    builtin?.action === 'create' && builtin.scope.resource === resource && builtin.input ? [builtin.input.schema] : [],
  );
}

/** Makes a new record of a row's values, and finds all that a create would refuse it for without the database. */
export class Examiner {
  readonly #table: Table;
  readonly #union: Schema | undefined;
  readonly #checkExtra: Check | undefined;

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    private readonly passwords: Passwords,
  ) {
    const bodies = creatingSchemas(store.model, resource);
    const additional = bodies.find((body) => body.additional)?.additional;
    this.#table = store.table(resource);
    this.#union = bodies.find((body) => body.union);
    this.#checkExtra = additional ? store.validator.compile(additional, 'stored') : undefined;
  }

  /** `known` has the problems of values that could not be read, and are therefore not in `given`. */
  examine(given: JsonObject, known: readonly Problem[]): { record: JsonObject; problems: Problem[] } {
    const { store, resource } = this;
    const { values, problems } = checkedValues(store, resource, given);
    // Text that cannot be stored stops all other checks.
    if (problems.length > 0 && Object.keys(values).length === 0)
      return { record: {}, problems: [...known, ...problems] };
    problems.unshift(...known);
    const record = this.#filled(values);
    const isNew = ({ path }: Problem): boolean => !problems.some((problem) => problem.path[0] === path[0]);
    // Once something is known to be bad, `problemsOfNew` leaves it to a request's schema to say what is missing.
    if (problems.length > 0) problems.push(...missingValues(resource, record, true).filter(isNew));
    problems.push(...problemsOfNew(store, this.#table, record, problems));
    problems.push(...this.#problemsOfBody(record).filter(isNew));
    return { record, problems: this.#table.passwords.length > 0 ? this.#withPasswords(record, problems) : problems };
  }

  #filled(values: JsonObject): JsonObject {
    const { resource } = this;
    const { owner } = resource;
    // There is no caller to be the owner: a row must name it, and is told so like any other missing value.
    const isOwnerless = owner !== undefined && owner !== resource.key.field && isAbsent(own(values, owner.name));
    const record = newRecord(isOwnerless ? { ...resource, owner: undefined } : resource, values, SYSTEM);
    for (const { name, stamp, required } of this.#table.fields)
      if (stamp && !required && values[name] === null) record[name] = null;
    return record;
  }

  /** What only the schema of a request says: the type of additional properties, and what each branch requires. */
  #problemsOfBody(record: JsonObject): Problem[] {
    const problems: Problem[] = [];
    const { extras, fields } = this.resource;
    for (const [name, value] of extras ? entriesOf(record[extras.name]) : []) {
      for (const fault of this.#checkExtra?.(value) ?? []) problems.push({ ...fault, path: [name, ...fault.path] });
    }
    const [branch, ...others] = this.#union ? branchesFor(this.#union, record) : [];
    for (const name of branch && others.length === 0 ? branch.required : []) {
      const property = branch?.properties.get(name);
      if (fields.has(name) && !property?.readOnly && !property?.nullable && isAbsent(own(record, name)))
        problems.push({ in: 'body', path: [name], ...MISSING });
    }
    return problems;
  }

  /** What a contract says of a password cannot be asked of its hash, or of an account that has none. */
  #withPasswords(record: JsonObject, problems: Problem[]): Problem[] {
    const apartFrom = (path: Problem['path']): Problem[] => problems.filter((one) => one.path.join() !== path.join());
    for (const { path, text } of passwordsIn(this.#table.passwords, record)) {
      const isHashed = isHash(text) || (this.passwords === 'hashes' && text === NO_PASSWORD);
      if (isHashed || this.passwords === 'hashes') problems = apartFrom(path);
      if (isHashed && this.passwords !== 'hashes')
        problems.push(bodyProblem(path, 'This is a hash, not a password. Import with --password-hashes to keep it'));
      else if (!isHashed && this.passwords === 'hashes')
        problems.push(bodyProblem(path, 'This is not an Argon2 hash. Leave out --password-hashes to have it hashed'));
    }
    for (const { name, secret, required } of this.#table.fields) {
      if (!secret || !required || !isAbsent(own(record, name))) continue;
      problems = apartFrom([name]);
      if (this.passwords === 'optional') record[name] = NO_PASSWORD;
      else
        problems.push(
          bodyProblem([name], 'Field required. To move accounts, export and import with --password-hashes'),
        );
    }
    return problems;
  }
}
