import { passedOver } from '../../../contract/hints.js';
import type { Findings, Place } from '../../../contract/place.js';
import { isScalar, propertiesOf } from '../../../contract/shapes.js';
import { scalarText } from '../../../values/json.js';
import { didYouMean, plain } from '../../../values/names.js';
import { fieldBehind } from '../../fields.js';
import { isOpen } from '../../policies.js';
import { isToOne } from '../../resources.js';
import type { Field, Mapping, Relation, Resource } from '../../types.js';
import { isDraft, propertiesIn, propertyNamed, type Property, type ResourceDraft } from './draft.js';
import { isRequired } from './fields.js';
import { relationBehind } from './relations.js';

/*
 * Properties that stand for a field by another name, for a place inside one, or for a field of related records.
 */

/** `first_name` in requests and `firstName` in responses are one field, which has the name that requests give it. */
export function mergeSpellings(draft: ResourceDraft): void {
  const properties = propertiesIn(draft).filter(({ hints }) => !hints.keys.has('x-field'));
  const onlySent = properties.filter(({ name, shown }) => shown.length === 0 && IDENTIFIER.test(name));
  const onlyShown = properties.filter(({ sent, hints }) => sent.length === 0 && !hints.keys.has('x-initial'));

  for (const property of onlyShown) {
    const shown = draft.fields.get(property.name);
    if (!shown || shown === draft.key.field || shown.secret) continue;

    const namesake = onlySent.find((other) => plain(other.name) === plain(property.name));
    const sent = draft.fields.get(namesake?.name ?? '');
    if (sent?.writable && sent.kind === shown.kind) addMapping(draft, property, [sent.name], `self.${sent.name}`);
  }
}

const IDENTIFIER = /^[A-Za-z_]\w*$/;

export function readFieldPaths(draft: ResourceDraft, findings: Findings): void {
  for (const property of propertiesIn(draft)) {
    const { name, hints, sent } = property;
    const hint = hints.keys.get('x-field');
    if (!hint) continue;

    const path = scalarText(hint.value).split('.');
    const [root = '', member] = path;
    const isJoined = draft.relations.has(name) && member === undefined;
    if (isJoined || (root === name && member === undefined)) continue;
    if (root === name && nameByField(draft, property, path, hint.place, findings)) continue;

    const field = draft.fields.get(name);
    const source = field && root !== name && field !== draft.key.field ? sourceOf(draft, path) : undefined;
    if (source === undefined) {
      const fault = `${draft.name} has no "${path.join('.')}" that "${name}" could stand for.`;
      findings.warn(hint.place, passedOver(fault + didYouMean(root, draft.fields.keys())));
      continue;
    }

    if (property.shown.length > 0 && isWriteOnlyAt(draft, path))
      findings.error(hint.place, `"${path.join('.')}" is write-only, so ${draft.name}.${name} cannot show it.`);
    addMapping(draft, property, path, source);
    if (sent.length > 0 && !draft.mappings.has(name))
      findings.error(hint.place, `A request cannot set "${path.join('.')}". Mark ${draft.name}.${name} as readOnly.`);
    const isShownRelation = property.shown.length > 0 && draft.mappings.get(name)?.is === 'relation';
    if (isShownRelation)
      findings.error(hint.place, `To show those records twice, give ${draft.name}.${name} x-via or x-through.`);
    const idle = NEED_OWN_VALUE.find((key) => hints.keys.has(key) && (key !== 'x-access' || sent.length > 0));
    if (idle) findings.error(hint.place, `${draft.name}.${name} stands for "${path.join('.')}". Put ${idle} there.`);
  }
}

function isWriteOnlyAt(holder: Resource, [name = '', ...below]: readonly string[]): boolean {
  const relation = holder.relations.get(name);
  if (relation) return isWriteOnlyAt(relation.target, below);

  const { shown = [], all = [] } = (isDraft(holder) && propertyNamed(holder, name)) || {};
  return shown.length === 0 && all.some(({ writeOnly }) => writeOnly);
}

/** Keys that would have no effect on a property that stores nothing. */
const NEED_OWN_VALUE = ['x-access', 'x-unique', 'x-initial', 'x-backfill', 'x-on-delete', 'x-references'];

/** The expression that reads a path. Undefined if it leads nowhere. */
function sourceOf(holder: Resource, [name = '', ...below]: readonly string[], self = 'self'): string | undefined {
  if (!IDENTIFIER.test(name)) return undefined;

  const relation = below.length > 0 ? relationBehind(holder, name) : holder.relations.get(name);
  if (relation && below.length === 0) return `${self}.${name}`;
  if (relation && isToOne(relation)) return sourceOf(relation.target, below, `${self}.${name}`);
  if (relation) {
    const item = sourceOf(relation.target, below, 'one');
    return item && `${self}.${name}.map(one, ${item})`;
  }

  const schema = below.reduce((inner, member) => propertiesOf(inner).get(member), holder.fields.get(name)?.schema);
  return schema && below.every((member) => IDENTIFIER.test(member)) ? [self, name, ...below].join('.') : undefined;
}

function mappingOf({ fields, relations }: Resource, [name = '', ...members]: readonly string[]): Mapping | undefined {
  const [field, relation] = [fields.get(name), relations.get(name)];
  if (field) return members.length === 0 ? { is: 'field', field } : { is: 'member', field, members };

  if (relation && members.length === 0) return { is: 'relation', relation };

  const named = members.length === 1 ? relation?.target.fields.get(members[0] ?? '') : undefined;
  return relation && named && { is: 'related', relation, field: named };
}

function addMapping(draft: ResourceDraft, { name, sent }: Property, path: readonly string[], source: string): void {
  const own = draft.fields.get(name);
  draft.fields.delete(name);
  draft.standsFor.set(name, { path: path.join('.'), source });

  const mapping = mappingOf(draft, path);
  if (!mapping) return;
  draft.mappings.set(name, mapping);

  const isSent = sent.length > 0;
  if ('relation' in mapping && isSent)
    draft.relations.set(mapping.relation.name, { ...mapping.relation, writable: true });

  const field = draft.fields.get(fieldBehind(draft, name)?.name ?? '');
  if (!field) return;
  field.writable ||= isSent;
  if (mapping.is === 'field') field.required ||= own?.required ?? false;
  if (mapping.is === 'field' && field.default === undefined) field.default = own?.default;
  if ('relation' in mapping && isSent) field.required ||= isRequired(draft, name);
}

/** `tags: { x-field: tags.name }`: where a schema has a plain value for a related record, it is this field. */
function nameByField(
  draft: ResourceDraft,
  property: Property,
  [name = '', member = '', ...more]: readonly string[],
  place: Place,
  findings: Findings,
): boolean {
  const relation: Relation | undefined = relationBehind(draft, name, property);
  const field: Field | undefined = relation?.target.fields.get(member);
  if (!relation || !field || more.length > 0) return false;

  const isPlain = isScalar(field.schema) && !field.secret && !field.schema.writeOnly && isOpen(field.access.read);
  const isSetAsChildren = relation.join.kind === 'many' && relation.writable;
  if (!isPlain || isSetAsChildren)
    findings.error(place, `${relation.target.name}.${member} cannot stand for its record in ${draft.name}.${name}.`);
  draft.relations.set(name, { ...relation, form: 'records', namedBy: field });
  return true;
}
