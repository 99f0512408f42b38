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

/*
 * Reads an operation's path as nouns, the parameters that pick their records, and perhaps a verb.
 */

/** A noun in a path, and the parameter after it that picks one record. */
export interface PathStep {
  readonly segment: string;
  readonly noun: string;
  readonly parameter: Parameter | undefined;
  /** The parameters before that one, where a key has several parts: `/seats/{row}/{number}`. */
  readonly leading?: readonly Parameter[] | undefined;
}

/** What the other operations of a contract tell of how to read a path. */
export interface PathContext {
  /** The nouns whose records have a key of several parts. */
  readonly compound: ReadonlySet<string>;
  /** The collection that `/` and `/{id}` stand for, if any. */
  readonly root: string | undefined;
}

export const NO_CONTEXT: PathContext = { compound: new Set(), root: undefined };

/**
 * What a path says: `/owners/{id}/pets/search` is the parent `owners/{id}`, the subject `pets` and the verb `search`.
 */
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
  leading?: Parameter[];
}

export function parseRoute(operation: Operation, { compound, root }: PathContext): ParsedRoute {
  const pairs = pairsOf(operation, compound);
  const isAtRoot = pairs.length <= 1 && (pairs[0]?.segment ?? '') === '';
  if (isAtRoot && root !== undefined) pairs[0] = { segment: root, parameter: pairs[0]?.parameter };
  const verb = takeVerb(pairs, operation);

  const steps: PathStep[] = [];
  let prefix: string[] = [];
  for (const [index, { segment, parameter, leading }] of pairs.entries()) {
    const isLast = index === pairs.length - 1;
    if (parameter || isLast) steps.push({ segment, noun: noun(segment), parameter, leading });
    if (!isLast) prefix = parameter ? [] : [...prefix, segment];
  }

  const subject = steps.pop() ?? { segment: '', noun: '', parameter: undefined };
  const isOdd = subject.noun === '' || pairs.some(({ segment }) => /[{:]/.test(segment));
  const isMine = pairs.slice(0, -1).some(({ segment }) => CALLER_SEGMENT.test(plain(segment)));
  return { operation, parents: steps, subject, prefix, verb, isOdd, isMine };
}

/** The segments of a path, less those that only name the API or its version. */
function pairsOf({ path, parameters }: Operation, compound: PathContext['compound']): Pair[] {
  const segments = path
    .replace(/\.json$/, '')
    .split('/')
    .filter(Boolean);
  const pairs: Pair[] = [];

  for (const [index, segment] of segments.entries()) {
    const parameter = parameters.find((one) => one.in === 'path' && segment === `{${one.name}}`);
    if (!parameter) {
      if (!API_NAMESPACE.test(segment)) pairs.push({ segment, parameter });
      continue;
    }

    const last = pairs.at(-1);
    const collection = last?.parameter ? undefined : last;
    // The `{version}` of `/releases/{version}` picks a record.
    const endsItemPath = collection !== undefined && index === segments.length - 1;
    if (isVersion(parameter.name) && !endsItemPath) continue;

    if (collection) collection.parameter = parameter;
    else if (last?.parameter && compound.has(noun(last.segment)))
      Object.assign(last, { parameter, leading: [...(last.leading ?? []), last.parameter] });
    else pairs.push({ segment: '', parameter });
  }
  return pairs;
}

/** Takes the words that are no nouns off the end of a path, and gives the verb among them. */
function takeVerb(pairs: Pair[], operation: Operation): Verb | undefined {
  const [before, last] = [pairs.at(-2), pairs.at(-1)];
  if (!last) return undefined;

  // `/pets/search` and `/users/by-email/{email}`
  const verb = verbOf(plain(last.segment));
  const followsCollection = before !== undefined && !before.parameter;
  const isLookup = followsCollection && namesParameter(before, last, operation);
  if (followsCollection && (isLookup || verb)) {
    before.parameter = pairs.pop()?.parameter;
    return isLookup ? undefined : verb;
  }

  // `/pets/{id}/delete`
  const changesRecord = verb === 'update' || verb === 'delete';
  if (before && !last.parameter && changesRecord) {
    pairs.pop();
    return verb;
  }

  // `/createPet` and `/pets/createPet`
  const joined = verbAndNoun(last.segment, operation);
  if (!joined) return undefined;

  const repeatsCollection = followsCollection && noun(before.segment) === noun(joined.segment);
  if (repeatsCollection) pairs.splice(-2, 2, { ...last, segment: before.segment });
  else pairs.splice(-1, 1, { ...last, segment: joined.segment });
  return joined.verb;
}

const verbOf = (word: string): Verb | undefined => PATH_VERBS.find(([pattern]) => pattern.test(word))?.[1];

/** `/createNote`, `/getAllNotes` and `/delete-note/{id}`; not `/add-ons` or `/update-requests`. */
function verbAndNoun(segment: string, { method }: Operation): { verb: Verb | undefined; segment: string } | undefined {
  const [, first = '', rest] = VERB_THEN_NOUN.exec(snake(segment)) ?? [];
  if (rest === undefined || NOT_A_NOUN.test(rest)) return undefined;

  const suitsMethod = (first === 'get') === (method === 'get');
  if (!suitsMethod) return undefined;
  if (first === 'get') return { verb: undefined, segment: rest };

  return isPlural(rest) ? undefined : { verb: verbOf(first), segment: rest };
}

/** `/users/by-email/{email}`, `/items/state/{state}`, and `/orders/customer/{customerId}` if it gives orders. */
function namesParameter(collection: Pair, { segment, parameter }: Pair, operation: Operation): boolean {
  if (!parameter) return false;

  const named = plain(segment).replace(LOOKUP_PREFIX, '');
  const name = plain(parameter.name);
  if (name !== named && name !== `${named}id`) return false;

  const saysBy = named !== plain(segment);
  if (saysBy || (name === named && isPlural(collection.segment))) return true;

  const subject = noun(collection.segment);
  const response = jsonSchemaOf(successOf(operation));
  const shown = findRecords(response, subject) ?? findRecord(response, subject);
  return stemNoun(shown?.schema.name, subject) === subject;
}
