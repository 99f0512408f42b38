import { htmlPage } from '../http/pages/documentation.js';
import type { AdminPage } from '../http/pages/pages.js';
import type { Engine } from '../http/types.js';

/** `handled` has the ids of the operations that have a handler. */
export function adminPage({ store }: Engine, _handled: ReadonlySet<string>): AdminPage {
  return () => htmlPage(store.model.contract.title, '', '');
}
