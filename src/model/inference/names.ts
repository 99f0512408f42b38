import { noun, plain, words } from '../../values/names.js';

const ROLE_BEFORE =
  /^(new|create|created|update|updated|patch|patched|put|post|add|edit|get|read|public|partial|base|full)$/;
const ROLE_AFTER = anyOf(`
  create creation update patch put post read in out input output request req response resp res body payload dto vo
  schema model entity resource public private base full summary brief short details? view fields data info upsert ref
  db
`);

/** The words of a schema's name without those that say which role it plays: `NewPet` and `PetPublic` give `pet`. */
export function stemOf(schemaName: string, subject = ''): string[] {
  const stem = words(schemaName.replace(/^.*\./, '').replace(/^EntityModel(?=[A-Z])/, ''));
  if (stem.indexOf('with') > 0) stem.length = stem.indexOf('with');
  const canShrink = (): boolean => stem.length > 1 && noun(stem.join('_')) !== subject;
  // In `PostRequest`, a post is the record and not the method.
  const isPostItself = (): boolean => stem[0] === 'post' && stem.slice(1).every((word) => ROLE_AFTER.test(word));
  while (canShrink() && ROLE_BEFORE.test(stem[0] ?? '') && !isPostItself()) stem.shift();
  while (canShrink() && ROLE_AFTER.test(stem.at(-1) ?? '')) stem.pop();
  return stem;
}

export const stemNoun = (schemaName: string | undefined, subject = ''): string =>
  noun(stemOf(schemaName ?? '', subject).join('_'));

/** `id`, `_id` or `uuid`, alone or beside the record's noun: `petId`, `id_pet`. */
export function isKeyName(name: string, subject: string): boolean {
  const written = plain(name);
  if (/^(uu|gu|u)?id$/.test(written)) return true;
  const beside = [written.replace(/(uu|gu|u)id$/, ''), written.replace(/id$/, ''), written.replace(/^id/, '')];
  // English plurals are all that `noun` knows, so `idAutor` under `/autores` leaves an "e".
  return beside.some((rest) => rest !== written && rest.length > 1 && [noun(rest), `${rest}e`].includes(subject));
}

/** The noun in `speaker_id`, `speakerId` or `speakerUuid`. */
export function referredNoun(name: string): string | undefined {
  const parts = words(name);
  if (parts.length > 1 && /^(id|uuid|guid)$/.test(parts.at(-1) ?? '')) return noun(parts.slice(0, -1).join('_'));
  return parts.length === 1 && /^.{3,}id$/.test(plain(name)) ? noun(plain(name).slice(0, -2)) : undefined;
}

export const isLoginName = (name: string): boolean => /^(username|email|login)$/.test(plain(name));

/** A pattern for a whole name that is one of those between the spaces. Each may be a pattern itself. */
export function anyOf(patterns: string): RegExp {
  return new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);
}
