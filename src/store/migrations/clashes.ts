import { UserError } from '../../errors.js';
import { listInWords } from '../../values/text.js';
import { dialectOf } from '../dialects.js';
import type { Session } from '../session.js';
import type { StoredModel } from './stored-model.js';

/** Specbound never takes over a table that it did not create, nor quietly makes again one that has gone. */
export async function refuseClashes(session: Session, stored: StoredModel, target: StoredModel): Promise<void> {
  const present = await dialectOf(session).schemaEditor.names(session);
  const ours = stored.tables.map(({ name }) => name);
  const clashes = target.tables
    .filter(({ name }) => present.has(name) && !ours.includes(name))
    .map(({ name, resource }) => `${resource} needs the table "${name}", and the database has one of that name`);
  if (clashes.length > 0)
    throw new UserError(
      `${clashes.join('. ')} that Specbound did not create. Nothing was changed.\n` +
        'Use another database, rename that table, or rename the resource and its path.',
    );
  const gone = ours.filter((name) => !present.has(name)).map((name) => `"${name}"`);
  if (gone.length > 0)
    throw new UserError(
      `The database lacks a table that Specbound created: ${listInWords(gone)}. Nothing was changed.\n` +
        'Put it back, or restore the database from a backup.',
    );
}
