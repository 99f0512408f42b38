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
import { atPointer, leadsRound } from './files.js';
import { NO_HINTS, readHints, type Hints } from './hints.js';
import { readBounds, readDefault, readTyping, warnOfUnenforced } from './keywords.js';
import { Findings, NOWHERE, placeOf } from './place.js';
import type { Schema, Union } from './types.js';

type Draft = { -readonly [Key in keyof Schema]: Schema[Key] };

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
  example: undefined,
  description: undefined,
  readOnly: false,
  writeOnly: false,
  properties: new Map(),
  propertyPlaces: new Map(),
  required: new Set(),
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
    const draft: Draft = { ...ANY_SCHEMA };
    this.#read.set(key, draft);
    this.#fill(draft, telling);
    return Object.freeze(draft);
  }

  #gather(raw: Json | undefined, name: string | undefined, referred: boolean, parts: Part[]): void {
    if (!isObject(raw) || parts.some((part) => part.raw === raw)) return;
    const gathered: Part = { raw, name, referred, turn: 0 };
    parts.push(gathered);
    if (typeof raw.$ref === 'string') {
      const target = atPointer(this.document, raw.$ref);
      if (target === undefined) this.findings.error(placeOf(raw, '$ref'), `This $ref points to nothing: ${raw.$ref}`);
      if (leadsRound(this.document, raw))
        this.findings.error(placeOf(raw, '$ref'), `This $ref leads back to itself: ${raw.$ref}`);
      this.#gather(target, /^#\/components\/schemas\/([^/]+)$/.exec(raw.$ref)?.[1], true, parts);
    }
    for (const part of listOf(raw.allOf)) this.#gather(part, undefined, referred, parts);
    const written = listOf(raw.oneOf ?? raw.anyOf);
    const branches = branchesOf(raw);
    if (branches.length < written.length) this.#gather(NULLABLE, undefined, referred, parts);
    if (branches.length === 1) this.#gather(branches[0], undefined, referred, parts);
    gathered.turn = Math.max(...parts.map(({ turn }) => turn)) + 1;
  }

  #fill(draft: Draft, parts: Part[]): void {
    const raws = parts.map((part) => part.raw);
    const first = (keyword: string): Json | undefined => raws.find((raw) => raw[keyword] !== undefined)?.[keyword];
    const all = (keyword: string): Json[] => raws.flatMap((raw) => (raw[keyword] === undefined ? [] : [raw[keyword]]));
    const typing = readTyping(raws, this.findings);
    warnOfUnenforced(raws, this.findings);
    const adds = parts.some((part) => !part.referred && part.raw.properties);
    const named = parts.filter((part) => part.name !== undefined);
    const main = adds ? undefined : named[0];
    Object.assign(draft, typing);
    draft.name = main?.name;
    draft.lineage = named.flatMap((part) => part.name ?? []);
    draft.place = placeOf(raws[0] ?? {});
    draft.default = readDefault(raws, typing, this.findings);
    draft.example = first('example') ?? listOf(first('examples'))[0];
    draft.description = textOf(first('description'));
    draft.readOnly = all('readOnly').includes(true);
    draft.writeOnly = all('writeOnly').includes(true);
    draft.bounds = readBounds(raws, this.findings);
    draft.hints = this.#recordHints(parts, main);
    const isRecord = typing.types.includes('object');
    draft.fieldHints = readHints(
      parts.filter((part) => !(isRecord && part.referred)).map((part) => part.raw),
      'schema',
      this.findings,
    );
    this.#fillProperties(draft, parts);
    const additional = [...all('additionalProperties'), ...all('unevaluatedProperties')];
    if (additional.length > 0) draft.additional = additional.includes(false) ? false : this.read(...additional);
    const items = all('items').filter((item) => !Array.isArray(item));
    if (items.length > 0) draft.items = this.read(...items);
    const [union, ...more] = raws.flatMap((raw) => this.#union(raw, raws) ?? []);
    draft.union = union;
    if (union && draft.types.length === 0) {
      const types = union.branches.map((branch) => branch.types);
      draft.types = types.some((one) => one.length === 0) ? [] : [...new Set(types.flat())];
      draft.nullable = raws.some((raw) => raw.nullable === true) || union.branches.some((branch) => branch.nullable);
    }
    draft.applicators = this.#applicators(raws, more);
  }

  #recordHints(parts: Part[], main: Part | undefined): Hints {
    const hintsOf = (some: Part[]): Hints =>
      readHints(
        some.map((part) => part.raw),
        'schema',
        this.findings,
      );
    const hints = hintsOf(parts);
    if (hints.keys.size === 0) return hints;
    // What stands beside a `$ref` speaks of that property, and a former name is not inherited through allOf.
    const ofComponent = main ? hintsOf(parts.filter((part) => part.referred)) : hints;
    const keys = new Map([...hints.keys].filter(([key]) => !ALSO_ON_FIELDS.includes(key)));
    for (const [key, hint] of ofComponent.keys) if (ALSO_ON_FIELDS.includes(key)) keys.set(key, hint);
    keys.delete('x-renamed-from');
    const former = main?.raw['x-renamed-from'];
    if (main && former !== undefined)
      keys.set('x-renamed-from', { value: former, place: placeOf(main.raw, 'x-renamed-from') });
    return { ...hints, keys };
  }

  #fillProperties(draft: Draft, parts: Part[]): void {
    const raws = parts.toSorted((a, b) => a.turn - b.turn).map((part) => part.raw);
    const written = new Map<string, Json[]>();
    const required = new Set(raws.flatMap((raw) => (Array.isArray(raw.required) ? textsOf(raw.required) : [])));
    for (const raw of raws) {
      if (raw.properties && !isObject(raw.properties))
        this.findings.error(placeOf(raw, 'properties'), '"properties" must be a map.');
      for (const [name, property] of entriesOf(raw.properties)) {
        if (name === '__proto__' || (!isObject(property) && typeof property !== 'boolean')) {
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
    draft.required = required;
    draft.propertyPlaces = new Map([...written].map(([name, [last]]) => [name, placeOf(objectOf(last))]));
    draft.properties = new Map([...written].map(([name, property]) => [name, this.read(...property)]));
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
    const groups = raws
      .map((raw) => {
        const found = new Map<string, Schema | Schema[] | Map<string, Schema>>();
        for (const [keyword, value] of entriesOf(raw)) {
          if (ONE_SCHEMA.includes(keyword)) found.set(keyword, this.read(value));
          else if (MAP_OF_SCHEMAS.includes(keyword)) {
            found.set(keyword, new Map(entriesOf(value).map(([name, one]) => [name, this.read(one)])));
          } else if (/^(prefixItems|items)$/.test(keyword) && Array.isArray(value)) {
            found.set(
              'prefixItems',
              value.map((one) => this.read(one)),
            );
          }
        }
        return found;
      })
      .filter((found) => found.size > 0);
    const [first = new Map<string, Schema[]>(), ...rest] = groups;
    const others = [
      ...rest.map((applicators) => ({ ...ANY_SCHEMA, applicators })),
      ...unions.map((union) => ({ ...ANY_SCHEMA, union })),
    ];
    return others.length > 0 ? first.set('allOf', others) : first;
  }
}

/** The branches of a union, less one that only spells "or null". */
function branchesOf(raw: JsonObject): Json[] {
  return listOf(raw.oneOf ?? raw.anyOf).filter((branch) => {
    const { type, const: only, enum: choices } = objectOf(branch);
    return !(
      type === 'null' ||
      type === null ||
      only === null ||
      scalarText(choices) === '[null]' ||
      scalarText(type) === '["null"]'
    );
  });
}

function discriminatorOf(raw: JsonObject, branches: Schema[]): Union['discriminator'] {
  const { propertyName: property, mapping } = objectOf(raw.discriminator);
  if (typeof property !== 'string') return undefined;
  const tags = new Map<string, Schema>();
  for (const branch of branches) {
    const mapped = entriesOf(mapping).filter(([, target]) => textOf(target)?.split('/').at(-1) === branch.name);
    const listed = branch.properties.get(property)?.enum?.map(scalarText);
    const names = mapped.length > 0 ? mapped.map(([tag]) => tag) : (listed ?? (branch.name ? [branch.name] : []));
    if (names.length === 0 || names.some((name) => tags.has(name))) return undefined;
    for (const name of names) tags.set(name, branch);
  }
  return { property, tags };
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
