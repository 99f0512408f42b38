import Big from 'big.js';
import { isNumeric, sameJson, scalarText, stringifyJson, type Json } from '../values/json.js';
import { listInWords } from '../values/text.js';
import { allowsType } from './json-types.js';
import { ANY_SCHEMA } from './schemas.js';
import type { Schema } from './types.js';

/*
 * The differences between two versions of a schema, and which of them break a client.
 */

/** Clients break when a request may hold less than it could, and when a response may hold more. */
export type Side = 'request' | 'response';

export interface Difference {
  readonly what: string;
  readonly breaks: boolean;
}

/** What a change does to the set of values that a schema allows. `other` both adds some and takes some away. */
type Effect = 'narrower' | 'wider' | 'other' | 'none';

function effectOf(loses: boolean, gains: boolean): Effect {
  if (loses && gains) return 'other';
  if (loses) return 'narrower';
  return gains ? 'wider' : 'none';
}

/** For a constraint that has changed, and whose values have no order. */
const byPresence = (before: unknown, after: unknown): Effect => effectOf(after !== undefined, before !== undefined);

const WIDER_FORMATS = [
  'int8 int16',
  'int8 int32',
  'int8 int64',
  'int16 int32',
  'int16 int64',
  'int32 int64',
  'float double',
];
/** Formats that refuse nothing which their type allows. */
const HARMLESS_FORMATS = ['int64', 'double', 'password'];
const LEAST_SIZES = ['minLength', 'minItems', 'minProperties'];

export function compareSchemas(before: Schema | undefined, after: Schema | undefined, side: Side): Difference[] {
  const comparison = new Comparison(side, new Map());
  comparison.compare(before ?? ANY_SCHEMA, after ?? ANY_SCHEMA, '');
  return comparison.found;
}

class Comparison {
  readonly found: Difference[] = [];

  constructor(
    private readonly side: Side,
    /** The pairs that have been met. Schemas can contain themselves. */
    private readonly seen: Map<Schema, Set<Schema>>,
  ) {}

  compare(before: Schema, after: Schema, path: string): void {
    const met = this.seen.get(before) ?? new Set();
    if (met.has(after)) return;
    const canContainItself = before.properties.size > 0 || before.union || before.items;
    if (canContainItself) this.seen.set(before, met.add(after));

    this.#nullability(before, after, path);
    if (before.union ?? after.union) this.#branches(before, after, path);
    if (Boolean(before.union) !== Boolean(after.union)) return;
    if (!this.#types(before, after, path)) return;

    this.#format(before, after, path);
    this.#choices(before, after, path);
    this.#bounds(before, after, path);
    this.#properties(before, after, path);
    this.#otherProperties(before, after, path);
    this.#applicators(before, after, path);
    if (before.items ?? after.items) this.compare(before.items ?? ANY_SCHEMA, after.items ?? ANY_SCHEMA, `${path}[]`);
    if (this.side === 'request' && !sameJson(before.default, after.default))
      this.#note(path, changed('default', before.default, after.default), 'none');
  }

  #nullability(before: Schema, after: Schema, path: string): void {
    const areTyped = before.types.length > 0 && after.types.length > 0;
    if (!areTyped || before.nullable === after.nullable) return;

    if (after.nullable) this.#note(path, 'may now be null', 'wider');
    else this.#note(path, 'may no longer be null', 'narrower');
  }

  #note(path: string, what: string, effect: Effect): void {
    const breaks = effect === 'other' || effect === (this.side === 'request' ? 'narrower' : 'wider');
    this.found.push({ what: path ? `${path}: ${what}` : what, breaks });
  }

  /** False if the two have no type in common, so that there is no more to say. */
  #types(before: Schema, after: Schema, path: string): boolean {
    const covers = (a: Schema, b: Schema): boolean =>
      a.types.length === 0 || (b.types.length > 0 && b.types.every((type) => allowsType(a.types, type)));
    const effect = effectOf(!covers(after, before), !covers(before, after));
    const named = ({ types }: Schema): string => listInWords(types, 'or') || 'any';
    if (effect !== 'none') this.#note(path, `the type changed from ${named(before)} to ${named(after)}`, effect);
    return effect !== 'other' || before.types.some((type) => allowsType(after.types, type));
  }

  #format({ format: before }: Schema, { format: after }: Schema, path: string): void {
    if (before !== after) this.#note(path, changed('format', before, after), formatEffect(before, after));
  }

  #choices({ enum: before }: Schema, { enum: after }: Schema, path: string): void {
    const listed = (values: readonly Json[]): string => listInWords(values.map(stringifyJson));
    if (!before && after) this.#note(path, `is now limited to ${listed(after)}`, 'narrower');
    if (before && !after) this.#note(path, `is no longer limited to ${listed(before)}`, 'wider');
    if (!before || !after) return;
    const beyond = (all: readonly Json[], others: readonly Json[]): Json[] =>
      all.filter((value) => !others.some((other) => sameJson(value, other)));
    const [gone, added] = [beyond(before, after), beyond(after, before)];
    if (gone.length > 0) this.#note(path, `can no longer be ${listed(gone)}`, 'narrower');
    if (added.length > 0) this.#note(path, `can now be ${listed(added)}`, 'wider');
  }

  #bounds(before: Schema, after: Schema, path: string): void {
    for (const keyword of Object.keys({ ...before.bounds, ...after.bounds })) {
      const [had, has] = [before, after].map(({ bounds }) =>
        isVacuous(keyword, bounds[keyword]) ? undefined : bounds[keyword],
      );
      if (!sameJson(had, has)) this.#note(path, changed(keyword, had, has), boundEffect(keyword, had, has));
    }
  }

  #properties(before: Schema, after: Schema, path: string): void {
    const { side } = this;
    const isThere = (property: Schema | undefined): property is Schema =>
      property !== undefined && !(side === 'request' ? property.readOnly : property.writeOnly);
    for (const name of new Set([...before.properties.keys(), ...after.properties.keys()])) {
      const [had, has] = [before.properties.get(name), after.properties.get(name)];
      const [wasRequired, isRequired] = [before.required.has(name), after.required.has(name)];
      const at = path ? `${path}.${name}` : name;

      if (isThere(had) && isThere(has)) {
        if (wasRequired !== isRequired)
          this.#note(at, isRequired ? 'is now required' : 'is now optional', isRequired ? 'narrower' : 'wider');
        this.compare(had, has, at);
      } else if (isThere(has)) {
        const effect = side === 'request' && isRequired ? 'narrower' : 'none';
        this.#note(at, isRequired ? 'was added, and is required' : 'was added', effect);
      } else if (isThere(had)) {
        const isIgnored = side === 'request' && (has !== undefined || after.additional !== false);
        this.#note(at, isIgnored ? 'was removed, and is now ignored' : 'was removed', isIgnored ? 'none' : 'other');
      }
    }
  }

  #otherProperties(before: Schema, after: Schema, path: string): void {
    const [wasClosed, isClosed] = [before.additional === false, after.additional === false];
    if (wasClosed !== isClosed)
      this.#note(path, `other properties are now ${isClosed ? 'refused' : 'allowed'}`, isClosed ? 'narrower' : 'none');
    else if (before.additional || after.additional)
      this.compare(before.additional || ANY_SCHEMA, after.additional || ANY_SCHEMA, path ? `${path}.*` : '*');
  }

  /** A schema that is no union counts as a union of one. Branches pair off by name, then by shape. */
  #branches(before: Schema, after: Schema, path: string): void {
    const branchesOf = (schema: Schema): Schema[] =>
      (schema.union?.branches ?? [schema]).map((branch) => (branch.nullable ? { ...branch, nullable: false } : branch));
    const [gone, added] = [new Set(branchesOf(before)), new Set(branchesOf(after))];
    const namesOf = (schema: Schema): string => [...schema.properties.keys()].sort().join();
    const tests: ((a: Schema, b: Schema) => boolean)[] = [
      (a, b) => a.name !== undefined && a.name === b.name,
      (a, b) => a.types.join() === b.types.join() && namesOf(a) === namesOf(b) && this.#isSame(a, b),
      (a, b) => a.types.join() === b.types.join() && namesOf(a) === namesOf(b),
      (a, b) => a.types.join() === b.types.join(),
    ];

    for (const test of tests) {
      for (const old of gone) {
        const twin = [...added].find((one) => test(old, one));
        if (!twin) continue;
        gone.delete(old);
        added.delete(twin);
        this.compare(old, twin, path);
      }
    }

    const named = ({ name, types }: Schema): string => name ?? (listInWords(types, 'or') || 'of any type');
    for (const branch of gone) this.#note(path, `can no longer be ${named(branch)}`, 'narrower');
    for (const branch of added) this.#note(path, `can now be ${named(branch)}`, 'wider');
  }

  /** What `not`, `if` and their like allow cannot be told from their parts, so any change in one counts both ways. */
  #applicators(before: Schema, after: Schema, path: string): void {
    for (const keyword of new Set([...before.applicators.keys(), ...after.applicators.keys()])) {
      const had = schemasUnder(keyword, before);
      const has = schemasUnder(keyword, after);
      if (had && has && this.#areSame(had, has)) continue;

      if (!had) this.#note(path, `${keyword} was added`, 'narrower');
      else if (!has) this.#note(path, `${keyword} was removed`, 'wider');
      else this.#note(path, `${keyword} changed`, 'other');
    }
  }

  #areSame(before: ReadonlyMap<string, Schema>, after: ReadonlyMap<string, Schema>): boolean {
    if (before.size !== after.size) return false;
    return [...before].every(([key, schema]) => this.#isSame(schema, after.get(key) ?? ANY_SCHEMA));
  }

  #isSame(before: Schema, after: Schema): boolean {
    const trial = new Comparison(this.side, new Map([...this.seen].map(([schema, met]) => [schema, new Set(met)])));
    trial.compare(before, after, '');
    return trial.found.length === 0;
  }
}

/** What an applicator holds, by name or by position. */
function schemasUnder(keyword: string, { applicators }: Schema): ReadonlyMap<string, Schema> | undefined {
  const held = applicators.get(keyword);
  if (held === undefined || held instanceof Map) return held;
  return new Map([held].flat().map((schema, i) => [String(i), schema]));
}

function formatEffect(before: string | undefined, after: string | undefined): Effect {
  if (WIDER_FORMATS.includes(`${before} ${after}`)) return 'wider';
  if (WIDER_FORMATS.includes(`${after} ${before}`)) return 'narrower';

  const constrains = (format: string | undefined): boolean =>
    format !== undefined && !HARMLESS_FORMATS.includes(format);
  return effectOf(constrains(after), constrains(before));
}

function changed(name: string, before: Json | undefined, after: Json | undefined): string {
  if (before === undefined) return `${name} is now ${scalarText(after)}`;
  if (after === undefined) return `${name} ${scalarText(before)} was removed`;
  return `${name} changed from ${scalarText(before)} to ${scalarText(after)}`;
}

const isVacuous = (keyword: string, bound: Json | undefined): boolean =>
  bound === false || (bound === 0 && LEAST_SIZES.includes(keyword));

function boundEffect(keyword: string, before: Json | undefined, after: Json | undefined): Effect {
  if (!isNumeric(before) || !isNumeric(after)) return byPresence(before, after);
  const [had, has] = [new Big(String(before)), new Big(String(after))];
  if (keyword === 'multipleOf') return effectOf(!had.mod(has).eq(0), !has.mod(had).eq(0));

  const isLowerBound = keyword.startsWith('min') || keyword === 'exclusiveMinimum';
  return has.gt(had) === isLowerBound ? 'narrower' : 'wider';
}
