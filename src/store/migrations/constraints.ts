import { SYSTEM } from '../../model/access.js';
import type { Rule } from '../../model/types.js';
import { keyView, readsView } from '../../model/views.js';
import { brokenRules } from '../../validation/rules.js';
import { listInWords } from '../../values/text.js';
import { quoteName } from '../dialect.js';
import { DELETED } from '../layout.js';
import { isNotNull, referenceOf, uniqueParts } from './definitions.js';
import { FIX_ROWS, noRows, tally } from './obstacles.js';
import { columnOf, labelOf, withId, type StoredColumn } from './stored-model.js';
import type { Passage, TableData } from './table-data.js';

/*
 * Whether the stored rows meet the constraints that are new to them. Each check names the rows that do not.
 */

export async function checkConstraints(passage: Passage, data: TableData): Promise<void> {
  const { table, rows } = data;
  for (const { column } of data.fields) {
    const held = columnOf(rows.table, column.id);
    if (column.required && (!isNotNull(held) || passage.converted.has(column.id))) {
      const empty = await rows.matching(`t.${quoteName(data.held(column).name)} is null`);
      passage.obstacles.add(labelOf(table, column), empty, 'with no value for this required field', [
        'give it a default, or an x-backfill expression for the rows that are there',
        'add x-renamed-from, if it had another name',
        'make it optional',
        'fill it in a hand-written migration',
      ]);
    }
    await checkReference(passage, data, column);
  }
  await checkUniques(passage, data);
  if (data.old?.softDelete && !table.softDelete) {
    const deleted = await rows.matching(`t.${DELETED} is not null`);
    passage.obstacles.add(table.resource, deleted, 'marked as deleted, which would reappear without x-soft-delete', [
      'keep x-soft-delete',
      'erase them for good, with `specbound migrate --prune`',
      `restore them in a hand-written migration, by setting ${DELETED} to null`,
    ]);
  }
}

async function checkReference(passage: Passage, data: TableData, column: StoredColumn): Promise<void> {
  const { between, target, written, obstacles } = passage;
  const { table, rows } = data;
  const parent = withId(target.tables, column.references?.table);
  if (!parent) return;
  const label = labelOf(table, column);
  const value = `t.${quoteName(data.held(column).name)}`;
  const oldParent = withId(passage.stored.tables, parent.id);
  const old = withId(data.old?.columns ?? [], column.id);
  const keepsNumbers = oldParent?.key === oldParent?.serial && parent.key === parent.serial;
  if (oldParent && oldParent.key !== parent.key && !keepsNumbers && old?.references && !written.has(table.id)) {
    // An old key might equal another record's new one, so it is not enough to look for those that match nothing.
    const fault = `referring to the old key of ${parent.resource}, which now has another`;
    return obstacles.add(label, await rows.matching(`${value} is not null`), fault, [
      'add x-renamed-from to the key, if only its name changed',
      'change the references in a hand-written migration',
    ]);
  }
  const enforced = referenceOf(between, rows.table, columnOf(rows.table, column.id));
  const isSettled = enforced?.form === referenceOf(target, table, column)?.form;
  if (isSettled && !written.has(column.id) && !written.has(parent.key)) return;
  const key = quoteName(passage.converted.get(parent.key) ?? columnOf(parent, parent.key).name);
  const found = `select p.${key} from ${quoteName(parent.name)} p where p.${key} is not null`;
  // As a set difference it is quick in both databases, also where the key has no index yet.
  const dangling = await rows.matching(`${value} in (select ${value} from ${rows.from} except ${found})`);
  obstacles.add(label, dangling, `referring to no ${parent.resource}`, [
    `create the ${parent.resource} records, or ${FIX_ROWS}`,
    'add x-references: false, if it is not a reference',
  ]);
}

async function checkUniques({ obstacles, written }: Passage, data: TableData): Promise<void> {
  const { table, rows } = data;
  const held = rows.table;
  const among = table.softDelete ? rows.isLive : 'true';
  const wanted = [
    { columns: [table.key], ignoreCase: false, among: 'true', isKnown: held.key === table.key },
    ...table.uniques.map(({ columns, ignoreCase }) => ({
      columns,
      ignoreCase,
      among,
      isKnown:
        held.softDelete === table.softDelete &&
        held.uniques.some((one) => one.columns.join() === columns.join() && one.ignoreCase === ignoreCase),
    })),
  ];
  for (const { columns: ids, ignoreCase, among: condition, isKnown } of wanted) {
    if (isKnown && !ids.some((id) => written.has(id))) continue;
    const columns = ids.map((id) => columnOf(table, id));
    const parts = uniqueParts(
      columns.map((column) => data.held(column).name),
      ignoreCase,
    );
    const repeated = `select ${parts} from ${rows.from} where ${condition} group by ${parts} having count(*) > 1`;
    const label = listInWords(columns.map((column) => labelOf(table, column)));
    obstacles.add(label, await rows.matching(`${condition} and (${parts}) in (${repeated})`), 'with duplicate values', [
      FIX_ROWS,
      'do not make it unique',
    ]);
  }
}

/** Runs once the tables have their final shape, since a rule may read computed fields and related records. */
export async function checkRules({ store, steps, written, obstacles }: Passage, data: TableData): Promise<void> {
  const { resource, old } = data;
  const changed = data.fields.filter(({ column }) => written.has(column.id)).map(({ field }) => field.name);
  // A rule about the moment of writing, or about what is sent and not kept, says nothing of a stored record.
  const isAboutStored = ({ expression }: Rule): boolean =>
    !expression.readsOld &&
    !expression.varies &&
    ![...expression.reads.keys()].some((name) => resource.transient.has(name) || resource.fields.get(name)?.secret);
  const isUntried = ({ expression }: Rule): boolean =>
    !old?.rules.includes(expression.source) || changed.some((name) => expression.reads.has(name));
  for (const rule of resource.rules.filter(isAboutStored).filter(isUntried)) {
    const key = resource.key.field.name;
    const view = readsView(resource, rule.expression.reads);
    const entries = rule.expression.reads.has(key) ? view.entries : [...keyView(resource).entries, ...view.entries];
    const unmet = noRows();
    for await (const records of store.reader({ ...view, entries }).records({ session: steps.session, viewer: SYSTEM }))
      for (const record of records) if (brokenRules([rule], record).length > 0) tally(unmet, record[key] ?? null);
    const subject = rule.field ? `${resource.name}.${rule.field}` : resource.name;
    obstacles.add(subject, unmet, `breaking the rule \`${rule.expression.source}\``, [
      FIX_ROWS,
      'loosen the rule so that it allows them',
    ]);
  }
}
