import type { Source } from '../source.js';
import { Convention } from './convention.js';
import type { DateStyle } from './dates.js';
import type { NumberStyle } from './numbers.js';
import { TimeZone } from './zone.js';

/** How one file spells its numbers and dates. */
export type Style = DateStyle & NumberStyle;

export function styleOf({ reading, columns }: Source, delimiter?: string): Style {
  const zone = reading.timeZone ?? (columns.isLenient ? 'UTC' : undefined);
  return {
    marks: new Convention(reading.decimal),
    // Semicolons are used where the comma is the decimal mark, and there 1.234 is likely over a thousand.
    usualMark: delimiter === ';' ? undefined : 'point',
    orders: new Convention(reading.dates),
    zone: zone === undefined ? undefined : new TimeZone(zone),
  };
}

/** Reads rows a batch at a time. The first is read twice, so that a later 25/04/2025 settles an earlier 03/04/2025. */
export function batchReader<Row, Read>(read: (row: Row) => Read, style: Style): (rows: readonly Row[]) => Read[] {
  let isFirst = true;
  return (rows) => {
    if (isFirst && rows.length > 0) {
      isFirst = false;
      rows.forEach(read);
      style.marks.restart();
      style.orders.restart();
    }
    return rows.map(read);
  };
}
