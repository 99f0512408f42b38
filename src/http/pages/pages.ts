import { setTimeout as sleep } from 'node:timers/promises';
import { refusal } from '../../errors.js';
import type { Session } from '../../store/session.js';
import { lazy } from '../../values/cache.js';
import { stringifyJson } from '../../values/json.js';
import type { BuiltinPage, Pages } from '../app.js';
import type { Engine, Outcome } from '../types.js';
import { PAGE_POLICY, publishedDocument, readAsset, redocPage, swaggerPage } from './documentation.js';
import { homePage, type PageLink } from './home.js';

export const ASSETS_PATH = '/_specbound';
const ASSETS = [
  'swagger-ui-bundle.js',
  'swagger-ui.css',
  'start-swagger.js',
  'redoc.standalone.js',
  'start-redoc.js',
  'admin.js',
  'admin.css',
];

/** Draws the admin page. `root` is the path that the service is mounted at. */
export type AdminPage = (root: string) => string;

const answer = (type: string, body: Outcome['body'], headers: Outcome['headers'] = {}): Outcome => ({
  status: 200,
  headers: { 'Content-Type': `${type}; charset=utf-8`, ...headers },
  body,
});
const html = (body: string): Outcome =>
  answer('text/html', body, { 'Content-Security-Policy': PAGE_POLICY, 'Referrer-Policy': 'same-origin' });

const LINKS = [
  { page: 'docs', name: 'Try the API', about: 'Swagger UI: send requests from the browser' },
  { page: 'redoc', name: 'Reference', about: 'Redoc: every operation and schema' },
  { page: 'admin', name: 'Admin', about: 'Browse and edit the data' },
  { page: 'openapi', name: 'Contract', about: 'The OpenAPI document as JSON' },
] as const;

export function builtinPages({ store, basePath, settings, metrics }: Engine, adminPage: AdminPage): Pages {
  const { contract } = store.model;
  const paths = settings.pages;
  const documentAt = (root: string): ReturnType<typeof publishedDocument> =>
    publishedDocument(contract, root + basePath);
  const linksAt = (root: string): PageLink[] =>
    LINKS.flatMap(({ page, ...link }) => (paths[page] ? [{ ...link, href: root + paths[page] }] : []));

  const pages = new Map<string, BuiltinPage>();
  const add = (path: string | undefined, draw: (root: string) => ReturnType<BuiltinPage>): void => {
    if (path !== undefined) pages.set(path, ({ request }) => draw(request.baseUrl));
  };
  add(paths.index, (root) => html(homePage(contract, linksAt(root))));
  add(paths.openapi, (root) => answer('application/json', stringifyJson(documentAt(root))));
  add(paths.docs, (root) => html(swaggerPage(contract, root + ASSETS_PATH, `${root}${paths.openapi}`)));
  add(paths.redoc, (root) => html(redocPage(contract.title, documentAt(root), root + ASSETS_PATH)));
  add(paths.admin, (root) => html(adminPage(root)));
  add(paths.health, () => answer('application/json', '{"status":"ok"}'));
  add(paths.ready, () => readiness(store.database, settings.database.connectMs));
  add(paths.metrics, async () => answer('text/plain; version=0.0.4', await metrics.report()));
  for (const name of (paths.docs ?? paths.redoc ?? paths.admin) ? ASSETS : []) {
    const content = lazy(() => readAsset(name));
    add(`${ASSETS_PATH}/${name}`, async () =>
      answer(name.endsWith('.css') ? 'text/css' : 'text/javascript', await content(), {
        'Cache-Control': 'max-age=300',
      }),
    );
  }
  return pages;
}

/** A probe does not wait as long as a statement may. */
async function readiness(database: Session, patienceMs: number): Promise<Outcome> {
  const isReady = await Promise.race([
    database.read('select 1').then(Boolean, () => false),
    sleep(patienceMs, false, { ref: false }),
  ]);
  if (!isReady)
    throw refusal('database_unavailable', 'The database is not available', { headers: { 'Retry-After': '1' } });
  return answer('application/json', '{"status":"ready"}');
}
