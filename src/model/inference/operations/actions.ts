import { hintValue } from '../../../contract/hints.js';
import { isJsonType } from '../../../contract/media-types.js';
import { bodyOf, jsonSchemaOf, sendsFile, successOf, usualSuccessOf } from '../../../contract/messages.js';
import { is, isRecord, propertiesOf } from '../../../contract/shapes.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { textOf } from '../../../values/json.js';
import { isPlural, noun, words } from '../../../values/names.js';
import { INFERRED_ACTIONS, type Action, type Actions, type InferredAction } from '../../action.js';
import { isPassword } from '../../fields.js';
import { stemNoun } from '../names.js';
import { ACTION_VERB, SIGN_IN_OPERATION, STORING_VERB, UNSTORED_NOUN, type Verb } from '../words.js';
import { findOpening, findRecord, findRecords, isUndescribed, isUndescribedList, type Located } from './envelopes.js';
import { fileAction, fileNamedBy } from './file-paths.js';
import { parseRoute, type ParsedRoute } from './routes.js';

/** What an operation looks like by itself, before it is set beside the others. */
export interface ClassifiedOperation {
  readonly route: ParsedRoute;
  /** Undefined if it does not look like any built-in action. It is `stated` for one that only `x-operation` can name. */
  readonly action: InferredAction | 'stated' | undefined;
  readonly statedAction: Action | undefined;
  readonly input: Located | undefined;
  readonly output: Located | undefined;
  /** Where the response has room for the record or the list, if it describes neither. */
  readonly opening: Located | undefined;
  /** The resource that `x-operation` names. */
  readonly stated: string | undefined;
  /** The file that the path's last segment names, as in `/users/{id}/avatar`. */
  readonly fileName: string | undefined;
}

const BY_METHOD: Partial<Record<Operation['method'], InferredAction>> = {
  get: 'get',
  put: 'replace',
  patch: 'update',
  delete: 'delete',
};

export function classifyOperation(operation: Operation, actions: Actions): ClassifiedOperation {
  const hint = textOf(hintValue(operation.hints, 'x-operation'));
  const [, stated, named] = /^(.+)\.(\w+)$/.exec(hint ?? '') ?? [];
  const written = parseRoute(operation);
  const fileName = hint === 'custom' ? undefined : fileNamedBy(written);
  const parent = fileName === undefined ? undefined : written.parents.at(-1);
  const route: ParsedRoute = {
    ...written,
    ...(parent && { subject: parent, parents: written.parents.slice(0, -1) }),
    ...(named === 'me' && { verb: 'me' }),
  };
  const subject = stated === undefined ? route.subject.noun : noun(stated);
  const response = jsonSchemaOf(usualSuccessOf(operation));
  const guessed = hint === 'custom' ? undefined : (fileAction(operation, fileName) ?? guess(route, response, subject));
  const statedAction = Object.values(actions).find(({ name, isStatable }) => isStatable && name === named);
  const unstated = named === 'me' ? BY_METHOD[operation.method] : guessed;
  const action = statedAction ? (INFERRED_ACTIONS.find((name) => name === named) ?? 'stated') : unstated;
  const opening = findOpening(response);
  const find = action === 'list' || statedAction?.answer === 'records' ? findRecords : findRecord;
  const showsNoRecord = opening !== undefined || statedAction?.answer === 'total';
  return {
    route,
    action,
    statedAction,
    opening,
    input: findRecord(bodyOf(operation)?.schema, subject),
    output: showsNoRecord ? undefined : deepest(find(response, subject), find(response, route.subject.noun)),
    stated,
    fileName,
  };
}

/** A record that `x-operation` names may be wrapped in its own name or in its path's. */
const deepest = (a: Located | undefined, b: Located | undefined): Located | undefined =>
  b && b.wrapper.length > (a?.wrapper.length ?? -1) ? b : a;

function guess(route: ParsedRoute, response: Schema | undefined, subject: string): InferredAction | undefined {
  const { operation, verb } = route;
  const { method } = operation;
  const picksOne = route.subject.parameter !== undefined || verb === 'me';
  if (route.isOdd) return undefined;
  if (method === 'get') return verb && !/^(list|get|me)$/.test(verb) ? undefined : guessRead(route, response, picksOne);
  if (answersWithParent(route, response)) return undefined;
  if (method === 'delete' || (method === 'post' && verb === 'delete')) return picksOne ? 'delete' : undefined;
  if (!isRecord(bodyOf(operation)?.schema) || is(response, 'array')) return undefined;
  if (method === 'post') return isAction(route, subject) ? undefined : guessPost(verb, picksOne);
  return verb && verb !== 'update' && verb !== 'me' ? undefined : BY_METHOD[method];
}

/** `POST /baskets/{id}/lines` that answers with the basket changes it, in ways that the contract does not state. */
function answersWithParent({ operation, parents, subject }: ParsedRoute, response: Schema | undefined): boolean {
  const parent = parents.at(-1)?.noun;
  if (parent === undefined || parent === subject.noun) return false;
  const isParent = (schema: Schema | undefined): boolean =>
    stemNoun(findRecord(schema, parent)?.schema.name, parent) === parent;
  return isParent(response) && !isParent(bodyOf(operation)?.schema);
}

function guessRead(
  { operation, subject, verb }: ParsedRoute,
  response: Schema | undefined,
  picksOne: boolean,
): InferredAction | undefined {
  const contents = successOf(operation)?.contents;
  if (!contents) return undefined;
  if (sendsFile(operation)) return picksOne ? 'download' : undefined;
  if (contents.length > 0 && !contents.some(({ mediaType }) => isJsonType(mediaType))) return undefined;
  const inner = findOpening(response)?.schema ?? response;
  const records = findRecords(response, subject.noun);
  if (!picksOne) return verb !== 'get' && (records || isUndescribedList(inner)) ? 'list' : undefined;
  // `/orders/{status}` can give a list too, and so can a record that holds nothing but its children.
  const isSubject = (schema: Schema | undefined): boolean => stemNoun(schema?.name, subject.noun) === subject.noun;
  if (records && (is(response, 'array') || isSubject(records.schema)) && !isSubject(response)) return 'list';
  return isRecord(inner) || isUndescribed(inner) ? 'get' : undefined;
}

function guessPost(verb: Verb | undefined, picksOne: boolean): InferredAction | undefined {
  if (verb === 'update' || (picksOne && verb !== 'create')) return verb === 'list' ? undefined : 'update';
  return verb === undefined || verb === 'create' ? 'create' : undefined;
}

/** Whether an operation signs someone in. */
export function takesCredentials(operation: Operation): boolean {
  const body = bodyOf(operation)?.schema;
  const properties = [...propertiesOf(findRecord(body, 'user')?.schema)];
  const isSignIn = SIGN_IN_OPERATION.test(`${operation.path} ${operation.id}`);
  return isSignIn && properties.some(([name, schema]) => isPassword(name, schema));
}

function isAction({ operation, subject }: ParsedRoute, name: string): boolean {
  if (!subject.parameter && (UNSTORED_NOUN.test(name) || takesCredentials(operation))) return true;
  return soundsLikeAction(operation, name);
}

/** Whether the last word of a path is one for doing something, as in `/feeds/validate`. */
export const isActingWord = (segment: string): boolean =>
  !isPlural(segment) && (UNSTORED_NOUN.test(noun(segment)) || ACTION_VERB.test(words(segment)[0] ?? ''));

function soundsLikeAction(operation: Operation, subject: string): boolean {
  const starts = [operation.id.replace(/^.*[.]/, ''), operation.summary ?? ''].map((text) => words(text)[0] ?? '');
  if (starts.some((word) => STORING_VERB.test(word))) return false;
  return starts.some(
    (word) => (ACTION_VERB.test(word) || ACTION_VERB.test(word.replace(/s$/, ''))) && !subject.startsWith(noun(word)),
  );
}
