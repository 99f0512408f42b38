import { schemaOf } from '../../../contract/shapes.js';
import { byText, noun, pascal, plural, singular, snake } from '../../../values/names.js';
import { KINDS } from '../../kinds/kinds.js';
import { everywhere, NOBODY } from '../../policies.js';
import { sqlName } from '../../sql-names.js';
import type { Link, Resource } from '../../types.js';
import { newDraft, newField, type ResourceDraft } from './draft.js';
import { withNoun } from './embeds.js';
import { addReference, referencesTo } from './references.js';

/** The tables behind many-to-many relations. Both sides of a relation find the same one. */
export class LinkTables {
  readonly drafts: ResourceDraft[] = [];

  between(near: ResourceDraft, far: ResourceDraft, name: string): Link {
    const isPlain = near !== far && withNoun([far], noun(name)) !== undefined;
    const [first = near, second = far] = isPlain ? [near, far].sort((a, b) => byText(a.table, b.table)) : [near, far];
    const table = sqlName(`${singular(first.table)}_${isPlain ? second.table : plural(snake(name))}`);
    const through = this.drafts.find((draft) => draft.table === table) ?? this.#create(table, first, second, name);
    const [, a = through.key.field, b = a] = through.fields.values();
    return first === near ? { kind: 'link', through, near: a, far: b } : { kind: 'link', through, near: b, far: a };
  }

  /** The one link that the other side has already made to this one. */
  reverse(near: Resource, far: Resource): Link | undefined {
    const [through, ...more] = this.drafts.filter(
      (draft) => referencesTo(draft, near).length === 1 && referencesTo(draft, far).length === 1,
    );
    const [[a], [b]] = through ? [referencesTo(through, near), referencesTo(through, far)] : [[], []];
    return through && a && b && more.length === 0 ? { kind: 'link', through, near: a, far: b } : undefined;
  }

  #create(table: string, first: ResourceDraft, second: ResourceDraft, name: string): ResourceDraft {
    const draft = newDraft(
      { name: pascal(singular(table)), collection: table, table, noun: noun(table) },
      first.schema,
    );
    const key = Object.assign(newField('id', schemaOf('integer'), KINDS.integer), { required: true });
    draft.fields.set('id', key);
    const names = [singular(first.table), first === second ? singular(snake(name)) : singular(second.table)];
    const fields = [first, second].map((target, i) =>
      addReference(draft, `${i > 0 && names[0] === names[1] ? 'other_' : ''}${names[i]}_id`, target),
    );
    for (const field of fields)
      Object.assign(field, { required: true, reference: { ...field.reference, onDelete: 'cascade' } });
    Object.assign(draft, {
      isLink: true,
      key: { ...draft.key, field: key },
      uniques: [{ fields, ignoreCase: false }],
      access: everywhere(NOBODY),
    });
    this.drafts.push(draft);
    return draft;
  }
}
