import { is, isNumber } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { noun, plain, snake, words } from '../../values/names.js';
import {
  KEY_NAME,
  LOGIN_FIELD,
  REFERENCE_SUFFIX,
  SCHEMA_FRAMEWORK_PREFIX,
  SCHEMA_ROLE_PREFIX,
  SCHEMA_ROLE_SUFFIX,
  SECRET_CODE,
  SECRET_FORMAT,
  SECRET_NAME,
  UUID_SUFFIX,
} from './words.js';

/*
 * What the name of a schema or of a field says about the record that it belongs to.
 */

/** The words of a schema's name without those that say which role it plays: `NewPet` and `PetPublic` give `pet`. */
export function stemOf(schemaName: string, subject = ''): string[] {
  const unqualified = schemaName.replace(/^.*\./, '').replace(SCHEMA_FRAMEWORK_PREFIX, '');
  const stem = words(unqualified);
  if (stem.indexOf('with') > 0) stem.length = stem.indexOf('with');

  const canShrink = (): boolean => stem.length > 1 && noun(stem.join('_')) !== subject;
  // In `PostRequest`, a post is the record and not the method.
  const isPostItself = (): boolean =>
    stem[0] === 'post' && stem.slice(1).every((word) => SCHEMA_ROLE_SUFFIX.test(word));

  while (canShrink() && SCHEMA_ROLE_PREFIX.test(stem[0] ?? '') && !isPostItself()) stem.shift();
  while (canShrink() && SCHEMA_ROLE_SUFFIX.test(stem.at(-1) ?? '')) stem.pop();
  return stem;
}

export const stemNoun = (schemaName: string | undefined, subject = ''): string =>
  noun(stemOf(schemaName ?? '', subject).join('_'));

/** `id`, `_id` or `uuid`, alone or beside the record's noun: `petId`, `id_pet`. */
export function isKeyName(name: string, subject: string): boolean {
  const written = plain(name);
  if (KEY_NAME.test(written)) return true;
  const beside = [written.replace(UUID_SUFFIX, ''), written.replace(/id$/, ''), written.replace(/^id/, '')];
  // English plurals are all that `noun` knows, so `idAutor` under `/autores` leaves an "e".
  return beside.some((rest) => rest !== written && rest.length > 1 && [noun(rest), `${rest}e`].includes(subject));
}

/** The noun in `speaker_id`, `speakerId` or `speakerUuid`. */
export function referredNoun(name: string): string | undefined {
  const parts = words(name);
  if (parts.length > 1)
    return REFERENCE_SUFFIX.test(parts.at(-1) ?? '') ? noun(parts.slice(0, -1).join('_')) : undefined;

  const isRunTogether = parts.length === 1 && /^.{3,}id$/.test(plain(name));
  return isRunTogether ? noun(plain(name).slice(0, -2)) : undefined;
}

export const isLoginName = (name: string): boolean => LOGIN_FIELD.test(plain(name));

/** A key, a token or their like, by its name or its format. */
export function looksSecret(name: string, schema: Schema): boolean {
  if (SECRET_FORMAT.test(schema.format ?? '')) return true;
  if (is(schema, 'boolean') || schema.enum) return false;

  // `max_tokens` is a number of them.
  return SECRET_CODE.test(snake(name)) || (SECRET_NAME.test(snake(name)) && !isNumber(schema));
}
