import { follow } from '../contract/files.js';
import { isJsonType } from '../contract/media-types.js';
import { bodyOf } from '../contract/messages.js';
import { isFile } from '../contract/shapes.js';
import type { Content, Contract, Operation, Response, Schema } from '../contract/types.js';
import { objectOf, type JsonObject } from '../values/json.js';

/*
 * The contract as the engine reads it, written back as OpenAPI with no `allOf`, no discriminator and one media type for
 * each body. Types made from that say what the server enforces, and compile whatever style the contract was written in.
 */

/** The one content of a request that the client sends. */
export function sentContent(operation: Operation): Content | undefined {
  const contents = operation.body?.contents ?? [];
  const json = contents.find(({ mediaType }) => mediaType === 'application/json');
  const multipart = contents.find(({ mediaType }) => mediaType === 'multipart/form-data');
  const hasFile = [...(multipart?.schema?.properties.values() ?? [])].some((part) => isFile(part.items ?? part));
  return (hasFile ? multipart : json) ?? bodyOf(operation) ?? contents[0];
}

/** How a body that is not JSON is read or given. */
export function formOf({ mediaType, schema }: Content): 'json' | 'text' | 'blob' {
  if (isFile(schema)) return 'blob';
  if (isJsonType(mediaType)) return 'json';
  return /^text\/|[/+](xml|yaml)$/.test(mediaType) ? 'text' : 'blob';
}

export function plainDocument(contract: Contract): JsonObject {
  const writer = new SchemaWriter(contract.schemas);
  const paths: Record<string, JsonObject> = {};
  for (const operation of contract.operations) {
    const { path, method } = operation;
    const written = follow(
      contract.document,
      follow(contract.document, objectOf(contract.document.paths)[path])[method],
    );
    paths[path] = { ...paths[path], [method]: plainOperation(operation, written, writer) };
  }
  const schemas = [...contract.schemas].map(([name, schema]) => [name, writer.component(schema)] as const);
  return {
    openapi: '3.1.0',
    info: { title: '', version: '' },
    paths,
    components: { schemas: Object.fromEntries(schemas) },
  };
}

function plainOperation(operation: Operation, written: JsonObject, writer: SchemaWriter): JsonObject {
  const sent = sentContent(operation);
  return {
    operationId: operation.id,
    summary: operation.summary,
    description: typeof written.description === 'string' ? written.description : undefined,
    deprecated: written.deprecated === true,
    parameters: operation.parameters.map(({ name, in: location, required, description, schema }) => ({
      name,
      in: location,
      required,
      description,
      schema: writer.use(schema),
    })),
    requestBody: sent && {
      required: operation.body?.required,
      content: { [sent.mediaType]: { schema: requestSchema(sent, writer) } },
    },
    responses: Object.fromEntries(operation.responses.map((one) => [one.status, plainResponse(one, writer)])),
  };
}

function requestSchema(content: Content, writer: SchemaWriter): JsonObject {
  if (content.mediaType.startsWith('multipart/')) return content.schema ? writer.withFiles(content.schema) : {};
  const form = content.mediaType.endsWith('form-urlencoded') ? 'json' : formOf(content);
  return form === 'json'
    ? writer.use(content.schema)
    : { type: 'string', format: form === 'blob' ? 'binary' : undefined };
}

function plainResponse({ contents: [content], headers }: Response, writer: SchemaWriter): JsonObject {
  const form = content && formOf(content);
  const rawSchema = form === 'text' ? { type: 'string' } : {};
  const schema = form === 'json' ? writer.use(content?.schema) : rawSchema;
  return {
    description: '',
    headers: Object.fromEntries(headers.map((header) => [header.name, { schema: writer.use(header.schema) }])),
    content: content && { [content.mediaType]: { schema } },
  };
}

/** The schemas that one stands for with no object in between. TypeScript cannot have a cycle of those. */
function aliasedBy(schema: Schema): Set<Schema> {
  const inside = ({ items, union }: Schema): Schema[] => [...(items ? [items] : []), ...(union?.branches ?? [])];
  const found = new Set(inside(schema));
  for (const one of found) for (const next of inside(one)) found.add(next);
  return found;
}

function haveOneShape(a: Schema, b: Schema): boolean {
  const parts = (schema: Schema): unknown[] => [
    JSON.stringify([schema.types, [...schema.required].sort(), schema.enum?.map(String)]),
    schema.items,
    schema.additional,
    ...(schema.union?.branches ?? []),
    ...[...schema.properties].flat(),
  ];
  const [ofA, ofB] = [parts(a), parts(b)];
  return ofA.length === ofB.length && ofA.every((part, i) => part === ofB[i]);
}

class SchemaWriter {
  /** The schemas that are being written out, outermost first. */
  readonly #open: Schema[] = [];

  constructor(private readonly components: ReadonlyMap<string, Schema>) {}

  component(schema: Schema): JsonObject {
    return described(
      schema,
      this.#spelt(schema, (inner) => this.use(inner)),
    );
  }

  /** A reference if it is a component, and else the schema itself. */
  use(schema: Schema | undefined): JsonObject {
    if (!schema) return {};
    const isInAliasCycle = this.#open.at(-1)?.properties.size === 0 && aliasedBy(schema).has(schema);
    if (isInAliasCycle) return {};
    const name = schema.lineage.find((one) => {
      const component = this.components.get(one);
      return /^[\w.-]+$/.test(one) && !/^(properties|\d+)$/.test(one) && component && haveOneShape(component, schema);
    });
    if (name !== undefined) return described(schema, { $ref: `#/components/schemas/${name}` });
    return this.#open.includes(schema) ? {} : this.component(schema);
  }

  /** Only a multipart body can carry a file. Anywhere else, a binary field is text: its name or its URL. */
  withFiles(schema: Schema): JsonObject {
    const part = (inner: Schema): JsonObject => {
      if (isFile(inner)) return described(inner, { type: 'string', format: 'binary' });
      return isFile(inner.items) ? this.#spelt(inner, part) : this.use(inner);
    };
    return this.#spelt(schema, part);
  }

  #spelt(schema: Schema, inner: (schema: Schema) => JsonObject): JsonObject {
    const { types, union, properties, items } = schema;
    if (schema.enum) return { enum: [...schema.enum] };

    const ofType = (type: string): JsonObject => {
      if (type === 'object') return objectSchema(schema, inner);
      if (type === 'array') return { type, items: items ? inner(items) : {} };
      return { type };
    };
    const withOwnProperties = (branches: JsonObject): JsonObject =>
      properties.size > 0 ? { allOf: [objectSchema(schema, inner), branches] } : branches;

    this.#open.push(schema);
    const alternatives = union ? [withOwnProperties({ anyOf: union.branches.map(inner) })] : types.map(ofType);
    this.#open.pop();

    return alternatives.length > 1 ? { anyOf: alternatives } : (alternatives[0] ?? {});
  }
}

function objectSchema({ properties, required, additional }: Schema, inner: (schema: Schema) => JsonObject): JsonObject {
  const isMap = properties.size === 0;
  return {
    type: 'object',
    required: [...required],
    properties: Object.fromEntries([...properties].map(([name, property]) => [name, inner(property)])),
    // In TypeScript the type of the other properties would have to fit the named ones too.
    additionalProperties: additional ? !isMap || inner(additional) : isMap && additional !== false,
  };
}

function described(schema: Schema, type: JsonObject): JsonObject {
  const isAny = Object.keys(type).length === 0;
  return {
    ...(schema.nullable && !isAny ? { anyOf: [type, { type: 'null' }] } : type),
    description: schema.description,
    default: schema.default,
    readOnly: schema.readOnly || undefined,
    writeOnly: schema.writeOnly || undefined,
  };
}
