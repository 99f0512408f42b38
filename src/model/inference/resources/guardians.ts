import { schemaOf } from '../../../contract/shapes.js';
import { hasHiddenRecords, isOwned } from '../../access/reading.js';
import { KEEPER } from '../../fields.js';
import { KINDS } from '../../kinds/kinds.js';
import { ACTIONS_ON_RECORDS } from '../../policies.js';
import type { Field, Relation, Resource } from '../../types.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { newField, propertyNamed, type ResourceDraft } from './draft.js';
import { parentAt } from './embeds.js';
import { readPath } from './paths.js';
import { backReference } from './references.js';
import type { ResourceGraph } from './scopes.js';

/*
 * A child is as private as its parents, in all that no rule of its own decides. This finds those parents.
 */

/** A reference by which a child is tied to a parent. */
interface Tie {
  readonly field: Field;
  readonly parent: ResourceDraft;
  /** `part`: it is made or deleted with the parent. `listed`: it is found under it. `needs`: it cannot be without. */
  readonly how: 'part' | 'listed' | 'counted' | 'needs';
}

function tieOf(graph: ResourceGraph, child: ResourceDraft, field: Field): Tie | undefined {
  const parent = graph.drafts.find((draft) => draft === field.reference?.target);
  if (!parent) return undefined;

  const isInSchema = ({ name }: Relation): boolean => {
    const { shown = [], sent = [] } = propertyNamed(parent, name) ?? {};
    return shown.length + sent.length > 0;
  };
  const lists = [...parent.relations.values()].filter(
    (relation) => relation.join.kind === 'many' && relation.join.field === field && isInSchema(relation),
  );
  const isOnPath = (classified: ClassifiedOperation): boolean => {
    const path = readPath(graph, child, classified);
    // Until it is said which reference a path follows, the one that is stored for it guards.
    if ('reason' in path)
      return parentAt(graph.drafts, classified.route.parents) === parent && backReference(child, parent) === field;
    return path.scope.parent?.join.kind === 'many' && path.scope.parent.join.field === field;
  };
  const nested = child.operations.filter(isOnPath);

  const isOnlyNested = nested.length > 0 && nested.length === child.operations.length;
  const isMadeThere = nested.some(({ action }) => action === 'create') || lists.some(({ writable }) => writable);
  if (isOnlyNested || isMadeThere || field.reference?.onDelete === 'cascade') return { field, parent, how: 'part' };

  if (nested.length > 0 || lists.some(({ form }) => form !== 'count')) return { field, parent, how: 'listed' };
  if (lists.length > 0) return { field, parent, how: 'counted' };
  return field.required ? { field, parent, how: 'needs' } : undefined;
}

/**
 * A record that merely names an account, such as its author, or an entry of a catalogue that a role keeps, is no part
 * of it.
 */
function guardsOf(ties: readonly Tie[]): Field[] {
  const hiding = ties.filter(({ parent }) => hasHiddenRecords(parent));
  const guarding = hiding.filter(({ parent, how }) => {
    if (how === 'part') return true;
    return !parent.account && (how !== 'needs' || isOwned(parent));
  });
  const found = guarding.length > 0 ? guarding : hiding.filter(({ how }) => how === 'listed');
  return found.map(({ field }) => field);
}

function leadsTo(from: Resource, to: Resource): boolean {
  const parents = from.guardians?.parents ?? [];
  return from === to || parents.some(({ reference }) => reference && leadsTo(reference.target, to));
}

export function inheritPrivacy(graph: ResourceGraph): void {
  const { drafts } = graph;
  const heirs = drafts
    .filter((draft) => !draft.owner)
    .map((draft) => ({
      draft,
      actions: ACTIONS_ON_RECORDS.filter((action) => action !== 'create' && !draft.statedActions.includes(action)),
      ties: [...draft.fields.values()].flatMap((field) => tieOf(graph, draft, field) ?? []),
    }))
    .filter(({ actions, ties }) => actions.length > 0 && ties.length > 0);

  // A child that has become private is a private parent in its turn. No tie is followed in a circle.
  for (let hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const { draft, actions, ties } of heirs) {
      const known = draft.guardians?.parents ?? [];
      const found = guardsOf(ties.filter(({ parent }) => !leadsTo(parent, draft)));
      if (found.every((field) => known.includes(field))) continue;

      const parents = [...new Set([...known, ...found])];
      const tree = ties.find(({ parent }) => parent === draft)?.field;
      draft.guardians = { parents, tree: parents.some(({ required }) => required) ? undefined : tree, actions };
      hasGrown = true;
    }
  }

  for (const draft of drafts.filter(({ guardians }) => guardians?.parents.every(({ required }) => !required))) {
    draft.keeper = { ...newField(KEEPER, schemaOf('string'), KINDS.text), isConcealed: true };
    draft.fields.set(KEEPER, draft.keeper);
  }
}
