import type { Handlers } from './generated/handlers.js';

// Specbound serves list, get, create, PATCH and delete by itself. A handler is for the rest.
export default {
  async copyNote({ params, resources }) {
    const { title, text } = await resources.Note.get(params.id);
    return resources.Note.create({ title: `Copy of ${title}`, text });
  },
} satisfies Handlers;
