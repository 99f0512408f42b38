import { entriesOf, isObject, listOf, objectOf, textOf, type Json, type JsonObject } from '../values/json.js';
import { follow } from './files.js';
import { METHODS } from './operations.js';
import { rememberMove } from './place.js';

const ROOT_KEYS = ['info', 'tags', 'externalDocs', 'security'];
const PARAMETER_KEYS = ['name', 'in', 'description', 'required', 'allowEmptyValue'];
const STYLES: Record<string, string> = { ssv: 'spaceDelimited', pipes: 'pipeDelimited' };
const FLOWS: Record<string, string> = { application: 'clientCredentials', accessCode: 'authorizationCode' };

/** A bundled Swagger 2.0 document as OpenAPI 3.0. Its schemas are reused, so they keep their file and line. */
export function upgradeSwagger(swagger: JsonObject): JsonObject {
  const kept = entriesOf(swagger).filter(([key]) => ROOT_KEYS.includes(key) || key.startsWith('x-'));
  const host = textOf(swagger.host);
  const origin = host ? `${textOf(listOf(swagger.schemes)[0]) ?? 'https'}://${host}` : '';
  const document = moved(swagger, {
    openapi: '3.0.3',
    ...Object.fromEntries(kept),
    servers: [{ url: origin + (textOf(swagger.basePath) ?? '') || '/' }],
    paths: mapValues(swagger.paths, (item) => upgradePath(swagger, follow(swagger, item))),
    components: {
      schemas: swagger.definitions ?? {},
      securitySchemes: mapValues(swagger.securityDefinitions, upgradeScheme),
    },
  });
  respell(document);
  return document;
}

function upgradePath(swagger: JsonObject, item: JsonObject): JsonObject {
  const methods = METHODS.filter((method) => isObject(item[method]));
  const upgraded = methods.map(
    (method) => [method, upgradeOperation(swagger, item, follow(swagger, item[method]))] as const,
  );
  const others = entriesOf(item).filter(([key]) => key !== 'parameters');
  return moved(item, Object.fromEntries([...others, ...upgraded]));
}

function upgradeOperation(swagger: JsonObject, item: JsonObject, operation: JsonObject): JsonObject {
  const { consumes = swagger.consumes, produces = swagger.produces, parameters: declared, ...rest } = operation;
  const all = [...listOf(item.parameters), ...listOf(declared)].map((parameter) => follow(swagger, parameter));
  const parameters = all.filter((a, i) => !all.slice(i + 1).some((b) => a.name === b.name && a.in === b.in));
  return moved(operation, {
    ...rest,
    schemes: undefined,
    parameters: parameters.filter((one) => one.in !== 'body' && one.in !== 'formData').map(upgradeParameter),
    requestBody: upgradeBody(parameters, listOf(consumes)),
    responses: mapValues(operation.responses, (response) => upgradeResponse(follow(swagger, response), produces)),
  });
}

function upgradeBody(parameters: JsonObject[], consumes: Json[]): JsonObject | undefined {
  const body = parameters.findLast((parameter) => parameter.in === 'body');
  if (body) return moved(body, { required: body.required, content: contentOf(consumes, body.schema) });

  const fields = parameters.filter((parameter) => parameter.in === 'formData');
  return fields.length > 0 ? upgradeForm(fields, consumes) : undefined;
}

function upgradeForm(fields: JsonObject[], consumes: Json[]): JsonObject {
  const nameOf = (field: JsonObject): string => textOf(field.name) ?? '';
  const required = fields.filter((field) => field.required === true).map((field) => field.name ?? '');
  const properties = Object.fromEntries(fields.map((field) => [nameOf(field), upgradeParameter(field).schema]));
  const schema = { type: 'object', properties, required: required.length > 0 ? required : undefined };

  const styles = fields.filter(({ type }) => type === 'array').map((field) => [nameOf(field), styleOf(field)] as const);
  const encoding = styles.length > 0 ? Object.fromEntries(styles) : undefined;

  const declared = consumes.filter((type) => textOf(type)?.includes('form'));
  const hasFile = fields.some((field) => field.type === 'file');
  const fallback = hasFile ? 'multipart/form-data' : 'application/x-www-form-urlencoded';
  const mediaTypes = declared.length > 0 ? declared : [fallback];

  return { required: required.length > 0, content: contentOf(mediaTypes, schema, encoding) };
}

function styleOf({ collectionFormat }: JsonObject): JsonObject {
  return { style: STYLES[textOf(collectionFormat) ?? ''], explode: collectionFormat === 'multi' };
}

/** Swagger writes a parameter's schema among its own keys. */
function upgradeParameter(parameter: JsonObject): JsonObject {
  const members = entriesOf(parameter).filter(([key]) => key !== 'collectionFormat');
  const ofParameter = Object.fromEntries(members.filter(([key]) => isParameterKey(key)));
  const ofSchema = Object.fromEntries(members.filter(([key]) => !isParameterKey(key)));

  const style = parameter.type === 'array' ? styleOf(parameter) : {};
  const schema = parameter.schema ?? moved(parameter, ofSchema);
  return Object.assign(moved(parameter, ofParameter), style, { schema });
}

function isParameterKey(key: string): boolean {
  return PARAMETER_KEYS.includes(key) || (key.startsWith('x-') && !key.startsWith('x-nullable'));
}

function upgradeResponse(response: JsonObject, produces: Json | undefined): JsonObject {
  return moved(response, {
    description: response.description ?? '',
    headers: response.headers && mapValues(response.headers, upgradeParameter),
    content: response.schema && contentOf(listOf(produces), response.schema),
  });
}

function upgradeScheme(scheme: JsonObject): JsonObject {
  const { type, description, flow, authorizationUrl, tokenUrl, scopes = {} } = scheme;
  if (type === 'basic') return moved(scheme, { type: 'http', scheme: 'basic', description });
  if (type !== 'oauth2') return scheme;
  const name = textOf(flow) ?? 'implicit';
  return moved(scheme, { type, description, flows: { [FLOWS[name] ?? name]: { authorizationUrl, tokenUrl, scopes } } });
}

function contentOf(mediaTypes: Json[], schema: Json | undefined, encoding?: JsonObject): JsonObject {
  const names = mediaTypes.length > 0 ? mediaTypes : ['application/json'];
  return Object.fromEntries(names.map((name) => [textOf(name) ?? '', { schema, encoding }]));
}

function respell(value: Json): void {
  if (Array.isArray(value)) for (const item of value) respell(item);
  if (!isObject(value)) return;
  const reference = textOf(value.$ref);
  if (reference) value.$ref = reference.replace('#/definitions/', '#/components/schemas/');
  if (value.type === 'file') Object.assign(value, { type: 'string', format: 'binary' });
  if (value['x-nullable'] === true) value.nullable = true;
  if (typeof value.discriminator === 'string') value.discriminator = { propertyName: value.discriminator };
  for (const [, member] of entriesOf(value)) respell(member);
}

function mapValues(object: Json | undefined, map: (value: JsonObject) => JsonObject): JsonObject {
  const members = entriesOf(object).filter(([, value]) => isObject(value));
  return moved(objectOf(object), Object.fromEntries(members.map(([key, value]) => [key, map(objectOf(value))])));
}

function moved(from: JsonObject, to: JsonObject): JsonObject {
  rememberMove(from, to);
  return to;
}
