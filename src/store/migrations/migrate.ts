import { UserError } from '../../errors.js';
import type { Model } from '../../model/plan-types.js';
import { stringifyJson } from '../../values/json.js';
import { dialectOf } from '../dialects.js';
import type { Database, Session } from '../session.js';
import { Store } from '../store.js';
import { accessLosses, refuseLosses } from './access-record.js';
import { apply, verifyReferences } from './apply.js';
import { refuseClashes } from './clashes.js';
import { defaultSql, isNotNull } from './definitions.js';
import { discardDrafts, eraseDeleted, prune, withDrafts, withoutDrafts } from './dropping.js';
import { pendingHandWritten, type HandWritten } from './hand-written.js';
import { createJournal, modelLastUsedFor, readHistory, readStoredModel, recordMigration } from './journal.js';
import { Steps } from './steps.js';
import { NO_TABLES, withId, type StoredModel } from './stored-model.js';
import { digestOf, targetOf, type Target } from './target.js';
import { changesInWords, renameHints } from './wording.js';

export interface MigrateOptions {
  /** What is added now may be dropped by a later edit, while nobody has written to it. */
  readonly isWatching?: boolean | undefined;
  /** Drops what is hidden. */
  readonly prune?: boolean | undefined;
  /** Confirms that stored records lose the access rules that the contract no longer has. */
  readonly opensAccess?: boolean | undefined;
  /** Does it all, and rolls it back. */
  readonly isRehearsal?: boolean | undefined;
  /** Hears of each step before it is final. */
  readonly onStep?: (words: string) => void;
}

export interface Outcome {
  readonly isNewDatabase: boolean;
  readonly steps: readonly string[];
  readonly statements: readonly string[];
  readonly hints: readonly string[];
}

const NOTHING: Outcome = { isNewDatabase: false, steps: [], statements: [], hints: [] };

/** Where a database stands with a contract. */
interface Standing {
  readonly isNewDatabase: boolean;
  readonly digest: string;
  readonly stored: StoredModel;
  readonly earlier: StoredModel;
  readonly target: Target;
  readonly handWritten: readonly HandWritten[];
  readonly isCurrent: boolean;
}

const asText = ({ tables }: StoredModel): string => stringifyJson(tables);

async function standingOf(session: Session, model: Model): Promise<Standing> {
  const found = await readStoredModel(session);
  const stored = found ?? NO_TABLES;
  const history = found ? await readHistory(session) : [];
  const digest = digestOf(model);
  const earlier = found ? await modelLastUsedFor(session, digest) : NO_TABLES;
  const target = targetOf(model, stored, earlier);
  const done = history.flatMap((entry) => entry.handWritten);
  const handWritten = pendingHandWritten(model.contract.file, done);
  const isCurrent = found !== undefined && handWritten.length === 0 && asText(stored) === asText(target);
  return { isNewDatabase: !found, digest, stored, earlier, target, handWritten, isCurrent };
}

/** Brings a database to a model, in one transaction. A database that is there already is only read. */
export async function migrate(database: Database, model: Model, options: MigrateOptions = {}): Promise<Outcome> {
  if (!options.prune && (await standingOf(database, model)).isCurrent) return NOTHING;
  return dialectOf(database).schemaEditor.exclusively(database, async (transaction) => {
    let outcome: Outcome;
    try {
      outcome = await migrateIn(new Steps(transaction, options.onStep), new Store(model, database), options);
    } catch (error) {
      await transaction.rollback();
      throw error;
    }
    await (options.isRehearsal ? transaction.rollback() : transaction.commit());
    return outcome;
  });
}

async function migrateIn(steps: Steps, store: Store, options: MigrateOptions): Promise<Outcome> {
  const { session } = steps;
  // Another process may have done it while this one waited for the lock.
  const standing = await standingOf(session, store.model);
  const { isNewDatabase, digest, earlier, handWritten } = standing;
  let { stored, target } = standing;
  if (standing.isCurrent && !options.prune) return NOTHING;
  await refuseClashes(session, stored, target);
  const losses = await accessLosses(session, stored, target);
  if (!options.opensAccess) refuseLosses(losses);
  for (const loss of losses) steps.say(`Open access. ${loss}`);
  if (isNewDatabase) await createJournal(session);
  if (options.isWatching) {
    stored = await discardDrafts(steps, stored, target);
    target = targetOf(store.model, stored, earlier);
  }
  if (options.prune) await eraseDeleted(steps, stored, target);
  await apply(steps, store, stored, target, handWritten);

  let result: StoredModel = options.prune ? await prune(steps, target) : target;
  if (standing.isCurrent && steps.words.length === 0) return NOTHING;
  // A hand-written migration may have put users' values anywhere.
  const keepsDrafts = options.isWatching && handWritten.length === 0;
  result = keepsDrafts ? await withDrafts(steps, stored, result) : withoutDrafts(result);
  await verifyReferences(steps, result);
  if (steps.words.length === 0) steps.say('Record the contract; no table changes');
  const names = handWritten.map(({ name }) => name);
  await recordMigration(session, result, {
    applied: new Date().toISOString(),
    digest,
    steps: steps.words,
    handWritten: names,
  });
  const hints = options.prune ? [] : renameHints(stored, target);
  return { isNewDatabase, steps: steps.words, statements: steps.statements, hints };
}

/** Throws unless the database can serve the model as it is. One that a later contract has only added to can. */
export async function refuseIfBehind(database: Database, model: Model): Promise<void> {
  const { stored, earlier, target, handWritten, isCurrent } = await standingOf(database, model);
  if (isCurrent) return;
  refuseLosses(await accessLosses(database, stored, target));

  // What was served before had no need of the columns that a later storage format has added.
  const hasColumns = target.tables.every((table) =>
    table.columns.every(({ id, hidden }) => hidden || withId(withId(stored.tables, table.id)?.columns ?? [], id)),
  );
  if (handWritten.length === 0 && earlier.tables.length > 0 && hasColumns && hasOnlyGained(earlier, stored)) return;
  const pending = [...changesInWords(stored, target), ...handWritten.map(({ name }) => `Run ${name}`)];
  throw new UserError(
    [
      `${database.label} is behind the contract, and AUTO_MIGRATE is off. Run \`specbound migrate\`, which will:`,
      ...(pending.length > 0 ? pending : ['Record the contract']).map((words) => `  ${words}`),
    ].join('\n'),
  );
}

/** Whether a process that knows the earlier model can still read and write. */
function hasOnlyGained(earlier: StoredModel, stored: StoredModel): boolean {
  return earlier.tables.every((then) => {
    const now = withId(stored.tables, then.id);
    if (then.hidden) return true;
    if (!now || now.hidden || now.name !== then.name || now.key !== then.key || now.softDelete !== then.softDelete)
      return false;
    const known = then.columns.filter(({ hidden }) => !hidden);
    const isSame = known.every(({ id, name, kind, required, secret }) => {
      const column = withId(now.columns, id);
      const isAlike = column?.name === name && column.kind === kind && column.secret === secret;
      return isAlike && !column.hidden && column.required === required;
    });
    return isSame && now.columns.every((one) => withId(known, one.id) ?? (!isNotNull(one) || defaultSql(one)));
  });
}
