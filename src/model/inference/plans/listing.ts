import type { Hint } from '../../../contract/hints.js';
import { jsonSchemaOf, successOf } from '../../../contract/messages.js';
import type { Findings } from '../../../contract/place.js';
import { is, isNumber, isScalar, numberTypeOf, propertiesOf } from '../../../contract/shapes.js';
import type { Operation, Parameter } from '../../../contract/types.js';
import { lazy } from '../../../values/cache.js';
import { objectOf, scalarText, type JsonObject } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { fieldAt, isField } from '../../derived.js';
import { fieldBehind } from '../../fields.js';
import { isSortable } from '../../kinds/kind.js';
import type { Argument, Filter, Listing, Paging, View } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { statedUse } from '../operations/parameter-keys.js';
import { sentencesIn, type Sentence } from '../operations/prose.js';
import {
  BEFORE_PARAMETER,
  CURSOR_PARAMETER,
  DIRECTION_CHOICE,
  DIRECTION_PARAMETER,
  DIRECTION_WORD,
  KEY_CURSOR,
  LIMIT_PARAMETER,
  OFFSET_PARAMETER,
  OPAQUE_CURSOR,
  PAGE_PARAMETER,
  POSITION_PARAMETER,
  RESERVED_PARAMETER,
  SAYS_DIRECTION,
  SAYS_ID,
  SORT_FIELD_PARAMETER,
  SORT_PARAMETER,
  ZERO_BASED_TOTAL,
} from '../parameter-words.js';
import { DENIED, SAYS_ZERO_BASED } from '../prose-words.js';
import type { ResourceDraft, Writable } from '../resources/draft.js';
import { sortableIn } from './derived-fields.js';
import { inferFilter, statedFilter } from './filters.js';
import { canSort, pathsChosenIn, statedSort } from './sorts.js';

/*
 * Sorts a list's parameters into pagination, sorting and filters.
 */

const isCount = ({ schema }: Argument): boolean =>
  numberTypeOf(schema) !== undefined || schema.types.length === 0 || (is(schema, 'string') && !schema.format);

function isDirection({ schema, name, parameter }: Argument): boolean {
  if (schema.enum) return schema.enum.every((one) => DIRECTION_CHOICE.test(scalarText(one)));
  return plain(name) !== 'order' || SAYS_DIRECTION.test(`${scalarText(schema.default)} ${parameter.description}`);
}

const isOpaque = ({ schema }: Argument): boolean => !schema.format?.startsWith('date') && isScalar(schema);

/**
 * Each part of paging, the names that stand for it, and what else must hold of the parameter. The first match counts.
 */
const CONTROLS: [keyof Paging, RegExp, (argument: Argument) => boolean][] = [
  ['limit', LIMIT_PARAMETER, isCount],
  ['offset', OFFSET_PARAMETER, ({ schema }) => numberTypeOf(schema) !== undefined || !schema.format],
  ['page', PAGE_PARAMETER, isCount],
  ['cursor', CURSOR_PARAMETER, isOpaque],
  ['before', BEFORE_PARAMETER, isOpaque],
  ['order', DIRECTION_PARAMETER, isDirection],
  ['order', /^sort$/, ({ schema }) => schema.enum?.every((one) => DIRECTION_WORD.test(scalarText(one))) ?? false],
  ['sort', SORT_PARAMETER, () => true],
];

/** The parameters of an operation, with an object's properties each by itself. */
export function argumentsOf(parameters: readonly Parameter[]): Argument[] {
  return parameters.flatMap((parameter): Argument[] => {
    const members = parameter.in === 'query' ? [...propertiesOf(parameter.schema)] : [];
    if (members.length === 0) return [{ parameter, member: undefined, name: parameter.name, schema: parameter.schema }];
    const nameOf = (member: string): string =>
      parameter.style === 'deepObject' ? `${parameter.name}[${member}]` : member;
    return members.map(([member, schema]) => ({ parameter, member, name: nameOf(member), schema }));
  });
}

/** `x-filter`, or `x-field` as a filter on that field. */
function hintFor(operation: Operation, { parameter, name }: Argument, resource: Resource): Hint | undefined {
  const field = parameter.hints.keys.get('x-field');
  const path = scalarText(field?.value);
  const isKnown =
    field !== undefined && (fieldBehind(resource, path) !== undefined || isField(fieldAt(resource, path)));
  return statedUse(operation, parameter, name) ?? (isKnown ? { ...field, value: { field: field.value } } : undefined);
}

export const statedOf = (operation: Operation, argument: Argument | undefined): JsonObject =>
  objectOf(argument && statedUse(operation, argument.parameter, argument.name)?.value);

/** How a list is paged, filtered and sorted, and the arguments that no rule reads. */
export function inferListing(
  operation: Operation,
  candidates: readonly Argument[],
  resource: ResourceDraft,
  {
    view,
    shown,
    withheld,
    isPaged,
  }: { view: View; shown: readonly Field[]; withheld: readonly Field[]; isPaged: boolean },
  findings: Findings,
): { listing: Listing; unread: Argument[] } {
  const paging: Writable<Paging> = {};
  const filters: Filter[] = [];
  const unread: Argument[] = [];
  const ordered = [...resource.fields.values()].filter((field) => !field.secret && isSortable(field.kind));
  const comparable = ordered.filter((field) => !withheld.includes(field));
  const derived = lazy(() => sortableIn(view));
  const offered = (argument: Argument): Field[] => [...comparable, ...derived(), ...pathsChosenIn(argument, resource)];
  const context = { resource, shown, siblings: candidates };

  for (const argument of candidates) {
    const hint = hintFor(operation, argument, resource);
    if (!hint && !resource.infers) {
      unread.push(argument);
      continue;
    }

    const stated = CONTROLS.find(([control]) => control === objectOf(hint?.value).op)?.[0];
    const control = hint ? stated : controlOf(argument, paging, comparable, candidates);
    if (control) {
      const isUsable = isPaged && (control !== 'sort' || canSort(argument, offered(argument), findings));
      if (isUsable) paging[control] = argument;
      else unread.push(argument);
      continue;
    }

    const filter = hint ? statedFilter(argument, hint, context, findings) : inferFilter(argument, context);
    const revealsSecret = !hint && filter?.fields.some((field) => withheld.includes(field));
    if (filter && !revealsSecret) filters.push(filter);
    else unread.push(argument);
  }

  // A list that can only be paged with `before` runs backwards in time.
  const newestFirst = paging.before !== undefined && !paging.cursor;
  const { before, cursor = before, ...rest } = paging;
  const offersSorts = Boolean(paging.sort?.schema.enum ?? paging.sort?.schema.items?.enum);
  const listing: Listing = {
    ...rest,
    cursor,
    before: newestFirst ? undefined : before,
    firstPage: Number(statedOf(operation, paging.page).first ?? firstPageOf(paging.page, operation)),
    cursorIsKey: cursor !== undefined && (statedOf(operation, cursor).key ?? holdsKey(cursor)) === true,
    filters,
    conditions: [],
    sortable:
      paging.sort && offersSorts
        ? offered(paging.sort)
        : [...comparable.filter((field) => shown.includes(field)), ...(paging.sort ? derived() : [])],
    defaultSort: statedSort(operation, resource, ordered, findings),
    newestFirst,
  };
  return { listing, unread };
}

/** The part of paging or sorting that a parameter's name stands for. A field of the same name comes first. */
function controlOf(
  argument: Argument,
  taken: Paging,
  fields: readonly Field[],
  all: readonly Argument[],
): keyof Paging | undefined {
  const name = plain(argument.name);
  const isPaged = all.some((other) => POSITION_PARAMETER.test(plain(other.name)));
  const isAlwaysControl = RESERVED_PARAMETER.test(name) || (name === 'size' && isPaged);
  const isSortOrder = name === 'order' && argument.schema.enum !== undefined;
  const isFilter = fields.some((field) => plain(field.name) === name) && !isAlwaysControl && !isSortOrder;
  if (isFilter || argument.parameter.in !== 'query') return undefined;

  const isBesideSort = all.some((other) => SORT_FIELD_PARAMETER.test(plain(other.name)));
  if (name === 'order' && isBesideSort && !argument.schema.enum && !taken.order) return 'order';

  return CONTROLS.find(([control, pattern, suits]) => !taken[control] && pattern.test(name) && suits(argument))?.[0];
}

function holdsKey({ name, schema, parameter }: Argument): boolean {
  const saysId = SAYS_ID.test(parameter.description ?? '') && !OPAQUE_CURSOR.test(name);
  return KEY_CURSOR.test(plain(name)) || isNumber(schema) || schema.format === 'uuid' || saysId;
}

function firstPageOf(page: Argument | undefined, operation: Operation): number {
  const { bounds, default: start } = page?.schema ?? {};
  if (/^[01]$/.test(scalarText(start))) return Number(start);
  if (bounds?.minimum !== undefined) return bounds.minimum === 0 ? 0 : 1;
  if (saysZeroBased(page)) return 0;

  // Spring's pages, known by their `totalElements`, count from 0.
  return propertiesOf(jsonSchemaOf(successOf(operation))).has(ZERO_BASED_TOTAL) ? 0 : 1;
}

export function saysZeroBased(page: Argument | undefined): Sentence | undefined {
  const sentences = sentencesIn(page?.parameter.description?.replace('0..', '0 '), []);
  return sentences.find(({ text }) => SAYS_ZERO_BASED.test(text.replace(DENIED, '')));
}
