/* The same rows for every server, written straight into its database. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import pg from 'pg';

export const scratch = mkdtempSync(join(tmpdir(), 'specbound-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const isPostgres = (url) => url.startsWith('postgres');
let databases = 0;

export async function run(url, sql) {
  if (isPostgres(url)) {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(sql).finally(() => client.end());
    return;
  }
  const database = new DatabaseSync(url, { timeout: 10_000 });
  database.exec(sql);
  database.close();
}

/** An empty database on a PostgreSQL server, or without one in a SQLite file. */
export async function newDatabase(server) {
  const name = `bench${++databases}`;
  if (!server) return join(scratch, `${name}.sqlite`);
  await run(server, `create database ${name}`);
  return new URL(name, server).href;
}

/** The tables that a person would write for the peers. Specbound makes its own. */
export async function createTables(url) {
  const [key, moment] = isPostgres(url) ? ['serial primary key', 'timestamptz'] : ['integer primary key', 'text'];
  if (!isPostgres(url)) await run(url, 'pragma journal_mode = wal');
  await run(
    url,
    `create table tasks (id ${key}, title text not null, description text, completed boolean not null,
       priority integer not null, created_at ${moment});
     create index tasks_priority on tasks (priority, id);
     create table authors (id ${key}, name text not null);
     create table posts (id ${key}, title text not null, author_id integer not null references authors (id));
     create table notes (id ${key}, title text not null, owner text not null);
     create index notes_owner on notes (owner, id)`,
  );
}

const insert = (table, columns, values, count) =>
  `with recursive numbers (n) as (select 1 union all select n + 1 from numbers where n < ${count})
   insert into ${table} (${columns}) select ${values} from numbers;`;

/** Fifty tasks share each priority, so that a filter finds as many in a large table as in a small one. */
export async function fill(url, { tasks, isSpecbound, onlyTasks }) {
  const moment = isSpecbound ? '2030-01-01T09:30:00.123000Z' : '2030-01-01 09:30:00.123000';
  const task = `'Task ' || n, 'Something that has to be done, number ' || n, n % 3 = 0, n % ${tasks / 50}, '${moment}'`;
  await run(url, insert('tasks', 'title, description, completed, priority, created_at', task, tasks));
  if (!onlyTasks) {
    await run(url, insert('authors', 'name', "'Author ' || n", 100));
    await run(url, insert('posts', 'title, author_id', "'Post ' || n, n % 100 + 1", 10_000));
    await run(url, insert('notes', 'title, owner', "'Note ' || n, 'user' || (n % 100)", 10_000));
  }
  if (isPostgres(url)) await run(url, 'vacuum analyze');
}
