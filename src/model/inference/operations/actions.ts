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
import { readParentKeys } from './parent-keys.js';
import { parseRoute, type ParsedRoute } from './routes.js';
import { openWrappers } from './wrappers.js';

/*
 * The first stage of inference: which built-in action each operation looks like, from its method, path and bodies.
 */

/** What an operation looks like by itself, before it is set beside the others. */
export interface ClassifiedOperation {
  readonly route: ParsedRoute;
  /**
   * Undefined if it does not look like any built-in action. It is `stated` for one that only `x-operation` can name.
   */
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
  /** The noun of the parent in whose key the path ends, if many records may share that key. */
  readonly parentKey?: string | undefined;
  /** A property of the body that holds the record's fields, beside others that would be lost if it were opened. */
  readonly unopenedWrapper?: string;
}

const BY_METHOD: Partial<Record<Operation['method'], InferredAction>> = {
  get: 'get',
  put: 'replace',
  patch: 'update',
  delete: 'delete',
};

/** Each operation by itself, and then corrected by what the others show of its record. */
export function classifyOperations(operations: readonly Operation[], actions: Actions): ClassifiedOperation[] {
  return openWrappers(readParentKeys(operations.map((operation) => classifyOperation(operation, actions))));
}

function classifyOperation(operation: Operation, actions: Actions): ClassifiedOperation {
  const hint = textOf(hintValue(operation.hints, 'x-operation'));
  const isCustom = hint === 'custom';
  const [, stated, actionName] = /^(.+)\.(\w+)$/.exec(hint ?? '') ?? [];

  const statedAction = Object.values(actions).find(({ name, isStatable }) => isStatable && name === actionName);
  const isSummary = statedAction?.isFiltered === true && statedAction.answer !== 'records';
  const written = isSummary ? toCollection(parseRoute(operation)) : parseRoute(operation);
  const fileName = isCustom ? undefined : fileNamedBy(written);
  const toRecord = fileName === undefined ? written : withoutLastStep(written);
  const route: ParsedRoute = actionName === 'me' ? { ...toRecord, verb: 'me' } : toRecord;
  const subject = stated === undefined ? route.subject.noun : noun(stated);
  const response = jsonSchemaOf(usualSuccessOf(operation));

  let action: ClassifiedOperation['action'];
  if (statedAction) action = INFERRED_ACTIONS.find((name) => name === actionName) ?? 'stated';
  else if (actionName === 'me') action = BY_METHOD[operation.method];
  else if (fileName !== undefined) action = fileAction(operation);
  else if (!isCustom) action = guessAction(route, response, subject);

  const opening = findOpening(response);
  const showsNoRecord = opening !== undefined || statedAction?.answer === 'total';
  const find = action === 'list' || statedAction?.answer === 'records' ? findRecords : findRecord;
  const output = showsNoRecord ? undefined : deepest(find(response, subject), find(response, route.subject.noun));
  const input = findRecord(bodyOf(operation)?.schema, subject);

  return { route, action, statedAction, opening, input, output, stated, fileName };
}

/** Whether it is about all the records that its path and filters find, so that no parameter picks one. */
export const isAboutMany = ({ action, statedAction }: ClassifiedOperation): boolean =>
  action === 'list' || statedAction?.isFiltered === true;

/** `/boxes/{id}/spares/count` is about the same records as `/boxes/{id}/spares`. */
function toCollection(route: ParsedRoute): ParsedRoute {
  const segment = route.prefix.at(-1);
  if (segment === undefined || route.subject.parameter) return route;
  const subject = { segment, noun: noun(segment), parameter: undefined };
  return { ...route, subject, prefix: route.prefix.slice(0, -1) };
}

/** `/users/{id}/avatar` is about a user. */
function withoutLastStep(route: ParsedRoute): ParsedRoute {
  const parent = route.parents.at(-1);
  return parent ? { ...route, subject: parent, parents: route.parents.slice(0, -1) } : route;
}

/** A record that `x-operation` names may be wrapped in its own name or in its path's. */
const deepest = (a: Located | undefined, b: Located | undefined): Located | undefined =>
  b && b.wrapper.length > (a?.wrapper.length ?? -1) ? b : a;

function guessAction(route: ParsedRoute, response: Schema | undefined, subject: string): InferredAction | undefined {
  if (route.isOdd) return undefined;

  const { operation, verb } = route;
  const { method } = operation;
  const picksOne = route.subject.parameter !== undefined || verb === 'me';

  if (method === 'get') {
    const canRead = verb === undefined || verb === 'list' || verb === 'get' || verb === 'me';
    return canRead ? guessRead(route, response, picksOne) : undefined;
  }
  if (answersWithParent(route, response)) return undefined;

  const deletes = method === 'delete' || (method === 'post' && verb === 'delete');
  if (deletes) return picksOne ? 'delete' : undefined;

  const writesOneRecord = isRecord(bodyOf(operation)?.schema) && !is(response, 'array');
  if (!writesOneRecord) return undefined;
  if (method === 'post') return isAction(route, subject) ? undefined : guessPost(verb, picksOne);

  const canChange = verb === undefined || verb === 'update' || verb === 'me';
  return canChange ? BY_METHOD[method] : undefined;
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

  const mayBeJson = contents.length === 0 || contents.some(({ mediaType }) => isJsonType(mediaType));
  if (!mayBeJson) return undefined;

  const inner = findOpening(response)?.schema ?? response;
  const records = findRecords(response, subject.noun);
  if (!picksOne) {
    const showsList = records !== undefined || isUndescribedList(inner);
    return showsList && verb !== 'get' ? 'list' : undefined;
  }

  // `/orders/{status}` can give a list too, and so can a record that holds nothing but its children.
  const isSubject = (schema: Schema | undefined): boolean => stemNoun(schema?.name, subject.noun) === subject.noun;
  const listsSubject = records !== undefined && (is(response, 'array') || isSubject(records.schema));
  if (listsSubject && !isSubject(response)) return 'list';

  return isRecord(inner) || isUndescribed(inner) ? 'get' : undefined;
}

function guessPost(verb: Verb | undefined, picksOne: boolean): InferredAction | undefined {
  if (verb === 'list') return undefined;
  if (verb === 'create' || verb === 'update') return verb;
  if (picksOne) return 'update';
  return verb === undefined ? 'create' : undefined;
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
  const titles = [operation.id.replace(/^.*[.]/, ''), operation.summary ?? ''];
  const firstWords = titles.map((title) => words(title)[0] ?? '');
  if (firstWords.some((word) => STORING_VERB.test(word))) return false;

  return firstWords.some((word) => {
    const isVerb = ACTION_VERB.test(word) || ACTION_VERB.test(word.replace(/s$/, ''));
    const isSubjectItself = subject.startsWith(noun(word));
    return isVerb && !isSubjectItself;
  });
}
