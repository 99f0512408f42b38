import type { Builtin } from '../../plan-types.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import type { ResourceDraft } from '../resources/draft.js';
import { lookupOf } from '../resources/scopes.js';

/** The shortest path that gets one record, with no parameter that the operation lacks. */
export function itemPathOf({ route }: ClassifiedOperation, draft: ResourceDraft): Builtin['itemPath'] {
  const above = route.parents.map((step) => step.noun).join();
  const candidates = draft.operations
    .filter(
      (other) =>
        other.route.subject.parameter &&
        other.fileName === undefined &&
        other.action !== 'list' &&
        (!other.route.verb || other.action === 'get'),
    )
    .filter(
      (other) => other.route.parents.length === 0 || other.route.parents.map((step) => step.noun).join() === above,
    )
    .sort(
      (a, b) =>
        Number(b.action === 'get') - Number(a.action === 'get') ||
        a.route.operation.path.length - b.route.operation.path.length,
    );
  const item = candidates[0]?.route;
  const lookup = item?.subject.parameter && lookupOf(draft, item.subject.parameter);
  if (!item || !lookup) return undefined;
  const renamed = new Map(item.parents.map((step, i) => [step.parameter?.name, route.parents[i]?.parameter?.name]));
  const template = item.operation.path.replace(
    /\{([^}]+)\}/g,
    (_, name: string) => `{${name === lookup.parameter.name ? '' : (renamed.get(name) ?? name)}}`,
  );
  return { template, lookup };
}
