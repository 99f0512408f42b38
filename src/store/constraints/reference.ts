import { bodyProblem, refusal, type Problem, type ValuePath } from '../../errors.js';
import { isSetFromCaller } from '../../model/access/owners.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { encode } from '../../model/kinds/kind.js';
import { isAmong, withKey } from '../../model/query/conditions.js';
import type { Field, Resource } from '../../model/types.js';
import { walk } from '../../validation/rules.js';
import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';
import {
  FIX_ROWS,
  type Breach,
  type Candidate,
  type Constraint,
  type Finding,
  type StoredRows,
  type Subject,
} from './constraint.js';

export const noSuch = (path: ValuePath, target: Resource): Problem =>
  bodyProblem(path, `There is no such ${target.name}`);

/** One key that a record holds. */
interface Mention {
  readonly candidate: Candidate;
  readonly path: ValuePath;
  readonly resource: Resource;
  readonly key: Json;
}

/** A field that is a reference, or has references nested in it, names only records that the writer can read. */
export class Reference implements Constraint {
  readonly subject: Subject;

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    readonly field: Field,
  ) {
    // Nothing stops the delete of a record that a nested value names, so that is promised only as it is written.
    this.subject = field.reference ? { is: 'reference', field } : { is: 'write' };
  }

  /** A value that has not changed is not looked up again, and only the stored record can tell. */
  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return !isNew && own(sent, this.field.name) !== undefined;
  }

  async checkBatch(candidates: readonly Candidate[], { session, viewer }: Context): Promise<Finding[]> {
    const mentions = candidates.flatMap((candidate) => this.#mentionsIn(candidate));
    if (mentions.length === 0) return [];

    const isCaller = isSetFromCaller(this.resource, this.field, viewer);
    const isVouched = candidates.every(({ vouched }) => vouched?.includes(this.field.name));
    const missing = await this.#missing({ session, viewer: isCaller || isVouched ? SYSTEM : viewer }, mentions);
    if (isCaller && missing[0]) {
      const { name } = this.resource;
      const message = `Your credential's subject is not a ${missing[0].resource.name}, so it cannot own a ${name}`;
      throw refusal('forbidden', message, { resource: name });
    }
    return missing.map(({ candidate, path, resource, key }) => ({
      candidate,
      problem: noSuch(path, resource),
      lacks: { resource, key },
    }));
  }

  async checkTable(rows: StoredRows): Promise<Breach> {
    const target = this.field.reference?.target.name;
    return {
      subject: `${this.resource.name}.${this.field.name}`,
      offenders: await rows.dangling(this.field),
      fault: `referring to no ${target}`,
      remedies: [`create the ${target} records, or ${FIX_ROWS}`, 'add x-references: false, if it is not a reference'],
    };
  }

  #mentionsIn(candidate: Candidate): Mention[] {
    const { name, reference, schema } = this.field;
    const value = own(candidate.values, name);
    if (isAbsent(value) || candidate.knownParent === this.field) return [];
    if (reference) return [{ candidate, path: [name], resource: reference.target, key: value }];

    const within = (nested: Json | undefined): Mention[] => {
      const mentions: Mention[] = [];
      walk(nested ?? null, schema, (key, at, path) => {
        const resource = this.store.model.valueReferences.get(at);
        if (resource) mentions.push({ candidate, path: [name, ...path], resource, key });
      });
      return mentions;
    };
    // A key that the value had already is not the writer's doing, and may be one that they cannot see.
    const identity = ({ resource, key }: Mention): string => `${resource.table} ${scalarText(key)}`;
    const kept = new Set(within(candidate.stored?.[name]).map(identity));
    return within(value).filter((mention) => !kept.has(identity(mention)));
  }

  /** Keys are looked for together, a resource at a time. */
  async #missing(context: Context, mentions: readonly Mention[]): Promise<Mention[]> {
    const [only] = mentions;
    if (only && mentions.length === 1)
      return (await this.store.has(context, only.resource, withKey(only.resource, only.key))) ? [] : [only];

    const present = new Map<Resource, Set<unknown>>();
    for (const resource of new Set(mentions.map((mention) => mention.resource))) {
      const { field } = resource.key;
      const keys = new Set(mentions.filter((mention) => mention.resource === resource).map(({ key }) => key));
      const found = await this.store.keysWhere(context, resource, isAmong(field, [...keys]));
      present.set(resource, new Set(found.map((key) => encode(field.kind, key))));
    }
    return mentions.filter(({ resource, key }) => !present.get(resource)?.has(encode(resource.key.field.kind, key)));
  }
}
