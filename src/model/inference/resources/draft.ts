import { NO_HINTS, type Hints } from '../../../contract/hints.js';
import { propertiesOf, withAlternatives } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { byText } from '../../../values/names.js';
import { KINDS } from '../../kinds/kinds.js';
import { OPEN } from '../../policies.js';
import type { Computed, Field, Relation, Resource } from '../../types.js';
import type { ClassifiedOperation } from '../operations/actions.js';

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
  readonly relations: Map<string, Relation>;
  readonly transient: Map<string, Schema>;
  /** Properties that show a field under another spelling: `firstName` for `first_name`. */
  readonly respelt: Map<string, Field>;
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
    transforms: [],
    indexed: false,
    reference: undefined,
    renamedFrom: [],
    access: OPEN,
    isConcealed: false,
    places: undefined,
    isOrdered: false,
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
    respelt: new Map(),
  };
}

export const schemasOf = (draft: ResourceDraft): Schema[] => [
  ...new Set([...draft.views, ...draft.creates, ...draft.edits]),
];

const gathered = new WeakMap<ResourceDraft, { schemas: number; properties: readonly Property[] }>();

/** Nearly every rule asks for these, and they change only when a schema is added. */
export function propertiesIn(draft: ResourceDraft): readonly Property[] {
  const schemas = draft.views.size + draft.creates.size + draft.edits.size;
  const known = gathered.get(draft);
  if (known?.schemas === schemas) return known.properties;
  const names = new Set(schemasOf(draft).flatMap((schema) => [...propertiesOf(schema).keys()]));
  const properties = [...names].map((name) => propertyOf(draft, name));
  gathered.set(draft, { schemas, properties });
  return properties;
}

function propertyOf(draft: ResourceDraft, name: string): Property {
  const within = (schemas: Iterable<Schema>): Schema[] =>
    [...schemas].flatMap((schema) => propertiesOf(schema).get(name) ?? []);
  const all = within(schemasOf(draft));
  const written = withAlternatives(...schemasOf(draft)).flatMap(({ properties }) => properties.get(name) ?? []);
  const allHints = [...new Set([...all, ...written].map(({ fieldHints }) => fieldHints))];
  return {
    name,
    shown: within(draft.views).filter((schema) => !schema.writeOnly),
    sent: within([...draft.creates, ...draft.edits]).filter((schema) => !schema.readOnly),
    all,
    hints: mergeHints(allHints),
    allHints,
  };
}

function mergeHints(all: readonly Hints[]): Hints {
  const stated = all.filter((hints) => hints !== NO_HINTS);
  if (stated.length < 2) return stated[0] ?? NO_HINTS;
  const rules = new Map(stated.flatMap((hints) => hints.rules).map((rule) => [rule.source, rule]));
  return { keys: new Map(stated.toReversed().flatMap((hints) => [...hints.keys])), rules: [...rules.values()] };
}

/** The keys on each of a resource's schemas, and on their branches. A branch's rules are for that branch alone. */
export function allRecordHints(draft: ResourceDraft): Hints[] {
  const schemas = schemasOf(draft);
  const branches = withAlternatives(...schemas).slice(schemas.length);
  const ofBranches = branches.filter(({ hints }) => hints.keys.size > 0).map(({ hints }) => ({ ...hints, rules: [] }));
  return [...schemas.map(({ hints }) => hints), ...ofBranches];
}

export const recordHints = (draft: ResourceDraft): Hints => mergeHints(allRecordHints(draft));

export const byName = (a: { name: string }, b: { name: string }): number => byText(a.name, b.name);
