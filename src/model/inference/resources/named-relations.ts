import type { ASTNode } from '@marcbachmann/cel-js';
import { hintValue } from '../../../contract/hints.js';
import { reachable } from '../../../contract/shapes.js';
import { attempt } from '../../../values/attempt.js';
import { objectOf, textsOf } from '../../../values/json.js';
import { isPlural, noun } from '../../../values/names.js';
import { MACROS } from '../../expressions/check.js';
import { childrenOf } from '../../expressions/nodes.js';
import { isAccountNode } from '../../expressions/query-paths.js';
import { library } from '../../expressions/standard.js';
import { UNDECLARED_RELATION } from '../../resources.js';
import type { Relation } from '../../types.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { statedUse } from '../operations/parameter-keys.js';
import { criteriaSources, operationSources, setSources } from '../operations/sources.js';
import {
  allRecordHints,
  hiddenEntriesOf,
  propertiesIn,
  propertyNamed,
  recordHints,
  type ResourceDraft,
} from './draft.js';
import { isLinkRoute, parentAt, withNoun } from './embeds.js';
import { backReference } from './references.js';
import { relationBehind } from './relations.js';
import type { ResourceGraph } from './scopes.js';

/*
 * An expression may read `self.shelf` beside `shelf_id`, and `self.loans` where loans refer to this resource. This makes
 * the relations that expressions and paths name, at any depth.
 */

function relationCalled({ drafts, tables }: ResourceGraph, draft: ResourceDraft, name: string): Relation | undefined {
  if (draft.relations.has(name) || draft.fields.has(name) || propertyNamed(draft, name))
    return draft.relations.get(name);
  if (relationBehind(draft, name)) return draft.relations.get(name);

  const target = isPlural(name) ? withNoun(drafts, noun(name)) : undefined;
  const field = target && backReference(target, draft);
  const link = target && target !== draft && !field ? tables.reverse(draft, target) : undefined;
  const join = field ? ({ kind: 'many', field } as const) : link;
  if (target && join) draft.relations.set(name, { ...UNDECLARED_RELATION, name, target, join, form: 'records' });
  return draft.relations.get(name);
}

type Variables = ReadonlyMap<string, ResourceDraft | undefined>;

/** Gives the resource whose record, or list of records, a node stands for. */
function follow(graph: ResourceGraph, node: ASTNode, variables: Variables): ResourceDraft | undefined {
  if (node.op === 'id') return variables.get(node.args);
  if (isAccountNode(node)) return graph.drafts.find(({ account }) => account);
  if (node.op === '.') {
    const holder = follow(graph, node.args[0], variables);
    const target = holder && relationCalled(graph, holder, node.args[1])?.target;
    return graph.drafts.find((draft) => draft === target);
  }

  const [first, ...rest] = childrenOf(node);
  const subject = first && follow(graph, first, variables);
  const isMacro = node.op === 'rcall' && MACROS.includes(node.args[0]);
  const inside = isMacro && rest[0]?.op === 'id' ? new Map(variables).set(rest[0].args, subject) : variables;
  const results = rest.map((child) => follow(graph, child, inside));
  return isMacro && node.args[0] === 'map' ? results.at(-1) : subject;
}

function joinNamedIn(graph: ResourceGraph, draft: ResourceDraft | undefined, sources: readonly string[]): void {
  const variables = new Map([
    ['self', draft],
    ['oldSelf', draft],
  ]);
  for (const source of sources) {
    const ast = attempt(() => library().parse(source).ast);
    if (ast) follow(graph, ast, variables);
  }
}

const ofSelf = (path: string): string => `self.${path.replace(/^-/, '')}`;

export function joinNamedRecords(graph: ResourceGraph, draft: ResourceDraft): void {
  const properties = propertiesIn(draft);
  const nested = properties.filter(({ name }) => draft.fields.get(name)?.kind.isNested).flatMap(({ all }) => all);
  const guarding = [
    ...allRecordHints(draft),
    ...properties.flatMap(({ allHints }) => allHints),
    ...hiddenEntriesOf(draft).values(),
    ...[...reachable(...nested)].flatMap(({ hints, fieldHints }) => [hints, fieldHints]),
  ];
  joinNamedIn(graph, draft, [
    ...recordHints(draft).rules.map(({ source }) => source),
    ...properties.flatMap(({ hints }) => ['x-computed', 'x-initial'].flatMap((key) => textsOf(hintValue(hints, key)))),
    ...properties.flatMap(({ hints }) => textsOf(hintValue(hints, 'x-field')).map(ofSelf)),
    ...guarding.flatMap(criteriaSources),
  ]);
}

/** On a path that links two records, `self` is the first. */
export function joinNamedByOperations(graph: ResourceGraph, operations: readonly ClassifiedOperation[]): void {
  for (const classified of operations) {
    const { operation, parents } = classified.route;
    const uses = operation.parameters.map((parameter) => objectOf(statedUse(operation, parameter)?.value));
    const paths = [
      ...uses.flatMap(({ field, of }) => (of ? [] : textsOf(field))),
      ...textsOf(hintValue(operation.hints, 'x-sort')),
    ];
    const sources = [...operationSources(operation), ...paths.filter((path) => path.includes('.')).map(ofSelf)];
    if (sources.length === 0) continue;

    const own = graph.drafts.find((draft) => draft.operations.includes(classified));
    const isOfLink = graph.links.some(({ parent, segment }) => isLinkRoute(classified, parent, segment));
    joinNamedIn(graph, own, sources);
    if (isOfLink || classified.action === 'link' || classified.action === 'unlink')
      joinNamedIn(graph, parentAt(graph.drafts, parents), sources);
  }
}

/** An `x-set` is a source for the fields that it names. */
export function noteSetFields(draft: ResourceDraft): void {
  for (const [name] of draft.operations.flatMap(({ route }) => setSources(route.operation))) {
    const field = draft.fields.get(name);
    if (field) draft.filledByOperations.add(field);
  }
}
