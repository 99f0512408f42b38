import {
  entriesOf,
  isObject,
  objectOf,
  scalarText,
  valueAt,
  type Json,
  type JsonObject,
} from '../../../values/json.js';
import { stepsOf } from '../../../values/pointer.js';
import type { Body, Shape } from '../../description.js';
import { objectShape } from '../values/drafts.js';

/*
 * An error has whatever shape its contract or a project's formatter gives it, so it is read by the names in it.
 */

export interface Problem {
  /** Empty if it is about no field. */
  readonly path: readonly string[];
  readonly message: string;
}

const MESSAGES = [
  /^(error|user|developer)?(message|msg)$/,
  /^(error)?(details?|description|reason|text|summary|issue)$/,
  /^(error|title)$/,
];
const PLACES = [/^(loc|pointer|field|fieldname|instancepath)$/, /^(param|parameter|property|attribute|target|key)$/];
/** In an error as a whole these name the request or the kind of error. In an item of a list they name a field. */
const PLACES_IN_LIST = [...PLACES, /^(path|name|location)$/];
const HOLDS_FIELDS = /^(|(field|validation)?errors?|fields|validations?|details?|violations|messages)$/;

const plain = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

function called(object: JsonObject, patterns: readonly RegExp[], suits: (value: Json) => boolean): Json | undefined {
  const entries = entriesOf(object).filter(([, value]) => suits(value));
  return patterns.flatMap((pattern) => entries.filter(([name]) => pattern.test(plain(name))))[0]?.[1];
}

function pathOf(place: Json | undefined): string[] {
  if (Array.isArray(place)) return place.map(scalarText).slice(place[0] === 'body' ? 1 : 0);
  const text = scalarText(place);
  return /^#?\//.test(text) ? stepsOf(text) : text.split(/[.[\]]+/).filter(Boolean);
}

/** `title: Field required; items.0.quantity: Too small` */
function problemsInText(text: string): Problem[] {
  return text.split(/; (?=[^\s:]+: )/).map((part) => {
    const [, place, message = part] = /^([^\s:]+): (.*)$/s.exec(part) ?? [];
    return { path: pathOf(place), message };
  });
}

const isText = (value: Json): boolean => typeof value === 'string';
const isTexts = (value: Json): boolean => isText(value) || (Array.isArray(value) && value.every(isText));

export function problemsIn(value: Json | undefined, name = '', isItem = false): Problem[] {
  if (typeof value === 'string') return value.trim() === '' ? [] : problemsInText(value);
  if (Array.isArray(value)) return value.flatMap((item) => problemsIn(item, name, true));
  if (!isObject(value)) return [];
  const entries = entriesOf(value);
  const message = called(value, MESSAGES, isText);
  const located = { ...objectOf(value.source), ...value };
  const place = called(located, isItem ? PLACES_IN_LIST : PLACES, (one) => isText(one) || Array.isArray(one));
  if (isItem && message !== undefined && place !== undefined)
    return [{ path: pathOf(place), message: scalarText(message) }];

  // `{ "title": ["Field required"] }`, which an error object with a message and a code must not be taken for.
  const hasOwnWords = entries.some(
    ([key, member]) => /^(message|msg|detail|errors?)$/.test(plain(key)) && (name === '' || isText(member)),
  );
  if (!isItem && !hasOwnWords && HOLDS_FIELDS.test(plain(name)) && entries.every(([, member]) => isTexts(member))) {
    const isMap = name !== '' || entries.every(([, member]) => Array.isArray(member));
    const messages = entries.flatMap(([key, texts]) =>
      [texts]
        .flat()
        .map(scalarText)
        .flatMap((message) =>
          key === 'detail' || (key === 'body' && /^\S+: /.test(message))
            ? problemsInText(message)
            : [{ path: pathOf(key), message }],
        ),
    );
    if (isMap) return messages;
  }
  const inside = entries.flatMap(([key, member]) => (typeof member === 'object' ? problemsIn(member, key) : []));
  return inside.length > 0 ? inside : problemsIn(message);
}

export const describeProblem = ({ path, message }: Problem): string => {
  const steps = path.length > 1 && /^(query|path|header)$/.test(path[0] ?? '') ? path.slice(1) : path;
  return steps.length > 0 ? `${steps.join('.')}: ${message}` : message;
};

/** Names an input of a form. */
export const inputKey = (path: readonly (string | number)[]): string => JSON.stringify(path.map(String));

/** As much of a path as leads to an input. Steps that are not in the form, such as a union's tag, are passed over. */
function inputPath(root: Shape, draft: JsonObject, path: readonly string[]): { found: string[]; rest: string[] } {
  const found: string[] = [];
  let shape = root;
  for (const [index, step] of path.entries()) {
    const value = valueAt(draft, found);
    const hasInputs = shape.reference === undefined && !shape.items?.choices && typeof value === 'object' && value;
    const members = objectShape(shape, value).members?.filter(({ isFixed }) => !isFixed);
    const member = members?.find(({ name }) => name === step) ?? members?.find(({ through }) => through === step);
    const next = Array.isArray(value) && Number(step) < value.length ? shape.items : member?.shape;
    if (hasInputs && next) {
      found.push(member?.name ?? step);
      shape = next;
    } else if (!hasInputs || shape.kind !== 'union' || index === path.length - 1) {
      return { found, rest: path.slice(index) };
    }
  }
  return { found, rest: [] };
}

/** The messages for each input of a form, and those that belong to none. */
export function placeProblems(
  problems: readonly Problem[],
  { shape, wrapper }: Body,
  draft: JsonObject,
): { beside: Map<string, string>; general: string[] } {
  const beside = new Map<string, string>();
  const general: string[] = [];
  const hasFieldCalledBody = objectShape(shape, draft).members?.some(({ name }) => name === 'body');
  for (const problem of problems) {
    const inBody = problem.path[0] === 'body' && !hasFieldCalledBody ? problem.path.slice(1) : problem.path;
    const path = wrapper.every((step, i) => inBody[i] === step) ? inBody.slice(wrapper.length) : inBody;
    const { found, rest } = inputPath(shape, draft, path);
    const message = rest.length > 0 ? `${rest.join('.')}: ${problem.message}` : problem.message;
    const key = inputKey(found);
    if (found.length === 0) general.push(describeProblem(problem));
    else beside.set(key, beside.has(key) ? `${beside.get(key)}. ${message}` : message);
  }
  return { beside, general };
}
