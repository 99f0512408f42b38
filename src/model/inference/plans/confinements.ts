import { hintValue, NO_HINTS } from '../../../contract/hints.js';
import { cached } from '../../../values/cache.js';
import type { Confinement, Plan, Scope } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { isDraft, propertyNamed } from '../resources/draft.js';
import { isOwnerLike } from './fixes.js';

/*
 * Under `/projects/{id}`, a task takes no milestone of another project. That holds where milestones are made only under
 * their projects, and a project is no person: one's comments are on other people's posts.
 */

/** Each parent in a path, with the references that lead up to it. */
function chainsOf({ parent }: Scope, below: readonly Field[] = []): [Resource, Field[]][] {
  if (parent?.join.kind !== 'many') return [];
  const chain = [...below, parent.join.field];
  return [[parent.scope.resource, chain], ...chainsOf(parent.scope, chain)];
}

const isPersons = (chain: readonly Field[]): boolean =>
  chain.slice(-1).some((field) => field.reference?.target.account !== undefined || isOwnerLike(field));

export function confinementsOf(plans: readonly Plan[]): Map<Resource, Confinement[]> {
  const chains = new Map<Resource, Map<Resource, Field[]>>();
  const madeApart = new Set<Resource>();
  for (const { scope, action } of plans.flatMap(({ builtin }) => builtin ?? [])) {
    for (const [parent, chain] of chainsOf(scope).filter(([, one]) => !isPersons(one))) {
      const known = cached(chains, scope.resource, () => new Map<Resource, Field[]>());
      if (chain.length < (known.get(parent)?.length ?? Infinity)) known.set(parent, chain);
    }
    if (action.body === 'new' && !scope.parent) madeApart.add(scope.resource);
  }

  const confinementsOn = (resource: Resource, parents: ReadonlyMap<Resource, Field[]>): Confinement[] =>
    [...resource.fields.values()].flatMap((field) => {
      const target = field.reference?.target;
      const isFree =
        isDraft(resource) && hintValue(propertyNamed(resource, field.name)?.hints ?? NO_HINTS, 'x-any-parent') === true;
      if (!target || target.account || isFree || madeApart.has(target)) return [];

      // The nearest parent that both have is enough.
      const shared = [...parents].filter(([parent, own]) => own[0] !== field && chains.get(target)?.has(parent));
      const [[parent, own] = []] = shared.sort(([, a], [, b]) => a.length - b.length);
      const theirs = parent && chains.get(target)?.get(parent);
      return own && theirs && parent !== resource && parent !== target ? [{ field, own, theirs }] : [];
    });
  return new Map([...chains].map(([resource, parents]) => [resource, confinementsOn(resource, parents)]));
}
