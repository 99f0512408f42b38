import { readFile } from 'node:fs/promises';
import type { Contract } from '../../contract/types.js';
import { entriesOf, isObject, objectOf, stringifyJson, type JsonObject } from '../../values/json.js';

/*
 * Swagger UI and Redoc. Both run from this service's own files, and a policy stops any request to another host.
 */

export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const PAGE_POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; worker-src 'self' blob:; frame-ancestors 'none'; base-uri 'none'";

/** A file that the build copied into the package. This module is as deep in `src` as it is in `dist`. */
export const readAsset = (name: string): Promise<Buffer> =>
  readFile(new URL(`../../../dist/assets/${name}`, import.meta.url));

export function htmlPage(title: string, head: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}

/** The user's own document, pointing at the server that it is read from. */
export function publishedDocument({ document }: Contract, serverUrl: string): JsonObject {
  const withoutServers = (object: JsonObject): JsonObject => ({ ...object, servers: undefined });
  const paths = entriesOf(document.paths).map(([path, item]) => {
    const members = entriesOf(item).map(
      ([key, value]) => [key, isObject(value) ? withoutServers(value) : value] as const,
    );
    return [path, withoutServers(Object.fromEntries(members))] as const;
  });
  return { ...document, servers: [{ url: serverUrl || '/' }], paths: Object.fromEntries(paths) };
}

export function swaggerPage({ title }: Contract, assets: string, documentUrl: string): string {
  return htmlPage(
    title,
    `<link rel="stylesheet" href="${escapeHtml(assets)}/swagger-ui.css">`,
    `<div id="docs" data-document="${escapeHtml(documentUrl)}"></div>
<script src="${escapeHtml(assets)}/swagger-ui-bundle.js"></script>
<script src="${escapeHtml(assets)}/start-swagger.js"></script>`,
  );
}

/** The document is inside the page, so that the page also works from a file. */
export function redocPage(title: string, document: JsonObject, assets: string): string {
  const offline = { ...document, info: { ...objectOf(document.info), 'x-logo': undefined } };
  return htmlPage(
    title,
    '<style>body { margin: 0 }</style>',
    `<div id="docs"></div>
<script id="contract" type="application/json">${stringifyJson(offline).replaceAll('<', '\\u003c')}</script>
<script src="${escapeHtml(assets)}/redoc.standalone.js"></script>
<script src="${escapeHtml(assets)}/start-redoc.js"></script>`,
  );
}
