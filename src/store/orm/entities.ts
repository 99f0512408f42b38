import type { EntitySchema, EntitySchemaProperty } from '@mikro-orm/knex';
import type { Field, Model, Resource } from '../../model/types.js';
import { ON_DELETE_SQL, type Dialect } from '../dialect.js';
import { DELETED, SEQUENCE, serialColumn, uniqueName, VERSION } from '../layout.js';
import { associationsOf, type Association } from './associations.js';
import type { Common } from './library.js';
import { typeFor } from './values.js';

type Entity = Record<string, unknown>;
type Property = EntitySchemaProperty<Entity, Entity>;

/** MikroORM's entities for a model: one for each resource and each link table. */
export function entitiesOf(library: Common, model: Model, dialect: Dialect): EntitySchema[] {
  const all = new Map(model.resources.map((resource) => [resource, associationsOf(model, resource)]));
  const links = [...all.values()].flat().filter((one) => one.kind === 'link');
  /** MikroORM wants one side of a many-to-many to own it, and that side to come first in the link table. */
  const ownerOf = (through: Resource): (typeof links)[number] | undefined =>
    links.find(({ link }) => link.through === through);

  const associationProperty = (association: Association): Property => {
    const entity = association.target.name;
    if (association.kind === 'one') {
      const { column, required, reference } = association.field;
      const deleteRule = ON_DELETE_SQL[reference?.onDelete ?? 'restrict'];
      return { kind: 'm:1', entity, fieldName: column, nullable: !required, deleteRule, updateRule: 'no action' };
    }
    if (association.kind === 'many') {
      const back = all.get(association.target)?.find((one) => one.kind === 'one' && one.field === association.field);
      return { kind: '1:m', entity, mappedBy: back?.name ?? '' };
    }
    const { through, near, far } = association.link;
    const owner = ownerOf(through);
    if (owner && owner.link.near !== near) return { kind: 'm:n', entity, mappedBy: owner.name };
    const columns = { joinColumn: near.column, inverseJoinColumn: far.column };
    return { kind: 'm:n', entity, owner: true, pivotEntity: through.name, ...columns };
  };

  return model.resources.map((resource) => {
    const first = ownerOf(resource)?.link.near;
    const isFirst = (one: Association): number => Number(one.kind === 'one' && one.field === first);
    const associations = (all.get(resource) ?? []).toSorted((a, b) => isFirst(b) - isFirst(a));
    const fields = [...resource.fields.values()].filter(({ reference }) => !(resource.isLink && reference));
    const properties: Record<string, Property> = Object.fromEntries([
      ...fields.map((field) => [field.name, fieldProperty(library, dialect, resource, field)] as const),
      ...associations.map((association) => [association.name, associationProperty(association)] as const),
      ...ownProperties(dialect, resource),
    ]);
    return new library.EntitySchema<Entity>({
      name: resource.name,
      tableName: resource.table,
      properties,
      uniques: resource.isLink
        ? []
        : resource.uniques.map((unique) => ({
            name: uniqueName(resource, unique),
            properties: unique.fields.map(({ name }) => name),
          })),
      filters: resource.softDelete ? { live: { name: 'live', cond: { [DELETED]: null }, default: true } } : {},
    });
  });
}

function fieldProperty(library: Common, dialect: Dialect, { key }: Resource, field: Field): Property {
  const primary = field === key.field;
  const columnType = dialect.columnTypes[field.kind].replace(/ collate .*/, '');
  return {
    type: field.kind === 'text' ? 'text' : typeFor(library, field.kind, columnType),
    fieldName: field.column,
    primary,
    autoincrement: primary && key.generate === 'increment',
    nullable: !field.required,
    // A password's hash is neither loaded nor shown.
    lazy: field.secret,
    hidden: field.secret,
  };
}

function ownProperties({ columnTypes }: Dialect, resource: Resource): (readonly [string, Property])[] {
  const own = (name: string, columnType: string, more: object = {}): readonly [string, Property] => [
    name,
    { type: 'unknown', fieldName: name, columnType, lazy: true, hidden: true, ...more },
  ];
  return [
    ...(serialColumn(resource) === SEQUENCE ? [own(SEQUENCE, columnTypes.integer)] : []),
    own(VERSION, columnTypes.integer, { defaultRaw: '1' }),
    ...(resource.softDelete ? [own(DELETED, columnTypes.datetime, { nullable: true })] : []),
  ];
}

/** What the entities need of MikroORM's configuration. */
export const ORM_OPTIONS = {
  // A reference is on an entity twice, as a key and as an entity.
  discovery: { checkDuplicateFieldNames: false, warnWhenNoEntities: false },
  // The engine checks each write, and fills in what the server owns.
  validateRequired: false,
  autoJoinRefsForFilters: false,
  loadStrategy: 'select-in',
  allowGlobalContext: true,
} as const;
