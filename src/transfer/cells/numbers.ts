import { numberFrom, type Json } from '../../values/json.js';
import { Unreadable, type Convention } from './convention.js';

export type DecimalMark = 'point' | 'comma';

/** A number with each mark: its whole part, in groups or not, its fraction and its exponent. */
const SPELLINGS: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(e[-+]?\d{1,3})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?(e[-+]?\d{1,3})?$/i,
};

const SETTLE = 'Say which mark the decimals have with --decimal point or --decimal comma';

export interface NumberStyle {
  readonly marks: Convention<DecimalMark>;
  /** The mark of `1.234` in a file that shows no other. */
  readonly usualMark: DecimalMark | undefined;
}

/** A number as people write it, exactly. Text that is no number stays text, for its schema to refuse. */
export function readNumber(cell: string, isWhole: boolean, style: NumberStyle): Json | Unreadable {
  if (/^-?\d{1,15}$/.test(cell)) return Number(cell);

  const { sign, digits } = signed(cell.normalize('NFKC').replace('−', '-'));
  const readings = { point: SPELLINGS.point.exec(digits), comma: SPELLINGS.comma.exec(digits) };
  const isNumber = /^[.,]?\d/.test(digits) && (readings.point !== null || readings.comma !== null);
  if (!isNumber) return cell;

  const fitsBoth = readings.point !== null && readings.comma !== null;
  const firstFitting = readings.point ? 'point' : 'comma';
  const mark = fitsBoth ? settledMark(cell, digits, style) : onlyMark(cell, firstFitting, style);
  if (mark instanceof Unreadable) return mark;

  const [, whole = '', fraction, exponent = ''] = readings[mark] ?? [];
  const wasRounded = isWhole && fraction && Number(exponent.slice(1)) >= 11;
  if (wasRounded)
    return new Unreadable(
      `"${cell}" has lost digits, as in a spreadsheet. Format the column as text and save it again`,
    );

  const units = whole.replace(/\D/g, '').replace(/^0+/, '') || '0';
  return numberFrom(`${sign}${units}${fraction ? `.${fraction}` : ''}${exponent}`);
}

/** For a number such as `1.234`, which can be read both ways, the rest of the file decides. */
function settledMark(cell: string, digits: string, { marks, usualMark }: NumberStyle): DecimalMark | Unreadable {
  if (!/[.,]/.test(digits)) return 'point';

  const mark = marks.settle(digits.includes('.') ? usualMark : undefined);
  return mark ?? new Unreadable(`"${cell}" could be a fraction or a number of thousands. ${SETTLE}`);
}

/** A number that can be read in one way only must agree with the rest of the file. */
function onlyMark(cell: string, mark: DecimalMark, { marks }: NumberStyle): DecimalMark | Unreadable {
  if (marks.shows(mark)) return mark;

  const conflict = marks.stated
    ? `--decimal ${marks.stated} was given`
    : 'other numbers in the file were read the other way';
  return new Unreadable(`"${cell}" can be read only with a decimal ${mark}, but ${conflict}`);
}

/** Accounts write a negative number in brackets, or with the sign after it. */
function signed(text: string): { sign: string; digits: string } {
  const negative = /^(?:-(.+)|\((.+)\)|(.+)-)$/.exec(text);
  if (!negative) return { sign: '', digits: text.replace(/^\+/, '') };
  return { sign: '-', digits: negative[1] ?? negative[2] ?? negative[3] ?? '' };
}
