import { lazy } from '../../values/cache.js';
import { stringifyJson } from '../../values/json.js';
import type { Pages } from '../app.js';
import type { Incoming } from '../request/incoming.js';
import type { Engine, Outcome } from '../types.js';
import { PAGE_POLICY, publishedDocument, readAsset, redocPage, swaggerPage } from './documentation.js';
import { homePage } from './home.js';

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
const rootOf = ({ request }: Incoming): string => request.baseUrl;

export function builtinPages({ store, basePath }: Engine, adminPage: AdminPage): Pages {
  const { contract } = store.model;
  const documentFor = (incoming: Incoming): ReturnType<typeof publishedDocument> =>
    publishedDocument(contract, rootOf(incoming) + basePath);
  const links = [
    { href: '/docs', name: 'Try the API', about: 'Swagger UI: send requests from the browser' },
    { href: '/redoc', name: 'Reference', about: 'Redoc: every operation and schema' },
    { href: '/admin', name: 'Admin', about: 'Browse and edit the data' },
    { href: '/openapi.json', name: 'Contract', about: 'The OpenAPI document as JSON' },
  ];
  const pages = new Map<string, (incoming: Incoming) => Outcome | Promise<Outcome>>([
    [
      '/',
      (incoming) =>
        html(
          homePage(
            contract,
            links.map((link) => ({ ...link, href: rootOf(incoming) + link.href })),
          ),
        ),
    ],
    ['/openapi.json', (incoming) => answer('application/json', stringifyJson(documentFor(incoming)))],
    [
      '/docs',
      (incoming) => html(swaggerPage(contract, rootOf(incoming) + ASSETS_PATH, `${rootOf(incoming)}/openapi.json`)),
    ],
    ['/redoc', (incoming) => html(redocPage(contract.title, documentFor(incoming), rootOf(incoming) + ASSETS_PATH))],
    ['/admin', (incoming) => html(adminPage(rootOf(incoming)))],
    ['/healthz', () => answer('application/json', '{"status":"ok"}')],
    ['/readyz', () => store.database.read('select 1').then(() => answer('application/json', '{"status":"ready"}'))],
  ]);
  for (const name of ASSETS) {
    const content = lazy(() => readAsset(name));
    pages.set(`${ASSETS_PATH}/${name}`, async () =>
      answer(name.endsWith('.css') ? 'text/css' : 'text/javascript', await content(), {
        'Cache-Control': 'max-age=300',
      }),
    );
  }
  return pages;
}
