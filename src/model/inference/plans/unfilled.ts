import { propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { plain } from '../../../values/names.js';
import { showsField } from '../../fetched.js';
import { isFilledIn } from '../../fields.js';
import { everyValueOf } from '../../lists.js';
import type { Builtin, Unserved, View } from '../../plan-types.js';
import { listsOver } from '../../resources.js';
import type { Field, Resource } from '../../types.js';
import { isWritten } from '../accounting/correction.js';
import { fitsIn } from '../accounting/values.js';
import { looksSecret } from '../names.js';
import { namesIn, shownBy } from '../operations/groups.js';
import { isDraft, propertyNamed, type ResourceDraft } from '../resources/draft.js';
import { fieldFix } from './fixes.js';
import type { Proposal } from './proposal.js';

/*
 * What a response declares and nothing gives a value. A handler or an import still may, so it is stored and shown. It
 * stops an operation only where the answer would be of no use without it.
 */

function hasSource(draft: ResourceDraft, field: Field): boolean {
  const isInList =
    field.reference !== undefined &&
    listsOver(field.reference.target, { kind: 'many', field }).some(({ writable }) => writable);
  const isServers = field === draft.key.field || field === draft.owner || isFilledIn(field);
  return field.writable || isServers || isInList || draft.filledByOperations.has(field) || !isWritten(draft);
}

/** The members of a nested value that a response has and no request does. */
function unsentMembers(draft: ResourceDraft, name: string, shown: Schema): string[] {
  const sent = (propertyNamed(draft, name)?.sent ?? []).map((schema) => schema.items ?? schema);
  const isSent = (member: string): boolean =>
    sent.some((schema) => propertiesOf(schema).get(member)?.readOnly === false || propertiesOf(schema).size === 0);
  const members = sent.length > 0 ? [...propertiesOf(shown.items ?? shown)] : [];
  return members
    .filter(([member, one]) => !isSent(member) && !one.writeOnly && one.default === undefined)
    .map(([member]) => `${name}.${member}`);
}

/** The properties of a view, and those inside its nested values, that are never filled. */
export function neverFilledIn(view: View | undefined): string[] {
  if (!view || !isDraft(view.resource)) return [];
  const { resource: draft, entries } = view;

  return entries.flatMap((entry) => {
    if (entry.is === 'field')
      return hasSource(draft, entry.field) ? unsentMembers(draft, entry.name, entry.schema) : entry.name;
    const join = entry.is === 'relation' ? entry.relation.join : undefined;
    return join?.kind === 'one' && !hasSource(draft, join.field) ? entry.name : [];
  });
}

/** An answer that lacks the one thing which it is there to give, or that can only be empty. */
export function uselessAnswer({ classified, action, draft }: Proposal, builtin: Builtin): Unserved | undefined {
  const { view } = builtin.response;
  const unfilled = neverFilledIn(view).flatMap((name) => draft.fields.get(name) ?? []);
  const because = (field: Field, reason: string): Unserved => ({
    reason,
    fixes: [fieldFix(draft, field) ?? []].flat(),
  });

  const hiding = builtin.listing?.filters.find(({ argument, fields, operator }) => {
    const hasDefault =
      argument.schema.default !== undefined &&
      argument.schema.default !== everyValueOf(argument.schema, fields[0] ?? draft.key.field);
    return (
      hasDefault &&
      argument.schema.default !== '' &&
      operator !== 'ne' &&
      operator !== 'missing' &&
      fields.every((field) => !field.derived && !hasSource(draft, field))
    );
  });
  if (hiding?.fields[0])
    return because(
      hiding.fields[0],
      `The default of "${hiding.argument.name}" would hide every ${draft.name}, as nothing sets "${hiding.fields[0].name}".`,
    );
  if (action.body !== 'new' || classified.isConfirmed) return undefined;

  const read = namesIn(shownBy(draft.operations));
  const secret = unfilled.find(
    ({ name, schema }) => looksSecret(name, schema) && read.size > 0 && !read.has(plain(name)),
  );
  if (secret) return because(secret, `Only its response has "${secret.name}", and nothing makes one.`);

  const isAddressed =
    view === undefined ||
    [draft.key.field, ...(builtin.itemPath?.fields ?? [])].some((field) => showsField(view, field));
  const links = unfilled.find(({ name }) => plain(name) === 'links');
  return links && !isAddressed
    ? { reason: `Only "${links.name}" would say where a ${draft.name} is, and nothing fills it.`, fixes: [] }
    : undefined;
}

/** A response that has a plain value for related records, where their key is not of that type. */
export function misfitKeys(view: View | undefined): { resource: Resource; name: string } | undefined {
  for (const entry of view?.entries ?? []) {
    if (entry.is !== 'relation' || !view) continue;
    const { relation, namedBy, schema } = entry;
    const shown = (namedBy ?? relation.target.key.field).schema;
    if (relation.form === 'keys' && shown.types.length > 0 && !fitsIn(shown, schema.items ?? schema))
      return { resource: view.resource, name: entry.name };

    const below = relation.form === 'records' ? misfitKeys(entry.view) : undefined;
    if (below) return below;
  }
  return undefined;
}
