import { hintValue } from '../../contract/hints.js';
import type { Schema } from '../../contract/types.js';
import { walk } from '../../validation/rules.js';
import { isObject, own, stringifyJson, textsOf, type Json } from '../../values/json.js';
import { counted } from '../../values/text.js';
import { hashInPlace, isStoredPassword, passwordFields, passwordsIn } from '../passwords.js';
import { quoteName } from '../syntax.js';
import { labelOf } from './stored-model.js';
import type { FieldColumn, Migration, TableData } from './table-data.js';

/*
 * The changes that a migration makes inside stored values.
 */

export async function renameNested(migration: Migration, data: TableData, target: FieldColumn): Promise<void> {
  const { field, column } = target;
  if (column.nestedRenames.length === 0) return;
  await rewrite(migration, data, target, (value) => {
    renameInside(value, field.schema, column.nestedRenames);
    return Promise.resolve(value);
  });
}

/** Puts a hash in the place of each password that is not one yet. */
export async function hashPasswords(migration: Migration, data: TableData, target: FieldColumn): Promise<void> {
  const { field } = target;
  if (!passwordFields(data.resource).includes(field)) return;
  await rewrite(migration, data, target, async (value) => {
    const record = { [field.name]: value };
    await hashInPlace(passwordsIn([field], record).filter(({ text }) => !isStoredPassword(text)));
    return record[field.name] ?? null;
  });
}

/** `change` may alter the value that it is given. */
async function rewrite(
  { steps }: Migration,
  data: TableData,
  { column, field }: FieldColumn,
  change: (value: Json) => Promise<Json>,
): Promise<void> {
  const held = data.held(column);
  let count = 0;
  for await (const batch of data.rows.batches([held], `t.${quoteName(held.name)} is not null`)) {
    const changed = new Map<string, Json>();
    for (const { serial, values } of batch) {
      const [value = null] = values;
      const before = stringifyJson(value);
      const result = await change(value);
      if (stringifyJson(result) !== before) changed.set(serial, result);
    }
    await data.rows.write(held, changed);
    count += changed.size;
  }
  if (count === 0) return;

  steps.remark(`write each changed ${data.table.name}.${column.name}`);
  steps.say(`${field.secret ? 'Hash' : 'Rewrite'} ${labelOf(data.table, column)} in ${counted(count, 'row')}`);
}

/** Moves the properties inside a value to the names that its schema now has for them. */
function renameInside(value: Json, schema: Schema, pairs: readonly string[][]): void {
  walk(value, schema, (holder, { properties }) => {
    if (!isObject(holder)) return;
    for (const [name, { fieldHints }] of properties) {
      const stated = textsOf(hintValue(fieldHints, 'x-renamed-from'));
      const known = pairs.filter((pair) => pair.includes(name)).flat();
      const former = [...stated, ...known].find((one) => !properties.has(one) && own(holder, one) !== undefined);
      if (former === undefined || own(holder, name) !== undefined) continue;
      holder[name] = holder[former];
      delete holder[former];
    }
  });
}
