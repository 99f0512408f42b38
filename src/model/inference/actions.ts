import { hintValue } from '../../contract/hints.js';
import {
  bodyOf,
  is,
  isFile,
  isJsonType,
  isRecord,
  jsonSchemaOf,
  propertiesOf,
  successOf,
} from '../../contract/shapes.js';
import type { Operation, Schema } from '../../contract/types.js';
import { textOf } from '../../values/json.js';
import { isPlural, noun, words } from '../../values/names.js';
import type { Action } from '../plan-types.js';
import { findRecord, findRecords, type Located } from './envelopes.js';
import { stemNoun } from './names.js';
import { routeOf, type Route, type Verb } from './routes.js';

/** What an operation looks like by itself, before it is set beside the others. */
export interface Use {
  readonly route: Route;
  /** Undefined if it does not look like any built-in action. */
  readonly action: Action | undefined;
  readonly input: Located | undefined;
  readonly output: Located | undefined;
  /** The resource that `x-operation` names. */
  readonly stated: string | undefined;
  /** The file that the path's last segment names, as in `/users/{id}/avatar`. */
  readonly fileName: string | undefined;
}

const BY_METHOD: Partial<Record<Operation['method'], Action>> = {
  get: 'get',
  put: 'replace',
  patch: 'update',
  delete: 'delete',
};
const STATED: readonly Action[] = ['list', 'get', 'create', 'replace', 'update', 'delete', 'login'];

/** Words that start an operationId or a summary when a POST does something other than store its body. */
const ACTING =
  /^(search|find|query|list|get|fetch|log|login|logout|sign|authenticate|authorize|verify|validate|check|send|resend|run|execute|trigger|start|stop|cancel|approve|reject|refresh|reset|calculate|compute|convert|generate|process|pay|charge|refund|ship|buy|purchase|transfer|import|export|sync|translate|analy[sz]e|predict|toggle|mark|move|archive|publish|activate|like|follow|delete|remove)$/;
const NOT_STORED = /^(login|logout|signin|signout|auth|token|search|query|batch|bulk|webhookevent)$/;

export function useOf(operation: Operation): Use {
  const hint = textOf(hintValue(operation.hints, 'x-operation'));
  const [, stated, named] = /^(.+)\.(\w+)$/.exec(hint ?? '') ?? [];
  const written = routeOf(operation);
  const fileName = hint === 'custom' ? undefined : fileNamedBy(written);
  const parent = fileName === undefined ? undefined : written.parents.at(-1);
  const route: Route = {
    ...written,
    ...(parent && { subject: parent, parents: written.parents.slice(0, -1) }),
    ...(named === 'me' && { verb: 'me' }),
  };
  const subject = stated === undefined ? route.subject.noun : noun(stated);
  const response = jsonSchemaOf(successOf(operation, operation.method === 'post' ? '201' : '200'));
  const guessed = hint === 'custom' ? undefined : (fileAction(operation, fileName) ?? guess(route, response, subject));
  const action = named === 'me' ? BY_METHOD[operation.method] : (STATED.find((one) => one === named) ?? guessed);
  return {
    route,
    action,
    input: findRecord(bodyOf(operation)?.schema, subject),
    output: action === 'list' ? findRecords(response, subject) : findRecord(response, subject),
    stated,
    fileName,
  };
}

function guess(route: Route, response: Schema | undefined, subject: string): Action | undefined {
  const { operation, verb } = route;
  const { method } = operation;
  const picksOne = route.subject.parameter !== undefined || verb === 'me';
  if (route.isOdd || (NOT_STORED.test(subject) && !picksOne && method === 'post')) return undefined;
  if (method === 'get') return verb && !/^(list|get|me)$/.test(verb) ? undefined : guessRead(route, response, picksOne);
  if (method === 'delete' || (method === 'post' && verb === 'delete')) return picksOne ? 'delete' : undefined;
  if (!isRecord(bodyOf(operation)?.schema)) return undefined;
  if (method === 'post') return soundsLikeAction(operation, subject) ? undefined : guessPost(verb, picksOne);
  return verb && verb !== 'update' && verb !== 'me' ? undefined : BY_METHOD[method];
}

function guessRead(
  { operation, subject, verb }: Route,
  response: Schema | undefined,
  picksOne: boolean,
): Action | undefined {
  const contents = successOf(operation)?.contents;
  if (!contents) return undefined;
  if (sendsFile(operation)) return picksOne ? 'download' : undefined;
  if (contents.length > 0 && !contents.some(({ mediaType }) => isJsonType(mediaType))) return undefined;
  const records = findRecords(response, subject.noun);
  const listsSubject =
    records && (is(response, 'array') || stemNoun(records.schema.name, subject.noun) === subject.noun);
  const saysNothing = isUndescribed(response?.items ?? response);
  if (picksOne)
    return listsSubject && stemNoun(response?.name, subject.noun) !== subject.noun
      ? 'list'
      : isRecord(response) || saysNothing
        ? 'get'
        : undefined;
  return verb !== 'get' && (records || saysNothing) ? 'list' : undefined;
}

const isUndescribed = (schema: Schema | undefined): boolean =>
  !schema ||
  (!isRecord(schema) && !schema.additional && !schema.types.some((type) => type !== 'object' && type !== 'array'));

function guessPost(verb: Verb | undefined, picksOne: boolean): Action | undefined {
  if (verb === 'update' || (picksOne && verb !== 'create')) return verb === 'list' ? undefined : 'update';
  return verb === undefined || verb === 'create' ? 'create' : undefined;
}

function soundsLikeAction(operation: Operation, subject: string): boolean {
  const starts = [operation.id.replace(/^.*[.]/, ''), operation.summary ?? ''].map((text) => words(text)[0] ?? '');
  if (starts.some((word) => /^(create|add|new|register|insert|save|store|update)s?$/.test(word))) return false;
  return starts.some(
    (word) => (ACTING.test(word) || ACTING.test(word.replace(/s$/, ''))) && !subject.startsWith(noun(word)),
  );
}

export function sendsFile(operation: Operation): boolean {
  const contents = successOf(operation)?.contents ?? [];
  const isBinary = ({ mediaType, schema }: (typeof contents)[number]): boolean =>
    isFile(schema) || /^(image|audio|video)\/|octet-stream|pdf|zip/.test(mediaType);
  return contents.length > 0 && contents.every(isBinary);
}

/** The names of the parts of a request that are files; one with no name if the body itself is the file. */
export function fileParts(operation: Operation): (string | undefined)[] {
  const body = bodyOf(operation);
  if (body) return [...propertiesOf(body.schema)].filter(([, part]) => isFile(part)).map(([name]) => name);
  const isRaw = operation.body?.contents.some(
    ({ mediaType, schema }) => isFile(schema) || /^image\/|octet-stream|pdf/.test(mediaType),
  );
  return isRaw ? [undefined] : [];
}

/** `avatar` in `PUT /users/{id}/avatar`, if the operation takes, sends or deletes one file. */
function fileNamedBy({ operation, subject, parents, verb }: Route): string | undefined {
  if (subject.parameter || verb || parents.length === 0 || isPlural(subject.segment) || subject.segment === '')
    return undefined;
  const handlesFile =
    operation.method === 'get'
      ? sendsFile(operation)
      : operation.method === 'delete' || fileParts(operation).length === 1;
  return handlesFile ? subject.segment : undefined;
}

function fileAction({ method }: Operation, fileName: string | undefined): Action | undefined {
  if (fileName === undefined) return undefined;
  return method === 'get' ? 'download' : method === 'delete' ? 'delete' : 'update';
}
