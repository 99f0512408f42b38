import { STATUS_CODES } from 'node:http';
import {
  is,
  isJsonType,
  isNumber,
  isRecord,
  isScalar,
  propertiesOf,
  requires,
  schemaOf,
} from '../../contract/shapes.js';
import type { Response, Schema } from '../../contract/types.js';
import { noun, plain } from '../../values/names.js';
import type { Action, Fact, Paging, Reply, Slot, ViewEntry } from '../plan-types.js';
import type { Resource } from '../types.js';
import { viewOf, wholeView } from '../views.js';
import type { Located } from './envelopes.js';
import { commonFact, constantFor, listFact } from './facts.js';
import { isKeyName } from './names.js';

export interface Replying {
  readonly resource: Resource;
  readonly action: Action;
  readonly output: Located | undefined;
  readonly paging: Paging | undefined;
  /** Gathers the required properties that nothing can fill. */
  readonly unfilled: { name: string; schema: Schema }[];
}

const DEFAULT_STATUS: Partial<Record<Action, number>> = { create: 201, delete: 204, link: 204, unlink: 204 };
const LOGIN_FACTS: [RegExp, Fact][] = [
  [/^((access|auth|bearer|session)?token|jwt)$/, 'token'],
  [/^expiresin$/, 'expiresIn'],
];

/** How to answer when an operation goes well: the status, and where each part of the body comes from. */
export function inferReply(response: Response | undefined, context: Replying): Reply {
  const { resource, action, output, paging } = context;
  const status = Number(response?.status) || (response ? 200 : (DEFAULT_STATUS[action] ?? 200));
  const content = response?.contents.find(({ mediaType }) => isJsonType(mediaType) || mediaType === 'text/plain');
  const mediaType = !content || content.mediaType.includes('*') ? 'application/json' : content.mediaType;
  const headers = new Map<string, Fact>();
  for (const { name, schema, required } of response?.headers ?? []) {
    const fact = paging && headerFact(name, schema, context, paging);
    if (fact) headers.set(name, fact);
    else if (required && !/^(etag|location|x-request-id|content-type|date)$/i.test(name))
      context.unfilled.push({ name: `header ${name}`, schema });
  }
  const reply = { status, mediaType, headers };
  const schema = content?.schema;
  const isRead = action === 'get' || action === 'list';
  if (action === 'download' || (!content && !isRead && (response || status === 204)))
    return { ...reply, body: undefined, view: undefined };
  if (schema && isScalar(schema)) return { ...reply, body: scalarSlot(schema, status, context), view: undefined };
  if (!schema || !output) {
    if (schema && isRecord(schema))
      return { ...reply, body: slotFor(schema, undefined, status, context, []), view: undefined };
    if (!isRead && is(schema, 'array')) context.unfilled.push({ name: 'list', schema: schema ?? schemaOf('array') });
    // The contract does not describe the body, so it is the record.
    if (action === 'delete')
      return { ...reply, body: { is: 'constant', value: mediaType === 'text/plain' ? 'OK' : {} }, view: undefined };
    return {
      ...reply,
      body: { is: action === 'list' ? 'records' : 'record' },
      view: wholeView(resource, { forCallers: true }),
    };
  }
  const view = viewOf(resource, output.schema);
  const entries = [...propertiesOf(output.schema)].flatMap(
    ([name, property]) =>
      view.entries.find((entry) => entry.name === name) ??
      extraEntry(name, property, output.schema, status, context) ??
      [],
  );
  const isToken = action === 'login' && output.wrapper.length === 0;
  const holdsToken =
    action === 'login' && [...propertiesOf(output.schema).keys()].some((name) => loginFact(name) === 'token');
  if (isToken || holdsToken) context.unfilled.length = 0;
  const body = slotFor(schema, isToken || holdsToken ? undefined : output.wrapper, status, context, []);
  return { ...reply, body, view: isToken && !holdsRecord(body) ? undefined : { ...view, entries } };
}

const holdsRecord = (slot: Slot): boolean =>
  slot.is === 'record' || (slot.is === 'object' && [...slot.members.values()].some(holdsRecord));
const loginFact = (name: string): Fact | undefined => LOGIN_FACTS.find(([pattern]) => pattern.test(plain(name)))?.[1];

/** A property beside the record's own, as in `{ message, productId }`. */
function extraEntry(
  name: string,
  schema: Schema,
  holder: Schema,
  status: number,
  context: Replying,
): ViewEntry | undefined {
  const { resource } = context;
  if (resource.schema.properties.has(name) || schema.writeOnly) return undefined;
  if (isKeyName(name, noun(resource.collection)) || plain(name) === 'insertedid')
    return { is: 'field', name, schema, field: resource.key.field };
  const value = commonFact(name, schema) === 'status' ? status : constantFor(name, schema, status);
  if (value !== undefined) return { is: 'constant', name, schema, value };
  if (requires(holder, name) && schema.nullable) return { is: 'constant', name, schema, value: null };
  if (requires(holder, name)) context.unfilled.push({ name, schema });
  return undefined;
}

function scalarSlot(schema: Schema, status: number, { action, resource }: Replying): Slot {
  const { field } = resource.key;
  const isKey = isNumber(schema)
    ? field.kind === 'integer'
    : action === 'create' && is(schema, 'string') && is(field.schema, 'string');
  if (action === 'login') return { is: 'fact', fact: 'token', schema, required: true };
  if (isKey) return { is: 'fact', fact: 'key', schema, required: true };
  return {
    is: 'constant',
    value: is(schema, 'boolean') ? true : isNumber(schema) ? status : (schema.enum?.[0] ?? STATUS_CODES[status] ?? ''),
  };
}

function slotFor(
  schema: Schema,
  wrapper: readonly string[] | undefined,
  status: number,
  context: Replying,
  path: string[],
): Slot {
  if (wrapper?.length === 0) return { is: context.action === 'list' ? 'records' : 'record' };
  const properties = propertiesOf(schema);
  const members = new Map<string, Slot>();
  // The records come first, so that a long list can be sent before the facts about it are known.
  const names = [...properties.keys()].sort((a, b) => Number(b === wrapper?.[0]) - Number(a === wrapper?.[0]));
  for (const name of names) {
    const property = properties.get(name) ?? schema;
    const required = requires(schema, name);
    const slot =
      name === wrapper?.[0]
        ? slotFor(property, wrapper.slice(1), status, context, [...path, name])
        : sideSlot(name, property, { required, status, path, siblings: names }, context);
    if (slot) members.set(name, slot);
    else if (required && property.nullable) members.set(name, { is: 'constant', value: null });
    else if (required) context.unfilled.push({ name: [...path, name].join('.'), schema: property });
  }
  return { is: 'object', members };
}

interface Position {
  readonly required: boolean;
  readonly status: number;
  readonly path: string[];
  readonly siblings: string[];
}

function sideSlot(
  name: string,
  schema: Schema,
  { required, status, path, siblings }: Position,
  context: Replying,
): Slot | undefined {
  const { paging, resource, action } = context;
  if (isRecord(schema)) {
    const inner: Replying = { ...context, unfilled: required ? context.unfilled : [] };
    const slot = slotFor(schema, undefined, status, inner, [...path, name]);
    const isUseful = slot.is === 'object' && slot.members.size > 0 && inner.unfilled.length === 0;
    return required || isUseful ? slot : undefined;
  }
  const inLinks = path.some((step) => plain(step) === 'links');
  const subject = noun(resource.collection);
  // HAL writes a link as `next: { href }`.
  const meant = name === 'href' && inLinks ? (path.at(-1) ?? name) : name;
  const fact =
    (paging && listFact(meant, schema, { paging, subject, inLinks, siblings })) ??
    (action === 'login' ? loginFact(name) : undefined) ??
    (!paging && inLinks && meant === 'self' ? 'location' : commonFact(name, schema));
  if (fact) return { is: 'fact', fact, schema, required };
  const value =
    action === 'login' && plain(name) === 'tokentype'
      ? (schema.enum?.[0] ?? 'bearer')
      : constantFor(name, schema, status);
  if (value !== undefined) return { is: 'constant', value };
  return required && is(schema, 'object') ? { is: 'constant', value: {} } : undefined;
}

function headerFact(name: string, schema: Schema, { resource }: Replying, paging: Paging): Fact | undefined {
  if (plain(name) === 'link') return 'links';
  const bare = name.replace(/^x-(pagination-)?/i, '');
  const context = { paging, subject: noun(resource.collection), inLinks: false, siblings: [] };
  const asNumber = listFact(bare, schemaOf('integer'), context);
  return (asNumber === 'nextPage' && plain(bare) !== 'next' ? asNumber : listFact(bare, schema, context)) ?? asNumber;
}
