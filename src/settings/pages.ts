import type { SettingsReader } from './reader.js';

/** Where each built-in page is; undefined if it is turned off. */
export type PagePaths = Readonly<
  Record<'index' | 'openapi' | 'docs' | 'redoc' | 'admin' | 'health' | 'ready' | 'metrics', string | undefined>
>;

const OFF_WORDS = ['off', 'false', 'none'];

export function readPagePaths(read: SettingsReader): PagePaths {
  const taken = new Map<string, string>();
  const pathOf = (name: string, usual: string): string | undefined => {
    const path = (read.text(name) ?? usual).replace(/(?<=.)\/$/, '');
    if (OFF_WORDS.includes(path.toLowerCase())) return undefined;

    if (!/^\/$|^(\/[\w.~-]+)+$/.test(path)) read.refuse(name, `off, or a path such as ${usual}`);
    else if (taken.has(path))
      read.complain(name, `and ${taken.get(path)} are both ${path}: move one, or set it to off`);
    taken.set(path, name);
    return path;
  };

  const openapi = pathOf('OPENAPI_PATH', '/openapi.json');
  return {
    index: pathOf('INDEX_PATH', '/'),
    openapi,
    // Whoever hides the contract does not want it shown by these either.
    docs: openapi && pathOf('DOCS_PATH', '/docs'),
    redoc: openapi && pathOf('REDOC_PATH', '/redoc'),
    admin: pathOf('ADMIN_PATH', '/admin'),
    health: pathOf('HEALTH_PATH', '/healthz'),
    ready: pathOf('READY_PATH', '/readyz'),
    metrics: pathOf('METRICS_PATH', '/metrics'),
  };
}
