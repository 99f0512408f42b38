import { isFilledIn } from '../model/fields.js';
import type { Model } from '../model/plan-types.js';
import type { Field, Resource } from '../model/types.js';
import { DELETED, isOrderColumn, SEQUENCE, VERSION } from '../store/layout.js';
import { associationsOf } from '../store/orm/associations.js';
import { describeEntities, type EntityDescription } from '../store/orm/entity-description.js';
import { schemaOptions } from './entity-schemas.js';
import { member, objectType, TypeWriter } from './typescript.js';

/** Names that the file uses for other things, and so cannot give to an entity. */
const RESERVED = new Set(['orm', 'Array', 'Record', 'Date', 'StoredFile', 'entities', 'storedAs', 'writeGuard']);

/** The engine's own columns, which are loaded only if they are asked for. */
const OWN_COLUMNS = { [SEQUENCE]: 'number', [VERSION]: 'number', [DELETED]: 'Date | null' };

function identifier({ name }: Resource): string {
  const spelt = name.replace(/[^\p{ID_Continue}$]/gu, '_').replace(/^(?!\p{ID_Start})/u, '_');
  return RESERVED.has(spelt) ? `${spelt}Entity` : spelt;
}

/** `entities.ts`: a type and a MikroORM `EntitySchema` for each resource and each link table. */
export function entityTypes(model: Model): string {
  if (model.resources.length === 0) return 'export const entities = [];\n';

  const writer = new TypeWriter();
  const names = model.resources.map(identifier);
  const isClassNameTaken = names.includes('EntitySchema');
  const schemaClass = isClassNameTaken ? 'orm.EntitySchema' : 'EntitySchema';
  const entities = [...describeEntities(model)].map(([resource, description]) => {
    const name = identifier(resource);
    return {
      type: `export interface ${name} ${entityType(model, resource, description, writer)}`,
      schema: `export const ${name} = new ${schemaClass}<${name}>(${schemaOptions(description)});`,
    };
  });

  const types = [...writer.declarations, ...entities.map(({ type }) => type)];
  const hasFiles = types.some((type) => /\bStoredFile\b/.test(type));
  const imports = [
    ...(isClassNameTaken
      ? ["import * as orm from '@mikro-orm/core';"]
      : ["import type * as orm from '@mikro-orm/core';", "import { EntitySchema } from '@mikro-orm/core';"]),
    ...(hasFiles ? ["import type { StoredFile } from 'specbound';"] : []),
    "import { storedAs, writeGuard } from 'specbound/mikro-orm';",
  ];
  const parts = [
    imports.join('\n'),
    ...writer.declarations,
    ...entities.flatMap(({ type, schema }) => [type, schema]),
    `export const entities = [\n${names.map((name) => `  ${name},\n`).join('')}];`,
  ];
  return `${parts.join('\n\n')}\n`;
}

function entityType(model: Model, resource: Resource, { properties }: EntityDescription, writer: TypeWriter): string {
  const { key } = resource;
  const fields = [...resource.fields.values()].filter(({ name }) => Object.hasOwn(properties, name));
  const associations = associationsOf(model, resource);
  const typeOf = (field: Field): string => {
    if (field.kind.column === 'timestamp') return 'Date';
    return field.kind.isFile ? 'StoredFile' : writer.typeOf({ ...field.schema, nullable: false }, 'Value');
  };
  // A reference may be given as a key or as an entity, so `em.create` demands neither.
  const mayBeLeftOut = (field: Field): boolean =>
    !field.required ||
    isFilledIn(field) ||
    field.reference !== undefined ||
    (field === key.field && key.generate !== undefined);
  const optional = [...fields.filter(mayBeLeftOut), ...associations.filter(({ kind }) => kind === 'one')];
  return objectType([
    `[orm.PrimaryKeyProp]?: ${JSON.stringify(key.field.name)};`,
    `[orm.OptionalProps]?: ${optional.map(({ name }) => JSON.stringify(name)).join(' | ') || 'never'};`,
    ...fields.map((field) =>
      member(
        field.name,
        typeOf(field) + (field.required ? '' : ' | null'),
        field.secret || field === resource.keeper,
        field.schema.description,
      ),
    ),
    ...associations.map((one) => {
      const target = identifier(one.target);
      const type = one.kind === 'one' ? target + (one.field.required ? '' : ' | null') : `orm.Collection<${target}>`;
      return member(one.name, type, false);
    }),
    ...Object.entries(OWN_COLUMNS)
      .filter(([name]) => Object.hasOwn(properties, name))
      .map(([name, type]) => member(name, type, true)),
    ...Object.keys(properties)
      .filter(isOrderColumn)
      .map((name) => member(name, 'number | null', true)),
  ]);
}
