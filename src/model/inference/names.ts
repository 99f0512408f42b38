import { createHash } from 'node:crypto';
import { noun, plain, snake, words } from '../../values/names.js';

const ROLE_BEFORE =
  /^(new|create|created|update|updated|patch|patched|put|post|add|edit|get|read|public|partial|base|full)$/;
const ROLE_AFTER =
  /^(create|creation|update|patch|put|post|read|in|out|input|output|request|req|response|resp|res|body|payload|dto|vo|schema|model|entity|resource|public|private|base|full|summary|brief|short|details?|view|fields|data|info|upsert|ref|db)$/;

/** The words of a schema's name without those that say which role it plays: `NewPet` and `PetPublic` give `pet`. */
export function stemOf(schemaName: string, subject = ''): string[] {
  let stem = words(schemaName.replace(/^.*\./, ''));
  const isSubject = (): boolean => noun(stem.join('_')) === subject;
  if (stem.indexOf('with') > 0) stem = stem.slice(0, stem.indexOf('with'));
  while (
    stem.length > 1 &&
    !isSubject() &&
    ROLE_BEFORE.test(stem[0] ?? '') &&
    !stem.slice(1).every((word) => stem[0] === 'post' && ROLE_AFTER.test(word))
  )
    stem = stem.slice(1);
  while (stem.length > 1 && !isSubject() && ROLE_AFTER.test(stem.at(-1) ?? '')) stem = stem.slice(0, -1);
  return stem;
}

export const stemNoun = (schemaName: string | undefined, subject = ''): string =>
  noun(stemOf(schemaName ?? '', subject).join('_'));

/** `id`, `_id`, `uuid`, or one of those after the record's noun or its last word. */
export function isKeyName(name: string, subject: string): boolean {
  const [, before] = /^(.*?)(?:uuid|guid|uid|id)$/.exec(plain(name)) ?? [];
  const beforeId = plain(name).replace(/id$/, '');
  return (
    before === '' ||
    [before, beforeId].some(
      (one) => one !== undefined && one !== plain(name) && one.length > 1 && noun(one) === subject,
    )
  );
}

/** The noun in `speaker_id`, `speakerId` or `speakerUuid`. */
export function referredNoun(name: string): string | undefined {
  const parts = words(name);
  if (parts.length > 1 && /^(id|uuid|guid)$/.test(parts.at(-1) ?? '')) return noun(parts.slice(0, -1).join('_'));
  return parts.length === 1 && /^.{3,}id$/.test(plain(name)) ? noun(plain(name).slice(0, -2)) : undefined;
}

/** A table, column or index name. PostgreSQL cuts one at 63 bytes, so a longer one ends in a hash. */
export function sqlName(name: string): string {
  const wanted = snake(name);
  return wanted !== '' && Buffer.byteLength(wanted) <= 56 ? wanted : hashedName(wanted, name);
}

export function hashedName(start: string, identity: string): string {
  let cut = start;
  while (Buffer.byteLength(cut) > 47) cut = [...cut].slice(0, -1).join('');
  return `${cut || 'x'}_${createHash('sha256').update(identity).digest('hex').slice(0, 8)}`;
}
