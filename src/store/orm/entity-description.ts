import { KEEPER } from '../../model/fields.js';
import type { Model } from '../../model/plan-types.js';
import type { Field, Resource } from '../../model/types.js';
import { DELETED, SEQUENCE } from '../layout.js';
import { defaultSql, indexesOf, rangeName, referenceOf } from '../migrations/definitions.js';
import { columnOf, NO_TABLES, type StoredColumn, type StoredTable } from '../migrations/stored-model.js';
import { targetOf, type Target } from '../migrations/target.js';
import { ON_DELETE_SQL } from '../syntax.js';
import { associationsOf, type Association } from './associations.js';

/*
 * Each entity as plain data, in the words of MikroORM's `EntitySchema`. Both `generated/entities.ts` and a handler's
 * `em` are made from it. Its columns, defaults and indexes are those that a migration gives a new database.
 */

export interface ColumnProperty {
  /** The name of a kind, which stands for the `type` that `storedAs` gives. */
  readonly storedAs: string;
  readonly fieldName: string;
  readonly primary?: true;
  readonly autoincrement?: boolean;
  readonly nullable?: true;
  readonly defaultRaw?: string;
  readonly lazy?: true;
  readonly hidden?: true;
}

interface ToOneProperty {
  readonly kind: 'm:1';
  readonly entity: string;
  readonly fieldName: string;
  readonly nullable?: true;
  readonly defaultRaw?: string;
  readonly foreignKeyName?: string;
  readonly createForeignKeyConstraint?: false;
  readonly deleteRule: string;
  readonly updateRule: string;
  readonly index: false;
}

type RelationProperty =
  | ToOneProperty
  | { readonly kind: '1:m'; readonly entity: string; readonly mappedBy: string }
  | { readonly kind: 'm:n'; readonly entity: string; readonly mappedBy: string }
  | {
      readonly kind: 'm:n';
      readonly entity: string;
      readonly owner: true;
      readonly pivotEntity: string;
      readonly joinColumn: string;
      readonly inverseJoinColumn: string;
    };

export type PropertyDescription = ColumnProperty | RelationProperty;

interface IndexDescription {
  readonly name: string;
  readonly properties: string[];
  readonly expression?: string;
}

export interface EntityDescription {
  readonly name: string;
  readonly tableName: string;
  readonly properties: Readonly<Record<string, PropertyDescription>>;
  readonly indexes: IndexDescription[];
  readonly uniques: IndexDescription[];
  readonly filters: Record<string, { name: string; cond: Record<string, null>; default: true }>;
}

/** Ends the name of the constraint that keeps a key unique, where `_seq` is the table's primary key. */
export const KEY_CONSTRAINT = '_key';

type LinkAssociation = Extract<Association, { kind: 'link' }>;

/** One entity for each resource and each link table. */
export function describeEntities(model: Model): Map<Resource, EntityDescription> {
  const target = targetOf(model, NO_TABLES);
  const describer = new Describer(model, target);
  const described = new Map<Resource, EntityDescription>();
  for (const table of target.tables) {
    const resource = target.resources.get(table.id);
    if (resource) described.set(resource, describer.entity(resource, table));
  }
  return described;
}

class Describer {
  readonly #associations: ReadonlyMap<Resource, readonly Association[]>;
  readonly #links: readonly LinkAssociation[];

  constructor(
    model: Model,
    private readonly target: Target,
  ) {
    this.#associations = new Map(model.resources.map((resource) => [resource, associationsOf(model, resource)]));
    this.#links = [...this.#associations.values()].flat().filter((one) => one.kind === 'link');
  }

  entity(resource: Resource, table: StoredTable): EntityDescription {
    const hasProperty = (column: StoredColumn): boolean => !(resource.isLink && column.references);
    const fields = table.columns.filter((column) => column.field !== null && hasProperty(column));
    const own = table.columns.filter((column) => column.field === null);
    const entryOf = (column: StoredColumn): [string, PropertyDescription] => [
      column.field ?? column.name,
      columnProperty(table, column),
    ];
    const relations = this.#inOrder(resource).map((one): [string, PropertyDescription] => [
      one.name,
      this.#relation(table, one),
    ]);

    const propertyOf = (id: string): string => {
      const column = columnOf(table, id);
      if (hasProperty(column)) return column.field ?? column.name;
      return this.#toOne(resource, this.target.fields.get(id))?.name ?? '';
    };
    return {
      name: resource.name,
      tableName: table.name,
      properties: Object.fromEntries([...fields.map(entryOf), ...relations, ...own.map(entryOf)]),
      indexes: plainIndexes(table, propertyOf),
      uniques: uniqueIndexes(table, propertyOf),
      filters: table.softDelete ? { live: { name: 'live', cond: { [DELETED]: null }, default: true } } : {},
    };
  }

  /** MikroORM wants one side of a many-to-many to own it. */
  #ownerOf(through: Resource): LinkAssociation | undefined {
    return this.#links.find(({ link }) => link.through === through);
  }

  /** In a link table, the owning side must come first. */
  #inOrder(resource: Resource): Association[] {
    const first = this.#ownerOf(resource)?.link.near;
    const isFirst = (one: Association): number => Number(one.kind === 'one' && one.field === first);
    return (this.#associations.get(resource) ?? []).toSorted((a, b) => isFirst(b) - isFirst(a));
  }

  #toOne(resource: Resource, field: Field | undefined): Association | undefined {
    return this.#associations.get(resource)?.find((one) => one.kind === 'one' && one.field === field);
  }

  #relation(table: StoredTable, association: Association): RelationProperty {
    const entity = association.target.name;
    if (association.kind === 'one') return this.#reference(table, entity, association.field);
    if (association.kind === 'many')
      return { kind: '1:m', entity, mappedBy: this.#toOne(association.target, association.field)?.name ?? '' };

    const { through, near, far } = association.link;
    const owner = this.#ownerOf(through);
    if (owner && owner.link.near !== near) return { kind: 'm:n', entity, mappedBy: owner.name };
    const columns = { joinColumn: near.column, inverseJoinColumn: far.column };
    return { kind: 'm:n', entity, owner: true, pivotEntity: through.name, ...columns };
  }

  #reference(table: StoredTable, entity: string, field: Field): ToOneProperty {
    const column = table.columns.find(({ name }) => name === field.column);
    const foreignKey = column && referenceOf(this.target, table, column);
    return {
      kind: 'm:1',
      entity,
      fieldName: field.column,
      ...(column && constraintsOf(column)),
      ...(foreignKey ? { foreignKeyName: foreignKey.name } : { createForeignKeyConstraint: false }),
      deleteRule: ON_DELETE_SQL[field.reference?.onDelete ?? 'restrict'],
      updateRule: 'no action',
      // Its index has a second column, and is among the entity's.
      index: false,
    };
  }
}

function constraintsOf(column: StoredColumn): Pick<ColumnProperty, 'nullable' | 'defaultRaw'> {
  const defaultRaw = defaultSql(column);
  return { ...(!column.required && { nullable: true }), ...(defaultRaw !== undefined && { defaultRaw }) };
}

function columnProperty(table: StoredTable, column: StoredColumn): ColumnProperty {
  // A password's hash and the engine's own columns are neither loaded nor shown.
  const isConcealed = column.secret || column.field === null || column.field === KEEPER;
  return {
    storedAs: column.kind,
    fieldName: column.name,
    ...(column.id === table.key && { primary: true, autoincrement: column.id === table.serial }),
    ...(column.name === SEQUENCE && { autoincrement: true }),
    ...constraintsOf(column),
    ...(isConcealed && { lazy: true, hidden: true }),
  };
}

function plainIndexes(table: StoredTable, propertyOf: (id: string) => string): IndexDescription[] {
  const names = new Set(indexesOf(table).map(({ name }) => name));
  return [
    ...table.columns.map(({ id }) => ({ name: `${id}_index`, properties: [propertyOf(id), propertyOf(table.serial)] })),
    ...table.ranges.map((columns) => ({ name: rangeName(columns), properties: columns.map(propertyOf) })),
  ].filter(({ name }) => names.has(name));
}

function uniqueIndexes(table: StoredTable, propertyOf: (id: string) => string): IndexDescription[] {
  const statements = new Map(indexesOf(table).map(({ name, sql }) => [name, sql]));
  const uniques = table.uniques.map(({ name, columns, ignoreCase }) => {
    const needsSql = ignoreCase || table.softDelete;
    return { name, properties: columns.map(propertyOf), ...(needsSql && { expression: statements.get(name) }) };
  });
  if (table.key === table.serial) return uniques;
  return [...uniques, { name: table.id + KEY_CONSTRAINT, properties: [propertyOf(table.key)] }];
}
