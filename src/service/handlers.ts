import type { Handlers, Jobs } from '../../generated/handlers.js';
import { eventHandlers } from './events.js';
import { forumHandlers } from './forum/handlers.js';
import { generationHandlers } from './generation/handlers.js';
import { orderHandlers, orderJobs } from './orders.js';
import type { Services } from './services.js';
import { taskHandlers } from './tasks.js';

/*
 * All the code of the reference service, for `specbound serve --handlers`. The contract does the rest.
 */

export { services, settings } from './services.js';

export const jobs = { ...orderJobs } satisfies Jobs<Services>;

export default {
  ...taskHandlers,
  ...orderHandlers,
  ...eventHandlers,
  ...forumHandlers,
  ...generationHandlers,
} satisfies Handlers<Services>;
