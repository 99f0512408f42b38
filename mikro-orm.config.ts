import { modelOf, settingsOf } from './src/cli/options.js';
import { cliConfig } from './src/store/orm/cli-config.js';

// The entities come from the default contract, and the database from DATABASE_URL, as for `specbound serve`.
const model = await modelOf(undefined, {});
const { database } = await settingsOf(model.contract.file, {});

export default cliConfig(model, database);
