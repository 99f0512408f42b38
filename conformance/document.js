import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parse } from 'yaml';

/*
 * A reading of a contract that shares no code with the product's.
 */

const METHODS = ['get', 'post', 'put', 'patch', 'delete'];

/** The document, in which each object with a `$ref` has its `target` too. */
function dereferenced(entry) {
  const files = new Map();
  const visit = (value, file) => {
    if (value === null || typeof value !== 'object') return;
    for (const [key, member] of Object.entries(value))
      if (!/^examples?$/.test(key) || member?.type) visit(member, file);
    if (typeof value.$ref !== 'string') return;
    const [path, pointer = ''] = value.$ref.split('#');
    const steps = pointer
      .split('/')
      .slice(1)
      .map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
    const root = load(path ? resolve(dirname(file), path) : file);
    Object.defineProperty(value, 'target', { value: steps.reduce((at, step) => at?.[step], root), configurable: true });
  };
  const load = (file) => {
    if (/\.(md|txt)$/.test(file)) return '';
    if (files.has(file)) return files.get(file);
    files.set(file, parse(readFileSync(file, 'utf8'), { merge: true, maxAliasCount: -1 }));
    visit(files.get(file), file);
    return files.get(file);
  };
  return load(resolve(entry));
}

const followed = (value) => (value?.$ref ? followed(value.target) : value);

const isJson = (mediaType) => /json(;|$)|^\*\/\*$/.test(mediaType);

function bodyOf(operation, parameters) {
  const [inBody] = parameters.filter((one) => one.in === 'body');
  if (inBody) return { mediaType: 'application/json', schema: inBody.schema };
  const form = parameters.filter((one) => one.in === 'formData');
  if (form.length > 0) {
    const properties = Object.fromEntries(form.map((one) => [one.name, one.schema]));
    const required = form.filter((one) => one.required).map((one) => one.name);
    const isMultipart = form.some((one) => one.type === 'file') || /multipart/.test(operation.consumes);
    return {
      mediaType: isMultipart ? 'multipart/form-data' : 'application/x-www-form-urlencoded',
      schema: { properties, required },
    };
  }
  const contents = Object.entries(followed(operation.requestBody)?.content ?? {});
  const [mediaType, media] =
    contents.find(([type]) => type === 'application/json') ??
    contents.find(([type]) => /json|form/.test(type)) ??
    contents[0] ??
    [];
  return mediaType && { mediaType: mediaType.includes('*') ? 'application/json' : mediaType, schema: media?.schema };
}

function responseOf(written) {
  const { schema, content = {}, headers = {} } = followed(written) ?? {};
  const contents = Object.entries(content);
  const [, media] =
    contents.find(([type]) => type === 'application/json') ?? contents.find(([type]) => isJson(type)) ?? [];
  return {
    schema: schema ?? media?.schema,
    hasContent: schema !== undefined || contents.length > 0,
    headers: Object.keys(headers),
  };
}

function operationOf(document, path, item, method) {
  const operation = followed(item[method]);
  const all = [...(item.parameters ?? []), ...(operation.parameters ?? [])].map(followed);
  const named = new Map(
    all.map((one) => [`${one.in} ${one.name}`, { ...one, schema: one.schema ?? { ...one, required: undefined } }]),
  );
  const parameters = [...named.values()];
  const responses = Object.entries(operation.responses ?? {}).map(([status, one]) => [
    status.toUpperCase(),
    responseOf(one),
  ]);
  return {
    method: method.toUpperCase(),
    path: path.replace(/^\/?/, '/').replace(/\/:(\w+)/g, '/{$1}'),
    parameters: parameters.filter(
      (one) => one.in === 'query' || (one.in === 'header' && !/^(authorization|accept|content-type)$/i.test(one.name)),
    ),
    pathParameters: parameters.filter((one) => one.in === 'path'),
    body: bodyOf(operation, parameters),
    responses: new Map(responses),
    security: operation.security ?? document.security ?? [],
    written: operation,
  };
}

export function readContract(entry) {
  const document = dereferenced(entry);
  const operations = Object.entries(document.paths).flatMap(([path, written]) => {
    const item = followed(written);
    return METHODS.filter((method) => item?.[method]).map((method) => operationOf(document, path, item, method));
  });
  const schemes = document.components?.securitySchemes ?? document.securityDefinitions ?? {};
  return { operations, schemes: new Map(Object.entries(schemes).map(([name, scheme]) => [name, followed(scheme)])) };
}

export function responseFor({ responses }, status) {
  return (
    responses.get(String(status)) ??
    responses.get(`${String(status)[0]}XX`) ??
    (status >= 400 ? responses.get('DEFAULT') : undefined)
  );
}

export const successOf = ({ responses }) => [...responses].find(([status]) => status.startsWith('2'))?.[1];
