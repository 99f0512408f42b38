import { invalid } from '../../errors.js';
import { reach, SYSTEM } from '../../model/access.js';
import type { View } from '../../model/plan-types.js';
import type { Resource } from '../../model/types.js';
import { isAbsent, own, parseJson, scalarText, type JsonObject } from '../../values/json.js';
import { withKey, type Where } from '../reading/conditions.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { changesOf, isBlind, problemsOfChange, problemsOfNew, type Edit } from './changes.js';
import { insert } from './insert.js';
import {
  checkRelatedRules,
  checkWatchers,
  danglingReferences,
  exchangeFiles,
  explainViolation,
  refuseFoldedDuplicates,
} from './integrity.js';
import { lockRecord } from './lock.js';
import { hashedFields, unproven } from './passwords.js';
import { Related, sentRelations } from './related.js';
import type { Table } from './table.js';
import type { WriteOptions, Written } from './types.js';
import { denied, misfits, missingValues, newRecord, notFound } from './values.js';

/*
 * Creating and changing records. Values have met their schemas by the time they get here. A write that needs nothing
 * else is one statement; any other runs as a transaction.
 */

const WRITES = { create: createRecord, update: updateRecord };

const embeds = (view: View): boolean =>
  view.entries.some((entry) => entry.is === 'relation' || (entry.is === 'computed' && embeds(entry.inputs)));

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
  const hashed = table.passwords.length > 0 ? await hashedFields(table, values) : undefined;
  const isStepwise =
    needsSteps(table, values) ||
    (resource.key.generate === 'increment' &&
      (resource.key.clientMayChoose || !isAbsent(values[resource.key.field.name])));

  const write = async (during: Context): Promise<Written> => {
    const related = isStepwise ? new Related(store, during, resource, WRITES) : undefined;
    const given = related ? { ...values, ...(await related.references(values)) } : values;
    const record = newRecord(resource, given, viewer);
    const problems = problemsOfNew(store, table, record);
    problems.push(...(await danglingReferences(store, during, table, record, options.parent && [options.parent])));
    if (problems.length > 0) throw invalid(problems);
    await refuseFoldedDuplicates(store, during.session, resource, record);
    const show =
      options.show && !isStepwise && !embeds(options.show.view) && !resource.account ? options.show : undefined;
    const row = await insert(during, table, hashed ? { ...record, ...hashed } : record, show);
    const key = parseJson(String(row.key));
    if (related) {
      await exchangeFiles(during.session, table, record);
      await related.write(key, values);
      await checkRelatedRules(store, during.session, resource, key, record);
      await checkWatchers(store, during.session, table, [record], options);
    }
    // A person who has just registered sees their account as its owner.
    const reader = resource.account && viewer.subject === undefined ? { ...viewer, subject: scalarText(key) } : viewer;
    return shown({ ...during, viewer: reader }, row, options.show);
  };
  return isStepwise ? session.atomically((inside) => write({ session: inside, viewer })) : write(context);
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
  const hashed = table.passwords.length > 0 ? await hashedFields(table, edit.values) : undefined;
  const apply = async (during: Context, target: Where, changes: JsonObject, show?: Reader): Promise<Row> => {
    const [row] = await table.update.run(during, 'write', { where: target, changes, show }).catch((error: unknown) => {
      throw explainViolation(session, resource, error);
    });
    if (!row) throw notFound(resource);
    return row;
  };

  if (!options.versions && !hashed && !needsSteps(table, edit.values) && isBlind(table, edit, viewer)) {
    const changes = changesOf(resource, edit, viewer);
    const problems = [...missingValues(resource, changes, false), ...misfits(resource, changes)];
    if (problems.length > 0) throw invalid(problems);
    const show = options.show && !embeds(options.show.view) ? options.show : undefined;
    return shown(context, await apply(context, where, changes, show), options.show);
  }

  return session.atomically(async (inside) => {
    const during = { session: inside, viewer };
    const { key, stored } = await lockRecord(store, during, resource, where, 'update', options.versions);
    const related = new Related(store, during, resource, WRITES);
    const values = { ...edit.values, ...(await related.references(edit.values)) };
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
    await related.write(key, values);
    await checkRelatedRules(store, inside, resource, key, { ...stored, ...values }, stored);
    await checkWatchers(store, inside, table, [stored, changes], options);
    return shown(during, row, options.show);
  });
}
