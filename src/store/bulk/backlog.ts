import { listOf, parseJson, stringifyJson, type Json } from '../../values/json.js';
import type { Session } from '../session.js';

const TABLE = '_specbound_backlog';
const IN_MEMORY = 2000;

/** Work that waits for the end of a transaction. All but the newest of it waits in a temporary table. */
export class Backlog {
  #newest: Json[] = [];
  #pages = 0;

  constructor(private readonly session: Session) {}

  async add(items: readonly Json[]): Promise<void> {
    const { session } = this;
    const { dialect } = session;
    this.#newest = this.#newest.concat(items);
    if (this.#newest.length < IN_MEMORY) return;
    if (this.#pages === 0)
      await session.execute(`create temporary table ${TABLE} (page integer primary key, items text)`);
    await session.write(
      `insert into ${TABLE} values (${dialect.parameter(1, 'integer')}, ${dialect.parameter(2, 'text')})`,
      [this.#pages++, stringifyJson(this.#newest.splice(0))],
    );
  }

  async *pages(): AsyncGenerator<Json[]> {
    const { session } = this;
    const sql = `select items from ${TABLE} where page = ${session.dialect.parameter(1, 'integer')}`;
    for (let page = 0; page < this.#pages; page++) {
      const [row] = await session.read(sql, [page]);
      yield listOf(parseJson(String(row?.items)));
    }
    if (this.#pages > 0) await session.execute(`drop table ${TABLE}`);
    yield this.#newest;
  }
}
