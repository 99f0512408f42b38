import type { Hint } from '../../../contract/hints.js';
import { bodyOf, titleOf } from '../../../contract/messages.js';
import type { Findings, Place } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import { schemaOf } from '../../../contract/shapes.js';
import type { Operation, Parameter, Schema } from '../../../contract/types.js';
import { objectOf, scalarText } from '../../../values/json.js';
import { didYouMean } from '../../../values/names.js';
import { isLinking, isQuery, storesBody } from '../../action.js';
import { ANCESTORS } from '../../expressions/check.js';
import { compileExpression, readsSelf, type Expression, type Signature } from '../../expressions/compile.js';
import { holdsNested } from '../../fields.js';
import type { Builtin, Plan, Terms } from '../../plan-types.js';
import { ANYONE, criteriaIn } from '../../policies.js';
import type { Field, Policy, Resource } from '../../types.js';
import { setSources } from '../operations/sources.js';
import { requireQuery } from '../resources/in-sql.js';
import { compileRules, withCaller } from '../resources/record-expressions.js';
import type { ResourceGraph } from '../resources/scopes.js';
import type { Proposal } from './proposal.js';

/*
 * Compiles the expressions on an operation: `x-access`, `x-where`, `x-rules`, `x-set` and `x-link`.
 */

const BOOLEAN = schemaOf('boolean');

/** In a bulk write, `body` is one item. */
function variablesOf(operation: Operation, accounts: Resource | undefined, item?: Schema): Record<string, Schema> {
  const objectOfAll = (place: Parameter['in']): Schema => {
    const members = operation.parameters
      .filter((one) => one.in === place)
      .map(({ name, schema }) => [name, schema] as const);
    return schemaOf('object', { properties: new Map(members) });
  };
  const body = item ?? bodyOf(operation)?.schema;
  return {
    ...withCaller({ accounts }),
    params: objectOfAll('path'),
    query: objectOfAll('query'),
    ...(body && { body }),
  };
}

/** The `x-where` of an operation or of one of its parameters. */
export function compileWhere(
  hint: Hint,
  operation: Operation,
  resource: Resource,
  findings: Findings,
  value?: Schema,
): Expression | undefined {
  const others = { ...variablesOf(operation, resource.accounts), ...(value && { value }) };
  const expression = compileExpression(
    scalarText(hint.value),
    hint.place,
    { self: resource.schema, result: BOOLEAN, others },
    findings,
  );
  if (expression) requireQuery(expression, resource, 'it is a filter', findings);
  return expression;
}

export function linkOf({ classified, action, draft }: Proposal, findings: Findings): Builtin['link'] {
  const { operation } = classified.route;
  const hint = operation.hints.keys.get('x-link');
  if (!hint) return undefined;

  const { relation: name, to: source } = objectOf(hint.value);
  const { join, target } = draft.relations.get(scalarText(name)) ?? {};
  if (!isLinking(action)) findings.error(hint.place, `x-link goes with ${draft.name}.link and ${draft.name}.unlink.`);
  if (!target || join?.kind !== 'link') {
    const advice = target ? ' Give it an x-through.' : didYouMean(scalarText(name), draft.relations.keys());
    findings.error(hint.place, `${draft.name} has no many-to-many relation "${scalarText(name)}".${advice}`);
    return undefined;
  }

  const signature = { self: undefined, result: ANY_SCHEMA, others: variablesOf(operation, draft.accounts) };
  const to = compileExpression(scalarText(source), hint.place, signature, findings);
  return (
    to && {
      join,
      target,
      to,
      isCallers: /^caller(\.account)?\.id$/.test(to.source.trim()) && target === draft.accounts,
    }
  );
}

function compileSet(
  operation: Operation,
  builtin: Builtin,
  signature: Omit<Signature, 'result'>,
  place: Place,
  findings: Findings,
): Terms['set'] {
  const { resource } = builtin.scope;
  const isNew = builtin.action.body === 'new';
  if (!storesBody(builtin.action)) findings.error(place, 'x-set goes with a create or an update.');

  return new Map(
    setSources(operation).flatMap(([name, source]): [Field, Expression][] => {
      const field = resource.fields.get(name);
      const isFixed = field === resource.owner || (field === resource.key.field && !isNew);
      if (
        !field ||
        isFixed ||
        field.kind.isFile ||
        field.secret ||
        holdsNested(field, ({ format }) => format === 'password')
      ) {
        const fault = field
          ? `x-set cannot set ${resource.name}.${name}.`
          : `${resource.name} has no stored field "${name}".`;
        findings.error(place, fault + (field ? '' : didYouMean(name, resource.fields.keys())));
        return [];
      }

      const expression = compileExpression(source, place, { ...signature, result: field.schema }, findings);
      if (expression?.needsSql) findings.error(place, `x-set cannot use ${ANCESTORS}().`);
      return expression ? [[field, expression]] : [];
    }),
  );
}

export function termsOf(
  operation: Operation,
  policy: Policy | undefined,
  { builtin, unserved }: Pick<Plan, 'builtin' | 'unserved'>,
  { drafts, findings }: Pick<ResourceGraph, 'drafts' | 'findings'>,
): Terms | undefined {
  const { hints } = operation;
  const [whereHint, setHint] = [hints.keys.get('x-where'), hints.keys.get('x-set')];
  const written = criteriaIn(policy ?? ANYONE);
  if (!whereHint && !setHint && written.length + hints.rules.length === 0) return undefined;

  const isByPath = builtin !== undefined && isLinking(builtin.action) && !builtin.link;
  const resource = isByPath ? builtin.scope.parent?.scope.resource : builtin?.scope.resource;
  const accounts = drafts.find(({ account }) => account);
  const item = builtin?.input?.isList ? builtin.input.schema : undefined;
  const signature = { self: resource?.schema, others: variablesOf(operation, accounts, item) };

  const speaksOfRecord = (source: string): boolean => /\bself\b/.test(source);
  const needingRecord =
    [...written, ...hints.rules].find(({ source }) => speaksOfRecord(source)) ?? whereHint ?? setHint;
  if (needingRecord && !resource) {
    const advice = hints.keys.has('x-operation') && unserved ? unserved.reason : 'Say with x-operation what it does.';
    findings.error(
      needingRecord.place,
      `This needs records, and ${titleOf(operation)} has no built-in operation. ${advice}`,
    );
    return undefined;
  }

  const criteria = new Map(
    written.flatMap(({ source, place }): [string, Expression][] => {
      const expression = compileExpression(source, place, { ...signature, result: BOOLEAN, isStrict: true }, findings);
      if (expression && resource && readsSelf(expression))
        requireQuery(expression, resource, 'it is a policy', findings);
      return expression ? [[source, expression]] : [];
    }),
  );
  const rules = compileRules(hints.rules, signature, findings);
  for (const { expression } of rules.filter((one) => readsSelf(one.expression))) {
    if (builtin && isQuery(builtin.action))
      findings.error(expression.place, 'A list has no one record for a rule. Use x-where.');
    if (resource && expression.needsSql) requireQuery(expression, resource, `it has ${ANCESTORS}()`, findings);
  }
  if (whereHint && builtin?.action.body === 'new')
    findings.error(whereHint.place, 'A create has no records to choose from. Use x-rules.');

  const where = whereHint && resource && compileWhere(whereHint, operation, resource, findings);
  const set =
    setHint && builtin
      ? compileSet(operation, builtin, signature, setHint.place, findings)
      : new Map<Field, Expression>();
  return { resource, accounts, criteria, where, rules, set };
}
