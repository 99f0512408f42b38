import { schemaOf } from '../../../contract/shapes.js';
import { byText, noun, pascal, plural, singular, snake } from '../../../values/names.js';
import { KINDS } from '../../kinds/kinds.js';
import { everywhere, NOBODY } from '../../policies.js';
import { sqlName } from '../../sql-names.js';
import type { Field, Link, Resource } from '../../types.js';
import { newDraft, newField, type ResourceDraft } from './draft.js';
import { withNoun } from './embeds.js';
import { addReference, referencesTo } from './references.js';

/** The tables behind many-to-many relations. Both sides of a relation find the same one. */
export class LinkTables {
  readonly drafts: ResourceDraft[] = [];

  /** The table is `event_users` for a relation that is named after its target, and else `event_participants`. */
  between(near: ResourceDraft, far: ResourceDraft, name: string): Link {
    const isNamedAfterTarget = near !== far && withNoun([far], noun(name)) !== undefined;
    const isSwapped = isNamedAfterTarget && byText(near.table, far.table) > 0;
    const [first, second] = isSwapped ? [far, near] : [near, far];

    const table = sqlName(`${singular(first.table)}_${isNamedAfterTarget ? second.table : plural(snake(name))}`);
    const through = this.drafts.find((draft) => draft.table === table) ?? this.#create(table, first, second, name);

    const [, toFirst = through.key.field, toSecond = toFirst] = through.fields.values();
    if (isSwapped) return { kind: 'link', through, near: toSecond, far: toFirst };
    return { kind: 'link', through, near: toFirst, far: toSecond };
  }

  /** The one link that the other side has already made to this one. */
  reverse(near: Resource, far: Resource): Link | undefined {
    const [through, ...more] = this.drafts.filter(
      (draft) => referencesTo(draft, near).length === 1 && referencesTo(draft, far).length === 1,
    );
    if (!through || more.length > 0) return undefined;

    const [toNear] = referencesTo(through, near);
    const [toFar] = referencesTo(through, far);
    return toNear && toFar && { kind: 'link', through, near: toNear, far: toFar };
  }

  #create(table: string, first: ResourceDraft, second: ResourceDraft, name: string): ResourceDraft {
    const names = { name: pascal(singular(table)), collection: table, table, noun: noun(table) };
    const draft = newDraft(names, first.schema);
    draft.isLink = true;
    draft.access = everywhere(NOBODY);

    const key = { ...newField('id', schemaOf('integer'), KINDS.integer), required: true };
    draft.fields.set('id', key);
    draft.key = { ...draft.key, field: key };

    const firstName = singular(first.table);
    const secondName = singular(first === second ? snake(name) : second.table);
    const fields = [
      addSide(draft, firstName, first),
      addSide(draft, secondName === firstName ? `other_${secondName}` : secondName, second),
    ];
    draft.uniques = [{ fields, ignoreCase: false }];

    this.drafts.push(draft);
    return draft;
  }
}

/** A link goes when either of its records does. */
function addSide(table: ResourceDraft, name: string, target: Resource): Field {
  const field = addReference(table, `${name}_id`, target);
  field.required = true;
  field.reference = { target, onDelete: 'cascade' };
  return field;
}
