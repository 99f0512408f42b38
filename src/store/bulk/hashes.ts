import type { ValuePath } from '../../errors.js';
import { isPassword } from '../../model/fields.js';
import { walk } from '../../validation/rules.js';
import { isObject, own, type JsonObject } from '../../values/json.js';
import type { Table } from '../writing/table.js';

/** Stands in for the hash of an account that nobody can sign in to. No password matches it. */
export const NO_PASSWORD = '!';

export const isHash = (text: string): boolean => /^\$argon2(id|i|d)\$v=\d+\$[\w=,]+\$[\w+/]+\$[\w+/]+$/.test(text);

export interface PasswordPlace {
  readonly holder: JsonObject;
  readonly name: string;
  readonly path: ValuePath;
  readonly text: string;
}

/** Every password in a record, nested ones too. */
export function passwordsIn({ fields, nested }: Table, record: JsonObject): PasswordPlace[] {
  const places: PasswordPlace[] = [];
  const add = (holder: JsonObject, name: string, above: ValuePath): void => {
    const text = own(holder, name);
    if (typeof text === 'string') places.push({ holder, name, path: [...above, name], text });
  };
  for (const { name, secret } of fields) if (secret) add(record, name, []);
  for (const field of nested.passwords) {
    walk(own(record, field.name) ?? null, field.schema, (holder, schema, path) => {
      for (const [name, property] of schema.properties)
        if (isObject(holder) && isPassword(name, property)) add(holder, name, [field.name, ...path]);
    });
  }
  return places;
}
