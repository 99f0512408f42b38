import { notFound } from '../../errors.js';
import { SYSTEM, viewerAfter, type Viewer } from '../../model/access/viewer.js';
import { authoriseCreate, guardedLists, isGuarded, mayUpdateAllVisible } from '../../model/access/writing.js';
import type { View } from '../../model/plan-types.js';
import { and, NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field } from '../../model/types.js';
import { entriesOf, isAbsent, own, parseJson, type Json, type JsonObject } from '../../values/json.js';
import { announce, isHeard } from '../changes/announce.js';
import type { Candidate } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { hashedFields, passwordFields } from '../passwords.js';
import type { Context } from '../query/statement.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Store } from '../store.js';
import { completed } from './complete.js';
import { withoutStandIns } from './echoes.js';
import { insert } from './insert.js';
import { changeKey } from './keys.js';
import { authoriseLocked, lockRecord, lockVisible } from './lock.js';
import { alteredBy, changesOf, isMerged, sightOf, stamped } from './merge.js';
import { authoriseParentLists, keeperAfter } from './parents.js';
import { RelatedWrites, sentRelations } from './related.js';
import { settledParentsOf, type Locked, type Write, type Written } from './write.js';

/*
 * The write pipeline: authorise, merge with the stored record, complete, check, write, announce. Every create and every
 * change of one record comes this way. One that needs nothing else is a single statement, and any other a transaction.
 */

/** A write under way. */
interface Run {
  readonly store: Store;
  readonly context: Context;
  readonly write: Write;
  /** Its fields that hold a password, with the hashes in place. Hashing is slow, so it comes before any lock. */
  readonly hashed: JsonObject | undefined;
}

export async function writeRecord(store: Store, context: Context, write: Write): Promise<Written> {
  const { session, viewer } = context;
  if (!write.where) authoriseCreate(write.resource, viewer);
  const hashed =
    passwordFields(write.resource).length > 0 ? await hashedFields(write.resource, write.values) : undefined;
  const run = { store, context, write, hashed };

  if (!needsTransaction(run)) return inOneStatement(run);
  return session.atomically((inside) => {
    const inTransaction = { ...run, context: { session: inside, viewer } };
    return write.where ? changeInTransaction(inTransaction, write.where) : createInTransaction(inTransaction);
  });
}

async function inOneStatement(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const { resource, where } = write;
  const candidate = candidateOf(write, context.viewer, undefined);
  await constraintsOf(store, resource).check(candidate, context);

  // An account is shown to its new owner, who is not the viewer of the statement.
  const show = write.show && !embedsAny(write.show) && (where ?? !resource.account) ? write.show : undefined;
  const row = await explained(run, () =>
    where ? updateWhere(run, where, candidate.values, show) : insertNew(run, candidate, show),
  );
  if (!row) return unchanged(run);

  const key = parseJson(String(row.key));
  return show ? { key, found: show.found(row) } : readBack(run, key, undefined);
}

/** A write that would alter nothing leaves the record's version and its timestamps alone. */
async function updateWhere(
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

async function unchanged(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const key = await store.keyWhere(context, write.resource, write.where ?? NEVER);
  if (key === undefined) throw notFound(write.resource);
  return readBack(run, key, undefined);
}

async function createInTransaction(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const { resource } = write;
  const related = new RelatedWrites(store, context, write, undefined, writeRecord, () => Promise.resolve());
  const candidate = candidateOf(
    { ...write, values: { ...write.values, ...(await related.references()) } },
    context.viewer,
    undefined,
  );
  const change = { resource, before: undefined, after: candidate.values, settledParents: settledParentsOf(write) };
  await constraintsOf(store, resource).check(candidate, context);
  await authoriseParentLists(store, context, change);

  const key = parseJson(String((await explained(run, () => insertNew(run, candidate, undefined))).key));
  const after = { ...candidate.values, [resource.key.field.name]: key };
  await related.lists(key, after);

  await constraintsOf(store, resource).checkWritten(context.session, key, after, undefined);
  await announce(store, context.session, [{ ...change, after }]);
  return readBack(run, key, undefined);
}

async function changeInTransaction(run: Run, where: Condition): Promise<Written> {
  const { store, context } = run;
  const { resource, enclosure, precondition } = run.write;
  const locked = enclosure
    ? (enclosure.parked?.locked ?? (await lockVisible(store, context, resource, where)))
    : await lockRecord(store, context, resource, where, 'update', precondition);
  const { stored: before } = locked;
  const permit = async (names: readonly string[]): Promise<void> => {
    await enclosure?.permit(names);
    if (enclosure) await authoriseLocked(store, context, resource, locked, 'update');
  };

  const write = await withoutStandIns(store, context, run.write, before);
  const related = new RelatedWrites(store, context, write, before, writeRecord, permit);
  const sent = { ...write.values, ...(await related.references()) };
  const candidate = candidateOf({ ...write, values: sent }, context.viewer, before);
  const names = Object.keys(candidate.values);
  const change = {
    resource,
    before,
    after: { ...before, ...candidate.values },
    settledParents: settledParentsOf(write),
  };

  if (names.length > 0) await permit(names.filter((name) => Object.hasOwn(sent, name)));
  if (names.length > 0 || !enclosure) await constraintsOf(store, resource).check(candidate, context);
  if (names.length > 0) await authoriseParentLists(store, context, change);

  const key = await explained(run, () => updateLocked({ ...run, write }, locked, candidate));
  await related.lists(key, change.after);
  if (names.length === 0 && related.hasChanged) await updateRow(run, key, stamped(resource, {}));

  const hasChanged = names.length > 0 || related.hasChanged;
  if (hasChanged || !enclosure)
    await constraintsOf(store, resource).checkWritten(context.session, key, { ...before, ...sent }, before);
  if (hasChanged) await announce(store, context.session, [change]);
  return readBack(run, key, before);
}

/** Merges what was sent with the stored record, or completes a new one. Each value is authorised on the way. */
export function candidateOf(write: Write, viewer: Viewer, stored: JsonObject | undefined): Candidate {
  const { resource, values: sent, parent: knownParent } = write;
  const known = { sent, stored, knownParent, problems: [] };
  if (!write.where) return { ...known, isNew: true, values: completed(resource, sent, viewer, sightOf(write)) };

  const changes = changesOf(resource, write, viewer, stored);
  const values = Object.keys(changes).length > 0 ? stamped(resource, changes) : changes;
  const merged = stored && [...resource.fields.values()].filter((field) => isMerged(field, write));
  return { ...known, isNew: false, values, merged };
}

/** Gives the error for a caller where the database refuses a write. */
function explained<T>({ store, context, write }: Run, work: () => Promise<T>): Promise<T> {
  return work().catch((error: unknown) => {
    throw constraintsOf(store, write.resource).explain(context.session, error);
  });
}

/** Constraints have seen each password in clear, and the row gets its hash. */
function insertNew(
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
async function updateLocked(run: Run, { key, stored }: Locked, { values: changes, sent }: Candidate): Promise<Json> {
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

async function updateRow({ store, context, write: { resource } }: Run, key: Json, values: JsonObject): Promise<void> {
  if (Object.keys(values).length === 0) return;
  const row = { where: withKey(resource, key), values, show: undefined };
  await store.table(resource).update.run({ ...context, viewer: SYSTEM }, 'write', row);
}

async function readBack({ context, write }: Run, key: Json, before: JsonObject | undefined): Promise<Written> {
  const viewer = write.where && !before ? context.viewer : viewerAfter(write.resource, key, before, context.viewer);
  return { key, found: await write.show?.written({ session: context.session, viewer }, key) };
}

const embedsAny = ({ view, state }: Reader): boolean => embeds(view) || (state !== undefined && embeds(state));

const embeds = (view: View): boolean =>
  view.entries.some((entry) => entry.is === 'relation' || (entry.is === 'computed' && embeds(entry.inputs)));

function needsTransaction({ store, context, write, hashed }: Run): boolean {
  const { resource, values, where, resets } = write;
  if (isHeard(store, resource) || sentRelations(resource, values).length > 0) return true;
  if (guardedLists(resource, context.viewer).length > 0) return true;
  if (!where) return choosesKey(write) || constraintsOf(store, resource).needsTransaction(values, true);

  const touched = resets ? { ...Object.fromEntries(resets.map(({ name }) => [name, null])), ...values } : values;
  const dependsOnStored = (field: Field): boolean =>
    own(touched, field.name) !== undefined &&
    (field.stamp !== undefined || field.places !== undefined || isGuarded(field) || isMerged(field, write));
  return (
    write.precondition !== undefined ||
    write.enclosure !== undefined ||
    hashed !== undefined ||
    !mayUpdateAllVisible(resource, context.viewer) ||
    [...resource.fields.values()].some(dependsOnStored) ||
    constraintsOf(store, resource).needsTransaction(touched, false)
  );
}

/** A key that is chosen by hand takes more statements, if it counts up or a deleted record may have it. */
function choosesKey({ resource: { key, softDelete }, values }: Write): boolean {
  const isChosen = !isAbsent(values[key.field.name]);
  return key.generate === 'increment' ? key.clientMayChoose || isChosen : softDelete && isChosen;
}
