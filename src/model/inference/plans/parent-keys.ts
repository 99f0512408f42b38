import { noun, plain } from '../../../values/names.js';
import type { Match } from '../../plan-types.js';
import type { ClassifiedOperation } from '../operations/actions.js';
import type { ResourceDraft } from '../resources/draft.js';
import type { Blocker } from './proposal.js';

/** The field that holds the parent's key in which a path ends. */
export function parentLookup({ route, parentKey }: ClassifiedOperation, draft: ResourceDraft): Match | undefined {
  const { parameter } = route.subject;
  if (!parameter || parentKey === undefined) return undefined;

  const fields = [...draft.fields.values()].filter((field) => !field.kind.isNested);
  const others = fields.filter((field) => field !== draft.key.field);
  const referring = others.filter(({ reference }) => reference && noun(reference.target.collection) === parentKey);
  const field =
    others.find(({ name }) => plain(name) === plain(parameter.name)) ??
    fields.find(({ name }) => plain(name) === `${parentKey}id`) ??
    (referring.length === 1 ? referring[0] : undefined);
  return field && { parameter, field };
}

/** Only a create can do with a key that many records share. */
export const sharedKey: Blocker = ({ classified, action, draft, lookup }) => {
  if (classified.parentKey === undefined) return undefined;

  const parameter = `{${classified.route.subject.parameter?.name}}`;
  if (!lookup)
    return { reason: `${parameter} is the key of another record, and no field of ${draft.name} holds it.`, fixes: [] };

  const { field } = lookup;
  const isUnique =
    field === draft.key.field || draft.uniques.some(({ fields }) => fields.every((one) => one === field));
  if (action.body === 'new' || isUnique) return undefined;

  return {
    reason:
      `Many ${draft.name} records may have the same ${parameter}, and nothing says which of them it is about. ` +
      `If there is only ever one, put x-unique: true on ${draft.name}.${field.name}.`,
    fixes: [],
  };
};
