import { dictionaryKey } from '../../values/dictionary-order.js';

/** The SQL function that gives `dictionaryKey`. */
export const DICTIONARY_KEY = '_specbound_dictionary_key';

export const dictionaryKeyOrNull = (text: unknown): string | null =>
  typeof text === 'string' ? dictionaryKey(text) : null;
