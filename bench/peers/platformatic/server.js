// Platformatic DB with its defaults: REST routes made from the tables, validated and logged.
import { create } from '@platformatic/db';

const { DATABASE_URL: url, PORT } = process.env;
const service = await create(import.meta.dirname, {
  server: { hostname: '127.0.0.1', port: Number(PORT), logger: { level: 'info' } },
  db: {
    connectionString: url.startsWith('postgres') ? url.replace('postgresql:', 'postgres:') : `sqlite://${url}`,
    graphql: false,
    events: false,
  },
  watch: false,
});
await service.start({ listen: true });
