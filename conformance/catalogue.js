import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

function rowsOf(file) {
  if (!existsSync(file)) return undefined;
  return readFileSync(file, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split('\t'));
}

/** Each OpenAPI document in a folder, or directly in a folder of its own there. */
function entriesIn(folder) {
  const isContract = (file) =>
    /\.(ya?ml|json)$/.test(file) && /^\W*(openapi|swagger)["']?\s*:/m.test(readFileSync(join(folder, file), 'utf8'));
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return isContract(entry.name) ? [[entry.name.replace(/\.\w+$/, ''), entry.name]] : [];
    const file = readdirSync(join(folder, entry.name))
      .map((name) => join(entry.name, name))
      .find(isContract);
    return file ? [[entry.name, file]] : [];
  });
}

/** The contracts in a folder. MANIFEST.tsv may name their entry files, and OPERATIONS.tsv mark operations as `crud`. */
export function contractsIn(folder) {
  const listed = rowsOf(join(folder, 'MANIFEST.tsv'))?.map(([name, file]) => [name, join(name, file)]);
  const labels = rowsOf(join(folder, 'OPERATIONS.tsv'));
  return (listed ?? entriesIn(folder)).map(([name, file]) => ({
    name,
    file: resolve(folder, file),
    overlays: [resolve(folder, name, 'overlay.yaml')].filter(existsSync),
    crud:
      labels &&
      new Set(labels.filter((row) => row[0] === name && row[3] === 'crud').map((row) => `${row[1]} ${row[2]}`)),
  }));
}
