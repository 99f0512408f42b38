import { bodyProblem, type Problem, type ValuePath } from '../../errors.js';
import { LIMITS } from '../../limits.js';
import { SYSTEM } from '../../model/access/viewer.js';
import type { Resource } from '../../model/types.js';
import { isAbsent, own, type JsonObject } from '../../values/json.js';
import type { Candidate } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { CreateBody } from '../constraints/create-body.js';
import { withNewPasswords } from '../new-passwords.js';
import { isHash, looksLikeHash } from '../password-hashes.js';
import { NO_PASSWORD, passwordFields, passwordsIn } from '../passwords.js';
import type { Store } from '../store.js';
import { checkedValues } from '../writing/checked.js';
import { completed } from '../writing/complete.js';
import type { Origin } from './faults.js';

export interface IncomingRow {
  readonly origin: Origin;
  /** Undefined if the row could not be read at all. */
  readonly values: JsonObject | undefined;
  /** What could not be read. */
  readonly problems: readonly Problem[];
}

/** A row as a record on its way to being written. */
export interface RowCandidate extends Candidate {
  readonly origin: Origin;
  /** The row as it came, with its children and links. */
  readonly row: JsonObject;
}

export interface RowOptions {
  /** `plain` passwords are hashed, `hashes` are kept, and `optional` is `plain` that lets an account have none. */
  readonly passwords: 'plain' | 'hashes' | 'optional';
  /** The rows are records that were stored, which an update may have taken beyond what a create allows. */
  readonly isRestore?: boolean | undefined;
}

/** Takes a row through the steps of the write pipeline up to its own checks: clean, complete, check. */
export class RowChecker {
  readonly #createBody: CreateBody | undefined;

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    private readonly options: RowOptions,
    /** Fills in what needs the database, if anything does. */
    private readonly prepare: ((candidate: Candidate) => Promise<void>) | undefined,
  ) {
    this.#createBody = options.isRestore ? undefined : new CreateBody(store, resource);
  }

  /** `known` has the problems of values that could not be read, and are therefore not in `given`. */
  async candidateOf(
    { origin, values: row }: IncomingRow,
    given: JsonObject,
    known: readonly Problem[],
  ): Promise<RowCandidate> {
    const { store, resource } = this;
    const checked = checkedValues(store, resource, given);
    // A row that cannot be read, or text that cannot be stored, stops all other checks.
    const isUnreadable = !row || (checked.problems.length > 0 && Object.keys(checked.values).length === 0);
    const sent = withNewPasswords(resource, checked.values);
    const candidate: RowCandidate = {
      origin,
      row: row ?? {},
      isNew: true,
      values: isUnreadable ? {} : this.#completed(sent),
      sent,
      stored: undefined,
      problems: [...known, ...checked.problems],
    };
    if (isUnreadable) return candidate;

    if (candidate.problems.length === 0) await this.prepare?.(candidate);
    constraintsOf(store, resource).checkRecord(candidate);
    candidate.problems.push(...(this.#createBody?.checkRecord(candidate) ?? []));
    return passwordFields(resource).length > 0 ? this.#withPasswords(candidate) : candidate;
  }

  #completed(values: JsonObject): JsonObject {
    const { resource } = this;
    const { owner } = resource;
    // There is no caller to be the owner: a row must name it, and is told so like any other missing value.
    const isOwnerless = owner !== undefined && owner !== resource.key.field && isAbsent(own(values, owner.name));
    const record = completed(isOwnerless ? { ...resource, owner: undefined } : resource, values, SYSTEM);
    for (const { name, stamp, required } of resource.fields.values())
      if (stamp && !required && values[name] === null) record[name] = null;
    return record;
  }

  /** What a contract says of a password cannot be asked of its hash, or of an account that has none. */
  #withPasswords(candidate: RowCandidate): RowCandidate {
    const { values: record } = candidate;
    const { passwords } = this.options;
    let { problems } = candidate;
    const replace = (path: ValuePath, message: string | undefined): void => {
      problems = problems.filter((one) => one.path.join() !== path.join());
      if (message !== undefined) problems.push(bodyProblem(path, message));
    };

    for (const { path, text } of passwordsIn(passwordFields(this.resource), record)) {
      if (passwords === 'hashes') replace(path, faultOfHash(text));
      else if (looksLikeHash(text)) replace(path, isHash(text) ? NOT_A_PASSWORD : UNKNOWN_HASH);
    }
    for (const { name, secret, required } of this.resource.fields.values()) {
      if (!secret || !isAbsent(own(record, name))) continue;
      replace([name], required && passwords !== 'optional' ? NO_PASSWORD_GIVEN : undefined);
      if (required && passwords === 'optional') record[name] = NO_PASSWORD;
    }
    return { ...candidate, problems };
  }
}

function faultOfHash(text: string): string | undefined {
  if (isHash(text) || text === NO_PASSWORD) return undefined;
  return looksLikeHash(text) ? UNKNOWN_HASH : NOT_A_HASH;
}

const UNKNOWN_HASH =
  `This hash cannot be checked: only Argon2, and bcrypt up to cost ${LIMITS.bcryptCost}, can. ` +
  `Put "${NO_PASSWORD}" in its place, import with --password-hashes, and set a new password`;
const NOT_A_HASH = 'This is not an Argon2 or bcrypt hash. Leave out --password-hashes to have it hashed';
const NOT_A_PASSWORD = 'This is a hash, not a password. Import with --password-hashes to keep it';
const NO_PASSWORD_GIVEN = 'Field required. To move accounts, export and import with --password-hashes';
