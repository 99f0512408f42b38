import type { Handlers } from '../../generated/handlers.js';

export const taskHandlers: Handlers = {
  completeTask: ({ params, resources }) => resources.Task.update(params.id, { completed: true }),
  reopenTask: ({ params, resources }) => resources.Task.update(params.id, { completed: false }),
};
