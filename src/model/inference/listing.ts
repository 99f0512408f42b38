import { hintValue, textsOf } from '../../contract/hints.js';
import type { Findings } from '../../contract/place.js';
import { is, isNumber, isScalar, propertiesOf } from '../../contract/shapes.js';
import type { Operation, Parameter } from '../../contract/types.js';
import { objectOf, scalarText } from '../../values/json.js';
import { didYouMean, plain } from '../../values/names.js';
import type { Argument, Filter, Listing, Paging, SortKey } from '../plan-types.js';
import type { Field, Resource } from '../types.js';
import type { Writable } from './draft.js';
import { fieldCalled, inferFilter, statedFilter } from './filters.js';

const isCount = ({ schema }: Argument): boolean =>
  isNumber(schema) || schema.types.length === 0 || (is(schema, 'string') && !schema.format);
const isDirection = ({ schema, name }: Argument): boolean =>
  schema.enum
    ? schema.enum.every((one) => /^(asc|desc|-?1$)/i.test(scalarText(one)))
    : /^(asc|desc)/i.test(scalarText(schema.default)) || plain(name) !== 'order';
const isOpaque = ({ schema }: Argument): boolean => !schema.format?.startsWith('date') && isScalar(schema);

const CONTROLS: [keyof Paging, RegExp, (argument: Argument) => boolean][] = [
  [
    'limit',
    /^((page)?(limit|size)|(items|results)?perpage|top|take|count|first|max(results|items|count|pagesize)?|rows)$/,
    isCount,
  ],
  ['offset', /^((page)?offset|skip(count)?|start(index|at)?)$/, ({ schema }) => isNumber(schema) || !schema.format],
  ['page', /^(page(no|num|number|index)?|currentpage)$/, isCount],
  [
    'cursor',
    /^((page|next)?(cursor|after)|(next|page|nextpage|continuation|skip)token|starting?after|startafter|(since|after|last|from)id|marker|next|continuation)$/,
    isOpaque,
  ],
  ['before', /^((page)?before|endingbefore|beforeid)$/, isOpaque],
  ['order', /^((sort|order)?(order|dir|direction)|sorttype)$/, isDirection],
  ['order', /^sort$/, ({ schema }) => schema.enum?.every((one) => /^(asc|desc)/i.test(scalarText(one))) ?? false],
  ['sort', /^(sort(by|field|key|column|ing)?|order(by|ing)?)$/, () => true],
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

/** Reads `name`, `-name`, `name:desc`, `name,desc`, `name desc`, `name_desc` and lists of them. Undefined if a field is unknown. */
export function parseSort(
  written: readonly string[],
  fields: readonly Field[],
  descending = false,
): SortKey[] | undefined {
  const keys: SortKey[] = [];
  for (const token of written.flatMap((text) => text.split(/[,\s:|]+/)).filter(Boolean)) {
    const last = keys.at(-1);
    if (last && /^(asc|desc)(ending)?$/i.test(token)) {
      keys.splice(-1, 1, { ...last, descending: /^d/i.test(token) });
      continue;
    }
    const age = /^(newest|latest|recent|oldest)$/i.test(token)
      ? fields.find((field) => field.stamp?.on === 'create')
      : undefined;
    const [, name = '', suffix] = /^[-+]?(.*?)(?:[._-]?(asc|desc))?$/i.exec(token) ?? [];
    const whole = fieldCalled(fields, token);
    const field = whole ?? age ?? fieldCalled(fields, name);
    if (!field) return undefined;
    const said = whole ? undefined : age ? !/^o/i.test(token) : suffix === undefined ? undefined : /^d/i.test(suffix);
    keys.push({ field, descending: token.startsWith('-') || (said ?? descending) });
  }
  return keys;
}

/** How a list is paged, filtered and sorted, and the arguments that no rule reads. */
export function inferListing(
  operation: Operation,
  candidates: readonly Argument[],
  resource: Resource,
  shown: readonly Field[],
  findings: Findings,
): { listing: Listing; unread: Argument[] } {
  const paging: Writable<Paging> = {};
  const filters: Filter[] = [];
  const unread: Argument[] = [];
  const comparable = [...resource.fields.values()].filter(
    (field) => !field.secret && field.kind !== 'json' && field.kind !== 'file',
  );
  const context = { resource, shown, siblings: candidates };
  const isPaged = candidates.some(({ name }) => /^(page|offset|skip)/.test(plain(name)));
  for (const argument of candidates) {
    const hint = argument.parameter.hints.keys.get('x-filter');
    const stated = CONTROLS.find(([control]) => control === objectOf(hint?.value).op)?.[0];
    const name = plain(argument.name);
    const isField =
      comparable.some((field) => plain(field.name) === name) &&
      !/^(limit|offset|skip|sort|page)$/.test(name) &&
      !(name === 'size' && isPaged);
    const guessed = CONTROLS.find(
      ([control, pattern, suits]) => !paging[control] && pattern.test(name) && suits(argument),
    )?.[0];
    const control = hint ? stated : isField || argument.parameter.in !== 'query' ? undefined : guessed;
    if (control === 'sort' && !knowsEverySort(argument, comparable)) unread.push(argument);
    else if (control) paging[control] = argument;
    else {
      const filter = hint
        ? statedFilter(argument, hint, context, findings)
        : argument.parameter.in === 'header'
          ? undefined
          : inferFilter(argument, context);
      if (filter) filters.push(filter);
      else unread.push(argument);
    }
  }
  // A list that can only be paged with `before` runs backwards in time.
  const newestFirst = paging.before !== undefined && !paging.cursor;
  const { before, cursor = before, ...rest } = paging;
  const listing: Listing = {
    ...rest,
    cursor,
    before: newestFirst ? undefined : before,
    firstPage: firstPageOf(paging.page),
    cursorIsKey:
      cursor !== undefined &&
      (/id$|^(starting|ending)/.test(plain(cursor.name)) || isNumber(cursor.schema) || cursor.schema.format === 'uuid'),
    filters,
    sortable:
      paging.sort?.schema.enum || paging.sort?.schema.items?.enum
        ? comparable
        : comparable.filter((field) => shown.includes(field)),
    defaultSort: statedSort(operation, comparable, findings),
    newestFirst,
  };
  return { listing, unread };
}

function knowsEverySort({ schema }: Argument, fields: readonly Field[]): boolean {
  const choices = (schema.items ?? schema).enum;
  return choices?.some((choice) => parseSort([scalarText(choice)], fields)) ?? true;
}

function firstPageOf(page: Argument | undefined): number {
  const { bounds, default: start } = page?.schema ?? {};
  if (start === 0 || start === 1) return start;
  if (bounds?.minimum !== undefined) return bounds.minimum === 0 ? 0 : 1;
  return /zero|\b0[- ](based|indexed)|(from|at) 0|\(0\.\./i.test(page?.parameter.description ?? '') ? 0 : 1;
}

function statedSort({ hints, place }: Operation, fields: readonly Field[], findings: Findings): SortKey[] {
  const written = textsOf(hintValue(hints, 'x-sort'));
  const keys = parseSort(written, fields);
  const meant = didYouMean(
    written.join(),
    fields.map((field) => field.name),
  );
  if (!keys)
    findings.error(
      hints.keys.get('x-sort')?.place ?? place,
      `x-sort names a field that is not stored: ${written.join(', ')}.${meant}`,
    );
  return keys ?? [];
}
