import { isDate } from '../../values/time.js';
import { Unreadable, type Convention } from './convention.js';
import type { TimeZone } from './zone.js';

export type DateOrder = 'dmy' | 'mdy';

export interface DateStyle {
  readonly orders: Convention<DateOrder>;
  readonly zone: TimeZone | undefined;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const CLOCK =
  /^(\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(?:(Z|UTC|GMT)?([+-]\d\d(?::?\d\d)?)?)$/i;
const ORDER_NAMES = { dmy: 'day', mdy: 'month' };

const two = (part: string | number): string => String(part).padStart(2, '0');

function monthNamed(name: string): number {
  return name.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** The year, the month and the day in the order in which they are written, with no weekday and no `th`. */
function partsOf(text: string): string[] {
  return text
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/i, '')
    .replace(/^([12]\d{3})(\d\d)(\d\d)$/, '$1-$2-$3')
    .split(/[-/., ]+/);
}

const isYear = (part: string): boolean => /^\d{4}$/.test(part);
const isDatePart = (part: string): boolean => /^\d+$/.test(part) || monthNamed(part) > 0;

function calendarDay(text: string, year: string, month: string | number, date: string): string | Unreadable {
  const iso = `${year}-${two(month)}-${two(date)}`;
  return isDate(iso) ? iso : new Unreadable(`"${text}" is not a day in the calendar`);
}

/** `2025-04-03` for any spelling of a day. Undefined if the text is none. */
function day(text: string, style: DateStyle): string | Unreadable | undefined {
  const isSerialNumber = /^\d{5}([.,]\d+)?$/.test(text);
  if (isSerialNumber)
    return new Unreadable(`"${text}" is a spreadsheet's count of days. Format the column as dates and save it again`);

  const parts = partsOf(text);
  if (parts.length !== 3 || !parts.every(isDatePart)) return undefined;

  const [first = '', second = '', third = ''] = parts;
  if (isYear(first)) return calendarDay(text, first, monthNamed(second) || second, third);
  if (!isYear(third)) return new Unreadable(`"${text}" has no year of four digits. Write it as 2025-04-30`);
  if (monthNamed(first) > 0) return calendarDay(text, third, monthNamed(first), second);
  if (monthNamed(second) > 0) return calendarDay(text, third, monthNamed(second), first);
  if (Number(first) === Number(second)) return calendarDay(text, third, second, first);

  return dayInFileOrder(text, parts, style);
}

/** A number over 12 cannot be the month. */
function evidentOrder(first: string, second: string): DateOrder | undefined {
  if (Number(first) > 12) return 'dmy';
  if (Number(second) > 12) return 'mdy';
  return undefined;
}

/** A day such as `03/04/2025`. All of those in one file must have the day and the month in the same order. */
function dayInFileOrder(text: string, parts: readonly string[], { orders }: DateStyle): string | Unreadable {
  const [first = '', second = '', year = ''] = parts;
  const evident = evidentOrder(first, second);
  // Where dates are written with dots, the day is first.
  const order = evident ?? orders.settle(text.includes('.') ? 'dmy' : undefined);
  if (!order)
    return new Unreadable(`"${text}" could have the day or the month first. Say which with --dates dmy or --dates mdy`);

  const date = order === 'dmy' ? calendarDay(text, year, second, first) : calendarDay(text, year, first, second);
  if (!evident || date instanceof Unreadable || orders.shows(evident)) return date;

  const conflict = orders.stated
    ? `--dates ${orders.stated} was given`
    : 'other dates in the file were read the other way';
  return new Unreadable(`"${text}" has the ${ORDER_NAMES[evident]} first, but ${conflict}`);
}

interface Clock {
  readonly time: string;
  readonly fraction: string;
  readonly zone: string;
}

const MIDNIGHT: Clock = { time: '00:00:00', fraction: '', zone: '' };

function clock(text: string): Clock | undefined {
  const [, hour, minute, second = '00', fraction, half, utc, offset] = CLOCK.exec(text) ?? [];
  if (hour === undefined || Number(hour) > (half ? 12 : 23)) return undefined;

  const afternoon = half?.toLowerCase() === 'p' ? 12 : 0;
  const hours = half ? (Number(hour) % 12) + afternoon : hour;
  const zone = offset ?? (utc ? 'Z' : '');
  return { time: `${two(hours)}:${minute}:${second}`, fraction: fraction ? `.${fraction}` : '', zone };
}

function dayAndClock(cell: string, style: DateStyle): { date: string; at: Clock } | Unreadable | undefined {
  const text = cell.normalize('NFKC');
  const [, before = text, after] = /^(.{6,40}?)(?:T|,? (?:at )?)(\d{1,2}:\d\d.*)$/i.exec(text) ?? [];
  const [date, at] = [day(before, style), after === undefined ? MIDNIGHT : clock(after)];
  return typeof date === 'string' ? at && { date, at } : date;
}

/*
 * Each of these gives the spelling that a schema asks for. Text that it cannot make out stays, for the schema to refuse.
 */

export function readDate(cell: string, style: DateStyle): string | Unreadable {
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return cell;
  const found = dayAndClock(cell, style);
  if (!found || found instanceof Unreadable) return found ?? cell;
  const isMidnight = found.at.time === MIDNIGHT.time && Number(found.at.fraction) === 0;
  return isMidnight ? found.date : new Unreadable(`"${cell}" has a time of day, and this field holds only a date`);
}

export function readTime(cell: string): string {
  const at = clock(cell.normalize('NFKC'));
  return at ? at.time + at.fraction + at.zone : cell;
}

export function readMoment(cell: string, style: DateStyle): string | Unreadable {
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/.test(cell)) return cell;
  const found = dayAndClock(cell, style);
  if (!found || found instanceof Unreadable) return found ?? cell;

  const { date, at } = found;
  if (at.zone) return `${date}T${at.time}${at.fraction}${at.zone}`;
  if (!style.zone)
    return new Unreadable(`"${cell}" has no time zone. Name one, as in --time-zone UTC or --time-zone Europe/Berlin`);

  const [moment, other] = style.zone.momentsOf(date, at.time);
  if (moment && !other) return `${moment.toISOString().slice(0, 19)}${at.fraction}Z`;

  const happened = moment ? 'came twice' : 'was skipped';
  return new Unreadable(
    `"${cell}" ${happened} when the clocks changed in ${style.zone.name}. Add its offset, as in +01:00`,
  );
}
