import { isFile } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { isLeftOut } from '../validation/json-schema.js';
import { stringifyJson } from '../values/json.js';
import { pascal } from '../values/names.js';

/**
 * `Request` is what a handler is given, with its defaults in; `Patch` the same without them. `Response` is what the
 * engine sends. `Result` is what a handler may give for that, and `Value` what a record holds.
 */
export type TypeUsage = 'Request' | 'Patch' | 'Response' | 'Result' | 'Value' | 'Input';

const SCALARS = { string: 'string', integer: 'number', number: 'number', boolean: 'boolean' };

const propertyName = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name));

export function objectType(members: readonly string[]): string {
  return members.length === 0
    ? 'Record<never, never>'
    : `{\n${members.map((member) => `  ${member.replaceAll('\n', '\n  ')}`).join('\n')}\n}`;
}

export function member(name: string, type: string, isOptional: boolean, description?: string): string {
  const comment = description ? `/** ${description.trim().replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */\n` : '';
  return `${comment}${propertyName(name)}${isOptional ? '?' : ''}: ${type};`;
}

/** Writes schemas as TypeScript. A component becomes a named type, so that it can contain itself. */
export class TypeWriter {
  readonly declarations: string[] = [];
  readonly #names = new Map<Schema, Map<TypeUsage, string>>();
  readonly #taken = new Set<string>();
  readonly #byText = new Map<string, string>();

  typeOf(schema: Schema | undefined, use: TypeUsage): string {
    if (!schema) return 'unknown';
    const type =
      schema.lineage.length > 0 && (schema.properties.size > 0 || schema.union || schema.items)
        ? this.#named(schema, use)
        : this.#bare(schema, use);
    return schema.nullable && type !== 'unknown' ? `${type} | null` : type;
  }

  #named(schema: Schema, use: TypeUsage): string {
    const names = this.#names.get(schema) ?? new Map<TypeUsage, string>();
    const known = names.get(use);
    if (known) return known;
    const stem = `${pascal(schema.name ?? schema.lineage[0] ?? '')
      .replace(/[^\w]/g, '')
      .replace(/^(?=\d|$)/, '_')}${use}`;
    let name = stem;
    for (let n = 2; this.#taken.has(name); n++) name = `${stem}${n}`;
    this.#taken.add(name);
    this.#names.set(schema, names.set(use, name));
    const text = this.#bare(schema, use);
    const twin = this.#byText.get(stem + text);
    this.#byText.set(stem + text, twin ?? name);
    this.declarations.push(`type ${name} = ${twin ?? text};`);
    return name;
  }

  #bare(schema: Schema, use: TypeUsage): string {
    if (isFile(schema)) return use === 'Response' || use === 'Result' ? 'string' : 'StoredFile';
    if (schema.enum) return schema.enum.map(stringifyJson).join(' | ') || 'never';
    const branches = schema.union?.branches.map((branch) => this.typeOf(branch, use)).join(' | ');
    if (branches) return schema.properties.size > 0 ? `${this.#object(schema, use)} & (${branches})` : branches;
    const isLoose = use === 'Result' || use === 'Input';
    const types = schema.types.map((type) => {
      if (type === 'array')
        return `${isLoose ? 'Readonly' : ''}Array<${this.typeOf(schema.items, use === 'Patch' ? 'Request' : use)}>`;
      if (type === 'object') return this.#object(schema, use);
      return type === 'string' && isLoose && schema.format === 'date-time' ? 'string | Date' : SCALARS[type];
    });
    return [...new Set(types)].join(' | ') || 'unknown';
  }

  #object({ properties, required, additional }: Schema, use: TypeUsage): string {
    if (properties.size === 0) return `{ [name: string]: ${additional ? this.typeOf(additional, use) : 'unknown'} }`;

    const direction = directionOf(use);
    const members = [...properties]
      .filter(([name, property]) => !isLeftOut(name, property, direction))
      .map(([name, property]) => {
        const isFilled = property.default !== undefined && (use === 'Request' || use === 'Value');
        const isOptional =
          (!required.has(name) && !isFilled) ||
          (use === 'Result' && (property.nullable || property.default !== undefined));
        const type = this.typeOf(property, use);
        const mayBeNull = isOptional && !property.nullable && (use === 'Result' || use === 'Patch');
        return member(name, mayBeNull ? `${type} | null` : type, isOptional, property.description);
      });
    return objectType(additional ? [...members, '[name: string]: unknown;'] : members);
  }
}

function directionOf(use: TypeUsage): 'request' | 'stored' | 'response' {
  if (use === 'Request' || use === 'Patch') return 'request';
  return use === 'Value' || use === 'Input' ? 'stored' : 'response';
}
