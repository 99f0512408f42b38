import { bodyProblem, invalid, refusal, type Problem, type ValuePath } from '../../errors.js';
import { SYSTEM } from '../../model/access.js';
import type { Field, Resource, Rule } from '../../model/types.js';
import { readsView } from '../../model/views.js';
import { brokenRules, walk } from '../../validation/rules.js';
import { cached } from '../../values/cache.js';
import { isAbsent, own, scalarText, type Json, type JsonObject } from '../../values/json.js';
import { listInWords } from '../../values/text.js';
import { asStoredFile, claimFile, removeFile } from '../files.js';
import { uniqueName } from '../layout.js';
import { withKey, type Condition } from '../reading/conditions.js';
import type { Reader } from '../reading/reader.js';
import type { Session } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import type { Table } from './table.js';
import type { WriteOptions } from './types.js';

/*
 * The checks on a write that need the database.
 */

export const noSuch = (path: ValuePath, target: Resource): Problem =>
  bodyProblem(path, `There is no such ${target.name}`);

/** The references among `values` that point at nothing, or at a record that the viewer may not read. */
export async function danglingReferences(
  store: Store,
  context: Context,
  table: Table,
  values: JsonObject,
  known: readonly Field[] = [],
): Promise<Problem[]> {
  const { resource } = table;
  const references: { path: ValuePath; target: Resource; key: Json }[] = [];
  for (const field of table.fields) {
    const key = own(values, field.name);
    if (!field.reference || isAbsent(key) || known.includes(field)) continue;
    const { target } = field.reference;
    const isCaller = field === resource.owner && !context.viewer.trusted;
    if (!isCaller) references.push({ path: [field.name], target, key });
    else if (!(await store.has({ ...context, viewer: SYSTEM }, target, withKey(target, key))))
      throw refusal(403, `Your credential's subject is not a ${target.name}, so it cannot own a ${resource.name}`);
  }
  for (const { name, schema } of table.nested.references) {
    const visit = (key: Json, at: Field['schema'], path: ValuePath): void => {
      const target = store.model.valueReferences.get(at);
      if (target) references.push({ path, target, key });
    };
    walk(own(values, name) ?? null, schema, visit, [name]);
  }
  const problems: Problem[] = [];
  for (const { path, target, key } of references) {
    if (!(await store.has(context, target, withKey(target, key)))) problems.push(noSuch(path, target));
  }
  return problems;
}

export const alreadyTaken = (fields: readonly Field[]): Problem[] =>
  fields.map(({ name }) => bodyProblem([name], 'This value is already taken', 'unique'));

function duplicate(resource: Resource, fields: readonly Field[]): Error {
  const names = listInWords(fields.map(({ name }) => name));
  return refusal(409, `${resource.name} with this ${names} already exists`, { problems: alreadyTaken(fields) });
}

/** An index folds ASCII letters only, so a value with others is looked for by hand. */
export async function refuseFoldedDuplicates(
  store: Store,
  session: Session,
  resource: Resource,
  values: JsonObject,
  except?: Json,
): Promise<void> {
  for (const { fields, ignoreCase } of resource.uniques) {
    const value = ignoreCase && fields[0] ? own(values, fields[0].name) : undefined;
    if (typeof value !== 'string' || !/\P{ASCII}/u.test(value)) continue;
    const conditions: Condition[] = [{ fields, operator: 'folded', value }];
    if (except !== undefined) conditions.push({ fields: [resource.key.field], operator: 'ne', value: except });
    if (await store.has({ session, viewer: SYSTEM }, resource, { conditions })) throw duplicate(resource, fields);
  }
}

/** The error for a caller, if a write failed on a constraint; else the error itself. */
export function explainViolation({ dialect }: Session, resource: Resource, error: unknown): unknown {
  const violation = dialect.violation(error);
  if (violation?.of === 'reference') return invalid([bodyProblem([], 'A record that this one refers to is gone')]);
  if (violation?.of === 'size')
    return invalid([bodyProblem([], 'A value is too long for the index on its field: about 2,700 bytes')]);
  if (violation?.of !== 'unique') return error;
  const unique = resource.uniques.find(
    (one) =>
      uniqueName(resource, one) === violation.index ||
      one.fields.map((field) => field.column).join() === violation.columns.join(),
  );
  return duplicate(resource, unique?.fields ?? [resource.key.field]);
}

const ruleReaders = new WeakMap<Rule, Reader>();

/** Checks the rules that read computed fields or related records, on the record as it now stands in the transaction. */
export async function checkRelatedRules(
  store: Store,
  session: Session,
  resource: Resource,
  key: Json,
  sent: JsonObject = {},
  old?: JsonObject,
): Promise<void> {
  const context = { session, viewer: SYSTEM };
  const problems: Problem[] = [];
  for (const rule of store.table(resource).relatedRules) {
    const reader = cached(ruleReaders, rule, () => store.reader(readsView(resource, rule.expression.reads)));
    const stored = await reader.record(context, withKey(resource, key));
    if (stored) problems.push(...brokenRules([rule], { ...sent, ...stored }, old));
  }
  if (problems.length > 0) throw invalid(problems);
}

/** After a child or a link has changed, its parents' rules must still hold. The lock makes racing writes take turns. */
export async function checkWatchers(
  store: Store,
  session: Session,
  table: Table,
  records: readonly JsonObject[],
  { parent, withParent }: WriteOptions = {},
): Promise<void> {
  for (const field of table.watchedBy) {
    const keys = new Map(records.map((record) => [scalarText(record[field.name]), record[field.name]]));
    for (const key of keys.values()) {
      if (!field.reference || isAbsent(key) || (withParent && field === parent)) continue;
      const { target } = field.reference;
      await store.lock({ session, viewer: SYSTEM }, target, withKey(target, key));
      await checkRelatedRules(store, session, target, key);
    }
  }
}

/** Ties new files to the record, and removes those that they replace. */
export async function exchangeFiles(
  session: Session,
  table: Table,
  values: JsonObject,
  old: JsonObject = {},
): Promise<void> {
  for (const { name, kind } of table.fields) {
    if (kind !== 'file' || own(values, name) === undefined) continue;
    const [file, replaced] = [asStoredFile(values[name]), asStoredFile(old[name])];
    if (file && file.id === replaced?.id) continue;
    if (values[name] !== null && !(file && (await claimFile(session, file.id))))
      throw invalid([bodyProblem([name], 'Input should be a new file')]);
    if (replaced) await removeFile(session, replaced.id);
  }
}
