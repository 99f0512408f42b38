import Big from 'big.js';
import { is, isMoment, isScalar } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { isAbsent } from '../../values/json.js';
import { compare, converted, onlyWhere } from '../query/conditions.js';
import type { ArithmeticOperator, Condition, Operand } from '../query/tree.js';
import { Untranslatable, type Term, type TermType } from './query-scope.js';
import { literalOf, orElse, settled } from './query-terms.js';

/*
 * A computed field's value in a query: what `toResult` and its default make of the expression's.
 */

const calculated = (left: Operand, operator: ArithmeticOperator, right: Operand): Operand => ({
  is: 'arithmetic',
  type: 'decimal',
  operator,
  left,
  right,
});

const decimal = (value: Big): Operand => literalOf('decimal', value.toFixed());

/** Halves go away from zero. */
function toStep(value: Operand, step: Big): Operand {
  const rest = calculated(value, '%', decimal(step));
  const choice = (when: Condition, then: Operand, otherwise: Operand): Operand => ({
    is: 'choice',
    type: 'decimal',
    when,
    then,
    otherwise,
  });
  const down = choice(compare(rest, '<=', decimal(step.times(-0.5))), decimal(step.neg()), decimal(new Big(0)));
  const carry = choice(compare(rest, '>=', decimal(step.times(0.5))), decimal(step), down);
  return calculated(calculated(value, '-', rest), '+', carry);
}

function numberResult(operand: Operand, schema: Schema): Operand {
  if (operand.type === 'integer' && is(schema, 'integer')) return operand;

  const [value, { multipleOf: step, pattern }] = [converted(operand, 'decimal'), schema.bounds];
  if (is(schema, 'integer')) return calculated(value, '-', calculated(value, '%', decimal(new Big(1))));
  if (is(schema, 'string') && (pattern !== undefined || schema.format !== 'decimal'))
    throw new Untranslatable('a number as text');
  return typeof step === 'number' ? toStep(value, new Big(step)) : value;
}

function typeFor(schema: Schema): TermType {
  if (is(schema, 'boolean')) return 'boolean';
  if (isMoment(schema)) return 'time';
  return is(schema, 'string') && schema.format !== 'decimal' ? 'text' : 'number';
}

export function resultOperand(given: Term, schema: Schema): Operand {
  const { type, operand, known } = settled(given, typeFor(schema));
  const source = operand.is === 'converted' && operand.to === 'instant' ? operand.of : operand;
  const isOtherUnit = type === 'time' && schema.format === 'date' && source.type !== 'date';
  if (type !== typeFor(schema) || !isScalar(schema) || isOtherUnit)
    throw new Untranslatable(`a result that is ${type}`);

  const plain = schema.format === 'date' ? source : operand;
  const value = onlyWhere(known, type === 'number' ? numberResult(operand, schema) : plain);
  return isAbsent(schema.default) ? value : orElse(value, literalOf(value.type, schema.default));
}
