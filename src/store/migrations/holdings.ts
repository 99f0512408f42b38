import { claimId, type Claim, type Holding } from '../../model/decisions/claim.js';
import type { Session } from '../session.js';
import { quoteName } from '../syntax.js';
import { readStoredModel } from './journal.js';
import { withId, type StoredColumn, type StoredTable } from './stored-model.js';

/*
 * Answers the questions that inference has for a database. It only reads.
 */

/** The end of a query that finds a row if the table holds this. Undefined if its columns show that it does not. */
function evidenceFor(table: StoredTable, holding: Holding): string | undefined {
  if (holding.is === 'rows') return '';
  const column: StoredColumn | undefined = table.columns.find(
    ({ field, hidden }) => field === holding.field && !hidden,
  );
  if (!column) return holding.is === 'rows-without' ? '' : undefined;

  const name = quoteName(column.name);
  switch (holding.is) {
    case 'rows-without':
      return undefined;
    case 'key':
      return column === withId(table.columns, table.key) && (table.serial === table.key) === holding.counts
        ? ''
        : undefined;
    case 'duplicates': {
      const beside = table.columns.filter(({ field, hidden }) => field === holding.within && !hidden);
      const columns = [column, ...beside].map((one) => quoteName(one.name));
      return `where ${name} is not null group by ${columns.join(', ')} having count(*) > 1`;
    }
    case 'values': {
      const isStoredSo = column.kind === holding.kind && (column.references !== null) === holding.isReference;
      return isStoredSo ? `where cast(${name} as text) <> '[]'` : undefined;
    }
  }
}

/** Those of some claims that a database meets. */
export async function claimsMetBy(session: Session, claims: readonly Claim[]): Promise<string[]> {
  const tables = (await readStoredModel(session))?.tables.filter(({ hidden }) => !hidden) ?? [];
  const met: string[] = [];
  for (const claim of claims) {
    const table =
      tables.find(({ resource }) => resource === claim.resource) ?? tables.find(({ name }) => name === claim.table);
    const evidence = table && evidenceFor(table, claim.holding);
    if (!table || evidence === undefined) continue;

    const rows = await session.read(`select 1 as found from ${quoteName(table.name)} ${evidence} limit 1`);
    if (rows.length > 0) met.push(claimId(claim));
  }
  return met;
}
