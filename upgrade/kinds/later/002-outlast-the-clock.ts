import { Migration } from '@mikro-orm/migrations';

const YEAR_2200 = Date.UTC(2200, 0);

/**
 * The release runs this last, on its own tables, so that the committed fixtures work on any day: the answers to
 * Idempotency-Key requests never expire, and the waiting job is due.
 */
export class OutlastTheClock extends Migration {
  override async up(): Promise<void> {
    await this.execute('update _specbound_answers set expires = ?', [YEAR_2200]);

    if (this.getKnex().client.dialect === 'postgresql')
      await this.execute(`update _specbound_jobs.job set start_after = 'epoch', keep_until = '2200-01-01'`);
    else await this.execute('update _specbound_jobs set due = 0');
  }
}
