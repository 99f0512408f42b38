import { SYSTEM } from '../../model/access/viewer.js';
import { and, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { entriesOf, own, type Json, type JsonObject } from '../../values/json.js';
import type { Candidate } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import { completed } from './complete.js';
import { insert } from './insert.js';
import { changeKey } from './keys.js';
import { alteredBy, changesOf, sightOf } from './merge.js';
import { keeperAfter } from './parents.js';
import type { Locked, Run } from './write.js';

/*
 * The step of the pipeline that writes a record's own row.
 */

/** Gives the error for a caller where the database refuses a write. */
export function explained<T>({ store, context, write }: Run, work: () => Promise<T>): Promise<T> {
  return work().catch((error: unknown) => {
    throw constraintsOf(store, write.resource).explain(context.session, error);
  });
}

/** Constraints have seen each password in clear, and the row gets its hash. */
export function insertNew(
  { store, context, write, hashed }: Run,
  candidate: Candidate,
  show: Reader | undefined,
): Promise<Row> {
  const { resource, values: sent } = write;
  const withHashes = hashed && completed(resource, { ...sent, ...hashed }, context.viewer, sightOf(write));
  const record = { ...candidate.values, ...onlyThose(withHashes, hashed) };
  return insert(store, context, resource, record, own(sent, resource.key.field.name), show);
}

/** Gives the record's key, which may be a new one. */
export async function updateLocked(
  run: Run,
  { key, stored }: Locked,
  { values: changes, sent }: Candidate,
): Promise<Json> {
  const { store, context, write, hashed } = run;
  const { resource } = write;
  const withHashes =
    hashed && changesOf(resource, { ...write, values: { ...sent, ...hashed } }, context.viewer, stored);
  const parked = write.enclosure?.parked?.fields.map(({ name }) => [name, stored[name] ?? null] as const) ?? [];
  const { [resource.key.field.name]: newKey = key, ...values }: JsonObject = {
    ...Object.fromEntries(parked),
    ...changes,
    ...onlyThose(withHashes, hashed),
    ...(await keeperAfter(store, context.session, resource, stored, changes)),
  };

  if (newKey !== key) await changeKey(context.session, resource, key, newKey);
  await updateRow(run, newKey, values);
  return newKey;
}

const onlyThose = (values: JsonObject | undefined, among: JsonObject = {}): JsonObject =>
  Object.fromEntries(entriesOf(values).filter(([name]) => Object.hasOwn(among, name)));

export async function updateRow(
  { store, context, write: { resource } }: Run,
  key: Json,
  values: JsonObject,
): Promise<void> {
  if (Object.keys(values).length === 0) return;
  const row = { where: withKey(resource, key), values, show: undefined };
  await store.table(resource).update.run({ ...context, viewer: SYSTEM }, 'write', row);
}

/** A write that would alter nothing leaves the record's version and its timestamps alone. */
export async function updateWhere(
  run: Run,
  where: Condition,
  values: JsonObject,
  show: Reader | undefined,
): Promise<Row | undefined> {
  const { store, context, write } = run;
  const { resource } = write;
  const changes = Object.fromEntries(entriesOf(values).filter(([name]) => !resource.fields.get(name)?.stamp));
  const altered = and(where, alteredBy(resource, changes, context.viewer));
  const [row] = await store.table(resource).update.run(context, 'write', { where: altered, values, show });
  return row;
}
