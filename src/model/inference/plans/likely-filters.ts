import { isNumber } from '../../../contract/shapes.js';
import { noun, plain, words } from '../../../values/names.js';
import type { OperatorName } from '../../operators/operators.js';
import type { Argument } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import {
  IDLE_PARAMETER_WORD,
  OPERATOR_PREFIXES,
  OPERATOR_SUFFIXES,
  RANGE_END,
  RANGE_START,
} from '../parameter-words.js';
import { byName } from '../resources/draft.js';
import { filterable, holdsMoment, plainOperator, suits } from './filters.js';

/*
 * The choices that `explain` offers for a parameter which no rule reads.
 */

const ownWords = (name: string): string[] =>
  words(name)
    .map(noun)
    .filter((word) => !IDLE_PARAMETER_WORD.test(word));

/** The fields that are nearest to a parameter by name. One word in common, among several that differ, is chance. */
function nearestFields(argument: Argument, resource: Resource): Field[] {
  const fields = filterable(resource)
    .filter(({ isConcealed }) => !isConcealed)
    .toSorted(byName);
  const namesakes = fields.filter((field) => plain(field.name) === plain(argument.name));
  if (namesakes.length > 0) return namesakes;

  const isTime = argument.schema.format?.startsWith('date') ?? false;
  const candidates = isTime ? fields.filter(holdsMoment) : fields;
  const asked = ownWords(argument.name).filter((word) => !OPERATOR_SUFFIXES.has(word));
  const likeness = (field: Field): number => {
    const own = ownWords(field.name);
    const shared = own.filter((word) => asked.includes(word)).length;
    return shared === Math.min(own.length, asked.length) ? shared : 0;
  };

  const best = Math.max(0, ...candidates.map(likeness));
  return best > 0 || isTime ? candidates.filter((field) => likeness(field) === best) : [];
}

function likelyOperators(argument: Argument, field: Field): OperatorName[] {
  const [name, parts] = [plain(argument.name), words(argument.name)];
  const spelt = OPERATOR_SUFFIXES.get(parts.at(-1)) ?? OPERATOR_PREFIXES.get(parts[0]);
  if (spelt && plain(field.name) !== name) return [spelt];

  const isEnd = RANGE_END.test(name) || /before|max|until/.test(name);
  const isBound = holdsMoment(field) || isEnd || RANGE_START.test(name) || /after|min|since/.test(name);
  if (isBound) return [isEnd ? 'lte' : 'gte', 'eq'];

  const isChoice = field.schema.enum !== undefined || argument.schema.enum !== undefined;
  return isChoice ? [plainOperator(field, argument)] : [plainOperator(field, argument), 'contains'];
}

export function likelyFilters(argument: Argument, resource: Resource): { field: Field; operator: OperatorName }[] {
  // A name would find nothing among keys.
  const holdsAlike = ({ reference, schema }: Field): boolean =>
    !reference || isNumber(schema) === isNumber(argument.schema.items ?? argument.schema);

  return nearestFields(argument, resource)
    .filter(holdsAlike)
    .flatMap((field) => likelyOperators(argument, field).map((operator) => ({ field, operator })))
    .filter(({ field, operator }) => suits(field, operator, argument));
}
