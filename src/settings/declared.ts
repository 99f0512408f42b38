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

/** The values of declared settings, as `services` gets them. */
export type SettingValues<Declared extends SettingDeclarations> = {
  readonly [Name in keyof Declared]:
    | SettingTypes[Declared[Name]['type']]
    | (Declared[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

/** No message shows a value: any of these may be a secret. */
export function readDeclared(declared: SettingDeclarations, read: SettingsReader): Record<string, unknown> {
  const valueOf = (name: string, { type }: SettingDeclaration): Json | undefined => {
    const text = read.text(name);
    if (type === 'json' || type === 'string' || text === undefined) return type === 'json' ? read.json(name) : text;
    const value = coerced(text, schemaOf(type));
    if (typeof value === 'string' || (type === 'integer' && !Number.isInteger(value)))
      read.complain(name, `must be of type ${type}`);
    return value;
  };
  const values = Object.entries(declared).map(([name, declaration]) => {
    if (declaration.required && read.text(name) === undefined)
      read.complain(name, `must be set. ${declaration.description ?? ''}`.trim());
    return [name, valueOf(name, declaration) ?? declaration.default] as const;
  });
  return Object.fromEntries(values);
}
