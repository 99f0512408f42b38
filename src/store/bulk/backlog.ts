import { listOf, parseJson, stringifyJson, type Json } from '../../values/json.js';
import { readOn, writeOn } from '../bound.js';
import type { Session } from '../session.js';

const IN_MEMORY = 2000;

/** Work that waits for the end of a transaction. All but the newest of it waits in a temporary table. */
export class Backlog {
  #newest: Json[] = [];
  #pages = 0;

  constructor(private readonly session: Session) {}

  async add(items: readonly Json[]): Promise<void> {
    const { session } = this;
    this.#newest = this.#newest.concat(items);
    if (this.#newest.length < IN_MEMORY) return;
    if (this.#pages === 0)
      await session.execute('create temporary table _specbound_backlog (page integer primary key, items text)');
    const page = stringifyJson(this.#newest.splice(0));
    await writeOn(session)`insert into _specbound_backlog values (${this.#pages++}, ${page})`;
  }

  async *pages(): AsyncGenerator<Json[]> {
    const { session } = this;
    for (let page = 0; page < this.#pages; page++) {
      const [row] = await readOn(session)`select items from _specbound_backlog where page = ${page}`;
      yield listOf(parseJson(String(row?.items)));
    }
    if (this.#pages > 0) await session.execute('drop table _specbound_backlog');
    yield this.#newest;
  }
}
