import { SINGLE } from '../../model/fields.js';
import type { Plan } from '../../model/plan-types.js';
import type { Field, Key, Mapping, Relation, Resource } from '../../model/types.js';
import { stringifyJson } from '../../values/json.js';
import { listInWords } from '../../values/text.js';

export interface ExplainedField {
  readonly name: string;
  readonly column: string;
  readonly kind: string;
  readonly required: boolean;
  readonly secret: boolean;
  /** The resource whose key it holds. */
  readonly references: string | undefined;
  readonly notes: readonly string[];
}

export interface ExplainedResource {
  readonly name: string;
  readonly table: string;
  readonly key: string;
  readonly owner: string | undefined;
  readonly softDelete: boolean;
  readonly fields: readonly ExplainedField[];
  /** The properties that have no column. */
  readonly derived: readonly {
    readonly name: string;
    readonly kind: string;
    readonly note: string;
    readonly through?: string;
  }[];
}

export function explainResource(resource: Resource, plans: readonly Plan[]): ExplainedResource {
  const unfilled = new Set(
    plans.flatMap(({ builtin }) => (builtin?.response.view?.resource === resource ? builtin.neverFilled : [])),
  );
  const { name, table, key, owner, softDelete, fields, relations, computed, transient } = resource;
  const keyFirst = new Set([key.field, ...fields.values()]);
  return {
    name,
    table,
    key: key.field.name,
    owner: owner?.name,
    softDelete,
    fields: [...keyFirst].map((field) => ({
      name: field.name,
      column: field.column,
      kind: field.kind.name,
      required: field.required,
      secret: field.secret,
      references: field.reference?.target.name,
      notes: notesOn(field, resource, unfilled.has(field.name)),
    })),
    derived: [
      ...[...relations.values()].map(explainRelation),
      ...[...computed.values()].map((one) => ({ name: one.name, kind: 'computed', note: one.expression.source })),
      ...[...resource.mappings]
        .filter(([one]) => !computed.has(one))
        .map(([one, mapping]) => ({ name: one, kind: 'sent', note: `stands for ${pathIn(mapping)}` })),
      ...[...transient.keys()].map((one) => ({ name: one, kind: 'transient', note: 'checked, and not stored' })),
    ],
  };
}

function pathIn(mapping: Mapping): string {
  const steps = [
    'relation' in mapping ? mapping.relation.name : [],
    'field' in mapping ? mapping.field.name : [],
    'members' in mapping ? mapping.members : [],
  ];
  return steps.flat().join('.');
}

function explainRelation({
  name,
  target,
  join,
  form,
  isSingle,
  doubt,
}: Relation): ExplainedResource['derived'][number] {
  if (join.kind === 'one')
    return { name, kind: 'relation', note: `one ${target.name}, by ${join.field.name}`, through: join.field.name };

  if (doubt) return { name, kind: 'relation', note: `not known: see the question on it` };

  const amount = { records: isSingle ? 'one' : 'many', keys: 'the keys of many', count: 'the number of' }[form];
  const way = join.kind === 'link' ? `through ${join.through.table}` : `by its ${join.field.name}`;
  return { name, kind: 'relation', note: `${amount} ${target.name}, ${way}` };
}

function keyNote({ generate, clientMayChoose }: Key): string {
  if (generate === undefined) return 'key, chosen by the client';

  const exception = clientMayChoose ? ' unless the client chooses it' : '';
  if (generate === 'increment') return `key, counts up${exception}`;
  if (generate === 'uuid') return `key, a new UUID${exception}`;
  return `key, made to match ${generate.pattern}${exception}`;
}

const unitOf = ({ stamp }: Field): string =>
  stamp?.as === 'seconds' || stamp?.as === 'milliseconds' ? `, in ${stamp.as}` : '';

function notesOn(field: Field, { key, owner, uniques, extras, keeper }: Resource, isUnfilled: boolean): string[] {
  const { reference, stamp, initial } = field;
  const unique = uniques.find(({ fields }) => fields.includes(field));
  const partners = unique?.fields.filter((other) => other !== field).map((other) => other.name) ?? [];

  const sources = [
    field === key.field && keyNote(key),
    field === owner && field !== key.field && 'set from the caller',
    field === extras && 'undeclared properties',
    field === keeper && 'whose it is while it has no parent',
    field.name === SINGLE && 'keeps it to one record',
    stamp && `set on ${stamp.on === 'create' ? 'create' : 'each change'}${unitOf(field)}`,
    initial && `starts as ${initial.source}`,
    field.default !== undefined && `default ${stringifyJson(field.default)}`,
    reference && `refers to ${reference.target.name} (${reference.onDelete} on delete)`,
  ].filter((note) => typeof note === 'string');

  const notes = [
    field.required && field !== key.field && 'required',
    ...sources,
    unique && (partners.length > 0 ? `unique with ${listInWords(partners)}` : 'unique'),
    field.secret && 'hashed, never returned',
    isUnfilled ? 'never filled' : !field.writable && sources.length === 0 && 'no body sets it',
    field.writable && field.isConcealed && !field.secret && field !== key.field && 'no response shows it',
  ];
  return notes.filter((note) => typeof note === 'string');
}
