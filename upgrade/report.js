const SHOWN_DIFFERENCES = 10;

/** Prints each check as it ends, from its outcome as `Promise.allSettled` gives it, and then the totals. */
export class Report {
  #same = [];
  #unfilled = [];
  #failed = [];
  #programs = 0;

  constructor(print = console.log) {
    this.print = print;
  }

  get hasFailed() {
    return this.#failed.length > 0;
  }

  #line(verdict, text, details = []) {
    this.print(`  ${verdict.padEnd(10)}${text}`);
    for (const detail of details.flatMap((one) => one.split('\n'))) this.print(`${' '.repeat(14)}${detail}`);
  }

  #fail(title, error) {
    this.#failed.push(title);
    this.#line('FAILED', title, [error.message]);
  }

  data(title, { value: result, reason }) {
    if (reason) return this.#fail(title, reason);

    const { differences, records, exported, answered, requests, writes, empty, withheld } = result;
    const counts =
      `${title}: ${records} records, ${exported} values exported, ` +
      `${answered} values in ${requests} requests, ${writes} writes and sign-ins`;

    if (differences.length > 0) {
      const more = differences.length - SHOWN_DIFFERENCES;
      this.#failed.push(title);
      this.#line('DIFFERENT', counts, [
        ...differences.slice(0, SHOWN_DIFFERENCES),
        ...(more > 0 ? [`and ${more} more`] : []),
      ]);
    } else if (records === 0) {
      this.#unfilled.push(title);
      this.#line('EMPTY', `${title}: nothing could be stored, so no value was compared`);
    } else {
      this.#same.push(result);
      this.#line('same', counts, [
        ...(empty.length > 0 ? [`nothing could be stored in ${empty.join(', ')}`] : []),
        ...withheld.map((operation) => `${operation} is now 501, as a stated correction`),
      ]);
    }
  }

  program(title, { reason }) {
    if (reason) return this.#fail(title, reason);
    this.#programs += 1;
    this.#line('works', title);
  }

  summarise() {
    const total = (name) => this.#same.reduce((sum, result) => sum + result[name], 0);
    const values = total('exported') + total('answered');
    this.print(
      `\n${this.#same.length} databases are the same: ${total('records')} records, ${values} values compared.`,
    );
    this.print(`${this.#programs} checks of programs pass.`);
    if (this.#unfilled.length > 0) this.print(`Nothing stored, so not checked: ${this.#unfilled.join('; ')}`);
    if (this.hasFailed) this.print(`Failed: ${this.#failed.join('; ')}`);
  }
}
