import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import { loadModel } from '../../src/runtime/model.js';
import { readSettings } from '../../src/settings/settings.js';
import { migrate } from '../../src/store/migrations/migrate.js';
import { openDatabase } from '../../src/store/dialects.js';
import { newDatabase } from '../support/databases.js';
import { folder } from '../support/files.js';
import { serve } from '../support/serve.js';

async function withDatabase(url, work) {
  const database = await openDatabase(readSettings({ DATABASE_URL: url, SQLITE_SYNCHRONOUS: 'off' }).database);
  return work(database).finally(() => database.close());
}

const CATALOG = {
  sqlite: 'select name, sql from sqlite_master order by name',
  postgres: `select table_name as name, concat_ws(' ', column_name, data_type, is_nullable, column_default) as sql
    from information_schema.columns where table_schema = 'public'
    union all select tablename, indexdef from pg_indexes where schemaname = 'public'
    union all select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace
    order by 1, 2`,
};

/** A project with one database, whose contract is edited. */
export async function project(kind, files = {}) {
  const [url, home] = [await newDatabase(kind), folder(files)];
  const file = join(home, 'openapi.json');
  const write = (contract) => {
    writeFileSync(file, JSON.stringify({ openapi: '3.1.0', info: { title: 'Test', version: '1' }, ...contract }));
    return file;
  };
  let running;
  const stop = async () => void (await running?.close(), (running = undefined));
  const sql = (text) => withDatabase(url, async (database) => (await database.execute(text)).rows);

  /** Every definition and every row. */
  const everything = () =>
    withDatabase(url, async (database) => {
      const catalog = (await database.execute(CATALOG[kind])).rows;
      const model = await database.execute('select * from _specbound_model');
      const rows = [];
      for (const { name } of JSON.parse(model.rows[0].model).tables)
        rows.push((await database.execute(`select * from "${name}"`)).rows.map((row) => JSON.stringify(row)).sort());
      return { catalog, model: model.rows, rows };
    });

  const apply = async (contract, options) => {
    const model = await loadModel(write(contract));
    return withDatabase(url, (database) => migrate(database, model, options));
  };
  return {
    url,
    home,
    write,
    sql,
    everything,
    migrate: apply,
    columns: async (table) =>
      JSON.parse((await everything()).model[0].model)
        .tables.find(({ name }) => name === table)
        ?.columns.map(({ name }) => name),
    async restart(contract, options = {}) {
      await stop();
      return (running = await serve(kind, write(contract), { ...options, database: url }));
    },
    /** Gives the message with which an edit is refused, having seen that it changed nothing. */
    async refusal(contract, options) {
      const before = await everything();
      const message = await apply(contract, options).then(
        () => 'It was not refused',
        (error) => error.message,
      );
      expect([message, await everything()]).toEqual([message, before]);
      return message;
    },
  };
}

export const all = async (api, path = '/things') => (await api.get(path).expect(200)).body;
