import { readdirSync } from 'node:fs';

/** The default export of each file in a folder beside this one, with the file's name as its `name`. */
export async function modulesIn(folder) {
  const url = new URL(`${folder}/`, import.meta.url);
  const modules = [];
  // One at a time: Jest cannot link two modules that are imported at once and share a third.
  for (const file of readdirSync(url).sort())
    modules.push({ name: file.replace('.js', ''), ...(await import(new URL(file, url))).default });
  return modules;
}
