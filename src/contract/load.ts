import { resolve } from 'node:path';
import {
  entriesOf,
  isObject,
  listOf,
  objectOf,
  scalarText,
  textOf,
  type Json,
  type JsonObject,
} from '../values/json.js';
import { pointerTo } from '../values/pointer.js';
import { bundleInPlace, failAt, follow, readDocument } from './files.js';
import { findContract } from './find.js';
import { hintValue, readHints } from './hints.js';
import { readOperations, readSecurityScheme } from './operations.js';
import { Findings, placeOf, rememberMove } from './place.js';
import { SchemaReader, warnOfUnlistedChildren } from './schemas.js';
import { upgradeSwagger } from './swagger.js';
import type { Contract, ModelEntry } from './types.js';

/** Reads a contract with the files that it refers to, applies its overlays, and normalises it. */
export async function loadContract(path?: string, overlays: readonly string[] = []): Promise<Contract> {
  const file = findContract(path);
  const findings = new Findings();
  const { source, parsed } = readDocument(file);
  const written = objectOf(parsed);
  const isSwagger = settleVersion(file, written);
  const files = [file, ...(await bundleInPlace(source, written, findings))];
  for (const overlay of overlays.map((one) => resolve(one))) {
    const { applyOverlay } = await import('./overlay.js');
    applyOverlay(written, overlay, findings);
    files.push(overlay);
  }
  findings.settle();

  const document = respellPaths(isSwagger ? upgradeSwagger(written) : written, findings);
  const components = objectOf(document.components);
  const schemas = new SchemaReader(document, findings);
  const named = new Map(
    entriesOf(components.schemas).map(([name]) => [
      name,
      schemas.read({ $ref: `#${pointerTo(['components', 'schemas', name])}` }),
    ]),
  );
  warnOfUnlistedChildren(named, objectOf(components.schemas), findings);
  const securitySchemes = entriesOf(components.securitySchemes).map(([name, raw]) =>
    readSecurityScheme(name, follow(document, raw)),
  );
  if (!isObject(document.paths))
    findings.error(placeOf(document), 'The contract has no "paths", so there is nothing to serve.');
  const hints = readHints([document], 'root', findings);
  return Object.freeze({
    file,
    files,
    overlays: overlays.map((one) => resolve(one)),
    title: scalarText(objectOf(document.info).title) || 'API',
    document,
    written,
    basePath: basePathOf(document, findings),
    operations: readOperations({ document, schemas, securitySchemes, findings }),
    schemas: named,
    securitySchemes,
    hints,
    model: readModelEntries(hintValue(hints, 'x-model'), findings),
    warnings: findings.settle(),
  });
}

function readModelEntries(written: Json | undefined, findings: Findings): Map<string, ModelEntry> {
  const entryOf = (raw: JsonObject): ModelEntry => ({
    table: textOf(raw.table),
    collection: textOf(raw.collection),
    schema: textOf(raw.schema),
    hints: readHints([raw], 'schema', findings),
    fields: new Map(
      entriesOf(raw['x-fields']).map(([name, keys]) => [name, readHints([objectOf(keys)], 'schema', findings)]),
    ),
    place: placeOf(raw),
  });
  return new Map(entriesOf(written).map(([name, raw]) => [name, entryOf(objectOf(raw))]));
}

/** Spells the version as the bundler needs it (YAML reads `3.0` as a number), and says whether it is Swagger. */
function settleVersion(file: string, document: JsonObject): boolean {
  if (/^2(\.0)?$/.test(scalarText(document.swagger))) {
    document.swagger = '2.0';
    return true;
  }
  const [, minor = '0', patch = '0'] = /^3(?:\.([012]))?(?:\.(\d+).*)?$/.exec(scalarText(document.openapi)) ?? ['', ''];
  if (minor === '')
    failAt(
      file,
      '#/openapi',
      'This is not an OpenAPI document: it needs "openapi: 3.0.x", "openapi: 3.1.x" or "swagger: 2.0".',
    );
  document.openapi = `3.${minor}.${patch}`;
  return false;
}

/** Reads `users/:id` as `/users/{id}`. */
function respellPaths(document: JsonObject, findings: Findings): JsonObject {
  const written = objectOf(document.paths);
  const paths = entriesOf(written).map(([path, item]) => {
    const meant = path.startsWith('x-') ? path : path.replace(/^\/?/, '/').replace(/\/:(\w+)(?=\/|$)/g, '/{$1}');
    if (meant !== path) findings.warn(placeOf(written, path), `The path "${path}" is read as ${meant}.`);
    return [meant, item] as const;
  });
  if (paths.every(([path]) => path in written)) return document;
  const respelt = { ...document, paths: Object.fromEntries(paths) };
  rememberMove(document, respelt);
  return respelt;
}

function basePathOf(document: JsonObject, findings: Findings): string {
  const server = objectOf(listOf(document.servers)[0]);
  const url = (textOf(server.url) ?? '').replace(/\{([^}]+)\}/g, (whole, name: string) => {
    const value = objectOf(objectOf(server.variables)[name]).default;
    return value === undefined ? whole : scalarText(value);
  });
  const path = url.replace(/^([^/]*:)?\/\/[^/]*|^[^/]*[.:{][^/]*|^localhost/, '').replace(/[?#].*/, '');
  if (!/[{}\s<>]/.test(path)) return normalBasePath(path);
  findings.warn(placeOf(server, 'url'), `The server URL ${url} cannot be used, so the contract is served at the root.`);
  return '';
}

/** Empty, or with a slash before it and none after. */
export function normalBasePath(path: string): string {
  return `/${path}`.replace(/\/+/g, '/').replace(/\/$/, '');
}
