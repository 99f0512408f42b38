import type { Builtin } from '../../plan-types.js';
import { isAboutMany, type ClassifiedOperation } from '../operations/actions.js';
import type { ParsedRoute } from '../operations/routes.js';
import type { ResourceDraft } from '../resources/draft.js';
import { lookupOf } from '../resources/scopes.js';

/** The shortest path that gets one record, with no parameter that the operation lacks. */
export function itemPathOf({ route }: ClassifiedOperation, draft: ResourceDraft): Builtin['itemPath'] {
  const isReachable = ({ route: other }: ClassifiedOperation): boolean =>
    other.parents.length === 0 || parentNouns(other) === parentNouns(route);
  const [best] = draft.operations.filter(isItemPath).filter(isReachable).sort(byPreference);

  const item = best?.route;
  const lookup = item?.subject.parameter && lookupOf(draft, item.subject.parameter);
  if (!item || !lookup) return undefined;

  // The parents' parameters take the names that this operation gives them, and `{}` stands for the record's own.
  const renamed = new Map(item.parents.map((step, i) => [step.parameter?.name, route.parents[i]?.parameter?.name]));
  const template = item.operation.path.replace(/\{([^}]+)\}/g, (_, name: string) =>
    name === lookup.parameter.name ? '{}' : `{${renamed.get(name) ?? name}}`,
  );
  return { template, lookup };
}

const parentNouns = ({ parents }: ParsedRoute): string => parents.map((step) => step.noun).join();

function isItemPath(classified: ClassifiedOperation): boolean {
  const { route, action, fileName } = classified;
  const picksRecord = route.subject.parameter !== undefined && fileName === undefined && !isAboutMany(classified);
  return picksRecord && classified.parentKey === undefined && (action === 'get' || !route.verb);
}

function byPreference(a: ClassifiedOperation, b: ClassifiedOperation): number {
  const getFirst = Number(b.action === 'get') - Number(a.action === 'get');
  return getFirst || a.route.operation.path.length - b.route.operation.path.length;
}
