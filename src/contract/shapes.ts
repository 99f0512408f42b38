import { isObject, scalarText, type Json } from '../values/json.js';
import { typeOfValue } from './keywords.js';
import { ANY_SCHEMA } from './schemas.js';
import type { Content, JsonType, Operation, Response, Schema } from './types.js';

/** Whether a schema allows this type and no other, null aside. */
export function is(schema: Schema | undefined, type: JsonType): boolean {
  return schema?.types.length === 1 && schema.types[0] === type;
}

export const isNumber = (schema: Schema): boolean => is(schema, 'integer') || is(schema, 'number');
export const isScalar = (schema: Schema): boolean => isNumber(schema) || is(schema, 'string') || is(schema, 'boolean');
export const isFile = (schema: Schema | undefined): boolean => schema?.format === 'binary';

/** A schema of the engine's own making. */
export function schemaOf(type: JsonType, more: Partial<Schema> = {}): Schema {
  return { ...ANY_SCHEMA, types: [type], nullable: false, ...more };
}

/** The properties of an object, with those of every branch of its union. */
export function propertiesOf(schema: Schema | undefined): ReadonlyMap<string, Schema> {
  if (!schema?.union) return schema?.properties ?? ANY_SCHEMA.properties;
  const merged = new Map(schema.properties);
  for (const [name, property] of schema.union.branches.flatMap((branch) => [...propertiesOf(branch)])) {
    const known = merged.get(name);
    if (!known) merged.set(name, { ...property, default: undefined });
    else if (known.enum && property.enum)
      merged.set(name, { ...known, enum: [...new Set([...known.enum, ...property.enum])] });
    else if (!schema.properties.has(name) && known.types.join() !== property.types.join()) merged.set(name, ANY_SCHEMA);
  }
  return merged;
}

export function requires(schema: Schema, name: string): boolean {
  return schema.required.has(name) || (schema.union?.branches.every((branch) => requires(branch, name)) ?? false);
}

export const isRecord = (schema: Schema | undefined): boolean => propertiesOf(schema).size > 0;

/** The schemas directly inside one, in the places where a value can be. */
export function childrenOf(schema: Schema): Schema[] {
  const { properties, items, additional, union } = schema;
  return [
    ...properties.values(),
    ...(items ? [items] : []),
    ...(additional ? [additional] : []),
    ...(union?.branches ?? []),
  ];
}

/** A schema and all that are inside it, each once. */
export function reachable(...roots: Schema[]): Set<Schema> {
  const found = new Set(roots);
  for (const schema of found) for (const child of childrenOf(schema)) found.add(child);
  return found;
}

/** The branches of a union that a value could belong to, by its tag or else by its type and required properties. */
export function branchesFor(schema: Schema, value: Json): readonly Schema[] {
  const { branches = [], discriminator } = schema.union ?? {};
  if (discriminator && isObject(value)) {
    const tagged = discriminator.tags.get(scalarText(value[discriminator.property]));
    return tagged ? [tagged] : [];
  }
  const type = typeOfValue(value);
  const typed = branches.filter(
    ({ types }) => types.length === 0 || types.some((one) => one === type || (one === 'number' && type === 'integer')),
  );
  if (!isObject(value)) return typed;
  const fitting = typed.filter((branch) =>
    [...branch.properties].every(([name, { enum: choices, readOnly, writeOnly }]) =>
      value[name] === undefined || value[name] === null
        ? !branch.required.has(name) || readOnly || writeOnly || value[name] === null
        : (choices?.includes(value[name]) ?? true),
    ),
  );
  return fitting.length > 0 ? fitting : typed;
}

export const isJsonType = (mediaType: string): boolean => /[/+]json$|^\*\/\*$/.test(mediaType);
const isFormType = (mediaType: string): boolean => /^multipart\/form-data$|x-www-form-urlencoded$/.test(mediaType);

/** The content of a request that the engine can read as fields. */
export function bodyOf(operation: Operation): Content | undefined {
  const contents = operation.body?.contents.filter(({ mediaType }) => mediaType !== 'application/json-patch+json');
  return contents?.find(({ mediaType }) => isJsonType(mediaType) || isFormType(mediaType));
}

/** The response to a request that went well: a create prefers 201, and any other the lowest status. */
export function successOf(operation: Operation, preferred = '200'): Response | undefined {
  const successes = operation.responses.filter(({ status }) => status.startsWith('2'));
  return successes.find(({ status }) => status === preferred) ?? successes[0];
}

/** The response that an operation declares for a status. */
export function responseFor(operation: Operation, status: number): Response | undefined {
  const { responses } = operation;
  const find = (name: string): Response | undefined => responses.find((response) => response.status === name);
  return find(String(status)) ?? find(`${String(status).charAt(0)}XX`) ?? (status >= 400 ? find('default') : undefined);
}

export function jsonSchemaOf(response: Response | undefined): Schema | undefined {
  return response?.contents.find(({ mediaType }) => isJsonType(mediaType))?.schema;
}
