import { isAbsent, own, scalarText, type JsonObject } from '../../../values/json.js';
import type { Batch } from './batches.js';

/** How many records the page reads to search or sort a list that the service cannot. */
export const SCAN_LIMIT = 5000;

/** The part of a query that is done in the browser. */
export interface Sifting {
  readonly keeps?: (record: JsonObject) => boolean;
  readonly order?: (a: JsonObject, b: JsonObject) => number;
}

export interface Found {
  readonly records: readonly JsonObject[];
  /** Undefined while it is not known. */
  readonly total: number | undefined;
  /** How many records were looked at, if there are others that were not. */
  readonly stoppedAt: number | undefined;
}

/** The records of one list that have been read so far. More are read as they are needed. */
export class Rows {
  readonly #records: JsonObject[] = [];
  readonly #keys = new Set<string>();
  #last: Batch | undefined;
  #reading: Promise<void> | undefined;

  constructor(
    private readonly batches: AsyncGenerator<Batch, void>,
    private readonly key: string,
  ) {}

  /** At least `count` records, if there are as many. With a count of Infinity, all of them, however many. */
  async find(count: number, { keeps, order }: Sifting = {}, isWanted = (): boolean => true): Promise<Found> {
    const bound = (keeps ?? order) && count !== Infinity ? SCAN_LIMIT : Infinity;
    const kept: JsonObject[] = [];
    let seen = 0;
    for (;;) {
      for (const record of this.#records.slice(seen)) if (!keeps || keeps(record)) kept.push(record);
      seen = this.#records.length;
      const isEnough = kept.length >= count && !order;
      if (this.#last?.end || isEnough || seen >= bound || !isWanted()) {
        const isWhole = this.#last?.end === 'last';
        const reportedTotal = keeps ? undefined : this.#last?.total;
        return {
          records: order ? kept.sort(order) : kept,
          total: isWhole ? kept.length : reportedTotal,
          stoppedAt: isWhole || (isEnough && !this.#last?.end) ? undefined : seen,
        };
      }
      // A failure stays in `#reading`, so that a list that broke off is never taken for a whole one.
      await (this.#reading ??= this.#readMore());
    }
  }

  async #readMore(): Promise<void> {
    const next = await this.batches.next();
    const batch: Batch = next.done ? { records: [], end: 'last' } : next.value;
    const before = this.#records.length;
    for (const record of batch.records) {
      const key = own(record, this.key);
      // Pages overlap when someone adds a record in the meantime.
      if (!isAbsent(key) && this.#keys.has(scalarText(key))) continue;
      this.#keys.add(scalarText(key));
      this.#records.push(record);
    }
    const isStuck = !batch.end && batch.records.length > 0 && this.#records.length === before;
    this.#last = isStuck ? { ...batch, end: 'cut' } : batch;
    this.#reading = undefined;
  }
}
