import { successOf } from '../../../contract/messages.js';
import { isPlural, noun, plain } from '../../../values/names.js';
import { isKeyName, referredNoun } from '../names.js';
import type { Use } from './actions.js';
import { has, namesIn, recordStem, shownBy } from './groups.js';
import type { Route } from './routes.js';

/*
 * Whether operations that look like CRUD one by one are CRUD when they are seen together.
 */

/** Words before a collection that say who may use it, and not which of its records are meant. */
const AUDIENCE = /^(admin(istration)?|internal|manage(ment)?|backoffice|staff|secured?|private|protected)$/;
const REPORT = /(stat|statistic|metric|analytic|report|summary|suggestion|recommendation|result)$/;

const hasItemPath = (uses: readonly Use[]): boolean =>
  uses.some((use) => use.route.subject.parameter && use.fileName === undefined);

/** Leaves out the writes that may be actions, and the reads, uploads and downloads that have no counterpart. */
export function withoutActions(uses: Use[]): Use[] {
  return uses.filter((use) => {
    if (use.fileName !== undefined) return isFileOfRecord(use, uses);
    if (use.action === 'list') return isPlainList(use, uses);
    if (!use.input) return true;
    return use.action === 'create' ? isPlainCreate(use, uses) : isPlainChange(use, uses);
  });
}

function isFileOfRecord({ action, fileName = '' }: Use, uses: readonly Use[]): boolean {
  const isKept = ({ action: other, route }: Use): boolean => other === 'download' || route.operation.method === 'put';
  if (uses.some((other) => other.fileName === fileName && isKept(other))) return true;
  return action === 'update' && namesIn(shownBy(uses)).has(plain(fileName));
}

/** `/archived/orders` beside `/orders` lists some of them, and does not say which. */
function isPlainList({ route, output }: Use, uses: readonly Use[]): boolean {
  const prefixOf = ({ prefix }: Route): string => prefix.filter((word) => !AUDIENCE.test(plain(word))).join('/');
  const others = uses.filter((other) => other.action !== 'list');
  const isNarrowed = prefixOf(route) !== '' && !route.isMine;
  if (isNarrowed && others.length > 0 && others.every((other) => prefixOf(other.route) !== prefixOf(route)))
    return false;
  return output !== undefined || hasItemPath(uses) || has(uses, 'create');
}

/** Whether something that a request sends, the key aside, is among some names. `speaker_id` counts for `speaker`. */
function echoes({ input, route }: Use, names: ReadonlySet<string>): boolean {
  return [...namesIn([input?.schema])]
    .filter((name) => !isKeyName(name, route.subject.noun))
    .some((name) => names.has(name) || names.has(name.replace(/ids?$/, '')));
}

function isPlainCreate(use: Use, uses: readonly Use[]): boolean {
  const { operation, subject, verb } = use.route;
  const shown = namesIn(shownBy(uses));
  const isCollection = isPlural(subject.segment) || verb === 'create';
  if (shown.size > 0) return echoes(use, shown) && (isCollection || hasItemPath(uses) || has(uses, 'list'));
  if (hasItemPath(uses)) return true;
  // With nothing to read it back, only the words of the operation and its answer are left to go by.
  const answered = namesIn([use.output?.schema]);
  const saysCreated = successOf(operation, '201')?.status === '201' || /^(create|add)/i.test(operation.id);
  const answersWithRecord = echoes(use, answered) || [...answered].some((name) => isKeyName(name, subject.noun));
  return isCollection && (has(uses, 'list') || (saysCreated && answersWithRecord));
}

function isPlainChange(use: Use, uses: readonly Use[]): boolean {
  const { operation, subject, verb } = use.route;
  const sendsKey = [...namesIn([use.input?.schema])].some((name) => isKeyName(name, subject.noun));
  if (!subject.parameter && verb !== 'me' && !(sendsKey && hasItemPath(uses))) return false;
  const shown = namesIn(shownBy(uses));
  if (shown.size === 0 || echoes(use, shown)) return true;
  const creates = uses.filter((other) => other.action === 'create' && isPlainCreate(other, uses));
  return operation.method !== 'post' && creates.length > 0;
}

/** Whether some operation shows that records are kept: a lone `GET /stats` or `GET /weather/{city}` does not. */
export function isStored(uses: Use[], nouns: ReadonlySet<string>): boolean {
  const own = uses.filter((use) => use.fileName === undefined && use.action !== 'download' && use.route.verb !== 'me');
  const [first] = own;
  if (!first || !own.some((use) => use.input ?? use.output)) return false;
  if (has(own, 'create', 'replace')) return true;
  if (isOnePerOther(own, nouns)) return false;
  const { subject, parents, prefix } = first.route;
  const shown = [...namesIn(shownBy(own))];
  const isKeyed = shown.some((name) => isKeyName(name, subject.noun));
  // Under a parent, records that nothing creates and that have no key are a view of the parent.
  if (parents.length > 0 && !isKeyed && !has(own, 'get')) return false;
  if (has(own, 'update') || (has(own, 'list') && has(own, 'get', 'delete'))) return true;
  if (!has(own, 'list')) return isKeyed && (isPlural(subject.segment) || recordStem(own) === subject.noun);
  // `/products/top-sellers` is worked out from products.
  const isDerived =
    REPORT.test(subject.noun) || prefix.some((word) => nouns.has(noun(word)) || REPORT.test(noun(word)));
  return isPlural(subject.segment) && !isDerived && (isKeyed || prefix.length === 0);
}

/** `/carts/{customerId}` with no create: each customer has one, and nothing says when it is made. */
function isOnePerOther(uses: readonly Use[], nouns: ReadonlySet<string>): boolean {
  return uses.every(({ route: { subject } }) => {
    const referred = referredNoun(subject.parameter?.name ?? '');
    return referred !== undefined && !subject.noun.endsWith(referred) && nouns.has(referred);
  });
}
