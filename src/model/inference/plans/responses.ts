import { STATUS_CODES } from 'node:http';
import { isJsonType } from '../../../contract/media-types.js';
import { is, isNumber, isRecord, isScalar, propertiesOf, requires, schemaOf } from '../../../contract/shapes.js';
import type { Response, Schema } from '../../../contract/types.js';
import { LIMITS } from '../../../limits.js';
import { noun, plain } from '../../../values/names.js';
import type { Fact, Paging, ResponsePlan, Slot, ViewEntry } from '../../plan-types.js';
import { viewOf } from '../../views.js';
import { isKeyName } from '../names.js';
import { isUndescribed, isUndescribedList, type Located } from '../operations/envelopes.js';
import { AUTOMATIC_RESPONSE_HEADER, NEW_KEY_PROPERTY, PAGING_HEADER_PREFIX } from '../response-words.js';
import { commonFact, constantFor, listFact } from './facts.js';
import { envelope, factFor, loginFact, type ResponseContext } from './response-envelopes.js';
import { undescribedView } from './secrets.js';

/*
 * Plans an operation's successful response. What is required and cannot be filled is noted in `context.unfilled`.
 */

type Answer = Pick<ResponsePlan, 'body' | 'view'>;

/** How to answer when an operation goes well: the status, and where each part of the body comes from. */
export function inferResponse(response: Response | undefined, context: ResponseContext): ResponsePlan {
  const { action } = context;
  const status = Number(response?.status) || (response ? 200 : action.status);
  const content = response?.contents.find(({ mediaType }) => isJsonType(mediaType) || mediaType === 'text/plain');
  const mediaType = !content || content.mediaType.includes('*') ? 'application/json' : content.mediaType;

  const isWrite = action.permission !== 'read';
  const declaresNoBody = !content && (response !== undefined || status === 204);
  const isBodiless = action.answer === 'file' || (isWrite && declaresNoBody);
  const answer = isBodiless ? { body: undefined, view: undefined } : answerFor(content?.schema, status, context);
  const head = { status, mediaType, headers: headersOf(response, context) };

  const isBareText = isWrite && mediaType === 'text/plain' && !content?.schema;
  if (isBareText) return { ...head, body: { is: 'constant', value: STATUS_CODES[status] ?? '' }, view: undefined };
  return { ...head, ...answer };
}

function headersOf(response: Response | undefined, context: ResponseContext): Map<string, Fact> {
  const headers = new Map<string, Fact>();
  for (const { name, schema, required } of response?.headers ?? []) {
    const fact = factFor(
      `header ${name}`,
      context,
      () => context.paging && headerFact(name, schema, context, context.paging),
    );
    if (fact) headers.set(name, fact);
    else if (required && !AUTOMATIC_RESPONSE_HEADER.test(name))
      context.unfilled.push({ name: `header ${name}`, schema });
  }
  return headers;
}

function answerFor(schema: Schema | undefined, status: number, context: ResponseContext): Answer {
  const { action, output, opening } = context;
  const isTally =
    action.isBulk && !output && schema !== undefined && (isNumber(schema) || numbersIn(schema, []).length === 1);
  if (action.answer === 'total' || isTally) return { body: totalSlot(schema, status, context), view: undefined };
  if (schema && output) return described(schema, output, status, context);
  if (!schema || !isRecord(schema)) return undescribed(schema, status, context);

  const inner = opening && undescribed(opening.schema, status, context);
  return {
    body: envelope(schema, { wrapper: opening?.wrapper, core: inner?.body, status, path: [] }, context),
    view: inner?.view,
  };
}

/** A number of records: the body itself, or the one number in it that says nothing else. */
function totalSlot(schema: Schema | undefined, status: number, context: ResponseContext): Slot {
  const total = (held: Schema): Slot => ({ is: 'fact', fact: 'total', schema: held, required: true });
  if (!schema || isNumber(schema)) return total(schema ?? schemaOf('integer'));
  if (isUndescribed(schema)) return { is: 'object', members: new Map([['count', total(schemaOf('integer'))]]) };

  const [only, ...others] = numbersIn(schema, []);
  if (!only || others.length > 0) context.unfilled.push({ name: 'body', schema });
  const at = { wrapper: only?.path, core: only && total(only.schema), status, path: [] };
  return envelope(schema, at, { ...context, paging: undefined });
}

function numbersIn(holder: Schema, above: readonly string[]): { path: string[]; schema: Schema }[] {
  if (above.length > LIMITS.embeddingDepth) return [];
  return [...propertiesOf(holder)].flatMap(([name, schema]) => {
    const path = [...above, name];
    if (isRecord(schema)) return numbersIn(schema, path);
    return isNumber(schema) && commonFact(name, schema) === undefined ? [{ path, schema }] : [];
  });
}

/** What goes where the contract describes no record: the whole record, if it fits there. */
function undescribed(schema: Schema | undefined, status: number, context: ResponseContext): Answer {
  const { action, resource } = context;
  const isRead = action.permission === 'read';
  if (schema && isScalar(schema) && !isRead) return { body: scalarSlot(schema, status, context), view: undefined };

  const isList = action.answer === 'records';
  const fitsWhole = isList ? isUndescribedList(schema) : isUndescribed(schema) && action.name !== 'delete';
  if (fitsWhole) return { body: { is: isList ? 'records' : 'record' }, view: undescribedView(resource) };

  if (schema && (isRead || is(schema, 'array'))) context.unfilled.push({ name: 'body', schema });

  // A map of numbers or of texts has room for the new key, and for no record.
  const key = resource.key.field;
  const held = schema?.additional;
  const members = new Map<string, Slot>();
  if (held && action.body === 'new') {
    const fitsKey = is(held, 'string') || (isNumber(held) && isNumber(key.schema));
    if (fitsKey) members.set(key.name, { is: 'fact', fact: 'key', schema: held, required: true });
  }
  return { body: { is: 'object', members }, view: undefined };
}

function described(schema: Schema, output: Located, status: number, context: ResponseContext): Answer {
  const { resource, action } = context;
  const names = [...propertiesOf(output.schema).keys()];
  const isToken =
    action.answer === 'token' && (output.wrapper.length === 0 || names.some((name) => loginFact(name) === 'token'));
  if (isToken) return tokenAnswer(schema, output, status, context);

  const view = viewOf(resource, output.schema);
  const entries = [...propertiesOf(output.schema)].flatMap(
    ([name, property]) =>
      view.entries.find((entry) => entry.name === name) ??
      extraEntry(name, property, output.schema, status, context) ??
      [],
  );

  const core: Slot = { is: action.answer === 'records' ? 'records' : 'record' };
  return {
    body: envelope(schema, { wrapper: output.wrapper, core, status, path: [] }, context),
    view: { ...view, entries },
  };
}

/** A token with facts around it, or else, as in `{ user: { name, token } }`, among the fields of the account. */
function tokenAnswer(schema: Schema, output: Located, status: number, context: ResponseContext): Answer {
  const trial: ResponseContext = { ...context, unfilled: [], neverFilled: new Set() };
  const body = envelope(schema, { wrapper: undefined, core: undefined, status, path: [] }, trial);
  if (trial.unfilled.length === 0) return { body, view: undefined };

  const { resource } = context;
  const part = (isOwn: boolean): Schema => {
    const isAccounts = (name: string): boolean => resource.schema.properties.has(name) && !loginFact(name);
    const properties = [...propertiesOf(output.schema)].filter(([name]) => isAccounts(name) === isOwn);
    return {
      ...output.schema,
      union: undefined,
      additional: undefined,
      properties: new Map(properties),
      required: new Set(properties.map(([name]) => name).filter((name) => requires(output.schema, name))),
    };
  };

  const facts = envelope(part(false), { wrapper: undefined, core: undefined, status, path: output.wrapper }, context);
  const core = facts.is === 'object' ? { ...facts, inRecord: true } : facts;
  return {
    body: envelope(schema, { wrapper: output.wrapper, core, status, path: [] }, context),
    view: viewOf(resource, part(true)),
  };
}

/** A property beside the record's own, as in `{ message, productId }`. */
function extraEntry(
  name: string,
  schema: Schema,
  holder: Schema,
  status: number,
  context: ResponseContext,
): ViewEntry | undefined {
  const { resource } = context;
  if (resource.schema.properties.has(name) || schema.writeOnly) return undefined;
  const isKey = isKeyName(name, noun(resource.collection)) || plain(name) === NEW_KEY_PROPERTY;
  if (factFor(name, context, () => (isKey ? 'key' : undefined)) === 'key')
    return { is: 'field', name, schema, field: resource.key.field };

  const value = commonFact(name, schema) === 'status' ? status : constantFor(name, schema, status);
  if (value !== undefined) return { is: 'constant', name, schema, value };

  context.neverFilled.add(name);
  if (requires(holder, name) && schema.nullable) return { is: 'constant', name, schema, value: null };
  if (requires(holder, name)) context.unfilled.push({ name, schema });
  return undefined;
}

function scalarSlot(schema: Schema, status: number, { action, resource }: ResponseContext): Slot {
  if (action.answer === 'token') return { is: 'fact', fact: 'token', schema, required: true };

  const key = resource.key.field;
  const isNewTextKey = action.body === 'new' && is(schema, 'string') && is(key.schema, 'string');
  const isKey = isNumber(schema) ? key.kind.isInteger : isNewTextKey;
  if (isKey) return { is: 'fact', fact: 'key', schema, required: true };

  if (is(schema, 'boolean')) return { is: 'constant', value: true };
  if (isNumber(schema)) return { is: 'constant', value: status };
  return { is: 'constant', value: schema.enum?.[0] ?? STATUS_CODES[status] ?? '' };
}

function headerFact(name: string, schema: Schema, { resource }: ResponseContext, paging: Paging): Fact | undefined {
  if (plain(name) === 'link') return 'links';

  const bare = name.replace(PAGING_HEADER_PREFIX, '');
  const context = { paging, subject: noun(resource.collection), inLinks: false, siblings: [] };
  const asNumber = listFact(bare, schemaOf('integer'), context);

  // `X-Next-Page` is a number even where it is declared as text.
  if (asNumber === 'nextPage' && plain(bare) !== 'next') return asNumber;
  return listFact(bare, schema, context) ?? asNumber;
}
