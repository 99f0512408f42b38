import { is, isRecord, propertiesOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { noun, plain } from '../../values/names.js';
import { isKeyName } from './names.js';

/** A record's schema, and the properties that lead to it from the top of a body. */
export interface Located {
  readonly wrapper: readonly string[];
  readonly schema: Schema;
}

const RECORD_WRAPPER = /^(data|result|item|record|payload|response|resource|entity|body|value)$/;
const LIST_WRAPPER = /^(data|results?|items|records|content|rows|list|values?|entries|elements|docs|embedded|payload)$/;
const BESIDE_RECORD =
  /^(meta(data)?|links|status|statuscode|success|ok|message|msg|code|errors?|timestamp|requestid|included|version)$/;

/** The record in a body: the body itself, or what it wraps in `data` or in the record's own name. */
export function findRecord(schema: Schema | undefined, subject: string): Located | undefined {
  if (!schema || !isRecord(schema)) return undefined;
  const properties = [...propertiesOf(schema)];
  const others = (name: string): string[] => properties.map(([other]) => other).filter((other) => other !== name);
  for (const [name, inner] of properties.filter(([, property]) => isRecord(property))) {
    const isOwnName = noun(name) === subject || (noun(name).length > 3 && subject.endsWith(noun(name)));
    const wraps = isOwnName
      ? !others(name).some((other) => isKeyName(other, subject)) &&
        others(name).every((other) => BESIDE_RECORD.test(plain(other)) || noun(inner.name ?? name) === subject)
      : RECORD_WRAPPER.test(plain(name)) && others(name).every((other) => BESIDE_RECORD.test(plain(other)));
    const found = wraps ? findRecord(inner, subject) : undefined;
    if (found) return { wrapper: [name, ...found.wrapper], schema: found.schema };
  }
  return { wrapper: [], schema };
}

/** The records in a list's body: a bare array, or the one array of records up to two levels down. */
export function findRecords(schema: Schema | undefined, subject: string, depth = 2): Located | undefined {
  if (is(schema, 'array'))
    return schema?.items && isRecord(schema.items) ? { wrapper: [], schema: schema.items } : undefined;
  const properties = [...propertiesOf(schema)];
  if (depth === 0 || properties.some(([name]) => isKeyName(name, subject))) return undefined;
  const candidates = properties.flatMap(([name, inner]) => {
    const found = BESIDE_RECORD.test(plain(name)) ? undefined : findRecords(inner, subject, depth - 1);
    return found ? [{ wrapper: [name, ...found.wrapper], schema: found.schema }] : [];
  });
  const named = candidates.filter(({ wrapper }) =>
    wrapper.every((name) => noun(name) === subject || LIST_WRAPPER.test(plain(name))),
  );
  const best = named.length > 0 ? named : candidates;
  return best.length === 1 ? best[0] : undefined;
}
