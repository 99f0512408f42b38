import { bodyProblem, invalid, notFound } from '../../errors.js';
import { SYSTEM, viewerAfter, type Viewer } from '../../model/access/viewer.js';
import { asWriter, authoriseCreate } from '../../model/access/writing.js';
import type { View } from '../../model/plan-types.js';
import { NEVER, withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import { isAbsent, parseJson, type Json, type JsonObject } from '../../values/json.js';
import { announce } from '../changes/announce.js';
import type { Change } from '../changes/listener.js';
import type { Candidate } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { withNewPasswords } from '../new-passwords.js';
import { hashedFields, passwordFields } from '../passwords.js';
import type { Context } from '../query/statement.js';
import type { Reader } from '../reading/reader.js';
import type { Store } from '../store.js';
import { checkAfterwards, checkBeforeChange } from './afterwards.js';
import { completed } from './complete.js';
import { withoutStandIns } from './echoes.js';
import { fillLateInitials, nextKeyOf } from './initials.js';
import { authoriseLocked, lockRecord, lockVisible } from './lock.js';
import { withoutEmptyPatches, withOwnFields, withRelatedKeys } from './mappings.js';
import { changesOf, isMerged, sightOf, stamped } from './merge.js';
import { needsTransaction } from './needs-transaction.js';
import { authoriseParentLists } from './parents.js';
import { explained, insertNew, updateLocked, updateRow, updateWhere } from './persist.js';
import { RelatedWrites } from './related.js';
import { settledParentsOf, type Run, type Write, type Written } from './write.js';

/*
 * The write pipeline: authorise, merge with the stored record, complete, check, write, announce. Every create and every
 * change of one record comes this way. One that needs nothing else is a single statement, and any other a transaction.
 */

export async function writeRecord(store: Store, context: Context, given: Write): Promise<Written> {
  const mapped = withOwnFields(given);
  const write = { ...mapped, values: withNewPasswords(given.resource, mapped.values) };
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

async function unchanged(run: Run): Promise<Written> {
  const { store, context, write } = run;
  const key = await store.keyWhere(context, write.resource, write.where ?? NEVER);
  if (key === undefined) throw notFound(write.resource);
  return readBack(run, key, undefined);
}

/** The same run for a viewer that gathers what the record must meet afterwards. */
function judged(run: Run): Run {
  const { context, write } = run;
  return { ...run, context: { ...context, viewer: asWriter(write.resource, !write.where, context.viewer) } };
}

async function createInTransaction(given: Run): Promise<Written> {
  const run = judged(given);
  const { store, context } = run;
  const write = await withRelatedKeys(store, context, run.write, undefined);
  const { resource, terms } = write;
  const related = new RelatedWrites(store, context, write, undefined, writeRecord, () => Promise.resolve());
  const sent = { ...write.values, ...(await related.references()) };
  const set = await terms?.forNew(context, completed(resource, sent, context.viewer, sightOf(write)));
  const candidate = candidateOf({ ...write, values: { ...sent, ...set }, imposed: set }, context.viewer, undefined);
  await fillLateInitials(store, context, resource, candidate.values, () => nextKeyOf(context, resource));

  const change = {
    resource,
    before: undefined,
    after: candidate.values,
    settledParents: settledParentsOf(write),
    by: context.viewer,
  };
  const byHook = await store.hooks.before(context.session, change);
  Object.assign(candidate.values, byHook);
  const initial = [...resource.fields.values()].filter((field) => field.initial && isAbsent(sent[field.name]));
  const vouched = [
    ...initial.map(({ name }) => name).filter((name) => !Object.hasOwn(set ?? {}, name)),
    ...vouchedFor(write, byHook),
  ];
  await constraintsOf(store, resource).check({ ...candidate, vouched }, context);
  await authoriseParentLists(store, context, change);

  const key = parseJson(String((await explained(run, () => insertNew(run, candidate, undefined))).key));
  const after = { ...candidate.values, [resource.key.field.name]: key };
  await related.lists(key, after);

  await checkAfterwards(run, key, after);
  // A hook may add the children that a rule asks for.
  await announce(store, context.session, [{ ...change, after }]);
  await constraintsOf(store, resource).checkWritten(context, key, after, undefined);
  return readBack(given, key, undefined);
}

async function changeInTransaction(given: Run, where: Condition): Promise<Written> {
  const run = judged(given);
  const { store, context } = run;
  const { resource, enclosure, precondition, terms } = run.write;
  const locked = enclosure
    ? (enclosure.parked?.locked ?? (await lockVisible(store, context, resource, where)))
    : await lockRecord(store, context, resource, where, 'update', precondition);
  const { stored: before } = locked;
  const permit = async (names: readonly string[]): Promise<void> => {
    await enclosure?.permit(names);
    if (enclosure) await authoriseLocked(store, context, resource, locked, 'update');
  };

  const set = await terms?.forLocked(context, locked.key);
  const mapped = await withRelatedKeys(store, context, withoutEmptyPatches(run.write, before), before);
  const write = { ...(await withoutStandIns(store, context, mapped, before)), imposed: set };
  const related = new RelatedWrites(store, context, write, before, writeRecord, permit);
  const sent = { ...write.values, ...(await related.references()), ...set };
  const candidate = candidateOf({ ...write, values: sent }, context.viewer, before);
  const names = Object.keys(candidate.values);
  const changeSoFar = (): Change => ({
    resource,
    before,
    after: { ...before, ...candidate.values },
    settledParents: settledParentsOf(write),
    by: context.viewer,
  });

  if (names.length > 0) await permit(names.filter((name) => Object.hasOwn(sent, name)));
  const byHook = names.length > 0 ? await store.hooks.before(context.session, changeSoFar()) : {};
  Object.assign(candidate.values, byHook);
  const change = changeSoFar();
  if (names.length > 0 || !enclosure)
    await constraintsOf(store, resource).check({ ...candidate, vouched: vouchedFor(write, byHook) }, context);
  if (names.length > 0) await authoriseParentLists(store, context, change);
  const isAllowed = names.length > 0 && (await checkBeforeChange(run, locked.key, candidate.values));

  const key = await explained(run, () => updateLocked({ ...run, write }, locked, candidate));
  await related.lists(key, change.after ?? before);
  if (related.hasChanged && !(await store.has({ ...context, viewer: SYSTEM }, resource, withKey(resource, key))))
    throw invalid(
      [bodyProblem([], `What this leaves out of a list would take the ${resource.name} with it`)],
      resource.name,
    );
  if (names.length === 0 && related.hasChanged) await updateRow(run, key, stamped(resource, {}));

  const hasChanged = names.length > 0 || related.hasChanged;
  if (hasChanged) await checkAfterwards(run, key, candidate.values, isAllowed && !related.hasChanged);
  if (hasChanged || !enclosure)
    await constraintsOf(store, resource).checkWritten(
      context,
      key,
      { ...before, ...sent, ...candidate.values },
      before,
    );
  if (hasChanged) await announce(store, context.session, [change]);
  return readBack(given, key, before);
}

const vouchedFor = ({ terms }: Write, byHook: JsonObject): string[] => [
  ...(terms?.vouched ?? []),
  ...Object.keys(byHook),
];

/** Merges what was sent with the stored record, or completes a new one. Each value is authorised on the way. */
export function candidateOf(write: Write, viewer: Viewer, stored: JsonObject | undefined): Candidate {
  const { resource, values: sent, parent: knownParent } = write;
  const known = { sent, stored, knownParent, problems: [] };
  if (!write.where)
    return { ...known, isNew: true, values: completed(resource, sent, viewer, sightOf(write), write.imposed) };

  const changes = changesOf(resource, write, viewer, stored);
  const values = Object.keys(changes).length > 0 ? stamped(resource, changes) : changes;
  const merged = stored && [...resource.fields.values()].filter((field) => isMerged(field, write));
  return { ...known, isNew: false, values, merged };
}

async function readBack({ context, write }: Run, key: Json, before: JsonObject | undefined): Promise<Written> {
  const viewer = write.where && !before ? context.viewer : viewerAfter(write.resource, key, before, context.viewer);
  return { key, found: await write.show?.written({ session: context.session, viewer }, key) };
}

const embedsAny = ({ view, state }: Reader): boolean => embeds(view) || (state !== undefined && embeds(state));

const embeds = (view: View): boolean =>
  view.entries.some(
    (entry) =>
      entry.is === 'relation' || (entry.is === 'computed' && (entry.account !== undefined || embeds(entry.inputs))),
  );
