import { escapeHtml, htmlPage } from '../http/pages/documentation.js';
import { ASSETS_PATH, type AdminPage } from '../http/pages/pages.js';
import type { Engine } from '../http/types.js';
import { lazy } from '../values/cache.js';
import { stringifyJson, toJson } from '../values/json.js';
import { describeService } from './describe/service.js';
import type { Description } from './description.js';

/** `handled` has the ids of the operations that have a handler. */
export function adminPage({ store, basePath, settings }: Engine, handled: ReadonlySet<string>): AdminPage {
  const { model } = store;
  const { index, docs } = settings.pages;
  const service = lazy(() => describeService(model, handled));
  return (root) => {
    const pages = { index: index && root + index, docs: docs && root + docs };
    const description: Description = { ...service(), apiRoot: root + basePath, pages };
    const json = stringifyJson(toJson(description) ?? null).replaceAll('<', '\\u003c');
    const assets = escapeHtml(root + ASSETS_PATH);
    return htmlPage(
      model.contract.title,
      `<link rel="stylesheet" href="${assets}/admin.css">`,
      `<noscript>The admin page needs JavaScript.</noscript>
<div id="admin"></div>
<script id="description" type="application/json">${json}</script>
<script src="${assets}/admin.js"></script>`,
    );
  };
}
