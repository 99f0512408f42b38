import type { Hint } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { is, isNumber, isScalar, numberTypeOf } from '../../../contract/shapes.js';
import { objectOf, textsOf, type Json } from '../../../values/json.js';
import { noun, plain, words } from '../../../values/names.js';
import { fieldAt, isField } from '../../derived.js';
import { fieldBehind } from '../../fields.js';
import { KINDS } from '../../kinds/kinds.js';
import { everyValueOf, fieldCalled } from '../../lists.js';
import type { Operator } from '../../operators/operator.js';
import { isOperatorName, OPERATORS, type OperatorName } from '../../operators/operators.js';
import type { Argument, Filter } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { isKeyName } from '../names.js';
import { quoted, sentencesIn, type Sentence } from '../operations/prose.js';
import {
  FILTER_PREFIX,
  OPERATOR_PREFIXES,
  OPERATOR_SIGNS,
  OPERATOR_SUFFIXES,
  RANGE_END,
  RANGE_START,
  SAYS_ID,
  SAYS_PERSON,
  SEARCH_PARAMETER,
} from '../parameter-words.js';
import { DENIED, HINTS_PARTIAL_MATCH, SAYS_EXACT_MATCH, SAYS_PARTIAL_MATCH } from '../prose-words.js';
import { derivedCalled, whyNoField } from './derived-fields.js';

/*
 * Which field a parameter of a list filters, and with which operator. Each `FilterRule` is one way to read its name;
 * the first in `RULES` whose reading suits the types is taken.
 */

export interface Filtering {
  readonly resource: Resource;
  /** The fields that the list shows. */
  readonly shown: readonly Field[];
  readonly siblings: readonly Argument[];
}

type FilterRule = (
  parts: string[],
  argument: Argument,
  context: Filtering,
) => Omit<Filter, 'argument'> | 'unclear' | undefined;

export const holdsMoment = (field: Field): boolean => field.kind.isMoment;
export const filterable = (resource: Resource): Field[] =>
  [...resource.fields.values()].filter((field) => !field.secret && !field.kind.isFile);
const holdsScalars = ({ schema }: Field): boolean =>
  is(schema, 'array') && schema.items !== undefined && isScalar(schema.items);

const textFields = (fields: readonly Field[]): Field[] =>
  fields.filter(
    (field) =>
      field.kind.isText && !field.schema.enum && !field.reference && !field.stamp && plain(field.name) !== 'id',
  );

/** Whether a parameter's values can be compared with a field's in this way. */
export function suits(field: Field, operator: OperatorName, { schema }: Argument): boolean {
  const descriptor: Operator = OPERATORS[operator];
  const { takes } = descriptor;
  if (takes === 'flag') return is(schema, 'boolean');

  const value = schema.items ?? schema;
  const held = takes === 'items' ? field.schema.items : field.schema;
  const takesSeveral = takes === 'values' || takes === 'items';
  if (!held || !isScalar(held) || (is(schema, 'array') && !takesSeveral)) return false;
  if (takes === 'text') return field.kind.isText;

  const canBeHeld = (choice: Json): boolean =>
    choice === everyValueOf(value, field) ||
    (held.enum?.includes(choice) ?? is(held, 'string') === (typeof choice === 'string'));
  if (value.enum && !value.enum.every(canBeHeld)) return false;

  const isAnyText = value.types.length === 0 || (is(value, 'string') && !value.format);
  return (
    isAnyText ||
    ((numberTypeOf(value) !== undefined) === isNumber(held) && is(value, 'boolean') === is(held, 'boolean'))
  );
}

export function plainOperator(field: Field, argument: Argument): OperatorName {
  if (holdsScalars(field)) return 'has';
  return is(argument.schema, 'array') ? 'in' : 'eq';
}

const byDateRange: FilterRule = (parts, _, { resource, siblings }) => {
  const name = parts.join('');
  const isStart = RANGE_START.test(name);
  if (!isStart && !RANGE_END.test(name)) return undefined;

  const operator = isStart ? 'gte' : 'lte';
  const all = filterable(resource);

  // Where a field has the name, the parameter is a bound only beside one for the other end.
  const namesake = fieldCalled(all, name);
  if (namesake) {
    const otherEnd = isStart ? RANGE_END : RANGE_START;
    const isPaired = siblings.some((other) => otherEnd.test(plain(other.name)));
    if (!isPaired) return undefined;
    if (holdsMoment(namesake)) return { fields: [namesake], operator };
    // Dates in text of no format may not sort as dates do.
    return /date|time/.test(name) ? 'unclear' : undefined;
  }

  // The time of creation is meant only where a record has no date of its own.
  const moments = all.filter(holdsMoment);
  const own = moments.filter((field) => !field.stamp);
  const hasOwnDates = own.length > 0 || all.some((field) => field.schema.items?.format?.startsWith('date'));
  const fields = hasOwnDates ? own : moments.filter((field) => field.stamp?.on === 'create');
  return fields.length === 1 ? { fields, operator } : undefined;
};

const anyFieldCalled = (resource: Resource, parts: readonly string[]): Field | undefined =>
  fieldCalled(filterable(resource), parts.join('_')) ?? derivedCalled(resource, parts);

const byFieldName: FilterRule = (parts, argument, { resource }) => {
  const field = anyFieldCalled(resource, parts);
  const { description = '' } = argument.parameter;

  // `liked=ada` is text about a person, whatever the flag of that name says.
  const isAboutOther = is(argument.schema, 'string') && !argument.schema.enum && SAYS_PERSON.test(description);
  if (!field || (field.kind.isBoolean && isAboutOther)) return undefined;

  const isFreeText = textFields([field]).length > 0 && !is(argument.schema, 'array') && !argument.schema.enum;
  const sentences = isFreeText ? sentencesIn(description, []) : [];
  const saying = (phrases: RegExp): Sentence | undefined =>
    sentences.find(({ text }) => phrases.test(text.replace(DENIED, '').trim()));
  const partial = saying(SAYS_PARTIAL_MATCH);
  if (saying(SAYS_EXACT_MATCH) ?? !(partial ?? saying(HINTS_PARTIAL_MATCH)))
    return { fields: [field], operator: plainOperator(field, argument) };
  return partial ? { fields: [field], operator: 'contains', quote: quoted(partial) } : 'unclear';
};

/** `created<` and `created>`. Any other sign after a name says something that is not known. */
const bySign: FilterRule = (parts, { name }, { resource, siblings }) => {
  const [sign] = /[<>!=~^*$%]+$/.exec(name) ?? [];
  if (sign === undefined) return undefined;

  const [field, operator] = [fieldCalled(filterable(resource), parts.join('_')), OPERATOR_SIGNS.get(sign)];
  if (!field || !operator) return 'unclear';
  const isStrict = operator !== 'ne' && siblings.some((other) => other.name === `${name}=`);
  return { fields: [field], operator: isStrict ? (STRICT_BOUNDS[operator] ?? operator) : operator };
};

const STRICT_BOUNDS: Partial<Record<OperatorName, OperatorName>> = { lte: 'lt', gte: 'gt' };

const byRelationName: FilterRule = (parts, argument, { resource }) => {
  const field = fieldCalled(filterable(resource), `${parts.join('_')}_id`);
  if (!field?.reference) return undefined;

  // Plain text may be the other record's name, unless the parameter says that it is an id.
  const value = argument.schema.items ?? argument.schema;
  const saysId = SAYS_ID.test(argument.parameter.description ?? '');
  const isUuid = value.format === 'uuid' && field.kind === KINDS.uuid;
  const isKey = numberTypeOf(value) ? isNumber(field.schema) : isUuid || saysId;
  return isKey ? { fields: [field], operator: plainOperator(field, argument) } : undefined;
};

const byOperatorWord: FilterRule = (parts, _, { resource }) => {
  const readings = [
    [OPERATOR_PREFIXES.get(parts[0]), parts.slice(1)],
    [OPERATOR_SUFFIXES.get(parts.at(-1)), parts.slice(0, -1)],
  ] as const;
  for (const [operator, rest] of readings) {
    const field = rest.length > 0 ? anyFieldCalled(resource, rest) : undefined;
    if (operator && field) return { fields: [field], operator };
  }
  return undefined;
};

const bySearchWord: FilterRule = (parts, _, { shown }) => {
  const fields = textFields(shown);
  const isSearch = SEARCH_PARAMETER.test(parts.join(''));
  return isSearch && fields.length > 0 ? { fields, operator: 'contains' } : undefined;
};

/** `{id}` for `petId`, and `ids` for a list of keys. */
const byKeyName: FilterRule = (parts, argument, { resource }) => {
  const isKey = isKeyName(parts.join('').replace(/ids$/, 'id'), noun(resource.collection));
  if (!isKey) return undefined;

  const { field } = resource.key;
  return { fields: [field], operator: parts.at(-1) === 'ids' ? 'in' : plainOperator(field, argument) };
};

const RULES = [bySign, byDateRange, byKeyName, byFieldName, byRelationName, byOperatorWord, bySearchWord];

export function inferFilter(argument: Argument, context: Filtering): Filter | undefined {
  if (argument.parameter.in === 'header' || argument.parameter.in === 'cookie') return undefined;

  const parts = withoutFilterPrefix(words(argument.name));
  for (const rule of RULES) {
    const found = rule(parts, argument, context);
    if (found === 'unclear') return undefined;
    if (found?.fields.every((field) => suits(field, found.operator, argument))) return { ...found, argument };
  }
  return undefined;
}

/** `filter[status]` and `filterByStatus` both give `status`. */
function withoutFilterPrefix(parts: string[]): string[] {
  const [first = '', second] = parts;
  if (second === undefined || !FILTER_PREFIX.test(first)) return parts;
  return parts.slice(second === 'by' ? 2 : 1);
}

export function statedFilter(
  argument: Argument,
  hint: Hint,
  context: Filtering,
  findings: Findings,
): Filter | undefined {
  const { field: named, op } = objectOf(hint.value);
  const known = filterable(context.resource);
  if (op === 'search' && named === undefined)
    return { argument, fields: textFields(context.shown), operator: 'contains' };

  const fields = (named === undefined ? [argument.name] : textsOf(named)).flatMap((name) => {
    const { resource } = context;
    const isOwn = (one: Field): boolean =>
      one === fieldBehind(resource, name) && !['member', 'related'].includes(resource.mappings.get(name)?.is ?? '');
    const field = known.find(isOwn) ?? fieldAt(resource, name);
    if (isField(field) && !field.kind.isFile) return field;

    findings.error(hint.place, whyNoField(resource, name, 'a list is filtered by it'));
    return [];
  });

  const [first] = fields;
  if (!first) return undefined;

  const stated = op === 'search' ? 'contains' : op;
  const operator = isOperatorName(stated) ? stated : plainOperator(first, argument);
  const unsuited = fields.find((field) => !suits(field, operator, argument));
  if (unsuited)
    findings.error(
      hint.place,
      `"${operator}" cannot compare the parameter ${argument.name} with the field ${unsuited.name}.`,
    );
  return { argument, fields, operator };
}
