import { bodyProblem, invalid } from '../../errors.js';
import type { Field, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { isAbsent, sameJson } from '../../values/json.js';
import { asStoredFile, claimFile, removeFile } from '../files.js';
import type { Session } from '../session.js';
import type { Change, ChangeListener } from './listener.js';

/** Ties a new file to the record that takes it, and removes a file that no record has any more. */
export class FileOwnership implements ChangeListener {
  readonly #fields = new Map<Resource, Field[]>();

  hears(resource: Resource): boolean {
    return this.#fileFields(resource).length > 0;
  }

  async notify(session: Session, changes: readonly Change[]): Promise<void> {
    for (const change of changes) {
      const isOnlyHidden = change.after === undefined && change.resource.softDelete;
      if (isOnlyHidden) continue;
      for (const field of this.#fileFields(change.resource)) await exchange(session, change, field);
    }
  }

  #fileFields(resource: Resource): Field[] {
    return cached(this.#fields, resource, () => [...resource.fields.values()].filter(({ kind }) => kind.isFile));
  }
}

async function exchange(session: Session, { resource, before, after }: Change, { name }: Field): Promise<void> {
  const [file, replaced] = [asStoredFile(after?.[name]), asStoredFile(before?.[name])];
  if (sameJson(after?.[name], before?.[name]) || (file && file.id === replaced?.id)) return;

  const isClaimed = file !== undefined && (await claimFile(session, file.id));
  if (!isClaimed && !isAbsent(after?.[name]))
    throw invalid([bodyProblem([name], 'Input should be a new file')], resource.name);
  if (replaced) await removeFile(session, replaced.id);
}
