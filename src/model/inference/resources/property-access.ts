import type { Reads } from '../../expressions/reads.js';
import { fieldBehind } from '../../fields.js';
import { memberOf, wholeReaders } from '../../places.js';
import { allOfPolicies, ANYONE, goesByRecord, statedAccess } from '../../policies.js';
import { isSameJoin } from '../../resources.js';
import type { Access, Field, NestedPlace, Policy, Relation } from '../../types.js';
import { looksSecret } from '../names.js';
import { propertiesIn, type ResourceDraft, type Writable } from './draft.js';

/*
 * A rule on one property holds for every other that shows or sets the same fact.
 */

const statesRead = (draft: ResourceDraft, name: string): boolean =>
  'read' in statedAccess(propertiesIn(draft).find((one) => one.name === name)?.allHints ?? []);

/** What several properties allow together. */
function sharedAccess(twins: readonly Access[]): Access {
  const shared = (action: keyof Access): Policy => allOfPolicies(...twins.map((access) => access[action]));
  return { read: shared('read'), create: shared('create'), update: shared('update'), delete: shared('delete') };
}

/** `author` and `author_id` are one fact, and so are `tags`, `tag_ids` and what `tag_count` is worked out from. */
export function shareAmongTwins(draft: ResourceDraft): void {
  const relations = [...draft.relations.values()];
  const behind = ({ join }: Relation): Writable<Field> | undefined =>
    join.kind === 'one' ? draft.fields.get(join.field.name) : undefined;

  const updated = relations.map((relation) => {
    const twins = relations.filter(
      (one) => isSameJoin(one.join, relation.join) && (one.form !== 'count' || one === relation),
    );
    const field = behind(relation);
    return { relation, field, shared: sharedAccess([...twins, ...(field ? [field] : [])].map(({ access }) => access)) };
  });

  for (const { relation, field, shared } of updated) {
    // A record shows its key, so it is never more open than its reference. A key that a schema has may be more open.
    const read = relation.statesRead ? allOfPolicies(relation.access.read, field?.access.read ?? ANYONE) : shared.read;
    draft.relations.set(relation.name, { ...relation, access: { ...shared, read } });
    const isDeclared = propertiesIn(draft).some(({ name }) => name === field?.name);
    if (field) field.access = isDeclared ? { ...shared, read: field.access.read } : shared;
  }
}

/** A value that is worked out from others is read only by those who may read them, unless it has a rule of its own. */
export function inheritFromInputs(draft: ResourceDraft): void {
  const readersOf = (name: string, trail: readonly string[]): Policy => {
    const [field, computed] = [draft.fields.get(name), draft.computed.get(name)];
    const own = (field ?? computed ?? draft.relations.get(name))?.access.read ?? ANYONE;
    const isDerivedField = field !== draft.key.field && field?.writable === false && !statesRead(draft, name);
    const expression = computed?.statesRead === false ? computed.expression : isDerivedField && field.initial;
    if (!expression || trail.includes(name)) return own;

    const inputs = [...expression.reads].map(([input, below]) => {
      const [places, relation] = [draft.fields.get(input)?.places, draft.relations.get(input)];
      const inside = places ? readersInside(places, below) : ANYONE;
      return allOfPolicies(readersOf(input, [...trail, name]), inside, ...(relation ? rolesFor(relation, below) : []));
    });
    return allOfPolicies(own, ...inputs);
  };

  for (const field of draft.fields.values())
    if (field.initial) field.access = { ...field.access, read: readersOf(field.name, []) };
  for (const [name, computed] of draft.computed)
    draft.computed.set(name, { ...computed, access: { ...computed.access, read: readersOf(name, []) } });
}

/** The rules of related records' fields that go by the caller alone. The others differ for each record. */
function rolesFor({ target }: Relation, reads: Reads): Policy[] {
  return [...reads.keys()]
    .map((name) => target.fields.get(name)?.access.read ?? ANYONE)
    .filter((one) => !goesByRecord(one));
}

/** Who may read the parts of a nested value that an expression names. If it names none, it reads all. */
function readersInside(place: NestedPlace, reads: Reads): Policy {
  if (reads.size === 0) return wholeReaders(place);
  const holder = place.items ?? place;
  const members = [...reads].flatMap(([name, below]) => {
    const member = memberOf(holder, name);
    return member ? [readersInside(member, below)] : [];
  });
  return allOfPolicies(place.access.read, holder.access.read, ...members);
}

/** Notes the fields that no response shows. */
export function markConcealed(draft: ResourceDraft): void {
  const properties = propertiesIn(draft);
  const shown = properties.filter((one) => one.shown.length > 0);
  const behind = new Set(shown.map(({ name }) => fieldBehind(draft, name)));
  const showsExtras = [...draft.views].some(({ additional }) => additional);

  for (const field of draft.fields.values()) {
    const isShown = field === draft.extras ? showsExtras : behind.has(field);
    // A response with no schema has all that is not write-only.
    const isShownUndescribed =
      draft.views.size === 0 && !field.schema.writeOnly && !looksSecret(field.name, field.schema);
    field.isConcealed = field.secret || !(isShown || isShownUndescribed);
  }
}
