import type { Findings } from '../../../contract/place.js';
import { SYSTEM } from '../../access/viewer.js';
import { fieldAt, isField } from '../../derived.js';
import { ANCESTORS } from '../../expressions/check.js';
import type { Expression } from '../../expressions/compile.js';
import { breachesByChild, rangesIn } from '../../expressions/query-changes.js';
import { FULL_SIGHT } from '../../expressions/query-scope.js';
import { queryOf, scopeOn, type Untranslated } from '../../expressions/query.js';
import { readsLists } from '../../fields.js';
import { NEVER } from '../../query/conditions.js';
import type { Computed, Field, Resource, Rule } from '../../types.js';
import { isDraft, type ResourceDraft } from './draft.js';

/*
 * Which of a resource's expressions the database works out. One that it must, and cannot, stops the start.
 */

/** `use` says why it must be a query. Whether it can be one does not depend on the values of a request. */
export function requireQuery(expression: Expression, resource: Resource, use: string, findings: Findings): void {
  const values = Object.fromEntries(
    [...expression.variables.keys()].filter((name) => name !== 'self').map((name) => [name, null]),
  );
  const query = queryOf(expression, scopeOn(resource, FULL_SIGHT, { identity: SYSTEM, values }));
  if ('untranslatable' in query) findings.error(expression.place, notInSql(`\`${expression.source}\``, use, query));
}

export const notInSql = (what: string, use: string, { untranslatable }: Untranslated): string =>
  `${what} must run in the database, as ${use}, and SQL cannot do this part of it: ${untranslatable}`;

function settleComputed(draft: ResourceDraft, computed: Computed, findings: Findings): void {
  const { name, expression } = computed;
  const goesThroughLists = readsLists(draft, expression.reads) || expression.needsSql;
  const field = goesThroughLists ? fieldAt(draft, name) : undefined;
  if (field && !isField(field) && expression.needsSql)
    findings.error(expression.place, notInSql(`${draft.name}.${name}`, `it has ${ANCESTORS}()`, field));

  const isPlain = field && isField(field) && (field.kind.isBoolean || field.kind.isInteger || expression.needsSql);
  if (isPlain) draft.computed.set(name, { ...computed, isInSql: true });
}

function noteRanges(draft: ResourceDraft, { expression }: Rule): void {
  const byChildren = [...draft.relations.values()].flatMap(({ join }) =>
    join.kind === 'many' ? (breachesByChild(expression, draft, join.field) ?? []) : [],
  );
  const whole = readsLists(draft, expression.reads) ? queryOf(expression, scopeOn(draft, FULL_SIGHT)) : undefined;
  const breaches = byChildren.length > 0 ? byChildren : [whole && 'isFalse' in whole ? whole.isFalse : NEVER];

  const namesIn = (fields: readonly Field[]): string =>
    fields
      .map(({ name }) => name)
      .sort()
      .join();
  for (const { resource, fields } of breaches.flatMap(rangesIn)) {
    if (isDraft(resource) && !resource.ranges.some((known) => namesIn(known) === namesIn(fields)))
      resource.ranges = [...resource.ranges, fields];
  }
}

export function settleWhatRunsInSql(draft: ResourceDraft, findings: Findings): void {
  for (const criterion of draft.criteria.values()) requireQuery(criterion, draft, 'it is a policy', findings);
  for (const computed of [...draft.computed.values()]) settleComputed(draft, computed, findings);
  for (const rule of draft.rules) {
    if (rule.expression.needsSql) requireQuery(rule.expression, draft, `it has ${ANCESTORS}()`, findings);
    noteRanges(draft, rule);
  }
}
