import { hintValue } from '../../../contract/hints.js';
import { isJsonType } from '../../../contract/media-types.js';
import {
  bodyOf,
  jsonSchemaOf,
  sendsFile,
  successOf,
  takesJsonPatch,
  usualSuccessOf,
} from '../../../contract/messages.js';
import { is, isRecord, propertiesOf } from '../../../contract/shapes.js';
import type { Contract, Operation, Schema } from '../../../contract/types.js';
import { textOf, textsOf } from '../../../values/json.js';
import { isPlural, noun, words } from '../../../values/names.js';
import { INFERRED_ACTIONS, type Action, type Actions, type InferredAction } from '../../action.js';
import { isPassword } from '../../fields.js';
import { stemNoun } from '../names.js';
import { ACTION_VERB, SIGN_IN_OPERATION, STORING_VERB, UNSTORED_NOUN, type Verb } from '../words.js';
import type { ClassifiedOperation } from './classified.js';
import {
  envelopeOf,
  findOpening,
  findRecord,
  findRecords,
  isUndescribed,
  isUndescribedList,
  locatedAt,
  statedContent,
  type Located,
} from './envelopes.js';
import { fileAction, fileNamedBy } from './file-paths.js';
import { statedPathUses } from './parameter-keys.js';
import { readParentKeys } from './parent-keys.js';
import { pathContextOf } from './path-context.js';
import { parseRoute, type ParsedRoute, type PathContext } from './routes.js';
import { openWrappers } from './wrappers.js';

/*
 * The first stage of inference: which built-in action each operation looks like, from its method, path and bodies.
 */

const BY_METHOD: Partial<Record<Operation['method'], InferredAction>> = {
  get: 'get',
  put: 'replace',
  patch: 'update',
  delete: 'delete',
};

interface Classifying {
  readonly actions: Actions;
  readonly infers: boolean;
  readonly paths: PathContext;
}

/** Each operation by itself, and then corrected by what the others show of its record. */
export function classifyOperations({ operations }: Contract, actions: Actions, infers: boolean): ClassifiedOperation[] {
  const context = { actions, infers, paths: pathContextOf(operations) };
  const classified = operations.map((operation) => classifyOperation(operation, context));
  return openWrappers(infers ? readParentKeys(classified) : classified, infers);
}

function classifyOperation(operation: Operation, { actions, infers, paths }: Classifying): ClassifiedOperation {
  const { hints } = operation;
  const hint = textOf(hintValue(hints, 'x-operation'));
  const mayGuess = infers && hint !== 'custom';
  const [, stated, actionName] = /^(.+)\.(\w+)$/.exec(hint ?? '') ?? [];

  const statedAction = Object.values(actions).find(({ name, isStatable }) => isStatable && name === actionName);
  const parsed = parseRoute(operation, paths);
  const isBulkPath = statedAction?.isBulk === true && !noun(stated ?? '').endsWith(parsed.subject.noun);
  const written = isBulkPath || statedAction?.answer === 'total' ? toCollection(parsed) : parsed;
  const mayNameFile = mayGuess && !hints.keys.has('x-link') && !statedAction?.isBulk;
  const fileName = textOf(hintValue(hints, 'x-file') ?? (mayNameFile ? fileNamedBy(written, stated) : undefined));
  const toRecord = fileName === undefined || written.subject.parameter ? written : withoutLastStep(written);
  const route: ParsedRoute = actionName === 'me' ? { ...toRecord, verb: 'me' } : toRecord;
  const subject = stated === undefined ? route.subject.noun : noun(stated);

  let action: ClassifiedOperation['action'];
  if (statedAction?.body === 'new') action = 'create';
  else if (statedAction) action = INFERRED_ACTIONS.find((name) => name === actionName) ?? 'stated';
  else if (actionName === 'me') action = actionOnCaller(operation);
  else if (mayGuess && fileName !== undefined) action = fileAction(operation);
  else if (mayGuess) action = guessAction(route, jsonSchemaOf(usualSuccessOf(operation)), subject);

  const isConfirmed = stated !== undefined && hintValue(hints, 'x-guessed') !== true;
  const isList = action === 'list' || statedAction?.answer === 'records';
  const { output, opening } = contentOf(route, subject, isList, infers || stated === undefined);
  const isShared = [...statedPathUses(operation).values()].some(({ key }) => key === false);
  return {
    route,
    action,
    statedAction,
    opening,
    input: statedAction?.isBulk
      ? bulkInputOf(operation, statedAction, infers)
      : inputOf(operation, subject, infers || stated === undefined),
    output: statedAction?.answer === 'total' ? undefined : output,
    stated,
    isConfirmed,
    fileName,
    parentKey: isShared ? '' : undefined,
  };
}

function actionOnCaller(operation: Operation): InferredAction | undefined {
  if (operation.method === 'post') return bodyOf(operation) ? 'update' : 'get';
  return BY_METHOD[operation.method];
}

function inputOf(operation: Operation, subject: string, mayGuess: boolean): Located | undefined {
  const [body, { request }] = [bodyOf(operation)?.schema, envelopeOf(operation)];
  if (request === undefined && mayGuess) return findRecord(body, subject);

  const found = locatedAt(body, textsOf(request));
  return isRecord(found?.schema) ? found : undefined;
}

/** A list of records or of keys, by itself or as the only property of the body. An update may also take one record. */
function bulkInputOf(operation: Operation, { body: kind }: Action, mayGuess: boolean): Located | undefined {
  const [body, { request }] = [bodyOf(operation)?.schema, envelopeOf(operation)];
  const [only, ...others] = propertiesOf(body);
  const isWrapped =
    only?.[1].items !== undefined && others.length === 0 && (kind === 'none' || isRecord(only[1].items));

  const found = locatedAt(body, request === undefined && mayGuess && isWrapped ? [only[0]] : textsOf(request));
  const item = found?.schema.items;
  if (item) return kind === 'none' || isRecord(item) ? { ...found, schema: item, isList: true } : undefined;
  return kind === 'changes' && isRecord(found?.schema) ? found : undefined;
}

function contentOf(
  { operation, subject: step, parents }: ParsedRoute,
  subject: string,
  isList: boolean,
  mayGuess: boolean,
): Pick<ClassifiedOperation, 'output' | 'opening'> {
  const [schema, { response }] = [jsonSchemaOf(usualSuccessOf(operation)), envelopeOf(operation)];
  if (response !== undefined || !mayGuess) return statedContent(schema, textsOf(response), isList);

  const [opening, find] = [findOpening(schema), isList ? findRecords : findRecord];
  // The last step of an action on one record is a verb, and the one before it names the record.
  const isVerb =
    operation.hints.keys.has('x-link') ||
    (operation.hints.keys.has('x-set') && !step.parameter && !isPlural(step.segment));
  const named = isVerb ? (parents.at(-1) ?? step) : step;
  return { opening, output: opening ? undefined : deepest(find(schema, subject), find(schema, named.noun)) };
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

  const writesOneRecord = (isRecord(bodyOf(operation)?.schema) || takesJsonPatch(operation)) && !is(response, 'array');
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
  if (firstWords.some((word) => STORING_VERB.test(word)) || titles.some((title) => /^sign[ _-]?up/i.test(title)))
    return false;

  return firstWords.some((word) => {
    const isVerb = ACTION_VERB.test(word) || ACTION_VERB.test(word.replace(/s$/, ''));
    const isSubjectItself = subject.startsWith(noun(word));
    return isVerb && !isSubjectItself;
  });
}
