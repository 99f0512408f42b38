import { successOf } from '../contract/messages.js';
import { is } from '../contract/shapes.js';
import type { Parameter } from '../contract/types.js';
import { errorTable } from '../model/error-plan.js';
import type { Argument, Builtin, Fact, Model, Plan, ResponsePlan, Slot } from '../model/plan-types.js';
import { pathTo, spotOf } from '../model/plans.js';
import { stringifyJson, toJson, type Json, type JsonObject } from '../values/json.js';
import { clientCode } from './client-code.js';
import { formOf, sentContent } from './plain-document.js';
import { member, objectType } from './typescript.js';

/** `client.ts`: an openapi-fetch client, and the facts about the contract that its code works from. */
export function clientSource({ contract, plans }: Model): string {
  const lists = plans.flatMap(({ operation, builtin }) => {
    const records = operation.method === 'get' && builtin?.listing && pathTo(builtin.response.body, isRecords);
    return records ? [member(operation.path, stringifyJson(records), false)] : [];
  });
  const login = plans.find(({ builtin }) => builtin?.action.name === 'login')?.operation;
  const schemes = contract.securitySchemes.filter(({ kind }) => kind !== 'other');
  const credentials = schemes.map(({ name, kind }) =>
    member(name, kind === 'basic' ? '{ username: string; password: string }' : 'Token', true),
  );

  return `import createFetchClient, { createQuerySerializer, defaultPathSerializer, mergeHeaders } from 'openapi-fetch';
import type { Client, ClientOptions, FetchOptions, FetchResponse, ParseAs } from 'openapi-fetch';
import type { components, operations, paths, Readable${login ? ', Writable' : ''} } from './schema.js';

export type { components, operations, paths };

const BASE_PATH: string = ${stringifyJson(contract.basePath)};

const SCHEMES: Scheme[] = ${lines(schemes.map((scheme) => ({ ...scheme })))};

const OPERATIONS: OperationFacts[] = ${lines(plans.map(operationFacts))};

const ERRORS: ErrorTable = ${errorsSource(plans)};

/** For each list, where the records are in its body. */
type Lists = ${lists.length > 0 ? objectType(lists) : 'Record<never, never>'};

/** A credential for each security scheme. */
export type Credentials = ${objectType(credentials)};

/** What \`signIn\` takes. */
export type Login = ${login ? `Writable<BodyOf<NonNullable<operations[${stringifyJson(login.id)}]['requestBody']>>>` : 'never'};

${clientCode()}`;
}

const lines = (items: Json[]): string => `[\n${items.map((item) => `  ${stringifyJson(item)},\n`).join('')}]`;
const isRecords = (slot: Slot): boolean => slot.is === 'records';
const unlessEmpty = (items: Json[]): Json[] | undefined => (items.length > 0 ? items : undefined);

function errorsSource(plans: readonly Plan[]): string {
  const { shapes, operations } = errorTable(plans);
  const declaring = Object.entries(operations).filter(([, statuses]) => Object.keys(statuses).length > 0);
  return `{
  shapes: [
${shapes.map((shape) => `    ${stringifyJson(toJson(shape) ?? null)},\n`).join('')}  ],
  operations: {
${declaring.map(([id, statuses]) => `    ${stringifyJson(id)}: ${stringifyJson(statuses)},\n`).join('')}  },
}`;
}

function operationFacts({ operation, builtin }: Plan): JsonObject {
  const { id, method, path, parameters, security } = operation;
  const sends = sentContent(operation)?.mediaType;
  const [answer] = successOf(operation)?.contents ?? [];
  const form = answer && formOf(answer);
  const styles = parameters.flatMap((parameter) => {
    const style = styleOf(parameter);
    return style ? [[parameter.name, style]] : [];
  });
  const isLogin = builtin?.action.name === 'login';

  return {
    id,
    method: method.toUpperCase(),
    path,
    security: unlessEmpty(security.map((requirement) => requirement.map(({ scheme }) => scheme.name))),
    sends: sends === 'application/json' ? undefined : sends,
    parseAs: form === 'json' ? undefined : form,
    styles: unlessEmpty(styles),
    paging: builtin && pagingOf(builtin),
    token: isLogin ? (sourceOf(builtin.response, 'token') ?? { header: 'Set-Cookie' }) : undefined,
  };
}

/** How a query parameter is written, where that is not openapi-fetch's way. */
function styleOf({ in: location, schema, style, separator, isJson }: Parameter): string | undefined {
  if (location !== 'query') return undefined;
  if (isJson) return 'json';
  if (is(schema, 'object')) return style === 'deepObject' ? undefined : 'members';
  if (!is(schema, 'array') || separator === undefined) return undefined;

  // openapi-fetch joins with commas in any other style.
  return style === 'spaceDelimited' || style === 'pipeDelimited' ? style : 'form';
}

function pagingOf({ listing, response, scope }: Builtin): JsonObject | undefined {
  const records = pathTo(response.body, isRecords);
  if (!listing || !records) return undefined;

  const { cursor, cursorIsKey, offset, page, firstPage } = listing;
  const key = response.view?.entries.find((entry) => entry.is === 'field' && entry.field === scope.resource.key.field);
  const placeOf = (argument: Argument | undefined): Json | undefined =>
    argument && [argument.parameter.in, argument.parameter.name, ...(argument.member ? [argument.member] : [])];
  const next = {
    cursor: sourceOf(response, 'nextCursor'),
    link: sourceOf(response, 'nextLink') ?? sourceOf(response, 'links'),
    key: cursorIsKey ? key?.name : undefined,
  };

  const always = { records, hasNext: sourceOf(response, 'hasNext') };
  const canFollow = cursor && Object.values(next).some(Boolean);
  if (canFollow) return { ...always, cursor: placeOf(cursor), next: { ...next, name: cursor.name } };
  if (offset) return { ...always, offset: placeOf(offset) };
  return page ? { ...always, page: placeOf(page), firstPage } : always;
}

function sourceOf(response: ResponsePlan, fact: Fact): JsonObject | undefined {
  const spot = spotOf(response, fact);
  return spot && 'path' in spot ? { body: spot.path } : spot;
}
