import { mergeHints, NO_HINTS, type Hints } from '../../../contract/hints.js';
import type { Place } from '../../../contract/place.js';
import { isRecord, propertiesOf, withAlternatives } from '../../../contract/shapes.js';
import type { ModelEntry, Schema } from '../../../contract/types.js';
import { byText } from '../../../values/names.js';
import type { Expression } from '../../expressions/compile.js';
import { KINDS } from '../../kinds/kinds.js';
import { OPEN } from '../../policies.js';
import type { Computed, Field, Mapping, Relation, Resource } from '../../types.js';
import type { ClassifiedOperation } from '../operations/classified.js';

export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A resource while the rules of inference fill it in, with the evidence that they work from. */
export interface ResourceDraft extends Writable<Resource> {
  readonly noun: string;
  readonly operations: ClassifiedOperation[];
  /** Its schemas in responses, in requests that create it, and in requests that change it. */
  readonly views: Set<Schema>;
  readonly creates: Set<Schema>;
  readonly edits: Set<Schema>;
  readonly fields: Map<string, Writable<Field>>;
  readonly computed: Map<string, Computed>;
  readonly criteria: Map<string, Expression>;
  readonly relations: Map<string, Relation>;
  readonly transient: Map<string, Schema>;
  readonly mappings: Map<string, Mapping>;
  /** What each property with `x-field` stands for, as a path and as the expression that reads it. */
  readonly standsFor: Map<string, { readonly path: string; readonly source: string }>;
  /** The fields to which an operation gives their value, by its path or its `x-set`. */
  readonly filledByOperations: Set<Field>;
  /** Its entry in `x-model`. */
  entry: ModelEntry | undefined;
  /** The component that it was made from, if no operation made it. */
  source: string | undefined;
  /** Whether rules may guess what no key states. */
  infers: boolean;
  /** It was made for one use. A name that is like its own is no reason to connect anything else with it. */
  isApart: boolean;
}

/** One property, as every schema of a resource describes it. */
export interface Property {
  readonly name: string;
  readonly shown: readonly Schema[];
  /** Where a request may set it. */
  readonly sent: readonly Schema[];
  readonly all: readonly Schema[];
  readonly hints: Hints;
  /** The same for each schema that describes it, since every `x-access` among them counts. */
  readonly allHints: readonly Hints[];
}

export function newField(name: string, schema: Schema, kind: Field['kind']): Writable<Field> {
  return {
    name,
    column: '',
    kind,
    schema,
    required: false,
    writable: false,
    secret: false,
    default: undefined,
    initial: undefined,
    backfill: undefined,
    stamp: undefined,
    takesDigits: false,
    transforms: [],
    indexed: false,
    reference: undefined,
    renamedFrom: [],
    access: OPEN,
    isConcealed: false,
    outline: undefined,
    places: undefined,
    isOrdered: false,
    isCollated: false,
  };
}

export function newDraft(
  names: Pick<ResourceDraft, 'name' | 'collection' | 'table' | 'noun'>,
  schema: Schema,
): ResourceDraft {
  return {
    ...names,
    aliases: [],
    renamedFrom: [],
    place: schema.place,
    key: { field: newField('id', schema, KINDS.integer), generate: 'increment', clientMayChoose: false },
    extras: undefined,
    uniques: [],
    rules: [],
    softDelete: false,
    access: OPEN,
    owner: undefined,
    statedActions: [],
    criteria: new Map(),
    accounts: undefined,
    ranges: [],
    guardians: undefined,
    keeper: undefined,
    account: undefined,
    isLink: false,
    schema,
    operations: [],
    views: new Set(),
    creates: new Set(),
    edits: new Set(),
    fields: new Map(),
    computed: new Map(),
    relations: new Map(),
    transient: new Map(),
    passwordInputs: [],
    mappings: new Map(),
    standsFor: new Map(),
    pathKey: undefined,
    filledByOperations: new Set(),
    entry: undefined,
    source: undefined,
    infers: true,
    isApart: false,
  };
}

export const schemasOf = (draft: ResourceDraft): Schema[] => [
  ...new Set([...draft.views, ...draft.creates, ...draft.edits]),
];

/** The entries of `x-fields` on a resource's schemas. */
const unshownOf = (draft: ResourceDraft): [string, Schema][] => schemasOf(draft).flatMap(({ unshown }) => [...unshown]);

const describesValue = (schema: Schema): boolean => schema.types.length > 0 || isRecord(schema);

/** The keys that `x-fields` and `x-model` have for a property, with no schema for it. */
function bareKeysOf(draft: ResourceDraft): [string, Hints][] {
  const bare = unshownOf(draft).filter(([, schema]) => !describesValue(schema));
  return [...bare.map(([name, { fieldHints }]): [string, Hints] => [name, fieldHints]), ...(draft.entry?.fields ?? [])];
}

/** Those for a name that no schema has. */
export function hiddenEntriesOf(draft: ResourceDraft): Map<string, Hints> {
  const known = new Set(propertiesIn(draft).map(({ name }) => name));
  const entries = bareKeysOf(draft).filter(([name]) => !known.has(name));
  return new Map(entries.map(([name]) => [name, mergeHints(valuesAt(entries, name))]));
}

const valuesAt = <Value>(entries: readonly [string, Value][], name: string): Value[] =>
  entries.filter(([one]) => one === name).map(([, value]) => value);

const gathered = new WeakMap<ResourceDraft, { schemas: number; properties: readonly Property[] }>();

/** Nearly every rule asks for these, and they change only when a schema is added. */
export function propertiesIn(draft: ResourceDraft): readonly Property[] {
  const schemas = draft.views.size + draft.creates.size + draft.edits.size;
  const known = gathered.get(draft);
  if (known?.schemas === schemas) return known.properties;

  const unshown = unshownOf(draft).filter(([, schema]) => describesValue(schema));
  const bareKeys = bareKeysOf(draft);
  const declared = [...schemasOf(draft).flatMap((schema) => [...propertiesOf(schema)]), ...unshown];
  const names = [...new Set(declared.map(([name]) => name))];
  const properties = names.map((name) => propertyOf(draft, name, valuesAt(unshown, name), valuesAt(bareKeys, name)));
  gathered.set(draft, { schemas, properties });
  return properties;
}

export const propertyNamed = (draft: ResourceDraft, name: string): Property | undefined =>
  propertiesIn(draft).find((one) => one.name === name);

function propertyOf(draft: ResourceDraft, name: string, unshown: Schema[], bareKeys: Hints[]): Property {
  const within = (schemas: Iterable<Schema>): Schema[] =>
    [...schemas].flatMap((schema) => propertiesOf(schema).get(name) ?? []);
  const all = [...within(schemasOf(draft)), ...unshown];
  const written = withAlternatives(...schemasOf(draft)).flatMap(({ properties }) => properties.get(name) ?? []);
  const allHints = [...new Set([...all, ...written].map(({ fieldHints }) => fieldHints)), ...bareKeys];
  return {
    name,
    shown: within(draft.views).filter((schema) => !schema.writeOnly),
    sent: within([...draft.creates, ...draft.edits]).filter((schema) => !schema.readOnly),
    all,
    hints: mergeHints(allHints),
    allHints,
  };
}

/** Where to add a key to a property. */
export function placeOfProperty(draft: ResourceDraft, name: string): Place {
  const [written] = withAlternatives(...schemasOf(draft)).flatMap((schema) => schema.propertyPlaces.get(name) ?? []);
  return written ?? propertyNamed(draft, name)?.all[0]?.place ?? draft.place;
}

/** The keys on each of a resource's schemas, and on their branches. A branch's rules are for that branch alone. */
export function allRecordHints(draft: ResourceDraft): Hints[] {
  const schemas = schemasOf(draft);
  const branches = withAlternatives(...schemas).slice(schemas.length);
  const ofBranches = branches.filter(({ hints }) => hints.keys.size > 0).map(({ hints }) => ({ ...hints, rules: [] }));
  return [...schemas.map(({ hints }) => hints), ...ofBranches, draft.entry?.hints ?? NO_HINTS];
}

export const recordHints = (draft: ResourceDraft): Hints => mergeHints(allRecordHints(draft));

export const byName = (a: { name: string }, b: { name: string }): number => byText(a.name, b.name);

/** While inference runs, the resource that a reference or a relation leads to is a draft too. */
export const isDraft = (resource: Resource): resource is ResourceDraft => 'operations' in resource;
