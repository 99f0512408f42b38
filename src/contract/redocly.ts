import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Core from '@redocly/openapi-core';

export { bundleOas, createEmptyRedoclyConfig, Source } from '@redocly/openapi-core/lib/bundle-oas';
export type { Document, Source as SourceFile } from '@redocly/openapi-core';

/*
 * The main entry of Redocly's core loads every lint rule, which would slow each start of a server. Its bundling entry
 * lacks the three names below, so they come from their own files: see docs/dependencies.md.
 */

const entry = pathToFileURL(createRequire(import.meta.url).resolve('@redocly/openapi-core'));
const load = (file: string): Promise<typeof Core> => import(new URL(file, entry).href);

export const { BaseResolver } = await load('resolve.js');
export const { parseYaml } = await load('js-yaml/index.js');
export const { getLineColLocation } = await load('format/codeframes.js');
