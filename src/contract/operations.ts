import { entriesOf, isObject, listOf, objectOf, textOf, textsOf, type Json, type JsonObject } from '../values/json.js';
import { byText, didYouMean, nearest, pascal } from '../values/names.js';
import { withWrittenDefaults } from './defaults.js';
import { follow } from './files.js';
import { readHints, refuseHints } from './hints.js';
import { bareType, isJsonType } from './media-types.js';
import { namesInPath, titleOf } from './messages.js';
import { Findings, placeOf } from './place.js';
import { SchemaReader } from './schemas.js';
import { is, propertiesOf, schemaOf } from './shapes.js';
import type { Content, Method, Operation, Parameter, Requirement, Response, SecurityScheme } from './types.js';

/*
 * Reads a document's `paths` into operations: their parameters, bodies, responses and security.
 */

export const METHODS: readonly Method[] = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'trace'];
const LOCATIONS = ['path', 'query', 'header', 'cookie'] as const;
const OPERATION_KEYS = ['security', 'requestBody', 'parameters', 'responses'];
/** OpenAPI says to ignore a parameter for one of these headers. */
const RESERVED_HEADERS = ['accept', 'content-type', 'authorization'];

export interface Reading {
  readonly document: JsonObject;
  readonly schemas: SchemaReader;
  readonly securitySchemes: readonly SecurityScheme[];
  readonly findings: Findings;
}

export function readOperations(reading: Reading): Operation[] {
  const { document, findings } = reading;
  const paths = objectOf(document.paths);
  const operations: Operation[] = [];
  const ids = new Set<string>();
  const routes = new Set<string>();

  for (const [path, written] of entriesOf(paths).sort(([a], [b]) => byText(a, b))) {
    if (path.startsWith('x-')) continue;
    const item = follow(document, written);
    refuseMisspelt(item, METHODS, findings);
    refuseHints(item, findings);

    for (const method of METHODS.filter((one) => isObject(item[one]))) {
      const operation = readOperation(reading, path, method, item);
      const route = `${method} ${path.replace(/\{[^}]*\}/g, '{}').replace(/\/$/, '')}`;
      if (routes.has(route))
        findings.warn(operation.place, `An earlier path takes every request for ${titleOf(operation)}.`);

      const id = ids.has(operation.id) ? madeId(method, path) : operation.id;
      if (id !== operation.id)
        findings.warn(operation.place, `The operationId "${operation.id}" is used twice. This one is "${id}".`);

      routes.add(route);
      ids.add(id);
      operations.push(Object.freeze({ ...operation, id }));
    }
  }
  return operations;
}

/** A misspelt `security` would open an operation without a word. */
function refuseMisspelt(object: JsonObject, keys: readonly string[], findings: Findings): void {
  for (const key of Object.keys(object)) {
    if (keys.includes(key) || key.startsWith('x-') || !nearest(key, keys)) continue;
    findings.error(placeOf(object, key), `"${key}" is not an OpenAPI key.${didYouMean(key, keys)}`);
  }
}

/** `getPetsByPetId` */
function madeId(method: Method, path: string): string {
  return method + pascal(path.replace(/\{/g, ' by '));
}

function readOperation(reading: Reading, path: string, method: Method, item: JsonObject): Operation {
  const { document, findings } = reading;
  const raw = follow(document, item[method]);
  refuseMisspelt(raw, OPERATION_KEYS, findings);
  const body = raw.requestBody === undefined ? undefined : follow(document, raw.requestBody);
  const contents = readContents(reading, body?.content);
  return {
    id: textOf(raw.operationId) ?? madeId(method, path),
    method,
    path,
    summary: textOf(raw.summary),
    description: textOf(raw.description),
    parameters: readParameters(reading, path, raw, [...listOf(item.parameters), ...listOf(raw.parameters)]),
    body:
      contents.length > 0
        ? { required: body?.required === true, description: textOf(body?.description), contents }
        : undefined,
    responses: entriesOf(raw.responses)
      .filter(([status]) => !status.startsWith('x-'))
      .map(([status, response]) => readResponse(reading, status, follow(document, response)))
      .sort((a, b) => byText(a.status, b.status)),
    security: readSecurity(reading, raw.security === undefined ? document : raw),
    hints: readHints([raw], 'operation', findings),
    place: placeOf(raw),
  };
}

function readParameters(reading: Reading, path: string, operation: JsonObject, written: Json[]): Parameter[] {
  const { document, findings } = reading;
  const inPath = namesInPath(path);
  const parameters = new Map<string, Parameter>();
  for (const raw of written.map((parameter) => follow(document, parameter))) {
    const name = textOf(raw.name);
    const location = LOCATIONS.find((one) => one === raw.in);
    if (name === undefined || !location) {
      findings.error(placeOf(raw), `A parameter needs a "name", and "in" with one of ${LOCATIONS.join(', ')}.`);
      continue;
    }
    if (location === 'path' && !inPath.includes(name)) {
      findings.warn(placeOf(raw), `The path ${path} has no {${name}}, so this parameter is left out.`);
      continue;
    }

    const isReserved = location === 'header' && RESERVED_HEADERS.includes(name.toLowerCase());
    if (!isReserved) parameters.set(`${location} ${name}`, readParameter(reading, name, location, raw));
  }

  const undeclared = inPath.filter((name) => !parameters.has(`path ${name}`));
  for (const name of undeclared) {
    findings.warn(placeOf(operation), `{${name}} is not declared as a parameter. It is read as text.`);
    parameters.set(`path ${name}`, { ...readParameter(reading, name, 'path', {}), schema: schemaOf('string') });
  }
  return [...parameters.values()];
}

function readParameter(reading: Reading, name: string, location: Parameter['in'], raw: JsonObject): Parameter {
  const [content] = readContents(reading, raw.content);
  const { type, format, items } = raw;
  const schema = content?.schema ?? reading.schemas.read(raw.schema ?? (type ? { type, format, items } : undefined));
  return {
    name,
    in: location,
    required: location === 'path' || raw.required === true,
    schema: withWrittenDefaults(schema),
    separator: is(schema, 'array') || is(schema, 'object') ? separatorOf(raw, location) : undefined,
    style: textOf(raw.style),
    isJson: content !== undefined && isJsonType(content.mediaType),
    description: textOf(raw.description) ?? schema.description,
    hints: readHints([raw], 'parameter', reading.findings),
    place: placeOf(raw),
  };
}

/** Plain JSON comes first, then its relatives, then the rest. */
function rank({ mediaType }: Content): number {
  if (mediaType === 'application/json') return 0;
  return isJsonType(mediaType) ? 1 : 2;
}

function readContents(reading: Reading, content: Json | undefined): Content[] {
  return entriesOf(content)
    .map(([mediaType, media]) => readContent(reading, bareType(mediaType), objectOf(media)))
    .sort((a, b) => rank(a) - rank(b) || byText(a.mediaType, b.mediaType));
}

function readContent({ schemas }: Reading, mediaType: string, raw: JsonObject): Content {
  const schema = raw.schema === undefined ? undefined : schemas.read(raw.schema);
  const [partTypes, separators] = [new Map<string, string>(), new Map<string, string>()];
  for (const [name, encoding] of entriesOf(raw.encoding)) {
    const separator = separatorOf(objectOf(encoding), 'query');
    partTypes.set(name, textOf(objectOf(encoding).contentType) ?? '*/*');
    if (separator !== undefined && is(propertiesOf(schema).get(name), 'array')) separators.set(name, separator);
  }
  return { mediaType, schema, partTypes, separators };
}

/** What stands between the items of one value. Undefined if each item is a value of its own. */
function separatorOf({ style = 'form', explode }: JsonObject, location: Parameter['in']): string | undefined {
  const isExploded = (explode ?? style === 'form') === true;
  if (location === 'query' && isExploded) return undefined;
  if (style === 'label' && isExploded) return '.';
  if (style === 'spaceDelimited') return ' ';
  if (style === 'pipeDelimited') return '|';
  return ',';
}

function readResponse(reading: Reading, status: string, raw: JsonObject): Response {
  if (!/^([1-5](\d\d|xx)|default)$/i.test(status))
    reading.findings.error(placeOf(raw), `"${status}" is not an HTTP status.`);
  return {
    status: status.replace('xx', 'XX'),
    description: textOf(raw.description),
    contents: status === '204' ? [] : readContents(reading, raw.content),
    headers: entriesOf(raw.headers).map(([name, one]) =>
      readParameter(reading, name, 'header', follow(reading.document, one)),
    ),
  };
}

function readSecurity({ securitySchemes, findings }: Reading, holder: JsonObject): Requirement[] {
  const place = placeOf(holder, 'security');
  const { security } = holder;
  const isList = Array.isArray(security) && security.every((one) => isObject(one));
  if (security !== undefined && !isList)
    findings.error(place, '"security" must be a list such as [{ bearerAuth: [] }].');

  return listOf(security).map((requirement) =>
    entriesOf(requirement).map(([name, scopes]) => {
      const declared = securitySchemes.find((scheme) => scheme.name === name);
      if (!declared)
        findings.warn(place, `The security scheme "${name}" is not declared. A bearer token is required for it.`);
      return { scheme: declared ?? readSecurityScheme(name, { type: 'oauth2' }), scopes: textsOf(scopes) };
    }),
  );
}

export function readSecurityScheme(name: string, raw: JsonObject): SecurityScheme {
  if (raw.type === 'apiKey') {
    const location = raw.in === 'query' || raw.in === 'cookie' ? raw.in : 'header';
    return { name, kind: 'key', in: location, carrier: textOf(raw.name) ?? name };
  }

  return { name, kind: authorizationKind(raw), in: 'header', carrier: 'Authorization' };
}

function authorizationKind({ type, scheme }: JsonObject): SecurityScheme['kind'] {
  if (type === 'mutualTLS') return 'other';
  const isBasic = type === 'http' && textOf(scheme)?.toLowerCase() === 'basic';
  return isBasic ? 'basic' : 'bearer';
}
