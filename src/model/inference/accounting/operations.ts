import { propertiesOf } from '../../../contract/shapes.js';
import type { Method } from '../../../contract/types.js';
import { isPlural, noun, pascal, plain, plural, singular, snake } from '../../../values/names.js';
import type { Decision } from '../../decisions/decision.js';
import { isSortable } from '../../kinds/kind.js';
import { sqlName } from '../../sql-names.js';
import type { Field } from '../../types.js';
import { referredNoun, stemNoun } from '../names.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { entryName } from '../operations/parameter-keys.js';
import type { ResourceDraft } from '../resources/draft.js';
import { isLinkRoute, parentAt, withNoun } from '../resources/embeds.js';
import { readPath } from '../resources/paths.js';
import { backReferences } from '../resources/references.js';
import type { ResourceGraph } from '../resources/scopes.js';
import { LOOKUP_PREFIX, REPORT_NOUN } from '../words.js';
import { claimOn, isWritten, onOperation, type Correction } from './correction.js';

/*
 * Operations that have joined no resource, or the wrong one, though their meaning is clear.
 */

/** `POST /chores/{id}/subchores` takes and gives a chore, so what it makes is one. */
export function childrenOfTheirOwnKind({ drafts }: ResourceGraph): Correction[] {
  return drafts.flatMap((draft): Correction[] => {
    const [first, ...rest] = draft.operations;
    const parent = parentAt(drafts, first?.route.parents ?? []);
    const isAllBelow = draft.operations.every(
      ({ route, stated }) => stated === undefined && parentAt(drafts, route.parents) === parent,
    );
    const isOwnKind = ({ action, output }: ClassifiedOperation): boolean =>
      action === 'create' && output?.schema.name !== undefined && output.schema === parent?.schema;
    if (!first || !parent || parent === draft || !isAllBelow || !draft.operations.some(isOwnKind)) return [];

    const moved = ({ route, action }: ClassifiedOperation): Decision =>
      onOperation(route.operation, { 'x-operation': `${parent.name}.${action}` });
    return [{ decisions: [moved(first), ...rest.map(moved)], claim: claimOn(draft, { is: 'rows' }) }];
  });
}

/** `GET /ponds/name/{pond_name}` that answers with one pond. */
export function lookupsByField(
  { route, action, output }: ClassifiedOperation,
  { drafts }: ResourceGraph,
): Correction[] {
  const { operation, subject, prefix, parents } = route;
  const draft = withNoun(drafts, noun(prefix.at(-1) ?? ''));
  if (
    action !== 'get' ||
    !draft ||
    !subject.parameter ||
    parents.length > 0 ||
    !output ||
    !draft.views.has(output.schema)
  )
    return [];

  const wanted = plain(subject.segment).replace(LOOKUP_PREFIX, '');
  const field = [...draft.fields.values()].find(({ name, isConcealed }) => plain(name) === wanted && !isConcealed);
  if (!field || !isSortable(field.kind) || field.kind.isBoolean || field.reference || field.schema.enum) return [];

  const decisions = [
    onOperation(operation, { 'x-operation': `${draft.name}.get` }),
    onOperation(operation, { op: 'lookup', field: field.name }, entryName(subject.parameter)),
  ] as const;
  return [{ decisions, claim: claimOn(draft, { is: 'duplicates', field: field.name }) }];
}

/** `GET /countries/{code}`, whose record has that `code`, reads records that are seeded or imported. */
export function recordsThatAreOnlyRead(
  { route, action, output }: ClassifiedOperation,
  { drafts }: ResourceGraph,
): Correction[] {
  const { operation, subject, parents, prefix } = route;
  const stem = singular(snake(subject.segment));
  const [name, table] = [pascal(stem), sqlName(plural(stem))];
  const isCollection =
    isPlural(subject.segment) && parents.length === 0 && !REPORT_NOUN.test(subject.noun) && !route.isMine;
  const isDerived = prefix.some((word) => withNoun(drafts, noun(word)) !== undefined || REPORT_NOUN.test(noun(word)));
  const isTaken = drafts.some((one) => one.name === name || one.table === table || one.noun === subject.noun);
  if (action !== 'get' || !output || !subject.parameter || !isCollection || isDerived || isTaken) return [];

  const parameter = plain(subject.parameter.name);
  const hasKey = [...propertiesOf(output.schema).keys()].some((one) =>
    [parameter, parameter.replace(subject.noun, '')].includes(plain(one)),
  );
  const isOthersKey = withNoun(drafts, referredNoun(subject.parameter.name)) !== undefined;
  if (!hasKey || isOthersKey || stemNoun(output.schema.name, subject.noun) !== subject.noun) return [];

  const keys = { table, collection: subject.segment, 'x-guessed': true };
  const resource = { of: 'resource', name, keys, place: operation.place } as const;
  return [{ decisions: [onOperation(operation, { 'x-operation': `${name}.get` }), resource], claim: undefined }];
}

/** `POST /ducks/{pondId}` makes a duck of that pond, though no schema has a field for it. */
export function parentsAfterTheNoun(
  classified: ClassifiedOperation,
  draft: ResourceDraft,
  graph: ResourceGraph,
): Correction[] {
  const { route, action, parentKey } = classified;
  const { operation, subject, parents } = route;
  const parent = withNoun(graph.drafts, parentKey);
  const path = readPath(graph, draft, classified);
  if (action !== 'create' || !parent || !subject.parameter || parents.length > 0 || 'reason' in path || path.lookup)
    return [];

  const use = { op: 'lookup', of: parent.name, field: parent.key.field.name };
  return [{ decisions: [onOperation(operation, use, entryName(subject.parameter))], claim: undefined }];
}

/** `POST /flasks` sends flat what a flask shows one level down, as in `attributes`. */
export function createsOneLevelUp(
  { route, action, input }: ClassifiedOperation,
  { drafts }: ResourceGraph,
): Correction[] {
  const isOnPath = ({ route: other }: ClassifiedOperation): boolean => other.operation.path === route.operation.path;
  const draft = drafts.find(({ operations }) => operations.some(isOnPath));
  if (action !== 'create' || !draft || !input || isWritten(draft)) return [];

  const holdsAll = ({ schema }: Field): boolean =>
    [...propertiesOf(input.schema).keys()].every((name) => propertiesOf(schema).has(name));
  if (![...draft.fields.values()].some(holdsAll)) return [];
  return [{ decisions: [onOperation(route.operation, { 'x-operation': `${draft.name}.create` })], claim: undefined }];
}

/** `PUT /teams/{id}/players/{player_id}` sets the `team_id` that a player has. A table of links would be a second home. */
export function linksBesideReferences(
  { links, tables }: ResourceGraph,
  operations: readonly ClassifiedOperation[],
): Correction[] {
  return links.flatMap(({ parent, child, segment }): Correction[] => {
    const [field, ...others] = backReferences(child, parent);
    const onPath = operations.filter((one) => isLinkRoute(one, parent, segment));
    const isPlain = onPath.every(({ route, stated }) => stated === undefined && route.parents.length === 1);
    const isNamedSo = noun(segment) === child.noun && withNoun([parent], referredNoun(field?.name ?? '')) !== undefined;
    if (!field || others.length > 0 || field.required || field === child.owner || !isNamedSo || !isPlain) return [];

    const [first, ...rest] = onPath.flatMap(({ route: { operation, parents, subject }, action, input }) => {
      const meaning = (subject.parameter && !input && LINK_ACTIONS[operation.method]) || action;
      const parameter = parents[0]?.parameter;
      if (!meaning || !parameter || operation.hints.keys.has('x-operation')) return [];
      return [
        onOperation(operation, { 'x-operation': `${child.name}.${meaning}` }),
        onOperation(operation, { op: 'lookup', of: parent.name, via: field.name }, entryName(parameter)),
      ];
    });
    const { name, table } = tables.between(parent, child, segment).through;
    return first ? [{ decisions: [first, ...rest], claim: { resource: name, table, holding: { is: 'rows' } } }] : [];
  });
}

const LINK_ACTIONS: Partial<Record<Method, string>> = { put: 'link', post: 'link', delete: 'unlink' };
