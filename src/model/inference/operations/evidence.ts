import { hintValue } from '../../../contract/hints.js';
import { successOf } from '../../../contract/messages.js';
import { propertiesOf } from '../../../contract/shapes.js';
import { textsOf } from '../../../values/json.js';
import { isPlural, noun, plain } from '../../../values/names.js';
import { isKeyName, referredNoun } from '../names.js';
import { AUDIENCE_SEGMENT, CREATING_OPERATION_ID, REPORT_NOUN } from '../words.js';
import type { ClassifiedOperation } from './classified.js';
import { has, namesIn, recordStem, shownBy } from './groups.js';
import type { ParsedRoute } from './routes.js';

/*
 * Whether operations that look like CRUD one by one are CRUD when they are seen together.
 */

const hasItemPath = (operations: readonly ClassifiedOperation[]): boolean =>
  operations.some((classified) => classified.route.subject.parameter && classified.fileName === undefined);

/** Leaves out the writes that may be actions, and the reads, uploads and downloads that have no counterpart. */
export function withoutActions(operations: ClassifiedOperation[]): ClassifiedOperation[] {
  return operations.filter((classified) => {
    if (classified.fileName !== undefined) return isFileOfRecord(classified, operations);
    if (classified.action === 'list') return isPlainList(classified, operations);
    if (!classified.input) return true;
    return classified.action === 'create'
      ? isPlainCreate(classified, operations)
      : isPlainChange(classified, operations);
  });
}

function isFileOfRecord(
  { action, fileName = '' }: ClassifiedOperation,
  operations: readonly ClassifiedOperation[],
): boolean {
  const isKept = ({ action: other, route }: ClassifiedOperation): boolean =>
    other === 'download' || route.operation.method === 'put';
  if (operations.some((other) => other.fileName === fileName && isKept(other))) return true;
  return action === 'update' && namesIn(shownBy(operations)).has(plain(fileName));
}

/** `/archived/orders` beside `/orders` lists some of them, and does not say which. */
function isPlainList({ route, output }: ClassifiedOperation, operations: readonly ClassifiedOperation[]): boolean {
  const prefixOf = ({ prefix }: ParsedRoute): string =>
    prefix.filter((word) => !AUDIENCE_SEGMENT.test(plain(word))).join('/');
  const others = operations.filter((other) => other.action !== 'list');

  const isNarrowed = prefixOf(route) !== '' && !route.isMine;
  const standsApart = others.length > 0 && others.every((other) => prefixOf(other.route) !== prefixOf(route));
  if (isNarrowed && standsApart) return false;

  return output !== undefined || hasItemPath(operations) || has(operations, 'create');
}

/** Whether something that a request sends, the key aside, is among some names. `speaker_id` counts for `speaker`. */
function echoes({ input, route }: ClassifiedOperation, names: ReadonlySet<string>): boolean {
  const stated = [...propertiesOf(input?.schema).values()].flatMap(({ fieldHints }) =>
    textsOf(hintValue(fieldHints, 'x-field')).map((path) => plain(path.replace(/\..*/, ''))),
  );
  return [...namesIn([input?.schema]), ...stated]
    .filter((name) => !isKeyName(name, route.subject.noun))
    .some((name) => names.has(name) || names.has(name.replace(/ids?$/, '')));
}

function isPlainCreate(classified: ClassifiedOperation, operations: readonly ClassifiedOperation[]): boolean {
  const { operation, subject, verb } = classified.route;
  const shown = namesIn(shownBy(operations));
  const isCollection = isPlural(subject.segment) || verb === 'create';
  if (shown.size > 0)
    return echoes(classified, shown) && (isCollection || hasItemPath(operations) || has(operations, 'list'));
  if (hasItemPath(operations)) return true;

  // With nothing to read it back, only the words of the operation and its answer are left to go by.
  const answered = namesIn([classified.output?.schema]);
  const saysCreated = successOf(operation, '201')?.status === '201' || CREATING_OPERATION_ID.test(operation.id);
  const answersWithRecord = echoes(classified, answered) || [...answered].some((name) => isKeyName(name, subject.noun));
  return isCollection && (has(operations, 'list') || (saysCreated && answersWithRecord));
}

function isPlainChange(classified: ClassifiedOperation, operations: readonly ClassifiedOperation[]): boolean {
  const { operation, subject, verb } = classified.route;
  const sendsKey = [...namesIn([classified.input?.schema])].some((name) => isKeyName(name, subject.noun));
  const namesRecord = subject.parameter !== undefined || verb === 'me' || (sendsKey && hasItemPath(operations));
  if (!namesRecord) return false;

  const shown = namesIn(shownBy(operations));
  if (shown.size === 0 || echoes(classified, shown)) return true;

  const hasCreate = operations.some((other) => other.action === 'create' && isPlainCreate(other, operations));
  return operation.method !== 'post' && hasCreate;
}

/** Whether some operation shows that records are kept: a lone `GET /stats` or `GET /weather/{city}` does not. */
export function isStored(operations: ClassifiedOperation[], nouns: ReadonlySet<string>): boolean {
  const own = operations.filter(
    ({ fileName, action, route }) => fileName === undefined && action !== 'download' && route.verb !== 'me',
  );
  const [first] = own;
  const describesRecord = own.some(({ input, output }) => input ?? output);
  if (!first || !describesRecord) return false;
  if (has(own, 'create', 'replace')) return true;
  if (isOnePerOther(own, nouns)) return false;

  const { subject, parents, prefix } = first.route;
  const isKeyed = [...namesIn(shownBy(own))].some((name) => isKeyName(name, subject.noun));
  const isViewOfParent = parents.length > 0 && !isKeyed && !has(own, 'get');
  if (isViewOfParent) return false;

  if (has(own, 'update')) return true;
  if (!has(own, 'list')) return isKeyed && (isPlural(subject.segment) || recordStem(own) === subject.noun);
  if (has(own, 'get', 'delete')) return true;

  // Only a list is left. `/products/top-sellers` is worked out from products.
  const namesSource = (word: string): boolean => nouns.has(noun(word)) || REPORT_NOUN.test(noun(word));
  const isDerived = REPORT_NOUN.test(subject.noun) || prefix.some(namesSource);
  return isPlural(subject.segment) && !isDerived && (isKeyed || prefix.length === 0);
}

/** `/carts/{customerId}` with no create: each customer has one, and nothing says when it is made. */
function isOnePerOther(operations: readonly ClassifiedOperation[], nouns: ReadonlySet<string>): boolean {
  return operations.every(({ route: { subject } }) => {
    const referred = referredNoun(subject.parameter?.name ?? '');
    return referred !== undefined && !subject.noun.endsWith(referred) && nouns.has(referred);
  });
}
