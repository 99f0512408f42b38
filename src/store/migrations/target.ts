import { createHash } from 'node:crypto';
import { accessRulesOf, type AccessRule } from '../../model/access/rules.js';
import { conditionsOver, hasConditions, namesInConditions } from '../../model/conditions-of-records.js';
import { backfillOf, KEEPER } from '../../model/fields.js';
import { encode, type Kind } from '../../model/kinds/kind.js';
import { KINDS } from '../../model/kinds/kinds.js';
import type { Model } from '../../model/plan-types.js';
import { hashedName } from '../../model/sql-names.js';
import type { Field, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { stringifyJson, type Json } from '../../values/json.js';
import { byText } from '../../values/names.js';
import { DELETED, isOrderColumn, orderColumn, SEQUENCE, serialColumn, uniqueName, VERSION } from '../layout.js';
import { nestedRenamesOf, schemaToStore } from './accepted-values.js';
import { accessToStore, overlaysOf, type NamedRule, type WantedAccess } from './access-record.js';
import { match, relationsThrough, type Matches } from './matching.js';
import { NO_TABLES, type StoredColumn, type StoredModel, type StoredTable } from './stored-model.js';

/** The stored model that a database must have to serve a contract. */
export interface Target extends StoredModel, WantedAccess {
  /** What the contract says of the table, or the column, with an id. Hidden ones are not here. */
  readonly resources: ReadonlyMap<string, Resource>;
  readonly fields: ReadonlyMap<string, Field>;
}

/** Everything that is stored stays: under its new name, or hidden. Order is kept, so an equal target is equal text. */
export function targetOf(model: Model, stored: StoredModel, earlier: StoredModel = NO_TABLES): Target {
  const builder = new TargetBuilder(model, stored, match(model, stored, earlier));
  const wanted = model.resources.map((resource) => builder.table(resource));
  const { resources, fields, accessRules } = builder;
  return { tables: withHidden(stored.tables, wanted), resources, fields, accessRules, overlays: overlaysOf(model) };
}

/** The same for all contracts that store the same, whatever the order of their properties. */
export function digestOf(model: Model): string {
  // What format 2 added is left out, so that a contract has the digest that the history of format 1 knows it by.
  const isCounted = ({ name }: StoredColumn): boolean => name !== KEEPER && !isOrderColumn(name);
  const tables = targetOf(model, NO_TABLES).tables.map((table) => ({
    ...table,
    columns: table.columns.filter(isCounted).sort((a, b) => byText(a.name, b.name)),
    conditions: undefined,
    guards: undefined,
  }));
  return digestOfJson(tables);
}

const digestOfJson = (json: Json): string =>
  createHash('sha256').update(stringifyJson(json)).digest('hex').slice(0, 16);

function conditionsDigest(model: Model, resource: Resource): string {
  const conditions = [...resource.views]
    .filter(hasConditions)
    .map((view) => conditionsOver(view, namesInConditions(view)));
  return conditions.length === 0
    ? ''
    : digestOfJson(conditions.map((schema) => stringifyJson(schemaToStore(model, { schema }))).sort(byText));
}

/** What is no longer wanted is hidden, and gives up its name if something else needs it. */
function withHidden<Item extends { id: string; name: string; hidden: boolean }>(
  stored: readonly Item[],
  wanted: readonly Item[],
): Item[] {
  const kept = stored.map((item) => {
    const isInTheWay = wanted.some(({ name }) => name === item.name);
    const name = isInTheWay ? hashedName(item.name, `hidden ${item.id}`) : item.name;
    return wanted.find(({ id }) => id === item.id) ?? { ...item, name, hidden: true };
  });
  return [...kept, ...wanted.filter((item) => !kept.includes(item))];
}

const distinct = (names: readonly (string | null | undefined)[], except?: string): string[] => [
  ...new Set(names.filter((name): name is string => typeof name === 'string' && name !== except)),
];

class TargetBuilder {
  readonly resources = new Map<string, Resource>();
  readonly fields = new Map<string, Field>();
  readonly accessRules = new Map<string, NamedRule[]>();
  readonly #ids = new Map<Resource | Field, string>();
  readonly #taken: Set<string>;

  constructor(
    private readonly model: Model,
    stored: StoredModel,
    private readonly matches: Matches,
  ) {
    this.#taken = new Set(stored.tables.flatMap((table) => [table, ...table.columns]).map(({ id }) => id));
  }

  table(resource: Resource): StoredTable {
    const stored = this.matches.tables.get(resource);
    const id = this.#tableId(resource);
    const own = this.#ownColumns(resource, stored);
    const wanted = [...[...resource.fields.values()].map((field) => this.#column(resource, field)), ...own];
    const isKept = (column: StoredColumn): boolean =>
      column.field !== null || isOrderColumn(column.name) || own.some((one) => one.id === column.id);
    const key = this.#columnId(resource, resource.key.field);
    const links = relationsThrough(this.model, resource).map((one) => `${this.#tableId(one.resource)} ${one.name}`);
    const idOf = ({ field, name }: AccessRule): string => (field ? this.#columnId(resource, field) + name : name);
    const formerNames = (field: Field): string[] => {
      const start = this.#columnId(resource, field);
      return Object.keys(stored?.guards?.rules ?? {}).flatMap((name) =>
        name.startsWith(start) ? name.slice(start.length) : [],
      );
    };
    const accessRules = accessRulesOf(this.model, resource, formerNames).map((rule) => ({ ...rule, id: idOf(rule) }));
    this.accessRules.set(id, accessRules);
    this.resources.set(id, resource);
    return {
      id,
      name: resource.table,
      resource: resource.name,
      collection: resource.collection,
      formerly: distinct([...(stored?.formerly ?? []), stored?.resource, ...resource.renamedFrom], resource.name),
      key,
      serial: own.find(({ name }) => name === SEQUENCE)?.id ?? key,
      columns: withHidden(stored?.columns.filter(isKept) ?? [], wanted),
      uniques: resource.uniques
        .map((unique) => ({
          name: uniqueName(resource, unique),
          columns: unique.fields.map((field) => this.#columnId(resource, field)),
          ignoreCase: unique.ignoreCase,
        }))
        .sort((a, b) => byText(a.name, b.name)),
      ranges: resource.ranges.map((fields) => fields.map((field) => this.#columnId(resource, field))),
      rules: resource.rules.map(({ expression }) => expression.source).sort(byText),
      conditions: conditionsDigest(this.model, resource),
      guards: accessToStore(accessRules, overlaysOf(this.model), stored?.guards),
      softDelete: resource.softDelete,
      links: resource.isLink ? distinct([...(stored?.links ?? []), ...links]) : null,
      hidden: false,
      draft: stored?.draft ?? false,
    };
  }

  #column(resource: Resource, field: Field): StoredColumn {
    const stored = this.matches.columns.get(field);
    const id = this.#columnId(resource, field);
    const { reference } = field;
    const renames = [...(stored?.nestedRenames ?? []), ...nestedRenamesOf(field)];
    this.fields.set(id, field);
    return {
      id,
      name: field.column,
      field: field.name,
      formerly: distinct([...(stored?.formerly ?? []), stored?.field, ...field.renamedFrom], field.name),
      kind: field.kind.name,
      required: field.required,
      secret: field.secret,
      indexed: field.indexed,
      default: field === resource.key.field ? null : standingValue(resource, field),
      backfill: backfillOf(resource, field)?.source ?? null,
      references: reference ? { table: this.#tableId(reference.target), onDelete: reference.onDelete } : null,
      schema: schemaToStore(this.model, field),
      nestedRenames: [...new Map(renames.map((pair) => [JSON.stringify(pair), pair])).values()],
      hidden: false,
      draft: stored?.draft ?? null,
    };
  }

  #ownColumns(resource: Resource, stored: StoredTable | undefined): StoredColumn[] {
    const column = (name: string, kind: Kind, required: boolean, standing: Json = null): StoredColumn =>
      stored?.columns.find((one) => one.field === null && one.name === name) ??
      ownColumn(this.#newId(`${resource.table}${name}`), name, kind, required, standing);
    // The order of a list follows its reference through a rename.
    const orderOf = (field: Field): StoredColumn =>
      ownColumn(`${this.#columnId(resource, field)}_order`, orderColumn(field), KINDS.integer, false, null);
    return [
      ...(serialColumn(resource) === SEQUENCE ? [column(SEQUENCE, KINDS.integer, true)] : []),
      column(VERSION, KINDS.integer, true, 1),
      ...(resource.softDelete ? [column(DELETED, KINDS.datetime, false)] : []),
      ...[...resource.fields.values()].filter(({ isOrdered }) => isOrdered).map(orderOf),
    ];
  }

  #tableId(resource: Resource): string {
    return cached(this.#ids, resource, () => this.matches.tables.get(resource)?.id ?? this.#newId(resource.table));
  }

  #columnId(resource: Resource, field: Field): string {
    const make = (): string => this.matches.columns.get(field)?.id ?? this.#newId(`${resource.table}_${field.column}`);
    return cached(this.#ids, field, make);
  }

  #newId(name: string, attempt = 0): string {
    const id = hashedName(name, `${attempt} ${name}`);
    if (this.#taken.has(id)) return this.#newId(name, attempt + 1);
    this.#taken.add(id);
    return id;
  }
}

function ownColumn(id: string, name: string, kind: Kind, required: boolean, standing: Json): StoredColumn {
  return {
    id,
    name,
    field: null,
    formerly: [],
    kind: kind.name,
    required,
    secret: false,
    indexed: false,
    default: standing,
    backfill: null,
    references: null,
    schema: {},
    nestedRenames: [],
    hidden: false,
    draft: null,
  };
}

/** The value of a field in a row from a contract that lacks it, where that is the same for every such row. */
function standingValue(resource: Resource, field: Field): Json {
  const expression = backfillOf(resource, field);
  if (field.secret || (expression && (expression.varies || expression.reads.size > 0))) return null;
  const value = expression?.evaluate({}) ?? field.default ?? null;
  return encode(field.kind, value) === null ? null : value;
}
