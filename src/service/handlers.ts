import type { Handlers, Hooks, Jobs } from '../../generated/handlers.js';
import { forumHandlers } from './forum/handlers.js';
import { generationHandlers } from './generation/handlers.js';
import { orderHandlers, orderHooks, orderJobs } from './orders.js';
import type { Services } from './services.js';

/*
 * All the code of the reference service, for `specbound serve --handlers`. The contract does the rest.
 */

export { services, settings } from './services.js';

export const hooks = { ...orderHooks } satisfies Hooks<Services>;

export const jobs = { ...orderJobs } satisfies Jobs<Services>;

export default {
  ...orderHandlers,
  ...forumHandlers,
  ...generationHandlers,
} satisfies Handlers<Services>;
