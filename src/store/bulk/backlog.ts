import { listOf, parseJson, stringifyJson, type Json } from '../../values/json.js';
import type { Session } from '../session.js';

const IN_MEMORY = 2000;

/** Work that waits for the end of a transaction. All but the newest of it waits in a temporary table. */
export class Backlog {
  #newest: Json[] = [];
  #pages = 0;
  readonly #table: string;

  constructor(
    private readonly session: Session,
    name: 'references' | 'rules',
  ) {
    this.#table = `_specbound_backlog_${name}`;
  }

  async add(items: readonly Json[]): Promise<void> {
    const { session } = this;
    this.#newest = this.#newest.concat(items);
    if (this.#newest.length < IN_MEMORY) return;
    if (this.#pages === 0)
      await session.execute(`create temporary table ${this.#table} (page integer primary key, items text)`);
    const page = stringifyJson(this.#newest.splice(0));
    const values = [session.syntax.parameter(1, 'integer'), session.syntax.parameter(2, 'text')];
    await session.write(`insert into ${this.#table} values (${values.join(', ')})`, [this.#pages++, page]);
  }

  async *pages(): AsyncGenerator<Json[]> {
    const { session } = this;
    for (let page = 0; page < this.#pages; page++) {
      const [row] = await session.read(
        `select items from ${this.#table} where page = ${session.syntax.parameter(1, 'integer')}`,
        [page],
      );
      yield listOf(parseJson(String(row?.items)));
    }
    if (this.#pages > 0) await session.execute(`drop table ${this.#table}`);
    yield this.#newest;
  }
}
