import { hintValue, NO_HINTS } from '../../../contract/hints.js';
import { cached } from '../../../values/cache.js';
import type { Confinement, Plan, Scope } from '../../plan-types.js';
import { fromOtherEnd, listsOver } from '../../resources.js';
import type { Field, Link, Resource } from '../../types.js';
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

const isFree = (resource: Resource, name: string): boolean =>
  isDraft(resource) && hintValue(propertyNamed(resource, name)?.hints ?? NO_HINTS, 'x-any-parent') === true;

const isFreeLink = (link: Link): boolean =>
  [link, fromOtherEnd(link)].some((way) => {
    const holder = way.near.reference?.target;
    return holder !== undefined && listsOver(holder, way).some(({ name }) => isFree(holder, name));
  });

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

  /** The ways up to the nearest parent that both have, which is enough. */
  function sharedWay(resource: Resource, target: Resource, by?: Field): Omit<Confinement, 'field'> | undefined {
    if (target.account || madeApart.has(target)) return undefined;
    const shared = [...(chains.get(resource) ?? [])].filter(
      ([parent, own]) => own[0] !== by && chains.get(target)?.has(parent),
    );
    const [[parent, own] = []] = shared.sort(([, a], [, b]) => a.length - b.length);
    const theirs = parent && chains.get(target)?.get(parent);
    return own && theirs && parent !== resource && parent !== target ? { own, theirs } : undefined;
  }

  const confinements = new Map<Resource, Confinement[]>();
  const add = (to: Resource, one: Confinement): unknown => cached(confinements, to, (): Confinement[] => []).push(one);
  for (const resource of chains.keys()) {
    for (const field of resource.fields.values()) {
      const way = field.reference && sharedWay(resource, field.reference.target, field);
      if (way && !isFree(resource, field.name)) add(resource, { field, ...way });
    }
    // A link is a record with two references, the first of which leads to the parent.
    for (const { join, target } of resource.relations.values()) {
      const way = sharedWay(resource, target);
      if (way && join.kind === 'link' && !isFreeLink(join))
        add(join.through, { ...way, field: join.far, own: [join.near, ...way.own] });
    }
  }
  return confinements;
}
