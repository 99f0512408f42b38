import RandExp from 'randexp';
import { faultsOf, flat, isObject, patternOf } from './schema.js';

const pad = (number, length) => String(number).padStart(length, '0');
const dayOf = (n) => new Date(Date.UTC(2031, 0, 1 + ((n * 37) % 3000))).toISOString().slice(0, 10);
const TEXTS = {
  date: dayOf,
  'date-time': (n) => `${dayOf(n)}T10:${pad(n % 60, 2)}:00Z`,
  time: (n) => `10:${pad(n % 60, 2)}:00Z`,
  uuid: (n) => `00000000-0000-4000-8000-${pad(n, 12)}`,
  email: (n) => `p${n}@example.com`,
  uri: (n) => `https://example.com/${n}`,
  url: (n) => `https://example.com/${n}`,
  hostname: (n) => `h${n}.example.com`,
  ipv4: (n) => `192.0.2.${n % 256}`,
  decimal: (n) => `${n}.25`,
  byte: (n) => Buffer.from(`b${n}`).toString('base64'),
};

/** Makes values that a schema allows: the same on each run, and different from each other where they can be. */
export class Samples {
  #count;
  #seed;

  constructor(start = 100, seed = 1) {
    this.#count = start;
    this.#seed = seed;
  }

  /** With `isFull`, optional properties are there too. With `isStored`, so are read-only ones. */
  value(written, options = {}, depth = 0) {
    const schema = flat(written);
    const n = (this.#count += 1);
    if (schema.enum)
      return this.#pick(
        schema.enum.filter((one) => one !== null).map((one) => (schema.type === 'string' ? String(one) : one)),
      );
    if (schema.branches.length > 0) {
      const { branches, ...rest } = schema;
      return this.value(
        { allOf: [{ ...rest, allOf: [], oneOf: undefined, anyOf: undefined }, branches[0]] },
        options,
        depth,
      );
    }
    const [type = schema.items ? 'array' : 'string'] = schema.types;
    if (type === 'boolean') return this.#pick([true, false]);
    if (type === 'object') return this.#object(schema, options, depth);
    if (type !== 'array') return type === 'string' ? this.#text(schema, n) : numberIn(schema, n, type);
    const length = Math.max(
      schema.minItems ?? 0,
      depth < 4 ? Math.min(schema.uniqueItems ? 1 : 2, schema.maxItems ?? 2) : 0,
    );
    return Array.from({ length }, () => this.value(schema.items, options, depth + 1));
  }

  #random(from, to) {
    this.#seed = (this.#seed * 48271) % 2147483647;
    return from + (this.#seed % (to - from + 1));
  }

  #pick(choices) {
    return choices[this.#random(0, choices.length - 1)];
  }

  #object({ properties, required }, options, depth) {
    const isWanted = ([name, property]) =>
      (options.isStored || !flat(property).readOnly) && (required.includes(name) || (options.isFull && depth < 4));
    return Object.fromEntries(
      Object.entries(properties)
        .filter(isWanted)
        .map(([name, property]) => [name, this.value(property, options, depth + 1)]),
    );
  }

  #text(schema, n) {
    const { minLength = 0, maxLength = Infinity } = schema;
    const plain =
      TEXTS[schema.format]?.(n) ??
      `t${n.toString(36)}${n % 2 === 0 ? 'é' : 'e'}`.padEnd(minLength, 'x').slice(-maxLength);
    if (schema.pattern === undefined) return plain;
    const source = patternOf(schema).source.replace(/\\p\{\w+\}/g, '\\w');
    const maker = Object.assign(new RandExp(source), {
      max: Math.max(minLength, 10),
      randInt: (from, to) => this.#random(from, to),
    });
    const fits = (text) => text !== '' && faultsOf(text, schema, 'request').length === 0;
    const letters = `Name${[...String(n)].map((digit) => 'abcdefghij'[digit]).join('')}`;
    return [plain, letters, ...Array.from({ length: 50 }, () => maker.gen())].find(fits) ?? schema.example ?? plain;
  }
}

function numberIn({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf }, n, type) {
  const bound = (inclusive, exclusive, step) =>
    typeof exclusive === 'number' ? exclusive + step : exclusive ? inclusive + step : inclusive;
  const least = Math.ceil(bound(minimum, exclusiveMinimum, 1) ?? Math.min(1, maximum ?? 1));
  const most = Math.floor(bound(maximum, exclusiveMaximum, -1) ?? least + 1e6);
  const whole = least + (n % Math.max(most - least + 1, 1));
  if (multipleOf >= 1) return Math.ceil(whole / multipleOf) * multipleOf;
  return type === 'number' && whole < most && !multipleOf ? whole + 0.5 : whole;
}

/** Copies of a valid body with one thing changed in each. Some break the schema, and some are merely odd. */
export function* mutations(value, depth = 0) {
  yield* [null, 'x'.repeat(300), -1.5, 1e19, '', [{}], { $ne: 1 }, true].filter((other) => other !== value);
  if (!isObject(value) || depth > 1) return;
  for (const [name, member] of Object.entries(value)) {
    yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== name));
    for (const changed of mutations(member, depth + 1)) yield { ...value, [name]: changed };
  }
}
