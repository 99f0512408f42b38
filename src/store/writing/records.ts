import { randomInt } from 'node:crypto';
import { bodyProblem, invalid, refusal, within } from '../../errors.js';
import { reach, SYSTEM } from '../../model/access.js';
import type { View } from '../../model/plan-types.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import {
  isAbsent,
  listOf,
  objectOf,
  own,
  parseJson,
  scalarText,
  type Json,
  type JsonObject,
} from '../../values/json.js';
import { equals, withKey, type Where } from '../reading/conditions.js';
import type { Found, Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { changesOf, isMerged, problemsOfChange, problemsOfNew, rulesTouched, type Edit } from './changes.js';
import {
  checkRelatedRules,
  checkWatchers,
  danglingReferences,
  exchangeFiles,
  explainViolation,
  noSuch,
  refuseFoldedDuplicates,
} from './integrity.js';
import { setLinks } from './links.js';
import { hashedFields, hasPasswords, unproven } from './passwords.js';
import { keysWhere, lockRecord, removeRecord } from './removal.js';
import type { Table } from './table.js';
import { denied, misfits, missingValues, newRecord, notFound, sameKey } from './values.js';

/*
 * Creating and changing records. Values have met their schemas by the time they get here. A write that needs nothing
 * else is one statement; any other runs as a transaction.
 */

export interface Written {
  readonly key: Json;
  /** The record as `show` shows it. */
  readonly found: Found | undefined;
}

export interface WriteOptions {
  readonly show?: Reader | undefined;
  /** The reference to a parent that has been looked up already. */
  readonly parent?: Field | undefined;
  /** The parent is being written too, and checks its own rules at the end. */
  readonly withParent?: boolean;
  /** The versions that the caller has seen. Any other is 412. */
  readonly versions?: readonly string[] | undefined;
}

const embeds = (view: View): boolean =>
  view.entries.some((entry) => entry.is === 'relation' || (entry.is === 'computed' && embeds(entry.inputs)));

function sentRelations(resource: Resource, values: JsonObject): Relation[] {
  if (resource.relations.size === 0) return [];
  return [...resource.relations.values()].filter(
    ({ name, form }) => form !== 'count' && own(values, name) !== undefined,
  );
}

function needsSteps(table: Table, values: JsonObject): boolean {
  const hasFile = table.fields.some(({ kind, name }) => kind === 'file' && own(values, name) !== undefined);
  return (
    hasFile || table.relatedRules.length + table.watchedBy.length + sentRelations(table.resource, values).length > 0
  );
}

async function shown(context: Context, row: Row, show: Reader | undefined): Promise<Written> {
  const key = parseJson(String(row.key));
  if (!show || row.json !== undefined) return { key, found: show?.found(row) };
  return { key, found: await show.written(context, key) };
}

export async function createRecord(
  store: Store,
  context: Context,
  resource: Resource,
  values: JsonObject,
  options: WriteOptions = {},
): Promise<Written> {
  const { session, viewer } = context;
  const table = store.table(resource);
  if (reach(resource.access.create, viewer) === 'none') throw denied(viewer, `create a ${resource.name}`);
  const hashed = hasPasswords(table) ? await hashedFields(table, values) : undefined;
  const isStepwise =
    needsSteps(table, values) ||
    (resource.key.generate === 'increment' &&
      (resource.key.clientMayChoose || !isAbsent(values[resource.key.field.name])));

  const write = async (during: Context): Promise<Written> => {
    const given = isStepwise ? { ...values, ...(await keysOfEmbedded(store, during, resource, values)) } : values;
    const record = newRecord(resource, given, viewer);
    const problems = problemsOfNew(store, table, record);
    problems.push(...(await danglingReferences(store, during, table, record, options.parent && [options.parent])));
    if (problems.length > 0) throw invalid(problems);
    await refuseFoldedDuplicates(store, during.session, resource, record);
    const show =
      options.show && !isStepwise && !embeds(options.show.view) && !resource.account ? options.show : undefined;
    const row = await insert(during, table, hashed ? { ...record, ...hashed } : record, show);
    const key = parseJson(String(row.key));
    if (isStepwise) {
      await exchangeFiles(during.session, table, record);
      await writeRelated(store, during, resource, key, values);
      await checkRelatedRules(store, during.session, resource, key, record);
      await checkWatchers(store, during.session, table, [record], options.withParent ? options.parent : undefined);
    }
    // A person who has just registered sees their account as its owner.
    const reader = resource.account && viewer.subject === undefined ? { ...viewer, subject: scalarText(key) } : viewer;
    return shown({ ...during, viewer: reader }, row, options.show);
  };
  return isStepwise ? session.atomically((inside) => write({ session: inside, viewer })) : write(context);
}

async function insert(context: Context, table: Table, record: JsonObject, show: Reader | undefined): Promise<Row> {
  const { session } = context;
  const { resource } = table;
  const { field, generate, clientMayChoose } = resource.key;
  let chosen = record[field.name];
  if (chosen === undefined && generate === 'increment' && clientMayChoose) {
    // A client that chose the highest key there is must not stop all counting.
    const ceiling = field.schema.format === 'int32' ? 2 ** 31 - 1 : 2 ** 48 - 1;
    if ((await session.dialect.lastSerial(session, resource.table, field.column)) >= ceiling)
      chosen = randomInt(1, ceiling);
  }
  try {
    // A key that a client can use again gets a version that its last holder did not have.
    const version = clientMayChoose || generate === undefined ? Date.now() : 1;
    const [row = {}] = await table.insert.run(context, 'write', {
      row: chosen === record[field.name] ? record : { ...record, [field.name]: chosen },
      version,
      show,
    });
    if (chosen !== undefined && generate === 'increment')
      await session.dialect.passSerial(session, resource.table, field.column, String(row.key));
    return row;
  } catch (error) {
    throw explainViolation(session, resource, error);
  }
}

export async function updateRecord(
  store: Store,
  context: Context,
  resource: Resource,
  where: Where,
  edit: Edit,
  options: WriteOptions = {},
): Promise<Written> {
  const { session, viewer } = context;
  const table = store.table(resource);
  const hashed = hasPasswords(table) ? await hashedFields(table, edit.values) : undefined;
  const apply = async (during: Context, target: Where, changes: JsonObject, show?: Reader): Promise<Row> => {
    const [row] = await table.update.run(during, 'write', { where: target, changes, show }).catch((error: unknown) => {
      throw explainViolation(session, resource, error);
    });
    if (!row) throw notFound(resource);
    return row;
  };

  if (!options.versions && !hashed && isBlind(table, edit, context)) {
    const changes = changesOf(resource, edit, viewer);
    const problems = [...missingValues(resource, changes, false), ...misfits(resource, changes)];
    if (problems.length > 0) throw invalid(problems);
    const show = options.show && !embeds(options.show.view) ? options.show : undefined;
    return shown(context, await apply(context, where, changes, show), options.show);
  }

  return session.atomically(async (inside) => {
    const during = { session: inside, viewer };
    const { key, stored } = await lockRecord(store, during, resource, where, 'update', options.versions);
    const values = { ...edit.values, ...(await keysOfEmbedded(store, during, resource, edit.values)) };
    const changes = changesOf(resource, { ...edit, values }, viewer, stored);
    const problems = problemsOfChange(store, table, { ...edit, values }, changes, stored);
    problems.push(
      ...(await danglingReferences(store, during, table, changes)),
      ...(await unproven(table, values, stored)),
    );
    if (problems.length > 0) throw invalid(problems);
    await refuseFoldedDuplicates(store, inside, resource, changes, key);
    await exchangeFiles(inside, table, changes, stored);
    const secrets = hashed && changesOf(resource, { ...edit, values: { ...values, ...hashed } }, viewer, stored);
    const row = await apply({ session: inside, viewer: SYSTEM }, withKey(resource, key), secrets ?? changes);
    await writeRelated(store, during, resource, key, values);
    await checkRelatedRules(store, inside, resource, key, { ...stored, ...values }, stored);
    await checkWatchers(store, inside, table, [stored, changes], options.withParent ? options.parent : undefined);
    return shown(during, row, options.show);
  });
}

/** Whether an edit can be applied without reading the record first. */
function isBlind(table: Table, edit: Edit, { viewer }: Context): boolean {
  const { resource } = table;
  const touched = table.fields.filter(
    (field) => own(edit.values, field.name) !== undefined || edit.resets?.includes(field),
  );
  const needsStored = (field: Field): boolean =>
    field === resource.key.field ||
    field.reference !== undefined ||
    field.stamp !== undefined ||
    field.kind === 'file' ||
    isMerged(field, edit) ||
    !field.access.update.anyone ||
    !field.access.read.anyone ||
    table.nested.rules.includes(field) ||
    table.nested.references.includes(field) ||
    resource.uniques.some(({ fields, ignoreCase }) => ignoreCase && fields.includes(field));
  const names = [...Object.keys(edit.values), ...touched.map((field) => field.name)];
  const mayEditAllVisible =
    reach(resource.access.update, viewer) === 'all' ||
    (reach(resource.access.update, viewer) === 'own' && reach(resource.access.read, viewer) === 'own');
  return (
    mayEditAllVisible &&
    !needsSteps(table, edit.values) &&
    !touched.some(needsStored) &&
    rulesTouched(table.ownRules, names).length === 0
  );
}

/** An embedded record stands for the stored one with its key. One with no key is created. */
async function keyOfEmbedded(
  store: Store,
  context: Context,
  { target, form }: Relation,
  value: Json,
  path: (string | number)[],
): Promise<Json> {
  const key = form === 'keys' ? value : own(objectOf(value), target.key.field.name);
  if (isAbsent(key)) {
    const created = await createRecord(store, context, target, objectOf(value)).catch((error: unknown) => {
      throw within(path, error);
    });
    return created.key;
  }
  const found = await store.readerOf(target, 'key').record(context, withKey(target, key));
  if (!found) throw invalid([noSuch(form === 'keys' ? path : [...path, target.key.field.name], target)]);
  return found[target.key.field.name] ?? null;
}

async function keysOfEmbedded(
  store: Store,
  context: Context,
  resource: Resource,
  values: JsonObject,
): Promise<JsonObject> {
  const keys: JsonObject = {};
  for (const relation of sentRelations(resource, values)) {
    const { name, join } = relation;
    if (join.kind !== 'one' || join.field === resource.owner || own(values, join.field.name) !== undefined) continue;
    keys[join.field.name] = isAbsent(values[name])
      ? null
      : await keyOfEmbedded(store, context, relation, values[name], [name]);
  }
  return keys;
}

/** Makes a record's children and links those that were sent. */
async function writeRelated(
  store: Store,
  context: Context,
  resource: Resource,
  key: Json,
  values: JsonObject,
): Promise<void> {
  for (const relation of sentRelations(resource, values)) {
    const { name, join, access } = relation;
    const items = listOf(values[name]);
    if (join.kind === 'one') continue;
    if (reach(access.update, context.viewer) === 'none')
      throw refusal(403, `You may not set "${name}"`, {
        problems: [bodyProblem([name], 'You may not set this field')],
      });
    if (join.kind !== 'link') {
      await setChildren(store, context, relation, join.field, key, items);
      continue;
    }
    const keys: Json[] = [];
    for (const [i, item] of items.entries()) keys.push(await keyOfEmbedded(store, context, relation, item, [name, i]));
    await setLinks(store, context, join, key, keys);
  }
}

/** A child that is sent with its key is changed, one without is created, and one that is not sent is deleted. */
async function setChildren(
  store: Store,
  context: Context,
  { name, target }: Relation,
  parent: Field,
  key: Json,
  items: Json[],
): Promise<void> {
  const { field, clientMayChoose, generate } = target.key;
  const options = { parent, withParent: true };
  const present = await keysWhere(store, context, target, { conditions: [equals(parent, key)] });
  const children = items.map(objectOf);
  for (const gone of present.filter((one) => !children.some((child) => sameKey(field, child[field.name], one)))) {
    await removeRecord(store, context, target, withKey(target, gone), options);
  }
  for (const [i, child] of children.entries()) {
    const known = present.find((one) => sameKey(field, child[field.name], one));
    const values = {
      ...child,
      [parent.name]: key,
      [field.name]: known ?? (clientMayChoose || !generate ? child[field.name] : undefined),
    };
    try {
      if (known === undefined) await createRecord(store, context, target, values, options);
      else await updateRecord(store, context, target, withKey(target, known), { values }, options);
    } catch (error) {
      throw within([name, i], error);
    }
  }
}
