const DATE = /^\d{4}-\d\d-\d\d$/;
/** What `normalDateTime` gives, but for microseconds. Most moments that it is handed are so already. */
const NORMAL = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.(?!000)\d{3})?Z$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:\.(\d+))?([Zz]|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?$/;
const DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const isDate = (text: string): boolean => DATE.test(text) && isInCalendar(text);

function isInCalendar(text: string): boolean {
  const pair = (at: number): number => (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
  const [year, month, day] = [pair(0) * 100 + pair(2), pair(5), pair(8)];
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  return year >= 1 && day >= 1 && day <= (DAYS[month - 1] ?? 0) + leapDay;
}

/** A time of day in its one spelling. One with a zone moves to UTC; one without stays as it is. */
export function normalTime(text: string): string | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  return match[5] ? normalDateTime(`2000-01-02T${text}`)?.slice(11) : text.slice(0, 8) + fraction(match[4]);
}

/** An RFC 3339 moment in UTC, to the microsecond, with no needless zeros. Undefined if it is not one. */
export function normalDateTime(text: string): string | undefined {
  if (NORMAL.test(text)) return isInCalendar(text) ? text : undefined;
  const match = /[Tt ]/.test(text.charAt(10)) ? TIME.exec(text.slice(11)) : null;
  const zone = match?.[5];
  if (!zone || !isDate(text.slice(0, 10))) return undefined;
  const local = `${text.slice(0, 10)}T${text.slice(11, 19)}`;
  if (zone.length === 1) return `${local}${fraction(match[4])}Z`;
  const utc = new Date(`${local}${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`).toISOString();
  return isDate(utc.slice(0, 10)) ? `${utc.slice(0, 19)}${fraction(match[4])}Z` : undefined;
}

export function dateTimeOf(date: Date): string {
  return date.toISOString().replace('.000Z', 'Z');
}

/** A normal moment with all six decimals, so that the order of the text is the order in time. */
export function sortableDateTime(normal: string): string {
  return `${normal.slice(0, 19)}.${normal.slice(20, -1).padEnd(6, '0')}Z`;
}

function fraction(digits = ''): string {
  const micros = digits.padEnd(6, '0').slice(0, 6);
  if (micros === '000000') return '';
  return `.${micros.endsWith('000') ? micros.slice(0, 3) : micros}`;
}
