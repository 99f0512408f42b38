import { jsonSchemaOf, successOf } from '../../../contract/messages.js';
import type { Operation, Parameter } from '../../../contract/types.js';
import { isPlural, noun, plain, snake } from '../../../values/names.js';
import { stemNoun } from '../names.js';
import {
  API_NAMESPACE,
  CALLER_SEGMENT,
  LOOKUP_PREFIX,
  NOT_A_NOUN,
  PATH_VERBS,
  VERB_THEN_NOUN,
  VERSION_PARAMETER,
  type Verb,
} from '../words.js';
import { findRecord, findRecords } from './envelopes.js';

/** A noun in a path, and the parameter after it that picks one record. */
export interface PathStep {
  readonly segment: string;
  readonly noun: string;
  readonly parameter: Parameter | undefined;
}

/** What a path says: `/owners/{id}/pets/search` is the parent `owners/{id}`, the subject `pets` and the verb `search`. */
export interface ParsedRoute {
  readonly operation: Operation;
  readonly parents: readonly PathStep[];
  readonly subject: PathStep;
  /** The segments before the subject that pick no record: `api`, `v2`, `store`. */
  readonly prefix: readonly string[];
  readonly verb: Verb | undefined;
  /** The path has a segment that no rule reads, such as `{id}:cancel`. */
  readonly isOdd: boolean;
  /** The path is about the caller's own records, as in `/me/orders`. */
  readonly isMine: boolean;
}

export const isVersion = (name: string): boolean => VERSION_PARAMETER.test(plain(name));

/** A literal segment of a path, with the parameter that follows it. */
interface Pair {
  readonly segment: string;
  parameter: Parameter | undefined;
}

export function parseRoute(operation: Operation): ParsedRoute {
  const pairs = pairsOf(operation);
  const verb = takeVerb(pairs, operation);
  const steps: PathStep[] = [];
  let prefix: string[] = [];
  for (const [index, { segment, parameter }] of pairs.entries()) {
    const isLast = index === pairs.length - 1;
    if (parameter || isLast) steps.push({ segment, noun: noun(segment), parameter });
    if (!isLast) prefix = parameter ? [] : [...prefix, segment];
  }
  const subject = steps.pop() ?? { segment: '', noun: '', parameter: undefined };
  const isOdd = subject.noun === '' || pairs.some(({ segment }) => /[{:]/.test(segment));
  const isMine = pairs.slice(0, -1).some(({ segment }) => CALLER_SEGMENT.test(plain(segment)));
  return { operation, parents: steps, subject, prefix, verb, isOdd, isMine };
}

/** The segments of a path, less those that only name the API or its version. */
function pairsOf({ path, parameters }: Operation): Pair[] {
  const segments = path
    .replace(/\.json$/, '')
    .split('/')
    .filter(Boolean);
  const pairs: Pair[] = [];
  for (const [index, segment] of segments.entries()) {
    const parameter = parameters.find((one) => one.in === 'path' && segment === `{${one.name}}`);
    const last = pairs.at(-1);
    const open = last?.parameter ? undefined : last;
    if (!parameter) {
      if (!API_NAMESPACE.test(segment)) pairs.push({ segment, parameter });
    } else if (!isVersion(parameter.name) || (open && index === segments.length - 1)) {
      if (open) open.parameter = parameter;
      else pairs.push({ segment: '', parameter });
    }
  }
  return pairs;
}

/** Takes the words that are no nouns off the end of a path, and gives the verb among them. */
function takeVerb(pairs: Pair[], operation: Operation): Verb | undefined {
  const [before, last] = [pairs.at(-2), pairs.at(-1)];
  if (!last) return undefined;
  const followsCollection = before !== undefined && !before.parameter;
  const verb = PATH_VERBS.find(([pattern]) => pattern.test(plain(last.segment)))?.[1];
  if (followsCollection && (namesParameter(before, last, operation) || verb)) {
    const isLookup = namesParameter(before, last, operation);
    before.parameter = pairs.pop()?.parameter;
    return isLookup ? undefined : verb;
  }
  if (before && !last.parameter && (verb === 'update' || verb === 'delete')) {
    pairs.pop();
    return verb;
  }
  const joined = verbAndNoun(last.segment, operation);
  if (!joined) return undefined;
  const isRepeated = followsCollection && noun(before.segment) === noun(joined.segment);
  pairs.splice(isRepeated ? -2 : -1, 2, { ...last, segment: isRepeated ? before.segment : joined.segment });
  return joined.verb;
}

/** `/createNote`, `/getAllNotes` and `/delete-note/{id}`; not `/add-ons` or `/update-requests`. */
function verbAndNoun(segment: string, { method }: Operation): { verb: Verb | undefined; segment: string } | undefined {
  const [, first = '', rest] = VERB_THEN_NOUN.exec(snake(segment)) ?? [];
  if (rest === undefined || NOT_A_NOUN.test(rest) || (first === 'get') !== (method === 'get')) return undefined;
  if (first === 'get') return { verb: undefined, segment: rest };
  return isPlural(rest) ? undefined : { verb: PATH_VERBS.find(([pattern]) => pattern.test(first))?.[1], segment: rest };
}

/** `/users/by-email/{email}`, `/items/state/{state}`, and `/orders/customer/{customerId}` if it gives orders. */
function namesParameter(collection: Pair, { segment, parameter }: Pair, operation: Operation): boolean {
  if (!parameter) return false;
  const [named, name] = [plain(segment).replace(LOOKUP_PREFIX, ''), plain(parameter.name)];
  if (named !== plain(segment)) return named === name || `${named}id` === name;
  if (named === name && isPlural(collection.segment)) return true;
  const subject = noun(collection.segment);
  const response = jsonSchemaOf(successOf(operation));
  const shown = (findRecords(response, subject) ?? findRecord(response, subject))?.schema;
  return (named === name || `${named}id` === name) && stemNoun(shown?.name, subject) === subject;
}
