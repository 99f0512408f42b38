import type * as plans from '../../model/plan-types.js';
import { compilePattern } from '../../contract/keywords.js';
import { is } from '../../contract/shapes.js';
import { isReadableByAll } from '../../model/access/reading.js';
import { parseSort } from '../../model/lists.js';
import { OPERATORS } from '../../model/operators/operators.js';
import type { Model } from '../../model/plan-types.js';
import { spotOf } from '../../model/plans.js';
import type { Field } from '../../model/types.js';
import { scalarText, textOf, type Json } from '../../values/json.js';
import { plain } from '../../values/names.js';
import type { Arguments, Filter, ListFact, Listing, Shape, Sort } from '../description.js';
import { labelOf, referenceLabelOf } from './labels.js';
import { argumentOf, routeOf, type Served } from './routes.js';
import { plainShape } from './shapes.js';

const BATCH = 100;
/** What to ask of a list that has a limit and no way to go past it. */
const ONLY_BATCH = 5000;
const FACTS: readonly ListFact[] = ['total', 'hasNext', 'isLast', 'nextCursor', 'nextLink', 'links'];

/** The page writes each argument by itself, so it cannot reach one inside a JSON parameter. */
const isUsable = (argument: plans.Argument | undefined): argument is plans.Argument =>
  argument !== undefined && !argument.parameter.isJson && argument.parameter.in !== 'cookie';

export function listingOf(served: Served, listing: plans.Listing, model: Model): Listing {
  const filters = listing.filters.filter(({ argument }) => isUsable(argument));
  const search = filters.find(isSearch);
  const paging = pagingOf(listing);
  const shown = served.response.view?.entries.flatMap((entry) => (entry.is === 'field' ? [entry.field] : [])) ?? [];
  const sortable = listing.sortable.filter((field) => shown.includes(field) && isReadableByAll(field));
  return {
    route: routeOf(served, model),
    limit: isUsable(listing.limit)
      ? { argument: argumentOf(listing.limit), size: sizeOf(listing.limit, paging ? BATCH : ONLY_BATCH) }
      : undefined,
    paging,
    facts: Object.fromEntries(FACTS.map((fact) => [fact, spotOf(served.response, fact)])),
    search: search && argumentOf(search.argument),
    filters: filters.filter((filter) => filter !== search).map(filterOf),
    sorts: sortable.flatMap((field) => [false, true].flatMap((descending) => sortOf(listing, field, descending) ?? [])),
  };
}

function isSearch({ argument, operator, fields }: plans.Filter): boolean {
  const namesField = fields.length === 1 && fields.some((field) => plain(argument.name).includes(plain(field.name)));
  return operator === 'contains' && !namesField && !argument.parameter.required;
}

function pagingOf({ offset, page, cursor, cursorIsKey, firstPage }: plans.Listing): Listing['paging'] {
  if (isUsable(offset)) return { by: 'offset', argument: argumentOf(offset), first: 0 };
  if (isUsable(page)) return { by: 'page', argument: argumentOf(page), first: firstPage };
  return isUsable(cursor) ? { by: cursorIsKey ? 'key' : 'cursor', argument: argumentOf(cursor), first: 0 } : undefined;
}

function sizeOf({ schema: { bounds, enum: choices } }: plans.Argument, wanted: number): number {
  if (choices) return Math.max(...choices.map(Number));
  const most = Math.min(Number(bounds.maximum ?? Infinity), Number(bounds.exclusiveMaximum ?? Infinity) - 1);
  return Math.max(Math.min(wanted, most), Number(bounds.minimum ?? 1));
}

function filterOf({ argument, operator, fields }: plans.Filter): Filter {
  const { name, member, schema, parameter } = argument;
  const field = fields.length === 1 ? fields[0] : undefined;
  const isEquality = operator === 'eq' || operator === 'in';
  const own = plainShape(name, schema.items ?? schema);
  const stored = field && plainShape(name, field.schema.items ?? field.schema);
  // A parameter that is plain text takes the input of the field that it compares.
  const base =
    own.kind === 'text' && stored && stored.kind !== 'json' && OPERATORS[operator].takes !== 'text' ? stored : own;
  const reference = isEquality ? field?.reference?.target.name : undefined;
  const fallback = Array.isArray(schema.default) ? schema.default[0] : schema.default;
  const shape: Shape = { kind: base.kind, choices: base.choices, default: fallback, reference };
  return {
    argument: argumentOf(argument),
    label: (reference === undefined ? labelOf : referenceLabelOf)(member ?? name),
    shape,
    required: parameter.required && member === undefined,
    equals: isEquality ? field?.name : undefined,
  };
}

/** The way to write one order that both the contract allows and the engine reads as meant. */
function sortOf(listing: plans.Listing, field: Field, descending: boolean): Sort | undefined {
  const { sort, order, sortable, newestFirst } = listing;
  if (!isUsable(sort) || (order && !isUsable(order))) return undefined;
  const word = descending ? 'desc' : 'asc';
  const direction = order && directionOf(order, descending);
  if (order && direction === undefined) return undefined;
  const { enum: choices, bounds } = sort.schema.items ?? sort.schema;
  const pattern = textOf(bounds.pattern);
  const spellings = [
    field.name,
    `-${field.name}`,
    ...[':', ',', ' ', '_', '.'].map((unserved) => field.name + unserved + word),
  ];
  const written = (choices?.map(scalarText) ?? spellings).find((spelling) => {
    const keys = parseSort([spelling], sortable, order ? descending : newestFirst);
    const means = keys?.length === 1 && keys[0]?.field === field && keys[0].descending === descending;
    return means && (pattern === undefined || compilePattern(pattern).test(spelling));
  });
  if (written === undefined) return undefined;
  const ordering: Arguments = order && direction !== undefined ? [[argumentOf(order), direction]] : [];
  return { field: field.name, descending, arguments: [[argumentOf(sort), written], ...ordering] };
}

function directionOf({ schema }: plans.Argument, descending: boolean): Json | undefined {
  const choices = schema.enum ?? (is(schema, 'integer') ? [1, -1] : ['asc', 'desc']);
  return choices.find((choice) => /^(d|-)/i.test(scalarText(choice)) === descending);
}
