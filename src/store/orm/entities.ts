import type { EntitySchema, EntitySchemaProperty } from '@mikro-orm/core';
import type { Model } from '../../model/plan-types.js';
import { describeEntities, type PropertyDescription } from './entity-description.js';
import { load } from './library.js';
import { fitToPlatform } from './platform.js';
import { storedAs } from './values.js';

type Entity = Record<string, unknown>;

function propertyOf(description: PropertyDescription): EntitySchemaProperty<Entity, Entity> {
  if (!('storedAs' in description)) return description;
  const { storedAs: kind, ...options } = description;
  return { type: storedAs(kind), ...options };
}

/** The entities of a handler's `em`. MikroORM knows an entity by its name, so the generated ones stand for these. */
export function entitiesOf(model: Model): EntitySchema[] {
  const core = load('@mikro-orm/core');
  return [...describeEntities(model).values()].map((description) => {
    const properties = Object.entries(description.properties).map(([name, one]) => [name, propertyOf(one)] as const);
    return new core.EntitySchema<Entity>({ ...description, properties: Object.fromEntries(properties) });
  });
}

/** What the entities need of MikroORM's configuration. */
export const ORM_OPTIONS = {
  // A reference is on an entity twice, as a key and as an entity.
  discovery: { checkDuplicateFieldNames: false, warnWhenNoEntities: false, onMetadata: fitToPlatform },
  // The engine checks each write, and fills in what the server owns.
  validateRequired: false,
  autoJoinRefsForFilters: false,
  loadStrategy: 'select-in',
  allowGlobalContext: true,
} as const;
