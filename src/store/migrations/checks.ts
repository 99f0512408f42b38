import type { Field, Rule, Unique } from '../../model/types.js';
import { sameJson } from '../../values/json.js';
import type { Constraint, Subject } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { DELETED } from '../layout.js';
import { quoteName } from '../syntax.js';
import { isNoNarrower } from './accepted-values.js';
import { isNotNull, referenceOf } from './definitions.js';
import { hashPasswords, renameNested } from './rewriting.js';
import { columnOf, labelOf, withId } from './stored-model.js';
import { TableRows } from './stored-rows.js';
import type { Migration, TableData } from './table-data.js';

/*
 * Whether the stored rows meet the contract. The resource's own constraints do the checking. This module knows which
 * of them the rows are already known to meet, so that an edit reads no more than it must.
 */

async function check(migration: Migration, data: TableData, isWanted: (subject: Subject) => boolean): Promise<void> {
  const rows = new TableRows(migration, data);
  const isDue = ({ subject }: Constraint): boolean => isWanted(subject) && !isKnownToHold(migration, data, subject);
  for (const constraint of constraintsOf(migration.store, data.resource).all.filter(isDue)) {
    const breach = await constraint.checkTable?.(rows);
    if (breach) migration.obstacles.add(breach.subject, breach.offenders, breach.fault, breach.remedies);
  }
}

/** Nested properties get their new names before the check, and passwords are hashed after it. */
export async function checkValues(migration: Migration, data: TableData): Promise<void> {
  const unsettled = data.fields.filter(({ field }) => !isSchemaKnown(migration, data, field));
  await refuseShownHashes(migration, data);
  for (const one of unsettled) await renameNested(migration, data, one);
  await check(migration, data, ({ is }) => is === 'schema');
  for (const one of migration.obstacles.isEmpty ? unsettled : []) await hashPasswords(migration, data, one);
}

export async function checkConstraints(migration: Migration, data: TableData): Promise<void> {
  const outdated = await refuseOldKeys(migration, data);
  await check(migration, data, (subject) => {
    if (subject.is === 'reference') return !outdated.includes(subject.field);
    return subject.is === 'presence' || subject.is === 'unique';
  });
  await refuseReappearing(migration, data);
}

/** Runs once the tables have their final shape, since a rule may read computed fields and related records. */
export function checkRules(migration: Migration, data: TableData): Promise<void> {
  return check(migration, data, ({ is }) => is === 'rule' || is === 'conditions');
}

function isKnownToHold(migration: Migration, data: TableData, subject: Subject): boolean {
  switch (subject.is) {
    case 'presence': {
      const { id } = data.columnFor(subject.field).column;
      return isNotNull(columnOf(data.rows.table, id)) && !migration.converted.has(id);
    }
    case 'schema':
      return isSchemaKnown(migration, data, subject.field);
    case 'reference':
      return isReferenceKnown(migration, data, subject.field);
    case 'unique':
      return isUniqueKnown(migration, data, subject.unique);
    case 'rule':
      return isRuleKnown(migration, data, subject.rule);
    case 'conditions':
      // Format 1 held no row to them, and such rows must still open.
      return data.old?.conditions === null || data.old?.conditions === data.table.conditions;
    case 'write':
      return true;
  }
}

function isSchemaKnown({ written }: Migration, data: TableData, field: Field): boolean {
  const { column, old } = data.columnFor(field);
  if (field.kind.isFile) return true;
  if (!old || old.hidden || old.secret !== column.secret || written.has(column.id)) return false;
  const mayNeedRenames = column.nestedRenames.length > 0 && !sameJson(old.schema, column.schema);
  return isNoNarrower(old.schema, column.schema) && !mayNeedRenames;
}

function isReferenceKnown({ between, target, written }: Migration, data: TableData, field: Field): boolean {
  const { column } = data.columnFor(field);
  const parent = withId(target.tables, column.references?.table);
  if (!parent) return true;
  const enforced = referenceOf(between, data.rows.table, columnOf(data.rows.table, column.id));
  const isEnforced = enforced?.form === referenceOf(target, data.table, column)?.form;
  return isEnforced && !written.has(column.id) && !written.has(parent.key);
}

function isUniqueKnown({ written }: Migration, data: TableData, unique: Unique): boolean {
  const ids = unique.fields.map((field) => data.columnFor(field).column.id);
  const [held, wanted] = [data.rows.table, data.table];
  if (ids.some((id) => written.has(id))) return false;
  if (!data.resource.uniques.includes(unique)) return held.key === wanted.key;

  const isIndexed = held.uniques.some(
    (one) => one.columns.join() === ids.join() && one.ignoreCase === unique.ignoreCase,
  );
  return isIndexed && held.softDelete === wanted.softDelete;
}

function isRuleKnown({ written }: Migration, data: TableData, { expression }: Rule): boolean {
  const readsWritten = data.fields.some(
    ({ column, field }) => written.has(column.id) && expression.reads.has(field.name),
  );
  return !readsWritten && (data.old?.rules.includes(expression.source) ?? false);
}

async function refuseShownHashes({ obstacles }: Migration, data: TableData): Promise<void> {
  for (const { column, old } of data.fields) {
    if (!old?.secret || column.secret) continue;
    const hashed = await data.rows.matching(`t.${quoteName(column.name)} is not null`);
    obstacles.add(labelOf(data.table, column), hashed, 'with a hashed password, which would now be shown', [
      'keep it a password (format: password)',
      'give the new field another name',
      'set it to null in a hand-written migration',
    ]);
  }
}

/** An old key might equal another record's new one, so it is not enough to look for those that match nothing. */
async function refuseOldKeys({ stored, target, written, obstacles }: Migration, data: TableData): Promise<Field[]> {
  const outdated: Field[] = [];
  for (const { column, field, old } of data.fields) {
    const parent = withId(target.tables, column.references?.table);
    const oldParent = withId(stored.tables, parent?.id);
    if (!parent || !oldParent || !old?.references || written.has(data.table.id)) continue;
    const keepsNumbers = oldParent.key === oldParent.serial && parent.key === parent.serial;
    if (oldParent.key === parent.key || keepsNumbers) continue;

    outdated.push(field);
    const referring = await data.rows.matching(`t.${quoteName(data.held(column).name)} is not null`);
    const fault = `referring to the old key of ${parent.resource}, which now has another`;
    obstacles.add(labelOf(data.table, column), referring, fault, [
      'add x-renamed-from to the key, if only its name changed',
      'change the references in a hand-written migration',
    ]);
  }
  return outdated;
}

async function refuseReappearing({ obstacles }: Migration, { old, table, rows }: TableData): Promise<void> {
  if (!old?.softDelete || table.softDelete) return;
  const deleted = await rows.matching(`t.${DELETED} is not null`);
  obstacles.add(table.resource, deleted, 'marked as deleted, which would reappear without x-soft-delete', [
    'keep x-soft-delete',
    'erase them for good, with `specbound migrate --prune`',
    `restore them in a hand-written migration, by setting ${DELETED} to null`,
  ]);
}
