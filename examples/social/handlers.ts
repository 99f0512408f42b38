import type { Handlers } from './generated/handlers.js';

export default {
  listTags: async ({ resources }) => ({ tags: await resources.Article.distinct('tags') }),
} satisfies Handlers;
