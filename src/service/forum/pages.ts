import { fileURLToPath } from 'node:url';
import type { Eta } from 'eta';

let templates: Eta | undefined;

/** Fills a template. `<%= %>` escapes what it prints, so a visitor's text stays text. */
export async function render(template: 'forum' | 'register', values: object): Promise<string> {
  const { Eta } = await import('eta');
  templates ??= new Eta({ views: fileURLToPath(new URL('templates', import.meta.url)), cache: true });
  return templates.render(template, { faults: [], sent: {}, ...values });
}
