import { UserError } from '../../errors.js';
import { parseJson, stringifyJson, textOf, textsOf } from '../../values/json.js';
import { readOn, writeOn } from '../bound.js';
import { dialectOf } from '../dialects.js';
import type { Session } from '../session.js';
import { damaged, FORMAT, NO_TABLES, storedModelFrom, type StoredModel } from './stored-model.js';

/*
 * The two tables in which a database records its storage model and its history.
 */

/** One migration that was applied. */
export interface Entry {
  /** When, in UTC. */
  readonly applied: string;
  /** The `digestOf` the contract. */
  readonly digest: string;
  readonly steps: readonly string[];
  /** The hand-written migrations that ran in it. */
  readonly handWritten: readonly string[];
}

const isKept = async (session: Session): Promise<boolean> =>
  (await dialectOf(session).schemaEditor.names(session)).has('_specbound_model');

function parsed(text: unknown): StoredModel {
  try {
    return storedModelFrom(parseJson(String(text)));
  } catch {
    throw damaged();
  }
}

/** Undefined for a database that Specbound has not yet used. */
export async function readStoredModel(session: Session): Promise<StoredModel | undefined> {
  if (!(await isKept(session))) return undefined;
  const [row] = await session.read('select * from _specbound_model');
  if (Number(row?.format) > FORMAT)
    throw new UserError(
      `This database has storage format ${Number(row?.format)}, and this version of Specbound knows format ${FORMAT}. ` +
        'Nothing was changed. Use the newer version that wrote it.',
    );
  return parsed(row?.model);
}

/** Oldest first. */
export async function readHistory(session: Session): Promise<Entry[]> {
  if (!(await isKept(session))) return [];
  const rows = await session.read(
    'select applied, digest, steps, hand_written from _specbound_history order by number',
  );
  return rows.map((row) => ({
    applied: String(row.applied),
    digest: String(row.digest),
    steps: textsOf(parseJson(String(row.steps))),
    handWritten: textsOf(parseJson(String(row.hand_written))),
  }));
}

/** The model that the database had when it last served a contract with this digest. */
export async function modelLastUsedFor(session: Session, digest: string): Promise<StoredModel> {
  const [row] = await readOn(session)`
    select model from _specbound_history where digest = ${digest} order by number desc limit 1`;
  return textOf(row?.model) === undefined ? NO_TABLES : parsed(row?.model);
}

export async function createJournal(session: Session): Promise<void> {
  await session.execute('create table _specbound_model (format integer not null, model text not null)');
  await session.execute(`insert into _specbound_model values (${FORMAT}, '${stringifyJson(NO_TABLES)}')`);
  await session.execute(
    `create table _specbound_history (number integer not null primary key, applied text not null,
     digest text not null, steps text not null, hand_written text not null, model text not null)`,
  );
}

export async function recordMigration(session: Session, { tables }: StoredModel, entry: Entry): Promise<void> {
  const model = stringifyJson({ tables });
  const [steps, handWritten] = [JSON.stringify(entry.steps), JSON.stringify(entry.handWritten)];
  await writeOn(session)`update _specbound_model set format = ${FORMAT}, model = ${model}`;
  await writeOn(session)`
    insert into _specbound_history
    select coalesce(max(number), 0) + 1, ${entry.applied}, ${entry.digest}, ${steps}, ${handWritten}, ${model}
    from _specbound_history`;
}

export async function copyHistory(source: Session, target: Session): Promise<void> {
  for (const row of await source.read('select * from _specbound_history order by number')) {
    await writeOn(target)`
      insert into _specbound_history values (${Number(row.number)}, ${String(row.applied)}, ${String(row.digest)},
      ${String(row.steps)}, ${String(row.hand_written)}, ${String(row.model)})`;
  }
}
