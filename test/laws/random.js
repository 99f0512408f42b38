import { createHash } from 'node:crypto';

/** Choices that depend on nothing but the seed. */
export class Random {
  #draws = 0;
  #words = 0;

  constructor(seed) {
    this.seed = seed;
  }

  below(limit) {
    return createHash('md5').update(`${this.seed}/${this.#draws++}`).digest().readUInt32BE() % limit;
  }

  chance(share) {
    return this.below(1000) < share * 1000;
  }

  pick(items) {
    return items.length > 0 ? items[this.below(items.length)] : undefined;
  }

  /** Each item by this chance, in a new order. */
  some(items, share) {
    const left = items.filter(() => this.chance(share));
    return [...left].map(() => left.splice(this.below(left.length), 1)[0]);
  }

  /** Never the same twice, so a record can be found by its title. */
  word() {
    return `${this.pick([...'abcdefgh'])}${++this.#words}`;
  }
}
