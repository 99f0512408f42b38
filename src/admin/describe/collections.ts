import { ACTIONS } from '../../http/actions/actions.js';
import type { InferredAction } from '../../model/action.js';
import type { Model, View } from '../../model/plan-types.js';
import type { Field, Join, Resource } from '../../model/types.js';
import { plural, words } from '../../values/names.js';
import type { ApiOperation, Collection } from '../description.js';
import { labelOf } from './labels.js';
import { listingOf } from './listing.js';
import { parentOf, routeOf, type Served } from './routes.js';
import { shownMembers } from './shapes.js';

/** One way in which records belong to a parent. */
interface Belonging {
  readonly name: string;
  readonly parent: Resource;
  readonly child: Resource;
  readonly join: Join;
}

const fieldOf = (join: Join): Field => (join.kind === 'link' ? join.near : join.field);
const slugOf = (name: string): string => words(name).join('-') || name;
const membersOf = (view: View | undefined): Collection['columns'] => (view ? shownMembers(view) : []);

/** Of several lists, the one that needs and leaves out the least, and then shows and does the most. */
function bestList(candidates: readonly Served[]): Served | undefined {
  const needs = ({ operation }: Served): number =>
    operation.parameters.filter(({ required }) => required).length + (operation.hints.keys.has('x-where') ? 0.5 : 0);
  const offers = ({ response, operation }: Served): number =>
    (response.view?.entries.length ?? 0) + operation.parameters.length;
  return candidates
    .filter(({ listing, response }) => listing && response.view)
    .toSorted((a, b) => needs(a) - needs(b) || offers(b) - offers(a))[0];
}

/** A PUT that may create is the way to make a record whose key the caller chooses. */
function creationOf(candidates: readonly Served[], model: Model): ApiOperation | undefined {
  const create =
    candidates.find(({ action }) => action.name === 'create') ?? candidates.find((one) => one.createdResponse);
  return create && routeOf({ ...create, action: ACTIONS.create }, model);
}

/** The resources that are reached without a parent. */
export function topCollections(model: Model, served: readonly Served[]): Collection[] {
  return model.resources.flatMap((resource): Collection[] => {
    const own = served.filter(({ scope }) => scope.resource === resource && !scope.parent);
    const list = bestList(own);
    const create = creationOf(own, model);
    const get = own.find(({ action }) => action.name === 'get');
    if (!list && !create && !get) return [];
    return [
      {
        slug: slugOf(plural(resource.name)),
        label: labelOf(plural(resource.name)),
        resource: resource.name,
        parent: undefined,
        columns: membersOf((list ?? get)?.response.view),
        listing: list?.listing && listingOf(list, list.listing, model),
        embeddedAs: undefined,
        create,
        link: undefined,
        unlink: undefined,
      },
    ];
  });
}

function belongingsByPath({ scope: { parent, resource: child }, operation, file, input }: Served): Belonging[] {
  const name = operation.path.split('/').findLast((segment) => segment !== '' && !segment.includes('{'));
  const isOfFile = file ?? input?.upload;
  if (!parent || !name || isOfFile) return [];

  return [{ name, parent: parent.scope.resource, child, join: parent.join }];
}

function belongingsByEmbedding({ action, scope, response }: Served): Belonging[] {
  if (action.name !== 'get' || !response.view) return [];

  return response.view.entries
    .filter((entry) => entry.is === 'relation')
    .filter(({ relation }) => relation.form === 'records' && relation.join.kind === 'many' && !relation.isSingle)
    .map(({ name, relation }) => ({ name, parent: scope.resource, child: relation.target, join: relation.join }));
}

function belongingsByFilter({ scope, listing }: Served): Belonging[] {
  if (!listing || scope.parent) return [];

  const child = scope.resource;
  return listing.filters.flatMap(({ operator, fields: [field] }): Belonging[] => {
    if (operator !== 'eq' || !field?.reference) return [];
    return [{ name: plural(child.name), parent: field.reference.target, child, join: { kind: 'many', field } }];
  });
}

/** Every nested path, embedded list and filter by reference, each join once. */
function belongings(served: readonly Served[]): Belonging[] {
  const all = [belongingsByPath, belongingsByEmbedding, belongingsByFilter].flatMap((find) => served.flatMap(find));
  return all.filter((one) => one === all.find((other) => fieldOf(other.join) === fieldOf(one.join)));
}

/** The records that are shown under each parent. */
export function childCollections(model: Model, served: readonly Served[]): Collection[] {
  const taken = new Set<string>();
  return belongings(served).flatMap(({ name, parent, child, join }): Collection[] => {
    const field = fieldOf(join);
    const nested = served.filter(({ scope }) => scope.parent && fieldOf(scope.parent.join) === field);
    const flat = served.filter(({ scope }) => scope.resource === child && !scope.parent && join.kind === 'many');
    const filtered = flat.filter(({ listing }) =>
      listing?.filters.some(({ operator, fields }) => operator === 'eq' && fields[0] === field),
    );
    const showing = flat.filter(({ response }) => response.view?.entries.some((entry) => entry.name === field.name));
    const embedded = served
      .filter(({ action, scope }) => action.name === 'get' && scope.resource === parent)
      .flatMap(({ response }) => response.view?.entries ?? [])
      .filter((entry) => entry.is === 'relation')
      .find(({ relation }) => relation.form === 'records' && fieldOf(relation.join) === field);

    // The list that leaves the least for the browser to sift.
    const list = bestList(nested) ?? bestList(filtered) ?? (embedded ? undefined : bestList(showing));
    const route = (action: InferredAction): ApiOperation | undefined => {
      const found = nested.find((one) => one.action.name === action);
      return found && routeOf(found, model);
    };

    // Two references to one parent would have the same label.
    const label = slugOf(name).includes(slugOf(child.name)) ? plural(child.name) : name;
    const isTaken = taken.has(`${parent.name}/${slugOf(label)}`);
    const unique = isTaken ? `${label} by ${field.name}` : label;
    taken.add(`${parent.name}/${slugOf(unique)}`);

    return [
      {
        slug: slugOf(unique),
        label: labelOf(unique),
        resource: child.name,
        parent: parentOf(parent, join),
        columns: membersOf(list ? list.response.view : embedded?.view).filter(
          (column) => join.kind === 'link' || column.name !== field.name,
        ),
        listing: list?.listing && listingOf(list, list.listing, model),
        embeddedAs: list ? undefined : embedded?.name,
        create: creationOf(nested, model) ?? creationOf(flat, model),
        link: route('link'),
        unlink: route('unlink'),
      },
    ];
  });
}
