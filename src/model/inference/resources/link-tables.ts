import { schemaOf } from '../../../contract/shapes.js';
import { cached } from '../../../values/cache.js';
import { objectOf, scalarText, textsOf, type Json, type JsonObject } from '../../../values/json.js';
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
  /** For each stated table, what the lists that follow it are about: `follower` for `followers` and `follower_ids`. */
  readonly #subjects = new Map<ResourceDraft, Set<string>>();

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

  /** `x-through` names a table, and may name its two columns and say which is this side's. */
  stated(near: ResourceDraft, far: ResourceDraft, name: string, through: Json): Link | undefined {
    const { table: written = through, columns, from } = objectOf(through);
    const table = columns ? scalarText(written) : sqlName(scalarText(written));
    const known = this.drafts.find((draft) => draft.table === table);
    const isSwapped = columns !== undefined && textsOf(columns)[1] === from;
    const [first, second] = isSwapped ? [far, near] : [near, far];
    const link = known ?? this.#create(table, first, second, name, textsOf(columns));

    const ends = referencesTo(link, near);
    // Between records of one kind, a second list is the other end of the first.
    const subject = noun(snake(name).replace(/_(ids?|count)$/, ''));
    const subjects = [...cached(this.#subjects, link, () => new Set<string>()).add(subject)];
    const toNear =
      from === undefined
        ? ends[near === far ? subjects.indexOf(subject) : 0]
        : ends.find((field) => field.name === from);
    const toFar = referencesTo(link, far).find((field) => field !== toNear);
    return toNear && toFar && { kind: 'link', through: link, near: toNear, far: toFar };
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

  #create(
    table: string,
    first: ResourceDraft,
    second: ResourceDraft,
    name: string,
    columns: readonly string[] = [],
  ): ResourceDraft {
    const names = { name: pascal(singular(table)), collection: table, table, noun: noun(table) };
    const draft = newDraft(names, first.schema);
    draft.isLink = true;
    draft.access = everywhere(NOBODY);

    const key = { ...newField('id', schemaOf('integer'), KINDS.integer), required: true };
    draft.fields.set('id', key);
    draft.key = { ...draft.key, field: key };

    const firstName = singular(first.table);
    const secondName = singular(first === second ? snake(name) : second.table);
    const otherName = secondName === firstName ? `other_${secondName}` : secondName;
    const [toFirst = `${firstName}_id`, toSecond = `${otherName}_id`] = columns;
    const fields = [addSide(draft, toFirst, first), addSide(draft, toSecond, second)];
    draft.uniques = [{ fields, ignoreCase: false }];

    this.drafts.push(draft);
    return draft;
  }
}

/** A link goes when either of its records does. */
function addSide(table: ResourceDraft, name: string, target: Resource): Field {
  const field = addReference(table, name, target);
  field.required = true;
  field.reference = { target, onDelete: 'cascade' };
  return field;
}

/** The value of `x-through` that states a link. */
export function throughOf({ through, near }: Link): JsonObject {
  const columns = [...through.fields.values()].filter(({ reference }) => reference).map(({ name }) => name);
  return { table: through.table, columns, from: near.name };
}
