import { isCheckedFormat } from '../contract/formats.js';
import { childrenOf, isScalar, reachable } from '../contract/shapes.js';
import type { Operation, Parameter, Schema } from '../contract/types.js';
import { attempt } from '../values/attempt.js';
import { listOf, objectOf, scalarText, type Json, type JsonObject } from '../values/json.js';
import { toJsonSchema } from './json-schema.js';

/*
 * One operation as the OpenAPI document that express-openapi-validator is given. It has the request's view of each
 * schema, with no `allOf` to merge, no `readOnly` and no default that could be written into a patch. Parameters and
 * media types are numbered, since the library misreads names such as `pet-id` and `page[size]`.
 */

/** How one parameter or body stands in the document. */
export interface GatePart {
  readonly name: string;
  /** If not, the library cannot check all of its schema, and has a looser one. */
  readonly isExact: boolean;
}

export interface GateParameter extends GatePart {
  readonly in: Parameter['in'];
  /** It is passed as JSON text, which the library reads only in a query, so that no style is applied to it twice. */
  readonly isJson: boolean;
}

export interface GateDocument {
  readonly document: JsonObject;
  /** In the order of the operation's parameters. */
  readonly parameters: readonly GateParameter[];
  readonly bodies: ReadonlyMap<Schema | undefined, GatePart>;
}

const isUnicodePattern = (pattern: string): boolean => attempt(() => new RegExp(pattern, 'u')) !== undefined;

/** The library takes an inherited property for one that was sent, and deletes `x-stoplight` from any object. */
const isMisreadName = (name: string): boolean => name in Object.prototype || name === 'x-stoplight';

const isPlainChoice = (choice: Json): boolean => typeof choice !== 'object' || choice === null;

/** The keywords that the library gets wrong, or takes quadratic time over. */
function misreadBounds({ bounds, items }: Schema): string[] {
  const hasPlainItems = items !== undefined && isScalar(items) && !items.nullable && childrenOf(items).length === 0;
  const isMisread: Record<string, boolean> = {
    multipleOf: true,
    dependentRequired: true,
    allOf: true,
    uniqueItems: !hasPlainItems,
    pattern: !isUnicodePattern(scalarText(bounds.pattern)),
  };
  return Object.keys(bounds).filter((keyword) => isMisread[keyword] ?? typeof bounds[keyword] === 'object');
}

function isReadRightly(schema: Schema): boolean {
  const names = [...schema.properties.keys(), ...schema.required, schema.union?.discriminator?.property ?? ''];
  return (
    schema.applicators.size === 0 &&
    misreadBounds(schema).length === 0 &&
    !names.some(isMisreadName) &&
    (schema.enum ?? []).every(isPlainChoice)
  );
}

const isExact = (root: Schema): boolean => [...reachable(root)].every(isReadRightly);

/** A schema that allows all that this one does, and that the library reads rightly. */
function loosened(schema: Schema): Schema {
  const { bounds, properties, required, applicators, union } = schema;
  const misread = misreadBounds(schema);
  const keptProperties = new Map([...properties].filter(([name]) => !isMisreadName(name)));
  const keepsAllProperties = keptProperties.size === properties.size && applicators.size === 0 && !union;
  const isTagMisread = isMisreadName(union?.discriminator?.property ?? '');
  return {
    ...schema,
    bounds: Object.fromEntries(Object.entries(bounds).filter(([keyword]) => !misread.includes(keyword))),
    enum: schema.enum?.every(isPlainChoice) ? schema.enum : undefined,
    properties: keptProperties,
    required: new Set([...required].filter((name) => keptProperties.has(name))),
    additional: keepsAllProperties ? schema.additional : undefined,
    items: applicators.has('prefixItems') ? undefined : schema.items,
    applicators: new Map(),
    // Looser branches can overlap.
    union: union && !isTagMisread ? { ...union, keyword: 'anyOf' } : undefined,
  };
}

/** The engine's own keyword for a discriminator, in JSON Schema's words. */
function withoutTagged({ tagged, ...rest }: JsonObject): JsonObject {
  if (!tagged) return rest.else ? { ...rest, else: withoutTagged(objectOf(rest.else)) } : rest;
  const { property, tags } = objectOf(tagged);
  const name = scalarText(property);
  return {
    ...rest,
    if: { type: 'object' },
    then: { required: [name], properties: { [name]: { enum: listOf(tags) } } },
  };
}

class Components {
  readonly schemas: JsonObject = {};
  readonly #names = { exact: new Map<Schema, string>(), loose: new Map<Schema, string>() };
  #count = 0;

  /** A schema with others inside it is a component, which lets it contain itself. */
  use(schema: Schema, form: 'exact' | 'loose'): JsonObject {
    if (childrenOf(schema).length === 0) return this.#describe(schema, form);

    let name = this.#names[form].get(schema);
    if (name === undefined) {
      name = `schema${this.#count++}`;
      this.#names[form].set(schema, name);
      this.schemas[name] = this.#describe(schema, form);
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  #describe(schema: Schema, form: 'exact' | 'loose'): JsonObject {
    const json = toJsonSchema(form === 'exact' ? schema : loosened(schema), 'request', (child) =>
      this.use(child, form),
    );
    // The library would print a warning for a format that it does not know.
    if (typeof json.format === 'string' && !isCheckedFormat(json.format)) delete json.format;

    if (!schema.union || !Array.isArray(json.allOf)) return json;
    return { ...json, allOf: json.allOf.map((part) => withoutTagged(objectOf(part))) };
  }
}

function describeParameter(
  { in: location, required, schema, style }: Parameter,
  name: string,
  components: Components,
): { part: GateParameter; json: JsonObject } {
  // The library converts a parameter to each type that it tries, which only a plain value is safe from.
  const isPlain = isScalar(schema) && !schema.union;
  const hasUnion = [...reachable(schema)].some(({ union }) => union);
  const mayNotFitPath = location === 'path' && (style === 'matrix' || style === 'label' || schema.nullable);
  const isJson = !isPlain || mayNotFitPath;
  const part = { name, in: isJson ? 'query' : location, isJson, isExact: isPlain && isExact(schema) };

  const value = { schema: hasUnion ? {} : components.use(schema, part.isExact ? 'exact' : 'loose') };
  const form = isJson ? { content: { 'application/json': value } } : value;
  return { part, json: { name, in: part.in, required, allowReserved: true, ...form } };
}

export function gateDocument({ method, parameters, body }: Operation): GateDocument {
  const components = new Components();
  const described = parameters.map((parameter, i) => describeParameter(parameter, `p${i}`, components));

  const schemas = new Set([undefined, ...(body?.contents ?? []).map(({ schema }) => schema)]);
  const bodies = new Map(
    [...schemas].map((schema, i) => [schema, { name: `application/body${i}`, isExact: !schema || isExact(schema) }]),
  );
  const content = [...bodies].map(
    ([schema, part]) =>
      [part.name, { schema: schema ? components.use(schema, part.isExact ? 'exact' : 'loose') : {} }] as const,
  );

  const path = described.map(({ part }) => (part.in === 'path' ? `/{${part.name}}` : '')).join('') || '/';
  const operation = {
    parameters: described.map(({ json }) => json),
    requestBody: body && { required: body.required, content: Object.fromEntries(content) },
    responses: {},
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'One operation', version: '1' },
    paths: { [path]: { [method]: operation } },
    components: { schemas: components.schemas },
  };
  return { document, parameters: described.map(({ part }) => part), bodies };
}
