import { ANY_SCHEMA } from '../contract/schemas.js';
import { SYSTEM } from '../model/access/viewer.js';
import type { Reads } from '../model/expressions/reads.js';
import type { Model, View, ViewEntry } from '../model/plan-types.js';
import { and, exists, liveRecords } from '../model/query/conditions.js';
import type { Condition } from '../model/query/tree.js';
import type { Relation, Resource } from '../model/types.js';
import { keyView, readsView, storedView } from '../model/views.js';
import { withContent } from '../store/bulk/attachments.js';
import { passwordFields, passwordsIn } from '../store/passwords.js';
import type { Store } from '../store/store.js';
import type { JsonObject } from '../values/json.js';

/**
 * The many-to-many links that go into a resource's file. Each goes with one side only, so that the other can be
 * imported first: the side that has it as a list of keys, or else the first by name.
 */
function linksOf({ resources }: Model, resource: Resource): Relation[] {
  const carriers = new Map<Resource, Relation>();
  const relations = resources.flatMap((one) => [...one.relations.values()]);
  for (const form of ['keys', 'records']) {
    for (const relation of relations.filter((one) => one.form === form)) {
      const { join } = relation;
      if (join.kind === 'link' && join.through.isLink && !carriers.has(join.through))
        carriers.set(join.through, relation);
    }
  }
  return [...carriers.values()].filter((relation) => resource.relations.get(relation.name) === relation);
}

/** What a file holds of a record: its fields as they are stored, those that are computed, and its links as keys. */
export function exportView(model: Model, resource: Resource, withHashes: boolean): View {
  const stored = storedView(resource);
  const fields = stored.entries.filter((entry) => withHashes || entry.is !== 'field' || !entry.field.secret);

  const reads: Reads = new Map();
  for (const name of resource.computed.keys()) reads.set(name, new Map<string, Reads>());
  const computed = readsView(resource, reads);

  const links = linksOf(model, resource).map((relation): ViewEntry => ({
    is: 'relation',
    name: relation.name,
    schema: ANY_SCHEMA,
    relation: { ...relation, form: 'keys' },
    view: keyView(relation.target),
  }));
  return { ...stored, entries: [...fields, ...computed.entries, ...links] };
}

/** A link outlasts the soft deletion of a record that it joins, and no file has that record. */
function betweenLiveRecords({ isLink, fields }: Resource): Condition {
  const ends = [...fields.values()].flatMap((field) => {
    const target = field.reference?.target;
    return isLink && target?.softDelete
      ? exists({ up: 0, join: { kind: 'one', field }, target, where: liveRecords(target) })
      : [];
  });
  return and(...ends);
}

/** Every record that is not deleted, oldest first, a batch at a time. */
export async function* exportedRecords(store: Store, view: View, withHashes: boolean): AsyncGenerator<JsonObject[]> {
  const files = [...view.resource.fields.values()].filter(({ kind }) => kind.isFile);
  const session = store.database;
  const hidden = withHashes ? undefined : passwordFields(view.resource);

  for await (const records of store
    .reader(view)
    .records({ session, viewer: SYSTEM }, betweenLiveRecords(view.resource))) {
    const passwords = hidden ? records.flatMap((record) => passwordsIn(hidden, record)) : [];
    for (const { holder, name } of passwords) holder[name] = undefined;

    if (files.length === 0) {
      yield records;
      continue;
    }

    // With its files a record may be large, so it is held alone.
    for (const record of records) {
      const whole = { ...record };
      for (const { name } of files) whole[name] = await withContent(session, record[name] ?? null);
      yield [whole];
    }
  }
}
