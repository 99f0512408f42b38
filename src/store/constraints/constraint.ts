import type { Problem } from '../../errors.js';
import type { Field, Resource, Rule, Unique } from '../../model/types.js';
import type { Json, JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Session } from '../session.js';

/*
 * A constraint is one thing that every record of a resource must meet. Requests, handlers, `em`, imports, seeds and
 * migrations all ask the same object, so they cannot disagree.
 */

/** A record on its way to being written. */
export interface Candidate {
  readonly isNew: boolean;
  /** All the fields of a new record, or those that change. */
  readonly values: JsonObject;
  /** The values as they were sent, with those that rules see and nothing stores. */
  readonly sent: JsonObject;
  /** The record before the change. Undefined for a new one, and where no constraint has asked for it. */
  readonly stored: JsonObject | undefined;
  /** The fields whose values were merged with the stored ones, and have not been checked as a whole. */
  readonly merged?: readonly Field[];
  /** A reference that is known to be good, as the path or the enclosing write has looked it up. */
  readonly knownParent?: Field | undefined;
  /** The fields whose values the contract or a hook chose. They may name records that the writer cannot read. */
  readonly vouched?: readonly string[];
  /** What has been found wrong so far. A constraint passes over the values that are in here. */
  readonly problems: Problem[];
}

/** What a constraint finds wrong with one record of a batch. */
export interface Finding {
  readonly candidate: Candidate;
  readonly problem: Problem;
  /** The record that it needs, which a later row of an import may yet bring. */
  readonly lacks?: { readonly resource: Resource; readonly key: Json };
}

export interface BatchContext extends Context {
  /** In an import, where a constraint may keep what it has read: nobody else can write to the table meanwhile. */
  readonly seen?: Map<Constraint, Set<string>>;
}

/** Some stored records: how many, and the keys of the first few. */
export interface Offenders {
  count: number;
  readonly keys: Json[];
}

/** The stored records that break a constraint, in the words of a migration's refusal. */
export interface Breach {
  readonly subject: string;
  readonly offenders: Offenders;
  /** Follows the number of rows: "with no value". */
  readonly fault: string;
  readonly remedies: readonly string[];
}

export const FIX_ROWS = 'change those rows first, under the old contract or in a hand-written migration';

/** A table in the middle of a migration, when its columns may not yet have their final names and types. */
export interface StoredRows {
  readonly session: Session;
  lacking(field: Field): Promise<Offenders>;
  /** Those whose reference is to no row. */
  dangling(field: Field): Promise<Offenders>;
  /** Those that a unique index would refuse. */
  repeating(unique: Unique): Promise<Offenders>;
  /** Shows a test each value of a field in a record that has not been deleted. */
  failing(field: Field, fails: (value: Json) => boolean): Promise<Offenders>;
}

/** What a constraint is about, by which a migration tells whether the stored records are known to meet it. */
export type Subject =
  | { readonly is: 'presence' | 'schema' | 'reference'; readonly field: Field }
  | { readonly is: 'unique'; readonly unique: Unique }
  | { readonly is: 'rule'; readonly rule: Rule }
  /** What the record's schemas say of several fields together. */
  | { readonly is: 'conditions' }
  /** It speaks of the moment of writing, and says nothing of a stored record. */
  | { readonly is: 'write' };

export interface Constraint {
  readonly subject: Subject;
  /** Whether a write of these values needs a transaction, and the stored record if there is one. */
  needsTransaction?(sent: JsonObject, isNew: boolean): boolean;
  /** All that can be told from one record alone. */
  checkRecord?(candidate: Candidate): Problem[];
  /** What needs the database, before the write. A request is a batch of one. */
  checkBatch?(candidates: readonly Candidate[], context: BatchContext): Promise<Finding[]>;
  /** What needs the record and its relations to have been written. Nothing was `sent` if only a child has changed. */
  checkWritten?(
    context: Context,
    key: Json,
    sent: JsonObject | undefined,
    old: JsonObject | undefined,
  ): Promise<Problem[]>;
  checkTable?(rows: StoredRows): Promise<Breach>;
}

export const isReported = ({ problems }: Candidate, { name }: Field): boolean =>
  problems.length > 0 && problems.some(({ path }) => path[0] === name);

/** The faults of a value, as those of the record that has it under a path. */
export const placedAt = (path: Problem['path'], faults: readonly Problem[]): Problem[] =>
  faults.map((fault) => ({ ...fault, path: [...path, ...fault.path], taggedPath: undefined }));

export const SHOWN_KEYS = 5;

export const noOffenders = (): Offenders => ({ count: 0, keys: [] });

export function addOffender(offenders: Offenders, key: Json): void {
  if (offenders.count++ < SHOWN_KEYS) offenders.keys.push(key);
}
