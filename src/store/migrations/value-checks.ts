import { describeProblem } from '../../errors.js';
import type { Field } from '../../model/types.js';
import { brokenValueRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { sameJson, stringifyJson, type Json } from '../../values/json.js';
import { counted } from '../../values/text.js';
import { quoteName } from '../dialect.js';
import { isStoredPassword, passwordsIn } from '../writing/passwords.js';
import { isNoNarrower } from './accepted-values.js';
import { renameInside, withHashes } from './conversion.js';
import { FIX_ROWS, noRows, tally } from './obstacles.js';
import { labelOf, type StoredColumn } from './stored-model.js';
import type { Passage, TableData } from './table-data.js';

/** Reads the columns whose schema is narrower than it was, or whose values are new. */
export async function checkValues(passage: Passage, data: TableData): Promise<void> {
  const { written, obstacles } = passage;
  for (const { column, field, old } of data.fields) {
    if (old?.secret && !column.secret) {
      const hashed = await data.rows.matching(`t.${quoteName(column.name)} is not null`);
      obstacles.add(labelOf(data.table, column), hashed, 'with a hashed password, which would now be shown', [
        'keep it a password (format: password)',
        'give the new field another name',
        'set it to null in a hand-written migration',
      ]);
    }
    const isSettled =
      old !== undefined &&
      !old.hidden &&
      old.secret === column.secret &&
      isNoNarrower(old.schema, column.schema) &&
      (column.nestedRenames.length === 0 || sameJson(old.schema, column.schema));
    if (field.kind !== 'file' && (!isSettled || written.has(column.id)))
      await check(passage, data, column, field, !old && !written.has(column.id));
  }
}

/** Checks each value against the field's schema. Nested properties are renamed, and passwords hashed, on the way. */
async function check(
  passage: Passage,
  data: TableData,
  column: StoredColumn,
  field: Field,
  isUniform: boolean,
): Promise<void> {
  const { steps, obstacles, store } = passage;
  const held = data.held(column);
  const unmet = noRows();
  let [count, reason] = [0, ''];
  for await (const batch of data.rows.batches([held], `t.${quoteName(held.name)} is not null`)) {
    const changed = new Map<string, Json>();
    for (const {
      serial,
      key,
      isDeleted,
      values: [value = null],
    } of batch) {
      const isNested = field.kind === 'json';
      const text = stringifyJson(value);
      if (column.nestedRenames.length > 0) renameInside(value, field.schema, column.nestedRenames);
      // A nested property that the contract no longer has stays in the value, and is never shown.
      const shown = isNested ? shape(value, field.schema, 'stored', 'everywhere') : value;
      const faults = isDeleted || value === null ? [] : store.checkOf(field)(shown);
      if (isNested && !isDeleted) faults.push(...brokenValueRules(store.model, shown, field.schema, faults));
      // What a contract says of a password cannot be asked of its hash.
      const passwords = faults.length > 0 ? passwordsIn([field], { [field.name]: shown }) : [];
      const hashes = passwords.filter(({ text }) => isStoredPassword(text)).map(({ path }) => path.slice(1).join());
      const fault = faults.find(({ path }) => !hashes.includes(path.join()));
      if (fault) {
        reason ||= fault.path.length > 0 ? describeProblem(fault) : fault.message;
        tally(unmet, key);
      } else if ((isNested || field.secret) && unmet.count === 0) {
        const result = await withHashes(value, field);
        if (stringifyJson(result) !== text) changed.set(serial, result);
      }
    }
    await data.rows.write(held, changed);
    count += changed.size;
    // A column that has just been added has its default in every row, so one batch speaks for all.
    if (isUniform && count + unmet.count === 0) break;
  }
  const label = labelOf(data.table, column);
  obstacles.add(label, unmet, `with a value that its schema refuses: ${reason}`, [
    'loosen the schema so that it allows them',
    FIX_ROWS,
  ]);
  if (count === 0) return;
  steps.remark(`write each changed ${data.table.name}.${column.name}`);
  steps.say(`${field.secret ? 'Hash' : 'Rewrite'} ${label} in ${counted(count, 'row')}`);
}
