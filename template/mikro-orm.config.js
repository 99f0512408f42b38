// Node 20 runs no TypeScript, so scripts and `npx mikro-orm` come to mikro-orm.config.ts by way of this file.
import { createJiti } from 'jiti';

export default await createJiti(import.meta.url).import('./mikro-orm.config.ts', { default: true });
