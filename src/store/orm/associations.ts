import type { Model } from '../../model/plan-types.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { snake } from '../../values/names.js';

/** A property of an entity that holds other entities. */
export type Association = { readonly name: string; readonly target: Resource } & (
  | { readonly kind: 'one'; readonly field: Field }
  | { readonly kind: 'many'; readonly field: Field }
  | { readonly kind: 'link'; readonly link: Link }
);

/**
 * The contract's relations, and one for each reference and link that it shows only as keys: `speaker` beside
 * `speaker_id`, and `tags` beside `tag_ids`.
 */
export function associationsOf(model: Model, resource: Resource): Association[] {
  const found: Association[] = [];
  for (const { name, target, join, form } of resource.relations.values()) {
    if (form !== 'records') continue;
    if (join.kind === 'link') found.push({ name, target, kind: 'link', link: join });
    else if (join.kind === 'one') found.push({ name, target, kind: 'one', field: join.field });
    else found.push({ name, target, kind: 'many', field: join.field });
  }
  const freeName = (wanted: string): string => {
    const isTaken = [resource.fields, resource.relations, resource.computed].some((names) => names.has(wanted));
    return isTaken || wanted === '' || found.some(({ name }) => name === wanted) ? freeName(`${wanted}Ref`) : wanted;
  };
  for (const field of resource.fields.values()) {
    if (!field.reference || found.some((one) => one.kind === 'one' && one.field === field)) continue;
    const name = freeName(field.name.replace(/(_id|_uuid|Id|ID|Uuid)$/, ''));
    found.push({ name, target: field.reference.target, kind: 'one', field });
  }
  for (const through of model.resources.filter(({ isLink }) => isLink)) {
    const ends = [...through.fields.values()].filter(({ reference }) => reference);
    const near = ends.find(({ reference }) => reference?.target === resource);
    const far = ends.find((end) => end !== near);
    if (!near || !far?.reference || found.some((one) => one.kind === 'link' && one.link.through === through)) continue;
    const { target } = far.reference;
    found.push({
      name: freeName(snake(target.collection)),
      target,
      kind: 'link',
      link: { kind: 'link', through, near, far },
    });
  }
  return found;
}
