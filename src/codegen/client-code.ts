import { readFileSync } from 'node:fs';

/*
 * The part of `client.ts` that is the same for every contract: the modules of client-runtime/ and values/errors/,
 * joined into one. The build puts their sources among the assets.
 */

const MODULES = [
  'types',
  'create-client',
  'api-error',
  'facts',
  'paging',
  'credentials',
  'encoding',
  'shape',
  'read',
  'unplanned',
];

/** The modules export other names too, but only to one another. */
const PUBLIC_NAMES = new Set([
  'Api',
  'ApiError',
  'ApiOptions',
  'ApiProblem',
  'ErrorBody',
  'Token',
  'createClient',
  'isApiError',
  'unwrap',
]);

const IMPORT = /^import [^;]*;\n/gm;
const EXPORT = /^export ((?:async )?(?:function|class|const|interface|type) (\w+))/gm;

export function clientCode(): string {
  return MODULES.map((name) => {
    const source = readFileSync(new URL(`../../dist/assets/client/${name}.ts`, import.meta.url), 'utf8');
    return source
      .replace(IMPORT, '')
      .replace(EXPORT, (exported, declaration: string, declared: string) =>
        PUBLIC_NAMES.has(declared) ? exported : declaration,
      )
      .trimStart();
  }).join('\n');
}
