import { isFilledIn } from '../model/fields.js';
import type { Field, Model, Resource } from '../model/types.js';
import { associationsOf } from '../store/orm/associations.js';
import { member, objectType, TypeWriter } from './typescript.js';

/** Names that the file uses for other things, and so cannot give to an entity. */
const RESERVED = /^(orm|Array|Record|Date|StoredFile)$/;

function identifier({ name }: Resource): string {
  const spelt = name.replace(/[^\p{ID_Continue}$]/gu, '_').replace(/^(?!\p{ID_Start})/u, '_');
  return RESERVED.test(spelt) ? `${spelt}Entity` : spelt;
}

/** `entities.ts`: the entities that a handler's `em` works with. At run time each is only its name. */
export function entityTypes(model: Model): string {
  const writer = new TypeWriter();
  const entities = model.resources
    .filter(({ isLink }) => !isLink)
    .map((resource) => {
      const name = identifier(resource);
      const value = `export const ${name}: orm.EntityName<${name}> = ${JSON.stringify(resource.name)};`;
      return `export interface ${name} ${entityType(model, resource, writer)}\n${value}`;
    });
  if (entities.length === 0) return 'export {};\n';
  const body = [...writer.declarations, ...entities].join('\n\n');
  const imports = [
    "import type * as orm from '@mikro-orm/core';",
    ...(/\bStoredFile\b/.test(body) ? ["import type { StoredFile } from 'specbound';"] : []),
  ];
  return `${imports.join('\n')}\n\n${body}\n`;
}

function entityType(model: Model, resource: Resource, writer: TypeWriter): string {
  const { key } = resource;
  const fields = [...resource.fields.values()];
  const associations = associationsOf(model, resource);
  const typeOf = (field: Field): string => {
    if (field.kind === 'datetime') return 'Date';
    return field.kind === 'file' ? 'StoredFile' : writer.typeOf({ ...field.schema, nullable: false }, 'Value');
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
      member(field.name, typeOf(field) + (field.required ? '' : ' | null'), field.secret, field.schema.description),
    ),
    ...associations.map((one) => {
      const target = identifier(one.target);
      const type = one.kind === 'one' ? target + (one.field.required ? '' : ' | null') : `orm.Collection<${target}>`;
      return member(one.name, type, false);
    }),
  ]);
}
