import { notFound } from '../../errors.js';
import {
  authoriseCreate,
  isGuarded,
  mayUpdateAllVisible,
  SYSTEM,
  viewerOfNew,
  type Viewer,
} from '../../model/access.js';
import type { View } from '../../model/plan-types.js';
import { withKey } from '../../model/query/conditions.js';
import type { Field } from '../../model/types.js';
import { isAbsent, own, parseJson, type Json, type JsonObject } from '../../values/json.js';
import { announce, isHeard } from '../changes/announce.js';
import type { Candidate } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { withNewPasswords } from '../new-passwords.js';
import { hashedFields, passwordFields } from '../passwords.js';
import type { Context } from '../query/statement.js';
import type { Reader } from '../reading/reader.js';
import type { Row } from '../session.js';
import type { Store } from '../store.js';
import { completed } from './complete.js';
import { insert } from './insert.js';
import { lockRecord, type Locked } from './lock.js';
import { changesOf, isMerged } from './merge.js';
import { RelatedWrites, sentRelations } from './related.js';
import { settledParentsOf, type Write, type Written } from './write.js';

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

export async function writeRecord(store: Store, context: Context, given: Write): Promise<Written> {
  const write = { ...given, values: withNewPasswords(given.resource, given.values) };
  const { session, viewer } = context;
  if (!write.where) authoriseCreate(write.resource, viewer);
  const hashed =
    passwordFields(write.resource).length > 0 ? await hashedFields(write.resource, write.values) : undefined;
  const run = { store, context, write, hashed };

  if (!needsTransaction(run)) return inOneStatement(run);
  return session.atomically((inside) => inTransaction({ ...run, context: { session: inside, viewer } }));
}

async function inOneStatement(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const candidate = candidateOf(write, context.viewer, undefined);
  await constraintsOf(store, write.resource).check(candidate, context);

  // An account is shown to its new owner, who is not the viewer of the statement.
  const isShownAtOnce = write.show && !embeds(write.show.view) && (write.where ?? !write.resource.account);
  const row = await persist(run, candidate, undefined, isShownAtOnce ? write.show : undefined);
  const key = parseJson(String(row.key));
  return isShownAtOnce ? { key, found: write.show?.found(row) } : readBack(run, key);
}

async function inTransaction(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const { resource, where } = write;
  const constraints = constraintsOf(store, resource);
  const related = new RelatedWrites(store, context, resource, writeRecord);

  const locked = where && (await lockRecord(store, context, resource, where, 'update', write.versions));
  const before = locked?.stored;
  const values = { ...write.values, ...(await related.references(write.values)) };
  const candidate = candidateOf({ ...write, values }, context.viewer, before);
  await constraints.check(candidate, context);

  const row = await persist(run, candidate, locked, undefined);
  const key = parseJson(String(row.key));
  await related.write(key, values);

  const after = { ...before, ...candidate.values, [resource.key.field.name]: key };
  await constraints.checkWritten(context.session, key, before ? { ...before, ...values } : after, before);
  await announce(store, context.session, [{ resource, before, after, settledParents: settledParentsOf(write) }]);
  return readBack(run, key);
}

/** Merges what was sent with the stored record, or completes a new one. Each value is authorised on the way. */
export function candidateOf(write: Write, viewer: Viewer, stored: JsonObject | undefined): Candidate {
  const { resource, values: sent, parent: knownParent } = write;
  if (!write.where)
    return { isNew: true, values: completed(resource, sent, viewer), sent, stored, knownParent, problems: [] };

  const merged = stored && [...resource.fields.values()].filter((field) => isMerged(field, write));
  return { isNew: false, values: changesOf(resource, write, viewer, stored), sent, stored, merged, problems: [] };
}

/** Constraints have seen each password in clear, and the row gets its hash. */
async function persist(
  run: Run,
  candidate: Candidate,
  locked: Locked | undefined,
  show: Reader | undefined,
): Promise<Row> {
  const { store, context, write, hashed } = run;
  const { resource, where } = write;
  try {
    if (!where) return await insert(store, context, resource, { ...candidate.values, ...hashed }, show);

    const edit = hashed && { ...write, values: { ...candidate.sent, ...hashed } };
    const values = edit ? changesOf(resource, edit, context.viewer, candidate.stored) : candidate.values;
    const [writer, target] = locked
      ? [{ ...context, viewer: SYSTEM }, withKey(resource, locked.key)]
      : [context, where];
    const [row] = await store.table(resource).update.run(writer, 'write', { where: target, values, show });
    if (!row) throw notFound(resource);
    return row;
  } catch (error) {
    throw constraintsOf(store, resource).explain(context.session, error);
  }
}

async function readBack({ context, write }: Run, key: Json): Promise<Written> {
  const viewer = write.where ? context.viewer : viewerOfNew(write.resource, key, context.viewer);
  return { key, found: await write.show?.written({ session: context.session, viewer }, key) };
}

const embeds = (view: View): boolean =>
  view.entries.some((entry) => entry.is === 'relation' || (entry.is === 'computed' && embeds(entry.inputs)));

function needsTransaction({ store, context, write, hashed }: Run): boolean {
  const { resource, values, where, resets } = write;
  if (isHeard(store, resource) || sentRelations(resource, values).length > 0) return true;
  if (!where) return movesCounter(write) || constraintsOf(store, resource).needsTransaction(values, true);

  const touched = resets ? { ...Object.fromEntries(resets.map(({ name }) => [name, null])), ...values } : values;
  const dependsOnStored = (field: Field): boolean =>
    own(touched, field.name) !== undefined && (field.stamp !== undefined || isGuarded(field) || isMerged(field, write));
  return (
    write.versions !== undefined ||
    hashed !== undefined ||
    !mayUpdateAllVisible(resource, context.viewer) ||
    [...resource.fields.values()].some(dependsOnStored) ||
    constraintsOf(store, resource).needsTransaction(touched, false)
  );
}

/** A key that counts up and is chosen by hand takes a second statement. */
function movesCounter({ resource: { key }, values }: Write): boolean {
  return key.generate === 'increment' && (key.clientMayChoose || !isAbsent(values[key.field.name]));
}
