import type { Operation, Parameter } from '../../contract/types.js';
import { noun, plain } from '../../values/names.js';

/** A noun in a path, and the parameter after it that picks one record. */
export interface Step {
  readonly segment: string;
  readonly noun: string;
  readonly parameter: Parameter | undefined;
}

/** What a path says: `/owners/{id}/pets/search` is the parent `owners/{id}`, the subject `pets` and the verb `search`. */
export interface Route {
  readonly operation: Operation;
  readonly parents: readonly Step[];
  readonly subject: Step;
  /** The segments before the subject that pick no record: `api`, `v2`, `store`. */
  readonly prefix: readonly string[];
  readonly verb: Verb | undefined;
  /** The path has a segment that no rule reads, such as `{id}:cancel`. */
  readonly isOdd: boolean;
}

export type Verb = 'list' | 'get' | 'create' | 'update' | 'delete' | 'me';

const VERBS: [RegExp, Verb][] = [
  [/^(list|all|getall|search|find|filter|query|(find|search|filter)by\w+)$/, 'list'],
  [/^(get|getbyid|details?)$/, 'get'],
  [/^(create|add|new)$/, 'create'],
  [/^(update|edit)$/, 'update'],
  [/^(delete|remove)$/, 'delete'],
  [/^(me|self)$/, 'me'],
];
const NAMESPACE = /^(api|rest|v\d[\w.]*|\d[\d.-]*)$/i;

export const isVersion = (name: string): boolean => /^(api)?version$/.test(plain(name));

export function routeOf(operation: Operation): Route {
  const segments = operation.path
    .replace(/\.json$/, '')
    .split('/')
    .filter(Boolean);
  const parameterIn = (segment: string | undefined): Parameter | undefined =>
    operation.parameters.find((one) => one.in === 'path' && segment === `{${one.name}}`);
  const steps: Step[] = [];
  let prefix: string[] = [];
  let verb: Verb | undefined;
  let isOdd = false;
  for (const [index, segment] of segments.entries()) {
    const last = steps.at(-1);
    const parameter = parameterIn(segment);
    const isOpen = last !== undefined && !last.parameter;
    if (parameter ? isVersion(parameter.name) && (!isOpen || index < segments.length - 1) : NAMESPACE.test(segment))
      continue;
    if (parameter) {
      if (isOpen) steps.splice(-1, 1, { ...last, parameter });
      else steps.push({ segment: '', noun: '', parameter });
      continue;
    }
    isOdd ||= /[{:]/.test(segment);
    const next = parameterIn(segments[index + 1]);
    const named = last && index >= segments.length - (next ? 2 : 1) ? verbIn(segment, isOpen) : undefined;
    if (named) verb = named;
    else if (!(isOpen && next && namesParameter(segment, next))) {
      prefix = isOpen ? [...prefix, last.segment] : [];
      steps.splice(isOpen ? -1 : steps.length, 1, { segment, noun: noun(segment), parameter: undefined });
    }
  }
  const subject = steps.pop() ?? { segment: '', noun: '', parameter: undefined };
  return { operation, parents: steps, subject, prefix, verb, isOdd: isOdd || subject.noun === '' };
}

function verbIn(segment: string, followsCollection: boolean): Verb | undefined {
  const verb = VERBS.find(([pattern]) => pattern.test(plain(segment)))?.[1];
  return followsCollection || verb === 'update' || verb === 'delete' ? verb : undefined;
}

/** `/users/by-email/{email}` and `/items/state/{state}` */
function namesParameter(segment: string, parameter: Parameter): boolean {
  return plain(segment).replace(/^(find|get)?by/, '') === plain(parameter.name);
}
