import { isMembers, type ErrorFact, type ErrorShape, type ProblemFact } from './shape.js';

/*
 * A body from a project's `formatError`, or from a proxy, is in no plan. Its shape is taken from the names in it.
 */

/** For each fact, the names that may hold it, the likeliest first. */
type FactNames = readonly (readonly [ErrorFact | ProblemFact, RegExp])[];

const MESSAGE_NAMES = [
  /^(error|user|developer)?(message|msg)$/,
  /^(error)?(details?|description|reason|text|summary|issue)$/,
  /^(error|title)$/,
];
const NAMES_IN_ERROR: FactNames = [
  ['message', /^detail$/],
  ...MESSAGE_NAMES.map((names) => ['message', names] as const),
  ['code', /^(error)?code$/],
  ['resource', /^resource$/],
];
const NAMES_IN_PROBLEM: FactNames = [
  ...MESSAGE_NAMES.map((names) => ['problemLineOrMessage', names] as const),
  ['in', /^in$/],
  ['loc', /^loc$/],
  ['field', /^(pointer|field|fieldname|instancepath)$/],
  ['field', /^(param|parameter|property|attribute|target|key)$/],
  ['field', /^(path|name|location)$/],
];
const HOLDS_FIELDS = /^((field|validation)?errors?|fields|validations?|details?|violations|messages)$/;
const OWN_WORDS = /^(message|msg|detail|errors?)$/;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
const isTexts = (value: unknown): boolean => [value].flat().every((one) => typeof one === 'string');

/** `{ "title": ["Field required"] }`, which an object with a message and a code must not be taken for. */
function isFieldMap(value: Record<string, unknown>, name: string): boolean {
  const entries = Object.entries(value);
  if (!entries.every(([, member]) => isTexts(member))) return false;
  if (name === '') return entries.every(([key, member]) => Array.isArray(member) && !OWN_WORDS.test(lettersOf(key)));

  const hasOwnWords = entries.some(([key, member]) => typeof member === 'string' && OWN_WORDS.test(lettersOf(key)));
  return HOLDS_FIELDS.test(lettersOf(name)) && !hasOwnWords;
}

export function shapeOfBody(value: unknown, name = '', isProblem = false): ErrorShape {
  if (Array.isArray(value)) return { is: 'list', item: shapeOfBody(value[0], name, true), holdsMessage: false };
  if (!isMembers(value)) return { is: 'fact', fact: isProblem ? 'problemLine' : 'message' };
  if (!isProblem && isFieldMap(value, name)) return { is: 'map', isJoined: false, holdsMessage: true };

  const keys = Object.keys(value);
  const facts = (isProblem ? NAMES_IN_PROBLEM : NAMES_IN_ERROR).flatMap(([fact, names]) =>
    keys
      .filter((key) => names.test(lettersOf(key)))
      .map((key) => ({ name: key, shape: { is: 'fact', fact } as const })),
  );
  const nested = keys
    .filter((key) => isMembers(value[key]) || (!isProblem && Array.isArray(value[key])))
    .map((key) => ({ name: key, shape: shapeOfBody(value[key], key, isProblem) }));
  return { is: 'object', members: [...facts, ...nested] };
}
