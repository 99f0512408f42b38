import { createRequire } from 'node:module';
import ts from 'typescript';
import { UserError } from '../errors.js';
import type { Model } from '../model/plan-types.js';
import { objectOf, scalarText, toJson, valueAt } from '../values/json.js';
import { clientSource } from './client.js';
import { schemaTypes } from './schema-types.js';

const PACKAGE_NAME = /^(?=.{1,214}$)(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** The client as a package that needs no build step, and depends on openapi-fetch alone. */
export async function clientPackage(model: Model, name: string, header: string): Promise<Map<string, string>> {
  if (!PACKAGE_NAME.test(name))
    throw new UserError(`"${name}" cannot be the name of a package. Try one like shop-client or @shop/client.`);
  const { contract } = model;
  const ours = toJson(createRequire(import.meta.url)('../../package.json'));
  const manifest = {
    name,
    version: versionOf(scalarText(objectOf(contract.document.info).version)),
    description: `A typed client for ${contract.title}`,
    generatedBy: 'specbound',
    type: 'module',
    sideEffects: false,
    types: './client.d.ts',
    exports: { '.': { types: './client.d.ts', default: './client.js' } },
    files: ['client.js', 'client.d.ts', 'schema.d.ts'],
    dependencies: { 'openapi-fetch': valueAt(ours, ['dependencies', 'openapi-fetch']) },
  };
  const client = clientSource(model);
  const options = { compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 } };
  return new Map([
    ['package.json', `${JSON.stringify(manifest, null, 2)}\n`],
    ['client.js', header + ts.transpileModule(client, options).outputText],
    ['client.d.ts', header + ts.transpileDeclaration(client, options).outputText],
    ['schema.d.ts', header + (await schemaTypes(contract))],
  ]);
}

/** A contract's version can be any text, and npm needs three numbers: `v2.1` gives 2.1.0. */
function versionOf(written: string): string {
  if (/^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)-[\da-z-]+(\.[\da-z-]+)*$/i.test(written)) return written;
  const [major = 0, minor = 0, patch = 0] = (written.match(/\d{1,15}/g) ?? []).map(Number);
  return `${major}.${minor}.${patch}`;
}
