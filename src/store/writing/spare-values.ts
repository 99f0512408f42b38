import { randomInt, randomUUID } from 'node:crypto';
import type { ColumnType } from '../../model/kinds/kind.js';
import type { Field } from '../../model/types.js';
import { scalarText, type Json } from '../../values/json.js';

/*
 * Values that no record is likely to have, for a row that must give up a unique one.
 */

const negative = (): number => -randomInt(2 ** 40, 2 ** 47);
const longAgo = (): string => new Date(Date.UTC(1000, 0, 1) + randomInt(2 ** 43)).toISOString();

const SPARE: Partial<Record<ColumnType, (former: Json | undefined) => Json>> = {
  text: (former) => `${scalarText(former).slice(0, 500)}~${randomUUID()}`,
  uuid: () => randomUUID(),
  json: () => randomUUID(),
  integer: negative,
  double: negative,
  decimal: negative,
  date: () => longAgo().slice(0, 10),
  timestamp: longAgo,
};

/** Undefined if the field has too few values to spare one. */
export const spareValue = ({ kind }: Field, former?: Json): Json | undefined => SPARE[kind.column]?.(former);
