import type * as models from '../../model/types.js';
import type { InferredAction } from '../../model/action.js';
import type { Model } from '../../model/plan-types.js';
import { plain, plural } from '../../values/names.js';
import type { Attachment, Dependent, Member, Resource, ApiOperation } from '../description.js';
import { labelOf, phraseOf } from './labels.js';
import { routeOf, type Served } from './routes.js';
import { plainShape, shownMembers } from './shapes.js';

const TITLES = [
  /^(title|label|subject|headline)$/,
  /^(display|full|user)?name$/,
  /(name|title)$/,
  /^(email|code|slug)$/,
];

function titleFieldsOf(members: readonly Member[], key: string): string[] {
  const texts = members.filter(
    ({ name, shape }) => shape.kind === 'text' && !shape.reference && shape.format !== 'uuid' && plain(name) !== 'id',
  );
  const called = (pattern: RegExp): string[] =>
    texts.map(({ name }) => name).filter((name) => pattern.test(plain(name)));
  const personal = [...called(/^(first|given)name$/), ...called(/^(last|family|sur)name$/)];
  if (personal.length > 1) return personal;
  const named = TITLES.flatMap(called)[0];
  const other = texts.find(({ name, shape }) => !shape.isLong && name !== key) ?? texts[0];
  return [named ?? other?.name].filter((name) => name !== undefined);
}

/** What refers to a resource, and what refers in turn to all that is deleted with it. */
function dependentsOf(resource: models.Resource, described: readonly models.Resource[]): Dependent[] {
  const dependents: Dependent[] = [];
  const deleted = new Set([resource]);
  for (const gone of deleted) {
    for (const other of described) {
      for (const { name, reference } of other.fields.values()) {
        if (reference?.target !== gone) continue;
        const { onDelete } = reference;
        const isSaid = dependents.some((one) => one.resource === other.name && one.onDelete === onDelete);
        if (gone === resource || !isSaid)
          dependents.push({ resource: other.name, field: gone === resource ? name : undefined, onDelete });
        if (onDelete === 'cascade') deleted.add(other);
      }
    }
  }
  return dependents;
}

const fileOf = ({ file, input }: Served): models.Field | undefined => file ?? input?.upload?.field;

export function describeResource(resource: models.Resource, model: Model, served: readonly Served[]): Resource {
  const key = resource.key.field;
  // Routes that name a record by its key, and those with fewer parents, can be filled in from more places.
  const cost = ({ operation, lookup }: Served): number =>
    operation.path.split('{').length + (lookup?.field === key ? 0 : 2);
  const own = served.filter(({ scope }) => scope.resource === resource).toSorted((a, b) => cost(a) - cost(b));
  const doing = (action: InferredAction, file?: models.Field): Served[] =>
    own.filter((one) => one.action.name === action && fileOf(one) === file);
  const routes = (action: InferredAction, file?: models.Field): ApiOperation[] =>
    doing(action, file).map((one) => routeOf(one, model));

  const embedded = served
    .flatMap(({ response }) => response.view?.entries ?? [])
    .filter((entry) => entry.is === 'relation')
    .find(({ relation }) => relation.target === resource && relation.form === 'records');
  const view = [...doing('get'), ...doing('list'), ...doing('create')].find(({ response }) => response.view)?.response
    .view;
  const members = [view ?? embedded?.view].flatMap((one) => (one ? shownMembers(one) : []));
  const handle = [...doing('get'), ...own].find(({ lookup }) => lookup)?.lookup?.field ?? key;

  const edits = [...doing('update'), ...doing('replace')].map((one) => ({
    ...routeOf(one, model),
    replaces: one.action.name === 'replace',
  }));
  const inputs = ({ body }: ApiOperation): number => body?.shape.members?.filter(({ isFixed }) => !isFixed).length ?? 0;
  const attachments = [...new Set(own.flatMap((one) => fileOf(one) ?? []))].map((file): Attachment => ({
    name: file.name,
    label: labelOf(file.name),
    upload: routes('update', file),
    download: routes('download', file),
    remove: routes('delete', file),
  }));
  return {
    name: resource.name,
    singular: phraseOf(resource.name),
    plural: phraseOf(plural(resource.name)),
    key: key.name,
    handle: { name: handle.name, label: labelOf(handle.name), shape: plainShape('', handle.schema), required: true },
    titleFields: titleFieldsOf(members, key.name),
    members,
    get: routes('get'),
    // A patch is best, unless it covers less than half of what a PUT does, as one that only sets a status.
    edit: edits.toSorted((a, b) => inputs(b) * (b.replaces ? 1 : 2) - inputs(a) * (a.replaces ? 1 : 2)),
    remove: routes('delete'),
    attachments,
    dependents: dependentsOf(
      resource,
      model.resources.filter(({ isLink }) => !isLink),
    ),
  };
}
