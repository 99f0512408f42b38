import { loadConfig } from 'specbound/mikro-orm';
import { entities } from './generated/entities.js';

// For scripts and `npx mikro-orm`. The contract and the database are those that `specbound serve` would use.
export default await loadConfig({ entities });
