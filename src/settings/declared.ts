import { coerced } from '../validation/prepare.js';
import { schemaOf } from '../contract/shapes.js';
import type { Json } from '../values/json.js';
import type { SettingsReader } from './reader.js';

interface SettingTypes {
  string: string;
  integer: number;
  number: number;
  boolean: boolean;
  json: unknown;
}

/** A setting that a project declares. Without a default it may be unset, unless it is `required`. */
export type SettingDeclaration = {
  [Type in keyof SettingTypes]: { type: Type; default?: SettingTypes[Type]; required?: boolean; description?: string };
}[keyof SettingTypes];

/**
 * The settings that a handlers module exports as `settings`.
 *
 * @example
 * export const settings = { SMTP_PORT: { type: 'integer', default: 25 } } satisfies SettingDeclarations;
 */
export type SettingDeclarations = Readonly<Record<string, SettingDeclaration>>;

/**
 * The values of declared settings, as `services` gets them.
 *
 * @example
 * type Settings = SettingValues<typeof settings>; // { readonly SMTP_PORT: number }
 */
export type SettingValues<Declared extends SettingDeclarations> = {
  readonly [Name in keyof Declared]:
    | SettingTypes[Declared[Name]['type']]
    | (Declared[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

/** No message shows a value: any of these may be a secret. */
export function readDeclared(declared: SettingDeclarations, read: SettingsReader): Record<string, unknown> {
  const values = Object.entries(declared).map(([name, declaration]) => {
    if (declaration.required && read.text(name) === undefined)
      read.complain(name, `must be set. ${declaration.description ?? ''}`.trim());
    return [name, readValue(name, declaration, read) ?? declaration.default] as const;
  });
  return Object.fromEntries(values);
}

function readValue(name: string, { type }: SettingDeclaration, read: SettingsReader): Json | undefined {
  if (type === 'json') return read.json(name);

  const text = read.text(name);
  if (type === 'string' || text === undefined) return text;

  const value = coerced(text, schemaOf(type));
  const hasWrongType = typeof value === 'string' || (type === 'integer' && !Number.isInteger(value));
  if (hasWrongType) read.complain(name, `must be of type ${type}`);
  return value;
}
