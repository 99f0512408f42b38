import { bodyProblem, invalid } from '../errors.js';
import { onBehalfOf, SYSTEM } from '../model/access/viewer.js';
import { CALLER, callerValue } from '../model/expressions/caller.js';
import { ExpressionFailure, readsCaller, type Expression } from '../model/expressions/compile.js';
import { FULL_SIGHT } from '../model/expressions/query-scope.js';
import { queryOf, scopeOn } from '../model/expressions/query.js';
import type { Reads } from '../model/expressions/reads.js';
import { readsLists } from '../model/fields.js';
import type { View } from '../model/plan-types.js';
import { and, not, withKey } from '../model/query/conditions.js';
import type { Resource } from '../model/types.js';
import { accountView, keyView, readsView } from '../model/views.js';
import { attempt } from '../values/attempt.js';
import { cached } from '../values/cache.js';
import { isAbsent, objectOf, type Json, type JsonObject } from '../values/json.js';
import type { Context } from './query/statement.js';
import type { Reader } from './reading/reader.js';
import type { Session } from './session.js';
import type { Store } from './store.js';

/*
 * Works out the expressions that need more than the values of a write: stored records, and the caller's account. They
 * see every record.
 */

const readers = new WeakMap<Store, WeakMap<object, Reader>>();

/** A reader that is made once for something, such as an expression. */
function readerFor(store: Store, subject: object, view: () => View): Reader {
  return cached(
    cached(readers, store, () => new WeakMap<object, Reader>()),
    subject,
    () => store.reader(view()),
  );
}

const seeingAll = ({ session, viewer }: Context): Context => ({ session, viewer: onBehalfOf(viewer) });

/** An expression, where it runs, and the values of the variables that a request gives. */
export interface Evaluation {
  readonly store: Store;
  readonly context: Context;
  readonly expression: Expression;
  readonly values?: JsonObject | undefined;
}

async function variablesOf({ store, context, expression, values }: Evaluation): Promise<JsonObject> {
  const reads = expression.variables.get(CALLER);
  if (!reads) return values ?? {};

  const accounts = store.model.resources.find(({ account }) => account);
  const { subject } = context.viewer;
  const caller = callerValue(context.viewer, accounts?.key.field.kind.isInteger ?? false, reads);
  if (accounts && reads.has('account') && subject !== undefined) {
    const reader = readerFor(store, reads, () => accountView({ accounts }, expression) ?? keyView(accounts));
    caller.account = await reader.record(seeingAll(context), withKey(accounts, subject));
  }
  return { ...values, caller };
}

/** What an expression gives for values that are at hand. Undefined if it needs one that is null. */
export async function resultFor(
  evaluation: Evaluation,
  self: Json = null,
  old?: JsonObject,
): Promise<Json | undefined> {
  return evaluation.expression.evaluate(self, old, await variablesOf(evaluation));
}

export const unworkable = (resource: Resource, name: string): Error =>
  invalid([bodyProblem([name], 'This cannot be worked out from these values')], resource.name);

/** An expression for a field may fail on a request's values, as by dividing by zero. */
export const refusedAt =
  (resource: Resource, name: string) =>
  (error: unknown): never => {
    if (!(error instanceof ExpressionFailure)) throw error;
    throw unworkable(resource, name);
  };

/** What an expression reads of a stored record. */
export function inputsOf(
  { store, context, expression }: Evaluation,
  resource: Resource,
  key: Json,
): Promise<JsonObject | undefined> {
  const reader = readerFor(store, expression, () => readsView(resource, expression.reads));
  return reader.record(seeingAll(context), withKey(resource, key));
}

/** A record that is not stored yet, with what an expression reads of those that it refers to. */
export async function withParents(
  { store, context, expression }: Evaluation,
  resource: Resource,
  record: JsonObject,
): Promise<JsonObject> {
  const self = { ...record };
  for (const [name, reads] of expression.reads) {
    const { join, target } = resource.relations.get(name) ?? {};
    const key = join?.kind === 'one' ? record[join.field.name] : undefined;
    if (join && join.kind !== 'one') self[name] = [];
    if (!target || join?.kind !== 'one' || isAbsent(key)) continue;

    // One that the caller cannot see will be refused, and must make no difference to how.
    const where = withKey(target, key);
    if (join.field !== resource.owner && !(await store.has(context, target, where))) continue;
    await lockHolders(store, context.session, resource, new Map([[name, reads]]), () => Promise.resolve(record));
    const reader = readerFor(store, reads, () => (reads.size > 0 ? readsView(target, reads) : keyView(target)));
    self[name] = await reader.record(seeingAll(context), where);
  }
  return self;
}

/**
 * Two writes that each keep a rule alone may break it together. So each locks the records above its own whose lists the
 * rule reads, and the later one then sees the earlier.
 */
export async function lockHolders(
  store: Store,
  session: Session,
  resource: Resource,
  reads: Reads,
  recordOf: () => Promise<JsonObject | undefined>,
): Promise<void> {
  const context = { session, viewer: SYSTEM };
  for (const [name, below] of reads) {
    const { join, target } = resource.relations.get(name) ?? {};
    if (!target || join?.kind !== 'one' || !readsLists(target, below)) continue;

    const key = (await recordOf())?.[join.field.name];
    if (isAbsent(key)) continue;
    const where = withKey(target, key);
    await store.lock(context, target, where);
    await lockHolders(store, session, target, below, () => store.readerOf(target, 'stored').record(context, where));
  }
}

/** A rule that needs a value which is null holds, unless that may be a part of the caller. One that fails to run does not. */
export async function breaks(evaluation: Evaluation, self?: Json, old?: JsonObject): Promise<boolean> {
  const { expression } = evaluation;
  const variables = await variablesOf(evaluation);
  const attempted = attempt(() => ({ result: expression.evaluate(self ?? null, old, variables) }));
  if (!attempted || !isAbsent(attempted.result)) return attempted?.result !== true;
  return lacksPart(variables.caller, expression.variables.get(CALLER));
}

function lacksPart(value: Json | undefined, reads: Reads | undefined): boolean {
  if (!reads || Array.isArray(value)) return false;
  return isAbsent(value) || [...reads].some(([name, below]) => lacksPart(objectOf(value)[name], below));
}

/**
 * Whether a stored record breaks a rule. One that goes through many rows runs in the database if it can. `sent` has
 * the values that rules see and nothing stores.
 */
export async function isBrokenBy(
  evaluation: Evaluation,
  resource: Resource,
  key: Json,
  sent: JsonObject = {},
  old?: JsonObject,
): Promise<boolean> {
  const { store, context, expression, values } = evaluation;
  const isOverRows = expression.needsSql || readsLists(resource, expression.reads);
  const staysInMemory = expression.readsOld && !expression.needsSql;
  const asking = { identity: context.viewer, values: { ...values, oldSelf: old } };
  const query = isOverRows && !staysInMemory ? queryOf(expression, scopeOn(resource, FULL_SIGHT, asking)) : undefined;
  if (query && 'isFalse' in query) {
    const isNobody = readsCaller(expression) && context.viewer.subject === undefined;
    return store.has(
      seeingAll(context),
      resource,
      and(withKey(resource, key), isNobody ? not(query.isTrue) : query.isFalse),
    );
  }

  const written = await inputsOf(evaluation, resource, key);
  return written !== undefined && breaks(evaluation, { ...sent, ...written }, old);
}
