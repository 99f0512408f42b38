import { escapeHtml, htmlPage } from '../http/pages/documentation.js';
import { ASSETS_PATH, type AdminPage } from '../http/pages/pages.js';
import type { Engine } from '../http/types.js';
import { lazy } from '../values/cache.js';
import { stringifyJson, toJson } from '../values/json.js';
import { describeService } from './describe/service.js';
import type { Description } from './description.js';

/** `handled` has the ids of the operations that have a handler. */
export function adminPage({ store: { model }, basePath }: Engine, handled: ReadonlySet<string>): AdminPage {
  const service = lazy(() => describeService(model, handled));
  return (root) => {
    const description: Description = { ...service(), root, apiRoot: root + basePath };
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
