import type { Hint, RuleHint } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { propertiesOf, schemaOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { scalarText } from '../../../values/json.js';
import { didYouMean } from '../../../values/names.js';
import { compileExpression, type Expression } from '../../expressions/compile.js';
import { OPEN, readAccess, statedAccess } from '../../policies.js';
import type { Rule } from '../../types.js';
import { propertiesIn, recordHints, type ResourceDraft } from './draft.js';

export function compileRules(hints: readonly RuleHint[], self: Schema, findings: Findings): Rule[] {
  return hints.flatMap(({ source, message, field, place }) => {
    const expression = compileExpression(
      source,
      place,
      { self, result: schemaOf('boolean'), allowOld: true },
      findings,
    );
    const properties = propertiesOf(self);
    if (field !== undefined && !properties.has(field.split('.')[0] ?? '')) {
      findings.error(
        place,
        `This rule reports on "${field}", and there is no such field.${didYouMean(field, properties.keys())}`,
      );
    }
    return expression ? [{ expression, message: message ?? `This must hold: ${source}`, field }] : [];
  });
}

/** `x-rules`, `x-computed`, `x-initial` and `x-backfill`. */
export function compileExpressions(draft: ResourceDraft, findings: Findings): void {
  draft.rules = compileRules(recordHints(draft).rules, draft.schema, findings);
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
  const expression = compileExpression(scalarText(hint.value), hint.place, { self: draft.schema, result }, findings);
  for (const read of expression?.reads.keys() ?? []) {
    const field = draft.fields.get(read);
    if (field?.secret) findings.error(hint.place, `${key} cannot read the password "${read}".`);
    if (key !== 'x-computed' && key !== 'x-field' && !field && !draft.transient.has(read))
      findings.error(hint.place, `${key} reads stored fields only, and "${read}" is not one.`);
  }
  return expression;
}
