import type { Schema } from '../../contract/types.js';
import { boolean } from './boolean.js';
import { date } from './date.js';
import { datetime } from './datetime.js';
import { decimal } from './decimal.js';
import { file } from './file.js';
import { integer } from './integer.js';
import { json } from './json.js';
import type { Kind } from './kind.js';
import { number } from './number.js';
import { text } from './text.js';
import { uuid } from './uuid.js';

/** Every kind of field. A schema has the first that fits it, so a narrower kind comes before a wider one. */
export const KINDS = {
  file,
  uuid,
  date,
  datetime,
  text,
  integer,
  decimal,
  number,
  boolean,
  json,
} satisfies Record<string, Kind>;

export const kindFor = (schema: Schema): Kind => Object.values(KINDS).find((kind) => kind.fits(schema)) ?? json;

export const kindNamed = (name: unknown): Kind | undefined => Object.values(KINDS).find((kind) => kind.name === name);
