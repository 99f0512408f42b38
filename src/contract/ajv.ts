import type { Options } from 'ajv';
import formats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { addKeywords, FORMATS } from './formats.js';
import { compilePattern } from './keywords.js';

/** A JSON Schema validator with the engine's formats, keywords and reading of patterns. */
export function newAjv(options: Options = {}): Ajv2020 {
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    meta: false,
    logger: false,
    code: { regExp: Object.assign((pattern: string) => compilePattern(pattern), { code: 'compilePattern' }) },
    ...options,
  });
  formats.default(ajv, { mode: 'full' });
  for (const [name, format] of Object.entries(FORMATS)) ajv.addFormat(name, format);
  addKeywords(ajv);
  return ajv;
}
