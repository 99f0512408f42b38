import type { Builtin } from '../../plan-types.js';
import { isAboutMany } from '../operations/actions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import type { ParsedRoute } from '../operations/routes.js';
import type { ResourceDraft } from '../resources/draft.js';
import { readPath } from '../resources/paths.js';
import type { ResourceGraph } from '../resources/scopes.js';

/** The shortest path that gets one record, with no parameter that the operation lacks. */
export function itemPathOf(
  { route }: ClassifiedOperation,
  draft: ResourceDraft,
  graph: ResourceGraph,
): Builtin['itemPath'] {
  const isReachable = ({ route: other }: ClassifiedOperation): boolean =>
    other.parents.length === 0 || parentNouns(other) === parentNouns(route) || (draft.pathKey?.length ?? 0) > 1;
  const isOfLink = (classified: ClassifiedOperation): boolean => {
    const path = readPath(graph, draft, classified);
    return classified.action !== 'get' && 'scope' in path && path.scope.parent?.join.kind === 'link';
  };
  const [best] = draft.operations
    .filter((one) => isItemPath(one) && isReachable(one) && !isOfLink(one))
    .sort(byPreference);
  const path = best && readPath(graph, draft, best);
  if (!best || !path || 'reason' in path || !path.lookup) return undefined;

  // The parents' parameters take the names that this operation gives them.
  const item = best.route;
  const own = [...path.scope.matches.filter(({ field }) => draft.pathKey?.includes(field)), path.lookup];
  const renamed = new Map(item.parents.map((step, i) => [step.parameter?.name, route.parents[i]?.parameter?.name]));
  for (const [i, { parameter }] of own.entries()) renamed.set(parameter.name, String(i));
  if ([...renamed.values()].includes(undefined)) return undefined;

  const template = item.operation.path.replace(/\{([^}]+)\}/g, (_, name: string) => `{${renamed.get(name) ?? name}}`);
  return { template, fields: own.map(({ field }) => field) };
}

const parentNouns = ({ parents }: ParsedRoute): string => parents.map((step) => step.noun).join();

function isItemPath(classified: ClassifiedOperation): boolean {
  const { route, action, fileName } = classified;
  const picksRecord = route.subject.parameter !== undefined && fileName === undefined && !isAboutMany(classified);
  return (
    picksRecord && action !== 'download' && classified.parentKey === undefined && (action === 'get' || !route.verb)
  );
}

function byPreference(a: ClassifiedOperation, b: ClassifiedOperation): number {
  const getFirst = Number(b.action === 'get') - Number(a.action === 'get');
  return getFirst || a.route.operation.path.length - b.route.operation.path.length;
}
