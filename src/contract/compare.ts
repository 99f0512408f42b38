import { listInWords } from '../values/text.js';
import { compareSchemas, type Difference, type Side } from './compare-schemas.js';
import { titleOf } from './messages.js';
import type { Content, Contract, Operation, Parameter, Requirement, Response } from './types.js';

export interface Change extends Difference {
  /** `GET /tasks`, or `The contract`. */
  readonly where: string;
}

/** What differs between two contracts for a client of the older one. How they are written and split does not count. */
export function compareContracts(before: Contract, after: Contract): Change[] {
  const routeOf = ({ method, path }: Operation): string => `${method} ${path.replace(/\{[^}]*\}/g, '{}')}`;
  const changes = pairs(before.operations, after.operations, routeOf).flatMap(({ had, has, either }) => {
    const found = had && has ? compareOperations(had, has) : [difference(has ? 'was added' : 'was removed', !has)];
    return found.map((one) => ({ ...one, where: titleOf(either) }));
  });
  if (before.basePath === after.basePath) return changes;
  const moved = `the base path changed from ${before.basePath || '/'} to ${after.basePath || '/'}`;
  return [{ where: 'The contract', ...difference(moved, true) }, ...changes];
}

const difference = (what: string, breaks: boolean): Difference => ({ what, breaks });

const within = (place: string, found: readonly Difference[]): Difference[] =>
  found.map(({ what, breaks }) => difference(`${place}: ${what}`, breaks));

/** The items of two lists side by side. One that is in only one list has no partner. */
function pairs<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): { had: Item | undefined; has: Item | undefined; either: Item }[] {
  const find = (items: readonly Item[], other: Item): Item | undefined =>
    items.find((one) => keyOf(one) === keyOf(other));
  return [
    ...before.map((had) => ({ had, has: find(after, had), either: find(after, had) ?? had })),
    ...after.filter((has) => !find(before, has)).map((has) => ({ had: undefined, has, either: has })),
  ];
}

function compareOperations(before: Operation, after: Operation): Difference[] {
  // A client sees where a path parameter is, not what it is called.
  const byPosition = ({ path, parameters }: Operation): Parameter[] =>
    parameters.map((one) => {
      const position = path.slice(0, path.indexOf(`{${one.name}}`)).split('{').length;
      return one.in === 'path' ? { ...one, name: String(position) } : one;
    });
  const isRenamed = before.id !== after.id && before.path === after.path;
  return [
    ...(isRenamed ? [difference(`operationId changed from ${before.id} to ${after.id}`, false)] : []),
    ...compareSecurity(before.security, after.security),
    ...compareParameters(byPosition(before), byPosition(after), 'request'),
    ...within('request body', compareBodies(before.body, after.body)),
    ...compareResponses(before.responses, after.responses),
  ];
}

const carrierOf = ({ scheme }: Requirement[number]): string => `${scheme.kind} ${scheme.in} ${scheme.carrier}`;

function meets(held: Requirement, wanted: Requirement): boolean {
  return wanted.every((want) =>
    held.some((have) => carrierOf(have) === carrierOf(want) && want.scopes.every((one) => have.scopes.includes(one))),
  );
}

/** Whether every client that meets one of `held` also meets one of `wanted`. */
function admitsAll(wanted: readonly Requirement[], held: readonly Requirement[]): boolean {
  if (wanted.length === 0) return true;

  const clients = held.length > 0 ? held : [[]];
  return clients.every((have) => wanted.some((want) => meets(have, want)));
}

function requirementInWords(requirement: Requirement): string {
  const credentials = requirement.map(
    ({ scheme, scopes }) => `${scheme.name} (${[scheme.carrier, ...scopes].join(', ')})`,
  );
  return listInWords(credentials) || 'no credential';
}

function compareSecurity(before: readonly Requirement[], after: readonly Requirement[]): Difference[] {
  const breaks = !admitsAll(after, before);
  if (!breaks && admitsAll(before, after)) return [];

  const needed = listInWords(after.map(requirementInWords), 'or') || 'no credential';
  return [difference(`now needs ${needed}`, breaks)];
}

function compareParameters(before: readonly Parameter[], after: readonly Parameter[], side: Side): Difference[] {
  const keyOf = (one: Parameter): string => `${one.in} ${one.in === 'header' ? one.name.toLowerCase() : one.name}`;

  return pairs(before, after, keyOf).flatMap(({ had, has, either }) => {
    const place = either.in === 'header' ? `header ${either.name}` : `${either.in} parameter ${either.name}`;
    return within(place, compareParameter(had, has, side));
  });
}

function compareParameter(had: Parameter | undefined, has: Parameter | undefined, side: Side): Difference[] {
  const isRequest = side === 'request';
  if (!has) return [difference('was removed', !isRequest)];
  if (!had) return [difference(has.required ? 'was added, and is required' : 'was added', isRequest && has.required)];

  const found = compareSchemas(had.schema, has.schema, side);
  if (had.required !== has.required)
    found.push(difference(has.required ? 'is now required' : 'is now optional', has.required === isRequest));

  const hasOtherSeparator = has.schema.types.includes('array') && had.separator !== has.separator;
  if (hasOtherSeparator || had.isJson !== has.isJson) found.push(difference('is now written in another style', true));
  return found;
}

function compareBodies(before: Operation['body'], after: Operation['body']): Difference[] {
  if (!after) return before ? [difference('was removed, and is now ignored', false)] : [];
  if (!before) return [difference(`was added${after.required ? ', and is required' : ''}`, after.required)];
  const found = compareContents(before.contents, after.contents, 'request');
  if (before.required === after.required) return found;
  return [difference(after.required ? 'is now required' : 'is now optional', after.required), ...found];
}

function compareContents(before: readonly Content[], after: readonly Content[], side: Side): Difference[] {
  const found = pairs(before, after, ({ mediaType }) => mediaType).flatMap(({ had, has, either }) =>
    had && has
      ? compareSchemas(had.schema, has.schema, side)
      : [difference(`${either.mediaType} was ${has ? 'added' : 'removed'}`, !has)],
  );
  // JSON and a form often share a schema.
  return [...new Map(found.map((one) => [one.what, one])).values()];
}

function compareResponses(before: readonly Response[], after: readonly Response[]): Difference[] {
  return pairs(before, after, ({ status }) => status).flatMap(({ had, has, either: { status } }) => {
    const place = `response ${status}`;
    const isSuccess = status.startsWith('2') || status.startsWith('3');
    if (!has) return within(place, [difference('was removed', isSuccess)]);
    if (!had) return within(place, [difference('was added', false)]);

    return within(place, [
      ...compareContents(had.contents, has.contents, 'response'),
      ...compareParameters(had.headers, has.headers, 'response'),
    ]);
  });
}
