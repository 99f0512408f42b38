import { titleOf } from '../contract/messages.js';
import type { Started } from '../runtime/service.js';
import { counted } from '../values/text.js';

const SHOWN = 8;

function few(lines: readonly string[]): string[] {
  return [
    ...lines.slice(0, SHOWN),
    ...(lines.length > SHOWN ? [`and ${lines.length - SHOWN} more: see specbound explain`] : []),
  ].map((line) => `  ${line}`);
}

/** What `serve` prints when it is ready. */
export function startSummary({ engine, handled, notes }: Started, url: string): string {
  const { store, basePath, authority } = engine;
  const { contract, plans, resources, warnings } = store.model;
  const { docs, redoc, admin } = engine.settings.pages;
  const pages = [docs, redoc, admin].flatMap((path) => (path === undefined ? [] : [url + path]));
  const missing = plans.filter(({ unserved, operation }) => unserved && !handled.has(operation.id));
  const stored = resources.filter(({ isLink }) => !isLink).length;
  return [
    ...(warnings.length > 0 ? ['Warnings', ...few(warnings)] : []),
    ...notes,
    `${contract.title}: ${plans.length - missing.length} of ${counted(plans.length, 'operation')} served, ${counted(stored, 'resource')}`,
    ...(missing.length > 0 ? ['These answer 501. specbound explain says what to add:'] : []),
    ...few(missing.map(({ operation, unserved }) => `${titleOf(operation)}: ${unserved?.reason}`)),
    ...(authority.isOff ? ['Authentication is off.'] : []),
    `Database  ${store.database.label}`,
    `API       ${url}${basePath}`,
    ...(pages.length > 0 ? [`Pages     ${pages.join('  ')}`] : []),
  ].join('\n');
}
