import { UserError } from '../../errors.js';
import { dialectOf } from '../dialects.js';
import { settle, type Database } from '../session.js';
import { refuseClashes } from './clashes.js';
import { copyHistory, createJournal, readHistory, readStoredModel, recordMigration } from './journal.js';
import { Steps } from './steps.js';
import { NO_TABLES } from './stored-model.js';

/** Gives a database that Specbound has not used the tables of another, hidden ones too, and its history. No rows move. */
export async function adoptSchema(source: Database, target: Database): Promise<void> {
  const model = await readStoredModel(source);
  if (!model) throw new UserError(`${source.label} has no tables that Specbound made.`);
  const digest = (await readHistory(source)).at(-1)?.digest ?? '';
  const editor = dialectOf(target).schemaEditor;
  await editor.exclusively(target, (transaction) =>
    settle(transaction, async (session) => {
      if (await readStoredModel(session))
        throw new UserError(`${target.label} already has tables that Specbound made.`);
      await refuseClashes(session, NO_TABLES, model);
      await createJournal(session);
      await editor.reshape(new Steps(session), NO_TABLES, model);
      await copyHistory(source, session);
      const steps = [`Copy the tables of ${source.label}`];
      await recordMigration(session, model, { applied: new Date().toISOString(), digest, steps, handWritten: [] });
    }),
  );
}
