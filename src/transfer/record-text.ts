import { errorText } from '../errors.js';
import { hazardsIn } from '../validation/hazards.js';
import { parseJson, type Json } from '../values/json.js';

/** JSON from a file, with its numbers exact. The message of a fault quotes none of the text, which may hold a password. */
export function parseRecord(text: string): Json {
  try {
    return parseJson(text, (value) => {
      // What walks a value later does so by recursion, and would drop or obey `__proto__`.
      const hazard = hazardsIn(value).find(({ type }) => type !== 'string_unicode');
      if (hazard) throw new RangeError(hazard.message);
    });
  } catch (error) {
    throw new Error(errorText(error).replace(/, (\.\.\.)?".*$|^".*" is /s, ''), { cause: error });
  }
}
