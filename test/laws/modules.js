import { readdirSync } from 'node:fs';

/** The default export of each file in a folder beside this one, with the file's name as its `name`. */
export function modulesIn(folder) {
  const url = new URL(`${folder}/`, import.meta.url);
  const load = async (file) => ({ name: file.replace('.js', ''), ...(await import(new URL(file, url))).default });
  return Promise.all(readdirSync(url).sort().map(load));
}
