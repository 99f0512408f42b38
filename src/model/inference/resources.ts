import { hintValue } from '../../contract/hints.js';
import type { Findings } from '../../contract/place.js';
import { ANY_SCHEMA } from '../../contract/schemas.js';
import { propertiesOf, successOf } from '../../contract/shapes.js';
import type { Contract, Schema } from '../../contract/types.js';
import { cached } from '../../values/cache.js';
import { byText, didYouMean, isPlural, noun, pascal, plain, plural, singular, snake } from '../../values/names.js';
import type { Use } from './actions.js';
import { byName, findResource, newDraft, schemasOf, type Draft } from './draft.js';
import { isKeyName, sqlName, stemNoun, stemOf } from './names.js';
import { isAcknowledgement } from './facts.js';

const isRead = (use: Use): boolean => use.action === 'get' || use.action === 'list';
const has = (uses: readonly Use[], ...actions: string[]): boolean =>
  uses.some((use) => actions.includes(use.action ?? ''));
const namesIn = (schemas: Iterable<Schema | undefined>): Set<string> =>
  new Set([...schemas].flatMap((schema) => [...propertiesOf(schema).keys()].map(plain)));
const shownBy = (uses: readonly Use[]): Schema[] => uses.filter(isRead).flatMap((use) => use.output?.schema ?? []);

/** Groups operations into resources. An operation that joins none is left for a hint or a handler. */
export function inferResources(contract: Contract, uses: readonly Use[], findings: Findings): Draft[] {
  const byNoun = new Map<string, Use[]>();
  for (const use of uses) {
    if (use.action && use.stated === undefined) cached(byNoun, use.route.subject.noun, () => []).push(use);
  }
  const groups = [...byNoun.values()].flatMap(splitByRecord).map(withoutActions).filter(isStored);
  const drafts = groups.filter((group) => !mirrorsAnother(group, groups)).map(draftOf);
  for (const group of groups.filter((one) => mirrorsAnother(one, groups))) {
    const stem = recordStem(group);
    const isNestedCreate = has(group, 'create') && group.every(({ route }) => route.parents.length > 0);
    if (isNestedCreate) drafts.find((draft) => recordStem(draft.uses) === stem)?.uses.push(...group);
  }
  settleNames(drafts);
  for (const draft of drafts) gatherSchemas(draft);
  for (const [name, schema] of [...contract.schemas].sort(([a], [b]) => byText(a, b))) {
    if (hintValue(schema.hints, 'x-resource') !== true) continue;
    (findResource(drafts, pascal(stemOf(name).join('_'))) ?? draftOfSchema(name, schema, drafts)).views.add(schema);
  }
  for (const use of uses) addStated(use, drafts, contract, findings);
  return drafts.sort(byName);
}

/** `/carts/{id}/items` and `/orders/{id}/items` share a noun, and are one resource only if they share a record. */
function splitByRecord(uses: Use[]): Use[][] {
  const byPath = new Map<string, Use[]>();
  for (const use of uses) {
    const { parents, prefix } = use.route;
    cached(byPath, [...parents.map((step) => step.noun), ...prefix].join('/'), () => []).push(use);
  }
  const groups: Use[][] = [];
  const rank = (group: Use[]): number => (shownBy(group).length > 0 ? 0 : 100) + (group[0]?.route.parents.length ?? 0);
  for (const group of [...byPath.values()].sort((a, b) => rank(a) - rank(b))) {
    const same = groups.find((known) => isSameRecord(known, group));
    if (same) same.push(...group);
    else groups.push(group);
  }
  return groups;
}

function isSameRecord(a: Use[], b: Use[]): boolean {
  const [stemA, stemB] = [recordStem(a), recordStem(b)];
  if (stemA !== '' && stemA === stemB) return true;
  const subject = a[0]?.route.subject.noun ?? '';
  const namesOf = (uses: Use[]): string[] =>
    [...namesIn(uses.flatMap((use) => [use.input?.schema, isRead(use) ? use.output?.schema : undefined]))].filter(
      (name) => !isKeyName(name, subject) && !/^(created|updated)/.test(name),
    );
  const [fewer, more] = [namesOf(a), namesOf(b)].sort((x, y) => x.length - y.length);
  const shared = fewer?.filter((name) => more?.includes(name)).length ?? 0;
  const areBothNamed = shownBy(a).length > 0 && shownBy(b).length > 0 && stemA !== '' && stemB !== '';
  const areBothMade = has(a, 'create') && has(b, 'create');
  return !(areBothNamed && areBothMade) && shared * 2 >= (fewer?.length ?? 0) + Number(areBothNamed);
}

/** The schema that names a group's record: what is read counts before what is written. */
function mainSchema(uses: readonly Use[]): Schema | undefined {
  const subject = uses[0]?.route.subject.noun;
  const outputs = (action: string): Schema[] =>
    uses.flatMap((use) => (use.action === action && use.output ? [use.output.schema] : []));
  const made = outputs('create').filter((schema) => propertiesOf(schema).size > 1 && !isAcknowledgement(schema));
  const named = [...outputs('get'), ...outputs('list'), ...made].filter((schema) => schema.name !== undefined);
  return named.find((schema) => stemNoun(schema.name, subject) === subject) ?? named[0];
}

const recordStem = (uses: readonly Use[]): string => stemNoun(mainSchema(uses)?.name, uses[0]?.route.subject.noun);

/** Leaves out the writes that may be actions, and the uploads and downloads that have no counterpart. */
function withoutActions(uses: Use[]): Use[] {
  const shown = namesIn(shownBy(uses));
  const hasItems = uses.some((use) => use.route.subject.parameter && use.fileName === undefined);
  return uses.filter((use) => {
    const { operation, subject, verb } = use.route;
    if (use.fileName !== undefined) {
      const siblings = uses.filter((other) => other.fileName === use.fileName);
      if (use.action === 'download') return true;
      return (
        siblings.some((other) => other.action === 'download' || other.route.operation.method === 'put') ||
        (use.action === 'update' && shown.has(plain(use.fileName)))
      );
    }
    if (use.action === 'list') return use.output !== undefined || hasItems || has(uses, 'create');
    if (!use.input) return true;
    const sent = [...namesIn([use.input.schema])];
    const answered = shown.size > 0 ? shown : namesIn([use.output?.schema]);
    const echoes = sent.some((name) => answered.has(name) || answered.has(name.replace(/ids?$/, '')));
    if (use.action !== 'create') {
      const findsRecord =
        subject.parameter !== undefined ||
        verb === 'me' ||
        (hasItems && sent.some((name) => isKeyName(name, subject.noun)));
      return findsRecord && (echoes || shown.size === 0 || operation.method !== 'post');
    }
    if (shown.size > 0 || hasItems)
      return (echoes || shown.size === 0) && (isPlural(subject.segment) || hasItems || has(uses, 'list'));
    const saysCreated = successOf(operation, '201')?.status === '201' || /^(create|add)/i.test(operation.id);
    return (
      isPlural(subject.segment) &&
      saysCreated &&
      (echoes || [...answered].some((name) => isKeyName(name, subject.noun)))
    );
  });
}

/** Whether some operation shows that records are kept: a lone `GET /stats` or `GET /weather/{city}` does not. */
function isStored(uses: Use[]): boolean {
  const own = uses.filter((use) => use.fileName === undefined && use.action !== 'download' && use.route.verb !== 'me');
  const [first] = own;
  if (!first || !own.some((use) => use.input ?? use.output)) return false;
  if (has(own, 'create', 'replace', 'update')) return true;
  const { segment, noun: subject } = first.route.subject;
  const isKeyed = [...namesIn(shownBy(own))].some((name) => isKeyName(name, subject));
  const isReport = /(stat|statistic|metric|analytic|report|summary|suggestion|recommendation|result)$/.test(subject);
  if (has(own, 'list'))
    return (
      has(own, 'get', 'delete') ||
      (isPlural(segment) && !isReport && (isKeyed || first.route.parents.length + first.route.prefix.length === 0))
    );
  return isKeyed && (isPlural(segment) || recordStem(own) === subject);
}

/** `/feed` and `/users/{id}/followers` show another resource's records, chosen in a way that the contract does not say. */
function mirrorsAnother(group: Use[], groups: Use[][]): boolean {
  const stem = recordStem(group);
  const subject = group[0]?.route.subject.noun;
  const isTopLevel = (uses: Use[]): boolean => uses.some(({ route }) => route.parents.length === 0);
  if (stem === '' || stem === subject || (has(group, 'create') && isTopLevel(group))) return false;
  return groups.some((other) => {
    if (other === group || recordStem(other) !== stem) return false;
    return (
      other[0]?.route.subject.noun === stem || (has(other, 'create') && (!has(group, 'create') || isTopLevel(other)))
    );
  });
}

function draftOf(uses: Use[]): Draft {
  const { segment = '', noun: subject = '' } = uses[0]?.route.subject ?? {};
  const main = mainSchema(uses);
  const stem = main?.name === undefined ? singular(snake(segment)) : stemOf(main.name, subject).join('_');
  const table = plural(noun(stem).endsWith(subject) && noun(stem) !== subject ? stem : singular(snake(segment)));
  const draft = newDraft(
    { name: pascal(stem), collection: segment, table: sqlName(table), noun: subject },
    main ?? ANY_SCHEMA,
  );
  draft.uses.push(...uses);
  return draft;
}

/** Where two resources would share a name or a table, the one with the longer path takes it from its path. */
function settleNames(drafts: Draft[]): void {
  const pathOf = (draft: Draft): string[] => {
    const { parents = [], prefix = [] } = draft.uses[0]?.route ?? {};
    return [...parents.map((step) => singular(step.segment)), ...prefix];
  };
  const rank = (draft: Draft): number => pathOf(draft).length * 2 + Number(noun(draft.name) !== draft.noun);
  const taken = new Set<string>();
  const claim = (...options: string[]): string => {
    const free = options.find((option) => !taken.has(option)) ?? `${options[0]}${taken.size}`;
    taken.add(free);
    return free;
  };
  for (const draft of drafts.toSorted((a, b) => rank(a) - rank(b) || byText(a.collection, b.collection))) {
    const [short, long] = [
      singular(snake(draft.collection)),
      singular(snake([...pathOf(draft), draft.collection].join('_'))),
    ];
    draft.name = claim(draft.name, pascal(short), pascal(long));
    draft.table = claim(draft.table, sqlName(plural(long)));
  }
}

function gatherSchemas(draft: Draft): void {
  for (const schema of shownBy(draft.uses)) draft.views.add(schema);
  const isUnread = draft.views.size === 0;
  for (const { action, input, fileName } of draft.uses) {
    if (!input || action === 'login' || action === 'list' || fileName !== undefined) continue;
    (action === 'create' ? draft.creates : draft.edits).add(input.schema);
  }
  const known = namesIn(schemasOf(draft));
  for (const { action, output } of draft.uses) {
    if (!output || action === 'login' || isAcknowledgement(output.schema, known)) continue;
    const names = [...namesIn([output.schema])];
    const shared = names.filter((name) => known.has(name)).length;
    const isNamed = stemNoun(output.schema.name, draft.noun) === noun(draft.name);
    if (
      isNamed ||
      shared * 2 > names.length ||
      (isUnread && action !== 'delete' && (shared > 0 || action === 'create'))
    )
      draft.views.add(output.schema);
  }
  draft.aliases = [...new Set(schemasOf(draft).flatMap((schema) => schema.name ?? []))];
  if (draft.schema === ANY_SCHEMA) draft.place = schemasOf(draft)[0]?.place ?? draft.place;
}

function draftOfSchema(name: string, schema: Schema, drafts: Draft[]): Draft {
  const stem = stemOf(name).join('_');
  const draft = newDraft(
    { name: pascal(stem), collection: plural(stem), table: sqlName(plural(stem)), noun: noun(stem) },
    schema,
  );
  draft.views.add(schema);
  draft.aliases = [name];
  drafts.push(draft);
  return draft;
}

function addStated(use: Use, drafts: Draft[], contract: Contract, findings: Findings): void {
  if (use.stated === undefined) return;
  const schema = contract.schemas.get(use.stated);
  const draft = findResource(drafts, use.stated) ?? (schema && draftOfSchema(use.stated, schema, drafts));
  if (draft) {
    draft.uses.push(use);
    gatherSchemas(draft);
    return;
  }
  const { hints, place } = use.route.operation;
  const known = [...drafts.map((one) => one.name), ...contract.schemas.keys()];
  findings.error(
    hints.keys.get('x-operation')?.place ?? place,
    `There is no resource or schema "${use.stated}".${didYouMean(use.stated, known)}`,
  );
}
