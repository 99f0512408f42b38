import { cached } from '../values/cache.js';
import {
  entriesOf,
  isObject,
  listOf,
  objectOf,
  scalarText,
  textOf,
  textsOf,
  type Json,
  type JsonObject,
} from '../values/json.js';
import { listInWords } from '../values/text.js';
import { allowsValue } from './defaults.js';
import { atPointer, leadsRound } from './files.js';
import { NO_HINTS, readHints, type Hints } from './hints.js';
import { readBounds, readDefault, readTyping, warnOfUnenforced } from './keywords.js';
import { Findings, NOWHERE, placeOf } from './place.js';
import type { Schema, Union } from './types.js';

/*
 * The normal form of a schema: `$ref`, `allOf` and the spellings of "or null" are resolved, so that no later stage
 * meets them.
 */

type MutableSchema = { -readonly [Key in keyof Schema]: Schema[Key] };

/** One object among those that `$ref` and `allOf` join into a schema. */
interface Part {
  readonly raw: JsonObject;
  /** The component that this object is. */
  readonly name: string | undefined;
  /** Whether a `$ref` was followed to reach it. */
  readonly referred: boolean;
  /** Its place in the order of properties: after all that it extends. */
  turn: number;
}

const ONE_SCHEMA = ['not', 'if', 'then', 'else', 'contains', 'propertyNames'];
const MAP_OF_SCHEMAS = ['patternProperties', 'dependentSchemas'];
const ALSO_ON_FIELDS = ['x-access', 'x-unique', 'x-on-delete'];
const NULLABLE = { nullable: true };
const NOTHING = { not: {} };

export const ANY_SCHEMA: Schema = {
  name: undefined,
  lineage: [],
  place: NOWHERE,
  types: [],
  nullable: true,
  format: undefined,
  enum: undefined,
  default: undefined,
  forbiddenDefault: undefined,
  example: undefined,
  description: undefined,
  readOnly: false,
  writeOnly: false,
  properties: new Map(),
  propertyPlaces: new Map(),
  required: new Set(),
  unshown: new Map(),
  additional: undefined,
  items: undefined,
  union: undefined,
  bounds: {},
  applicators: new Map(),
  hints: NO_HINTS,
  fieldHints: NO_HINTS,
};

/** Turns the schemas of one document into their normal form. */
export class SchemaReader {
  readonly #ids = new Map<JsonObject, number>();
  readonly #read = new Map<string, Schema>();

  constructor(
    private readonly document: JsonObject,
    private readonly findings: Findings,
  ) {}

  /** The schema that a value must meet to meet all of `written`. */
  read(...written: (Json | undefined)[]): Schema {
    const parts: Part[] = [];
    for (const raw of written) this.#gather(raw === false ? NOTHING : raw, undefined, false, parts);
    const telling = parts.filter(({ raw, name }) => name !== undefined || Object.keys(raw).join() !== '$ref');
    const key = telling.map(({ raw }) => cached(this.#ids, raw, () => this.#ids.size)).join();
    const known = this.#read.get(key);
    if (known) return known;

    // Registered before it is filled, so that a schema which contains itself finds itself.
    const schema: MutableSchema = { ...ANY_SCHEMA };
    this.#read.set(key, schema);
    this.#fill(schema, telling);
    return Object.freeze(schema);
  }

  #gather(raw: Json | undefined, name: string | undefined, referred: boolean, parts: Part[]): void {
    if (!isObject(raw) || parts.some((part) => part.raw === raw)) return;
    const gathered: Part = { raw, name, referred, turn: 0 };
    parts.push(gathered);

    if (typeof raw.$ref === 'string') {
      const component = /^#\/components\/schemas\/([^/]+)$/.exec(raw.$ref)?.[1];
      this.#gather(this.#targetOf(raw, raw.$ref), component, true, parts);
    }
    for (const part of listOf(raw.allOf)) this.#gather(part, undefined, referred, parts);

    const branches = branchesOf(raw);
    const hasNullBranch = branches.length < listOf(raw.oneOf ?? raw.anyOf).length;
    if (hasNullBranch) this.#gather(NULLABLE, undefined, referred, parts);
    if (branches.length === 1) this.#gather(branches[0], undefined, referred, parts);

    gathered.turn = Math.max(...parts.map(({ turn }) => turn)) + 1;
  }

  #targetOf(raw: JsonObject, reference: string): Json | undefined {
    const target = atPointer(this.document, reference);
    if (target === undefined) this.findings.error(placeOf(raw, '$ref'), `This $ref points to nothing: ${reference}`);
    if (leadsRound(this.document, raw))
      this.findings.error(placeOf(raw, '$ref'), `This $ref leads back to itself: ${reference}`);
    return target;
  }

  #fill(schema: MutableSchema, parts: Part[]): void {
    const raws = parts.map((part) => part.raw);
    const first = (keyword: string): Json | undefined => raws.find((raw) => raw[keyword] !== undefined)?.[keyword];
    const all = (keyword: string): Json[] => raws.flatMap((raw) => (raw[keyword] === undefined ? [] : [raw[keyword]]));
    const typing = readTyping(raws, this.findings);
    warnOfUnenforced(raws, this.findings);

    // A schema that adds properties to a component is no longer that component.
    const addsProperties = parts.some((part) => !part.referred && part.raw.properties);
    const named = parts.filter((part) => part.name !== undefined);
    const main = addsProperties ? undefined : named[0];
    schema.name = main?.name;
    schema.lineage = named.flatMap((part) => part.name ?? []);
    schema.place = placeOf(raws[0] ?? {});

    Object.assign(schema, typing);
    schema.default = readDefault(raws, typing, this.findings);
    schema.example = first('example') ?? listOf(first('examples'))[0];
    schema.description = textOf(first('description'));
    schema.readOnly = all('readOnly').includes(true);
    schema.writeOnly = all('writeOnly').includes(true);
    schema.bounds = readBounds(raws, this.findings);

    const isRecord = typing.types.includes('object');
    schema.hints = this.#recordHints(parts, main);
    schema.fieldHints = this.#hintsOf(isRecord ? parts.filter((part) => !part.referred) : parts);

    this.#fillProperties(schema, parts);
    if (schema.hints.keys.has('x-fields')) schema.unshown = this.#unshown(all('x-fields'));
    const additional = [...all('additionalProperties'), ...all('unevaluatedProperties')];
    if (additional.length > 0) schema.additional = additional.includes(false) ? false : this.read(...additional);
    const items = all('items').filter((item) => !Array.isArray(item));
    if (items.length > 0) schema.items = this.read(...items);

    const [union, ...otherUnions] = raws.flatMap((raw) => this.#union(raw, raws) ?? []);
    schema.union = union;
    if (union && schema.types.length === 0) takeTypesFromBranches(schema, union, raws);
    schema.applicators = this.#applicators(raws, otherUnions);
    this.#checkDefault(schema, raws);
  }

  /** Comes last, since a default must also meet the schemas inside this one. */
  #checkDefault(schema: MutableSchema, raws: JsonObject[]): void {
    const value = schema.default;
    if (value === undefined || value === null || allowsValue(schema, value)) return;

    const holder = raws.find((raw) => raw.default !== undefined) ?? {};
    this.findings.warn(placeOf(holder, 'default'), 'This default breaks its own schema, so it is never stored.');
    schema.forbiddenDefault = value;
    schema.default = undefined;
  }

  #hintsOf(parts: Part[]): Hints {
    const raws = parts.map((part) => part.raw);
    return readHints(raws, 'schema', this.findings);
  }

  #recordHints(parts: Part[], main: Part | undefined): Hints {
    const hints = this.#hintsOf(parts);
    if (hints.keys.size === 0) return hints;

    // What stands beside a `$ref` speaks of that property, and a former name is not inherited through allOf.
    const ofComponent = main ? this.#hintsOf(parts.filter((part) => part.referred)) : hints;
    const keys = new Map([...hints.keys].filter(([key]) => !ALSO_ON_FIELDS.includes(key)));
    for (const [key, hint] of ofComponent.keys) if (ALSO_ON_FIELDS.includes(key)) keys.set(key, hint);

    keys.delete('x-renamed-from');
    const former = main?.raw['x-renamed-from'];
    if (main && former !== undefined)
      keys.set('x-renamed-from', { value: former, place: placeOf(main.raw, 'x-renamed-from') });
    return { ...hints, keys };
  }

  #fillProperties(schema: MutableSchema, parts: Part[]): void {
    const raws = parts.toSorted((a, b) => a.turn - b.turn).map((part) => part.raw);
    const written = new Map<string, Json[]>();
    const required = new Set(raws.flatMap((raw) => (Array.isArray(raw.required) ? textsOf(raw.required) : [])));

    for (const raw of raws) {
      if (raw.properties && !isObject(raw.properties))
        this.findings.error(placeOf(raw, 'properties'), '"properties" must be a map.');
      for (const [name, property] of entriesOf(raw.properties)) {
        const isSchema = isObject(property) || typeof property === 'boolean';
        if (name === '__proto__' || !isSchema) {
          this.findings.error(
            placeOf(objectOf(raw.properties), name),
            `The property "${name}" needs a schema, such as { type: string }.`,
          );
        }
        if (objectOf(property).required === true) required.add(name);
        // A later part refines an earlier one, so what it says comes first.
        written.set(name, [property, ...(written.get(name) ?? [])]);
      }
    }

    schema.required = required;
    schema.propertyPlaces = new Map([...written].map(([name, [last]]) => [name, placeOf(objectOf(last))]));
    schema.properties = new Map([...written].map(([name, property]) => [name, this.read(...property)]));
  }

  #unshown(maps: Json[]): Map<string, Schema> {
    const entries = maps.toReversed().flatMap(entriesOf);
    return new Map(entries.flatMap(([name, raw]) => (isObject(raw) ? [[name, this.read(raw)] as const] : [])));
  }

  #union(raw: JsonObject, raws: JsonObject[]): Union | undefined {
    const written = branchesOf(raw);
    const targets = written.map((branch) => atPointer(this.document, textOf(objectOf(branch).$ref) ?? '#/none'));
    // A child that extends its parent is already one of the parent's branches.
    if (written.length < 2 || raws.some((one) => targets.includes(one))) return undefined;
    const branches = written.map((branch) => this.read(branch));
    return { keyword: raw.oneOf ? 'oneOf' : 'anyOf', branches, discriminator: discriminatorOf(raw, branches) };
  }

  #applicators(raws: JsonObject[], unions: Union[]): Schema['applicators'] {
    const groups = raws.map((raw) => this.#applicatorsIn(raw)).filter((found) => found.size > 0);

    // A keyword can stand only once, so those of later parts go under `allOf`.
    const [first = new Map<string, Schema[]>(), ...rest] = groups;
    const others = [
      ...rest.map((applicators) => ({ ...ANY_SCHEMA, applicators })),
      ...unions.map((union) => ({ ...ANY_SCHEMA, union })),
    ];
    return others.length > 0 ? first.set('allOf', others) : first;
  }

  #applicatorsIn(raw: JsonObject): Map<string, Schema | Schema[] | Map<string, Schema>> {
    const found = new Map<string, Schema | Schema[] | Map<string, Schema>>();
    for (const [keyword, value] of entriesOf(raw)) {
      const isTuple = (keyword === 'prefixItems' || keyword === 'items') && Array.isArray(value);

      if (ONE_SCHEMA.includes(keyword)) {
        found.set(keyword, this.read(value));
      } else if (MAP_OF_SCHEMAS.includes(keyword)) {
        found.set(keyword, new Map(entriesOf(value).map(([name, one]) => [name, this.read(one)])));
      } else if (isTuple) {
        const items = value.map((one) => this.read(one));
        found.set('prefixItems', items);
      }
    }
    return found;
  }
}

function takeTypesFromBranches(schema: MutableSchema, { branches }: Union, raws: JsonObject[]): void {
  const allowsAnyType = branches.some((branch) => branch.types.length === 0);
  schema.types = allowsAnyType ? [] : [...new Set(branches.flatMap((branch) => branch.types))];
  schema.nullable = raws.some((raw) => raw.nullable === true) || branches.some((branch) => branch.nullable);
}

/** The branches of a union, less one that only spells "or null". */
function branchesOf(raw: JsonObject): Json[] {
  return listOf(raw.oneOf ?? raw.anyOf).filter((branch) => !isOnlyNull(objectOf(branch)));
}

function isOnlyNull({ type, const: only, enum: choices }: JsonObject): boolean {
  const hasNullType = type === 'null' || type === null || scalarText(type) === '["null"]';
  return hasNullType || only === null || scalarText(choices) === '[null]';
}

function discriminatorOf(raw: JsonObject, branches: Schema[]): Union['discriminator'] {
  const { propertyName: property, mapping } = objectOf(raw.discriminator);
  if (typeof property !== 'string') return undefined;
  const tags = new Map<string, Schema>();
  for (const branch of branches) {
    const names = tagsOf(branch, property, mapping);
    if (names.length === 0 || names.some((name) => tags.has(name))) return undefined;
    for (const name of names) tags.set(name, branch);
  }
  return { property, tags };
}

/** The values that pick a branch: those of the mapping, or else of its own property, or else its name. */
function tagsOf(branch: Schema, property: string, mapping: Json | undefined): string[] {
  const mapped = entriesOf(mapping).filter(([, target]) => textOf(target)?.split('/').at(-1) === branch.name);
  if (mapped.length > 0) return mapped.map(([tag]) => tag);

  const choices = branch.properties.get(property)?.enum;
  if (choices) return choices.map(scalarText);
  return branch.name ? [branch.name] : [];
}

/** A discriminator with no `oneOf` picks nothing, so what only a child declares would be dropped without a word. */
export function warnOfUnlistedChildren(
  schemas: ReadonlyMap<string, Schema>,
  written: JsonObject,
  findings: Findings,
): void {
  for (const [name, raw] of entriesOf(written)) {
    if (!isObject(raw) || !raw.discriminator || schemas.get(name)?.union) continue;
    const children = [...schemas].filter(([other, { lineage }]) => other !== name && lineage.includes(name));
    const names = listInWords(children.map(([other]) => other));
    if (names)
      findings.warn(
        placeOf(raw, 'discriminator'),
        `Where a body is a ${name}, what ${names} add to it is dropped. To keep it, list them in a oneOf here.`,
      );
  }
}
