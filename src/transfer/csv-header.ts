import { UserError } from '../errors.js';
import { withoutFormulaGuard } from '../values/csv-cells.js';
import { listInWords } from '../values/text.js';
import type { Column } from './columns.js';
import { CsvSplitter, type CsvRow } from './files/csv.js';
import { printable } from './report.js';
import type { Source } from './source.js';

const DELIMITERS = [',', ';', '\t', '|'];

/** Rows among which the header is looked for. */
const TOP_ROWS = 30;

export interface Header {
  readonly row: CsvRow;
  readonly delimiter: string;
  /** One for each cell. A column with no name may be there as long as it holds nothing. */
  readonly columns: readonly (Column | 'ignored' | 'unnamed')[];
}

export const isBlank = ({ cells, fault }: CsvRow): boolean => !fault && cells.every((cell) => cell.trim() === '');

const namesIn = ({ cells }: CsvRow): string[] => cells.map((cell) => withoutFormulaGuard(cell).trim());

/** A row that could be the header, if the file has this delimiter. */
interface Candidate {
  readonly row: CsvRow;
  readonly delimiter: string;
  readonly above: readonly CsvRow[];
  /** How many of its cells name a field. */
  readonly known: number;
  /** How many of its cells hold anything. */
  readonly width: number;
}

/** Finds the delimiter and the header together: they are those with which the most fields are named. */
export function findHeader(source: Source): Header {
  const { name, columns } = source;
  const [best] = candidatesIn(source).toSorted((a, b) => b.known - a.known);
  if (!best || !isLikelyHeader(best)) {
    throw new UserError(
      `${name} has no header: no row near its top names the fields of ${columns.resource.name}, which are ` +
        `${listInWords(columns.names())}. If its cells are not parted by commas, semicolons, tabs or bars, use --delimiter.`,
    );
  }

  const { row, delimiter, above } = best;
  if (above.length > 0) source.note(`${name}: the header is on line ${row.line}. What is above it is not read.`);
  return { row, delimiter, columns: columnsIn(row, source) };
}

function candidatesIn({ start, columns, reading }: Source): Candidate[] {
  // Excel reads and writes this line.
  const hint = /^"?sep=(.)"?[\r\n]/.exec(start)?.[1];
  const isTab = reading.delimiter === 'tab' || reading.delimiter === '\\t';
  const stated = isTab ? '\t' : (reading.delimiter ?? hint);
  if (stated !== undefined && !/^[^"\r\n]$/.test(stated))
    throw new UserError('--delimiter takes one character, or the word tab.');

  const delimiters = stated === undefined ? DELIMITERS : [stated];
  return delimiters.flatMap((delimiter) => {
    const rows = new CsvSplitter(delimiter).split(start, true).rows.filter((row) => !isBlank(row));
    const top = rows.slice(hint ? 1 : 0, TOP_ROWS);

    return top.map((row, i) => {
      const names = namesIn(row).filter(Boolean);
      const known = new Set(names.filter((name) => columns.find(name) ?? columns.isIgnored(name)));
      return { row, delimiter, above: top.slice(0, i), known: known.size, width: names.length };
    });
  });
}

/** A row of data can hold a field's name by chance. It must not turn the rows above it into a title. */
function isLikelyHeader({ known, width, above }: Candidate): boolean {
  if (known === 0) return false;

  const isMostlyKnown = known * 2 > width;
  return isMostlyKnown || above.every((row) => namesIn(row).filter(Boolean).length < width);
}

function columnsIn(row: CsvRow, source: Source): Header['columns'] {
  const { columns } = source;
  const faults: string[] = row.fault ? [row.fault] : [];
  const taken: string[] = [];
  const overlaps = (path: string): boolean => taken.some((other) => other.startsWith(path) || path.startsWith(other));

  const found = namesIn(row).map((name, i): Header['columns'][number] => {
    if (columns.isIgnored(name || String(i + 1))) return 'ignored';
    if (name === '') return 'unnamed';

    const column: Column | undefined =
      columns.find(name) ?? (columns.additional && { path: [name], schema: columns.additional });
    if (!column) {
      faults.push(`${name}: ${columns.unknown(name)}`);
      return 'ignored';
    }

    const path = `${column.path.join('.')}.`;
    if (overlaps(path)) faults.push(`${name}: An earlier column is for the same field`);
    else taken.push(path);

    if (!column.isDerived) return column;
    source.note(`${source.name}: "${name}" is worked out by the service, so it is not read.`);
    return 'ignored';
  });

  for (const name of missingFields(source, taken))
    faults.push(`${name}: Field required, and the header has no such column`);
  if (faults.length === 0) return found;
  throw new UserError(faults.map((fault) => printable(`${source.name}:${row.line}: ${fault}`)).join('\n'));
}

/** The required fields that no column fills. Each path in `taken` ends with a dot. */
function missingFields({ columns }: Source, taken: readonly string[]): string[] {
  const embedded = [...columns.resource.relations.values()].filter(({ name }) => taken.includes(`${name}.`));

  return columns.needed().flatMap((field) => {
    const isEmbedded = embedded.some(({ join }) => join.kind === 'one' && join.field === field);
    const hasColumn = taken.some((path) => path.startsWith(`${field.name}.`));
    return isEmbedded || hasColumn ? [] : [field.name];
  });
}
