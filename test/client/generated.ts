import { symlinkSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { generateFiles } from '../../src/codegen/generate.js';
import { loadModel } from '../../src/runtime/model.js';
import { folder } from '../support/files.js';

/** A project with these files, and a folder of generated ones for each contract file. */
export async function project(contracts, files = {}) {
  const all = { 'package.json': '{"type": "module"}', ...files };
  for (const [name, file] of Object.entries(contracts))
    for (const [generated, text] of await generateFiles(await loadModel(file))) all[`${name}/${generated}`] = text;
  const root = folder(all);
  symlinkSync(resolve('node_modules'), join(root, 'node_modules'));
  return {
    root,
    files: Object.keys(all)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(root, name)),
  };
}

/** What strict TypeScript says about some files, and not about what they import. */
export function compileErrors(files, options = {}) {
  const program = ts.createProgram(files, {
    strict: true,
    noUnusedLocals: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    paths: { specbound: [resolve('src/index.ts')], 'specbound/mikro-orm': [resolve('src/mikro-orm.ts')] },
    ...options,
  });
  return files.flatMap((name) => {
    const file = program.getSourceFile(name);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => {
        const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line].trim();
        return `${relative(join(name, '../..'), name)}: ${line}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      },
    );
  });
}
