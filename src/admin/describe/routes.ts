import { isJsonType } from '../../contract/media-types.js';
import { bodyOf } from '../../contract/messages.js';
import type { Operation, Parameter } from '../../contract/types.js';
import type { Model } from '../../model/plan-types.js';
import { pathTo, spotOf } from '../../model/plans.js';
import type { Join, Resource } from '../../model/types.js';
import { plain } from '../../values/names.js';
import type { Argument, Asked, Body, Parent, ApiOperation, Shape } from '../description.js';
import { labelOf } from './labels.js';
import { FormShapes, plainShape } from './shapes.js';
import type * as plans from '../../model/plan-types.js';

/*
 * Describes an operation to the admin page: what its path, parameters and body need.
 */

/** An operation that is served, and whose meaning the model knows. */
export interface Served extends plans.Builtin {
  readonly operation: Operation;
}

export const argumentOf = ({ name, parameter }: Pick<plans.Argument, 'name' | 'parameter'>): Argument => ({
  name,
  in: parameter.in,
});

export const parentOf = (resource: Resource, join: Join): Parent => ({
  resource: resource.name,
  key: resource.key.field.name,
  field: join.kind === 'link' ? undefined : join.field.name,
});

function askedOf(parameter: Parameter): Asked {
  const { name, schema } = parameter;
  return {
    argument: argumentOf({ name, parameter }),
    label: labelOf(name.replace(/^x-/i, '')),
    shape: plainShape(name, schema),
    isRandom: /(idempotencykey|(request|correlation|trace)id)$/.test(plain(name)),
  };
}

/** An operation that is about no record. */
export function bareRoute(operation: Operation): ApiOperation {
  return {
    id: operation.id,
    method: operation.method.toUpperCase(),
    path: operation.path,
    parents: [],
    blanks: [],
    asked: operation.parameters.filter(({ required }) => required).map(askedOf),
    security: operation.security.map((requirement) => requirement.map(({ scheme }) => scheme.name)),
    body: undefined,
    recordsAt: [],
  };
}

/** Headers that the page or the browser sends by itself. */
const OWN_HEADERS = ['ifmatch', 'contentlength', 'useragent'];

export function routeOf(served: Served, model: Model): ApiOperation {
  const { operation, listing, response } = served;
  const { parents, blanks } = pathOf(served);

  const { limit, offset, page, cursor, filters = [] } = listing ?? {};
  const ofListing = [limit, offset, page, cursor, ...filters.map(({ argument }) => argument)];
  const carriers = model.contract.securitySchemes.map(({ carrier }) => plain(carrier));
  const isSupplied = ({ name, in: location }: Argument): boolean => {
    if (location === 'path') return blanks.some((blank) => blank.name === name);
    if (ofListing.some((one) => one?.parameter.name === name)) return true;
    return carriers.includes(plain(name)) || OWN_HEADERS.includes(plain(name));
  };

  const bare = bareRoute(operation);
  return {
    ...bare,
    parents,
    blanks,
    asked: bare.asked.filter(({ argument }) => !isSupplied(argument)),
    body: bodyFor(served, model),
    keyAt: spotOf(response, 'key'),
    recordsAt: pathTo(response.body, (slot) => slot.is === 'record' || slot.is === 'records') ?? [],
  };
}

/** The records that a path goes through, and the fields of theirs that fill it. */
function pathOf({ scope, lookup }: Served): Pick<ApiOperation, 'parents' | 'blanks'> {
  const parents: Parent[] = [];
  const blanks = lookup ? [{ name: lookup.parameter.name, up: 0, field: lookup.field.name }] : [];

  for (let at = scope.parent; at; at = at.scope.parent) {
    parents.push(parentOf(at.scope.resource, at.join));
    const match = at.scope.matches.at(-1);
    if (match) blanks.push({ name: match.parameter.name, up: parents.length, field: match.field.name });
  }
  return { parents, blanks };
}

/** A record that is created at its own path needs an input for its name there, whether or not the body has one. */
function askingFor(lookup: plans.Match, shape: Shape): Shape {
  if (shape.branches)
    return { ...shape, branches: shape.branches.map((one) => ({ ...one, shape: askingFor(lookup, one.shape) })) };
  const { name } = lookup.field;
  const { members = [] } = shape;
  const isInBody = members.some((member) => member.name === name && member.required);
  const asked = {
    name,
    label: labelOf(name),
    shape: plainShape(name, lookup.parameter.schema),
    required: true,
    isInPath: !isInBody,
  };
  return { ...shape, members: [asked, ...members.filter((member) => member.name !== name)] };
}

/** The fields that a form has no input for, since the path, the caller or the server decides them. */
function fixedFields({ action, scope, lookup }: Served, { schema }: plans.Input): string[] {
  const { resource, parent, matches } = scope;
  const { key, owner } = resource;
  const isCreate = action.name === 'create';
  const isKeyAsked = isCreate && (!key.generate || schema.required.has(key.field.name));

  const fixed = matches.map(({ field }) => field);
  if (parent?.join.kind === 'many') fixed.push(parent.join.field);
  if (!isKeyAsked) fixed.push(key.field);
  if (lookup && !isCreate && !schema.required.has(lookup.field.name)) fixed.push(lookup.field);
  if (owner && !schema.required.has(owner.name)) fixed.push(owner);
  return fixed.map(({ name }) => name);
}

function mediaTypeFor(operation: Operation, shape: Shape): string {
  const hasFile = shape.members?.some((member) => member.shape.kind === 'file');
  const preferred = hasFile ? 'multipart/form-data' : 'application/json';
  const content = operation.body?.contents.find((one) => one.mediaType === preferred) ?? bodyOf(operation);

  const mediaType = content?.mediaType ?? preferred;
  const isRange = isJsonType(mediaType) && mediaType.includes('*');
  return isRange ? 'application/json' : mediaType;
}

function bodyFor(served: Served, model: Model): Body | undefined {
  const { operation, action, scope, lookup, input } = served;
  if (!input) return undefined;

  const isBareFile = input.upload !== undefined && input.upload.part === undefined;
  if (isBareFile)
    return { mediaType: operation.body?.contents[0]?.mediaType ?? '*/*', wrapper: [], shape: { kind: 'file' } };

  const record = action.name === 'login' ? undefined : { resource: scope.resource, fixed: fixedFields(served, input) };
  const declared = new FormShapes(model).of('', input.schema, record);
  const shape = action.name === 'create' && lookup ? askingFor(lookup, declared) : declared;
  return { mediaType: mediaTypeFor(operation, shape), wrapper: input.wrapper, shape };
}
