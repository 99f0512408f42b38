import { quoteName } from '../syntax.js';
import type { Steps } from './steps.js';
import { withId, type StoredModel } from './stored-model.js';

/** Gives the tables and columns that are stored the names that the target has for them. */
export async function rename(steps: Steps, stored: StoredModel, target: StoredModel): Promise<StoredModel> {
  const tables = await renameAll(stored.tables, target.tables, (from, to) =>
    steps.run(`alter table ${from} rename to ${to}`),
  );
  const renamed = [];
  for (const table of tables) {
    const columns = await renameAll(table.columns, withId(target.tables, table.id)?.columns ?? [], (from, to) =>
      steps.run(`alter table ${quoteName(table.name)} rename column ${from} to ${to}`),
    );
    renamed.push({ ...table, columns });
  }
  return { tables: renamed };
}

/** One whose new name is still in use, as in a swap, goes by way of a spare one. */
async function renameAll<Item extends { id: string; name: string }>(
  items: readonly Item[],
  wanted: readonly Item[],
  move: (from: string, to: string) => Promise<unknown>,
): Promise<Item[]> {
  const nameOf = (item: Item): string => withId(wanted, item.id)?.name ?? item.name;
  const inUse = new Set(items.map(({ name }) => name));
  const waiting: [spare: string, name: string][] = [];
  for (const item of items.filter((one) => nameOf(one) !== one.name)) {
    const next = inUse.has(nameOf(item)) ? `_specbound_moving_${waiting.length}` : nameOf(item);
    if (next !== nameOf(item)) waiting.push([next, nameOf(item)]);
    await move(quoteName(item.name), quoteName(next));
    inUse.delete(item.name);
  }
  for (const [spare, name] of waiting) await move(quoteName(spare), quoteName(name));
  return items.map((item) => ({ ...item, name: nameOf(item) }));
}
