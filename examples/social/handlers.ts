// For the types: specbound generate examples/social/openapi.yaml --out examples/social/generated
import type { Handlers } from './generated/handlers.js';

export default {
  async listTags({ resources }) {
    const articles = await resources.Article.list({ select: ['tags'] });
    return { tags: [...new Set(articles.flatMap(({ tags }) => tags))].sort() };
  },
} satisfies Handlers;
