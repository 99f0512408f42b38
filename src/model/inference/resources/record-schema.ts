import { schemaOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { noteRecordKey } from '../../expressions/check.js';
import { isBookkeeping } from '../../fields.js';
import { isToOne } from '../../resources.js';
import type { Relation } from '../../types.js';
import { propertiesIn, type ResourceDraft } from './draft.js';

const FILE = schemaOf('object', {
  properties: new Map([
    ['name', schemaOf('string')],
    ['type', schemaOf('string')],
    ['size', schemaOf('integer')],
  ]),
});

/**
 * Gives each resource the schema of its whole record. All are started before any is filled: they refer to each other.
 */
export function describeRecords(drafts: readonly ResourceDraft[]): void {
  const started = drafts.map((draft) => {
    const properties = new Map<string, Schema>();
    draft.schema = schemaOf('object', { name: draft.name, place: draft.place, properties });
    noteRecordKey(draft.schema, draft.key.field.name);
    draft.accounts = drafts.find(({ account }) => account);
    return { draft, properties };
  });
  for (const { draft, properties } of started) {
    for (const { name, kind, schema, required } of [...draft.fields.values()].filter((one) => !isBookkeeping(one))) {
      properties.set(name, { ...(kind.isFile ? FILE : schema), nullable: !required });
    }
    for (const { name, all, hints } of propertiesIn(draft)) {
      const isUnstored = hints.keys.has('x-computed') || draft.transient.has(name) || draft.standsFor.has(name);
      if (all[0] && isUnstored) properties.set(name, all[0]);
    }
    for (const relation of draft.relations.values()) properties.set(relation.name, schemaOfRelation(relation));
  }
}

function schemaOfRelation(relation: Relation): Schema {
  const { target, form } = relation;
  if (form === 'count') return schemaOf('integer');
  const one = form === 'keys' ? target.key.field.schema : target.schema;
  return isToOne(relation) ? { ...one, nullable: true } : schemaOf('array', { items: one });
}
