import type { Hint, RuleHint } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { propertiesOf, schemaOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { scalarText } from '../../../values/json.js';
import { didYouMean } from '../../../values/names.js';
import { CALLER, callerSchema } from '../../expressions/caller.js';
import { ANCESTORS } from '../../expressions/check.js';
import { compileExpression, type Expression, type Signature } from '../../expressions/compile.js';
import { placesIn } from '../../places.js';
import { criteriaIn, OPEN, readAccess, statedAccess } from '../../policies.js';
import type { Resource, Rule } from '../../types.js';
import { propertiesIn, recordHints, type ResourceDraft } from './draft.js';

/** The variable `caller`, for a signature. */
export const withCaller = ({ accounts }: Pick<Resource, 'accounts'>): Record<string, Schema> => ({
  [CALLER]: callerSchema(accounts?.schema),
});

export function compileRules(
  hints: readonly RuleHint[],
  signature: Omit<Signature, 'result'>,
  findings: Findings,
): Rule[] {
  const { self } = signature;
  return hints.flatMap(({ source, message, field, status, place }) => {
    const expression = compileExpression(source, place, { ...signature, result: schemaOf('boolean') }, findings);
    const properties = new Map([
      ...propertiesOf(self),
      ...propertiesOf(signature.others?.body),
      ...propertiesOf(signature.others?.query),
    ]);
    if (field !== undefined && !properties.has(field.split('.')[0] ?? '')) {
      findings.error(
        place,
        `This rule reports on "${field}", and there is no such field.${didYouMean(field, properties.keys())}`,
      );
    }
    return expression ? [{ expression, message: message ?? `This must hold: ${source}`, field, status }] : [];
  });
}

/** `x-rules`, `x-computed`, `x-initial` and `x-backfill`. */
export function compileExpressions(draft: ResourceDraft, findings: Findings): void {
  draft.rules = compileRules(
    recordHints(draft).rules,
    { self: draft.schema, allowOld: true, others: withCaller(draft) },
    findings,
  );
  for (const { name, all, shown, hints, allHints } of propertiesIn(draft)) {
    const [schema] = all;
    if (!schema) continue;
    const compile = (key: string, hint = hints.keys.get(key)): Expression | undefined =>
      hint && compileValue(draft, key, hint, schema, findings);

    const source = shown.length > 0 ? draft.standsFor.get(name)?.source : undefined;
    const place = hints.keys.get('x-field')?.place ?? schema.place;
    const expression = source ? compile('x-field', { value: source, place }) : compile('x-computed');
    const [access, statesRead] = [readAccess(allHints, OPEN), 'read' in statedAccess(allHints) && !source];
    if (expression) draft.computed.set(name, { name, schema, expression, access, statesRead });

    const field = draft.fields.get(name);
    if (!field) continue;
    field.initial = compile('x-initial');
    field.backfill = compile('x-backfill');
  }
}

function compileValue(
  draft: ResourceDraft,
  key: string,
  hint: Hint,
  result: Schema,
  findings: Findings,
): Expression | undefined {
  const others = key === 'x-backfill' ? {} : withCaller(draft);
  const expression = compileExpression(
    scalarText(hint.value),
    hint.place,
    { self: draft.schema, result, others },
    findings,
  );
  for (const read of expression?.reads.keys() ?? []) {
    const field = draft.fields.get(read);
    const isParent = key === 'x-initial' && draft.relations.get(read)?.join.kind === 'one';
    const readable = key === 'x-initial' ? 'stored fields and the records that they refer to' : 'stored fields only';
    if (field?.secret) findings.error(hint.place, `${key} cannot read the password "${read}".`);
    if (key !== 'x-computed' && key !== 'x-field' && !field && !isParent && !draft.transient.has(read))
      findings.error(hint.place, `${key} reads ${readable}, and "${read}" is not one.`);
  }
  if (expression?.needsSql && key !== 'x-computed') findings.error(hint.place, `${key} cannot use ${ANCESTORS}().`);
  return expression;
}

/** Each `{ if }` in the policies of a resource, of its properties, and of the places inside those. */
export function compileCriteria(draft: ResourceDraft, findings: Findings): void {
  const fields = [...draft.fields.values()];
  const places = fields.flatMap((field) => (field.places ? placesIn(field.places) : []));
  const parts = [draft, ...fields, ...draft.computed.values(), ...draft.relations.values(), ...places];
  const signature = { self: draft.schema, result: schemaOf('boolean'), others: withCaller(draft), isStrict: true };

  for (const { source, place } of parts.flatMap(({ access }) => Object.values(access).flatMap(criteriaIn))) {
    const expression = draft.criteria.get(source) ?? compileExpression(source, place, signature, findings);
    if (expression) draft.criteria.set(source, expression);
  }
}
