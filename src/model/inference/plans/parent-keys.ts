import type { Blocker } from './proposal.js';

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
