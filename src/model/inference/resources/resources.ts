import { hintValue, passedOver } from '../../../contract/hints.js';
import { Findings } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import type { Contract, ModelEntry, Operation, Schema } from '../../../contract/types.js';
import { cached } from '../../../values/cache.js';
import type { Json } from '../../../values/json.js';
import { byText, didYouMean, noun, pascal, plural, singular, snake } from '../../../values/names.js';
import { findResource } from '../../resources.js';
import { hashedName, sqlName } from '../../sql-names.js';
import { stemNoun, stemOf } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { envelopeOf, isAcknowledgement, type Located } from '../operations/envelopes.js';
import { isStored, withoutActions } from '../operations/evidence.js';
import {
  has,
  inReadingOrder,
  mainSchema,
  mirrorsAnother,
  namesIn,
  recordStem,
  shownBy,
  splitByRecord,
} from '../operations/groups.js';
import { actingSources, namedOf } from '../operations/sources.js';
import { byName, newDraft, schemasOf, type ResourceDraft } from './draft.js';
import { noSuchResource } from './references.js';

/*
 * The second stage of inference starts here: which resources there are, and the names of their tables.
 */

/** Groups operations into resources. An operation that joins none is left for a hint or a handler. */
export function inferResources(
  contract: Contract,
  operations: readonly ClassifiedOperation[],
  infers: boolean,
  findings: Findings,
): ResourceDraft[] {
  const byNoun = new Map<string, ClassifiedOperation[]>();
  for (const classified of operations) {
    if (classified.action && classified.stated === undefined)
      cached(byNoun, classified.route.subject.noun, () => []).push(classified);
  }

  const nouns = new Set(byNoun.keys());
  const groups = [...byNoun.values()].flatMap(splitByRecord).map(withoutActions);
  const drafts = draftsOf(groups.filter((group) => isStored(group, nouns)));
  settleNames(drafts);
  for (const [name, entry] of contract.model) addEntry(name, entry, drafts, contract);
  for (const draft of drafts) gatherSchemas(draft, infers);

  for (const [name, schema] of [...contract.schemas].sort(([a], [b]) => byText(a, b))) {
    if (hintValue(schema.hints, 'x-resource') !== true) continue;
    const made = drafts.find(({ source }) => source === name);
    const draft = made ?? findResource(drafts, pascal(stemOf(name).join('_'))) ?? draftOfSchema(name, schema, drafts);
    draft.views.add(schema);
  }

  for (const batch of statedInTurn(operations)) {
    const joined = new Set(batch.flatMap((classified) => addStated(classified, drafts, contract, findings) ?? []));
    for (const draft of joined) gatherSchemas(draft, infers);
  }

  for (const [name, entry] of contract.model) {
    const draft = drafts.find((one) => one.name === name) ?? findResource(drafts, name);
    if (draft) draft.entry = entry;
    else findings.warn(entry.place, passedOver(noSuchResource(name, drafts)));
  }
  for (const draft of drafts) draft.infers = infers;
  return drafts.sort(byName);
}

/**
 * The first schema that describes a property decides where two differ. So what stands for a guess comes in the order
 * of the guesses, and before what an author has written.
 */
function statedInTurn(operations: readonly ClassifiedOperation[]): ClassifiedOperation[][] {
  const stated = operations.filter((classified) => classified.stated !== undefined);
  const isOwn = ({ route }: ClassifiedOperation): boolean => !route.operation.hints.keys.has('x-guessed');
  return [inReadingOrder(stated.filter((one) => !isOwn(one))), ...stated.filter(isOwn).map((one) => [one])];
}

/** An entry of `x-model` that names a table makes the resource, if nothing else has. */
function addEntry(name: string, entry: ModelEntry, drafts: ResourceDraft[], { schemas }: Contract): void {
  const known = drafts.find((draft) => draft.name === name);
  const table = entry.table === undefined ? undefined : tableName(entry.table);
  if (table === undefined) return;
  if (known) {
    known.table = table;
    return;
  }

  const { collection = table, schema: source } = entry;
  const schema = schemas.get(source ?? '');
  const draft = newDraft({ name, collection, table, noun: noun(collection) }, schema ?? ANY_SCHEMA);
  if (schema) draft.views.add(schema);
  draft.source = source;
  draft.isApart = hintValue(entry.hints, 'x-guessed') === true;
  drafts.push(draft);
}

/** A name that `sqlName` has cut and ended with a hash stays as it is. */
const tableName = (written: string): string => (/^[a-z\d]\w{0,55}$/.test(written) ? written : sqlName(written));

function draftsOf(groups: readonly ClassifiedOperation[][]): ResourceDraft[] {
  const byStem = new Map<string, ClassifiedOperation[][]>();
  for (const group of groups) cached(byStem, recordStem(group), () => []).push(group);
  return [...byStem.values()].flatMap((sameStem) => {
    const mirrors = sameStem.filter((group) => mirrorsAnother(group, sameStem));
    const drafts = sameStem.filter((group) => !mirrors.includes(group)).map(draftOf);
    // `POST /comments/{id}/replies` makes a comment.
    const nested = mirrors.filter(
      (group) => has(group, 'create') && group.every(({ route }) => route.parents.length > 0),
    );
    drafts[0]?.operations.push(...nested.flat());
    return drafts;
  });
}

function draftOf(operations: ClassifiedOperation[]): ResourceDraft {
  const { segment = '', noun: subject = '' } = operations[0]?.route.subject ?? {};
  const main = mainSchema(operations);
  const fromPath = singular(snake(segment));
  const stem = main?.name === undefined ? fromPath : stemOf(main.name, subject).join('_');

  // `CartItem` under `/items` names the table. Any other schema leaves that to the path.
  const isMoreSpecific = noun(stem).endsWith(subject) && noun(stem) !== subject;
  const table = sqlName(plural(isMoreSpecific ? stem : fromPath));

  const draft = newDraft({ name: pascal(stem), collection: segment, table, noun: subject }, main ?? ANY_SCHEMA);
  draft.operations.push(...operations);
  return draft;
}

/** Where two resources would share a name or a table, the one with the longer path takes it from its path. */
function settleNames(drafts: ResourceDraft[]): void {
  const pathOf = (draft: ResourceDraft): string[] => {
    const { parents = [], prefix = [] } = draft.operations[0]?.route ?? {};
    return [...parents.map((step) => singular(step.segment)), ...prefix];
  };
  const rank = (draft: ResourceDraft): number => pathOf(draft).length * 2 + Number(noun(draft.name) !== draft.noun);

  const taken = new Set<string>();
  const claim = (...options: string[]): string => {
    const free = options.find((option) => !taken.has(option)) ?? hashedName(options[0] ?? '', options.join());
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

const lessened = new WeakMap<Operation, Schema>();

/** What `x-set` and `x-where` read of a body is no field for that. It is stored only if another schema has it. */
function withoutArguments({ schema, wrapper }: Located, operation: Operation): Schema {
  const names = namedOf(['body', ...wrapper].join('\\.'), actingSources(operation));
  if (names.length === 0) return schema;

  return cached(lessened, operation, () => ({
    ...schema,
    properties: new Map([...schema.properties].filter(([name]) => !names.includes(name))),
    required: new Set([...schema.required].filter((name) => !names.includes(name))),
  }));
}

function gatherSchemas(draft: ResourceDraft, infers: boolean): void {
  const isView = ({ route }: ClassifiedOperation): Json | undefined => envelopeOf(route.operation).view;
  for (const schema of shownBy(draft.operations.filter((one) => isView(one) !== false))) draft.views.add(schema);
  const isUnread = draft.views.size === 0;
  for (const { route, action, statedAction, input, fileName } of draft.operations) {
    const storesNothing =
      statedAction?.body === 'none' && (statedAction.isBulk ?? route.operation.hints.keys.has('x-link'));
    if (!input || action === 'login' || action === 'list' || fileName !== undefined || storesNothing) continue;
    (action === 'create' ? draft.creates : draft.edits).add(withoutArguments(input, route.operation));
  }

  const known = namesIn(schemasOf(draft));
  const looksLikeView = ({ action }: ClassifiedOperation, schema: Schema): boolean => {
    if (isAcknowledgement(schema, known)) return false;
    const names = [...namesIn([schema])];
    const shared = names.filter((name) => known.has(name)).length;
    const isNamed = stemNoun(schema.name, draft.noun) === noun(draft.name);
    const isOnlyView = isUnread && action !== 'delete' && (shared > 0 || action === 'create');
    return isNamed || isOnlyView || shared * 2 > names.length;
  };
  for (const classified of draft.operations) {
    const { action, output } = classified;
    if (!output || action === 'login' || (action === 'link' && !classified.route.operation.hints.keys.has('x-link')))
      continue;
    if (isView(classified) ?? (!infers || looksLikeView(classified, output.schema))) draft.views.add(output.schema);
  }

  draft.aliases = [...new Set(schemasOf(draft).flatMap((schema) => schema.name ?? []))];
  if (draft.schema === ANY_SCHEMA) draft.schema = mainSchema(draft.operations) ?? ANY_SCHEMA;
  draft.place = draft.schema === ANY_SCHEMA ? (schemasOf(draft)[0]?.place ?? draft.place) : draft.schema.place;
}

function draftOfSchema(name: string, schema: Schema, drafts: ResourceDraft[]): ResourceDraft {
  const stem = stemOf(name).join('_');
  const draft = newDraft(
    { name: pascal(stem), collection: plural(stem), table: sqlName(plural(stem)), noun: noun(stem) },
    schema,
  );
  draft.views.add(schema);
  draft.aliases = [name];
  draft.source = name;
  drafts.push(draft);
  return draft;
}

function addStated(
  classified: ClassifiedOperation,
  drafts: ResourceDraft[],
  contract: Contract,
  findings: Findings,
): ResourceDraft | undefined {
  if (classified.stated === undefined) return undefined;
  const schema = contract.schemas.get(classified.stated);
  const draft = findResource(drafts, classified.stated) ?? (schema && draftOfSchema(classified.stated, schema, drafts));
  if (draft) {
    draft.operations.push(classified);
    return draft;
  }

  const { hints, place } = classified.route.operation;
  const known = [...drafts.map((one) => one.name), ...contract.schemas.keys()];
  findings.error(
    hints.keys.get('x-operation')?.place ?? place,
    `There is no resource or schema "${classified.stated}".${didYouMean(classified.stated, known)}`,
  );
  return undefined;
}
