import { hasCriteria, isGuarded, mayUpdateAllVisible, parentGuardsOf } from '../../model/access/writing.js';
import { hasLateInitials } from '../../model/fields.js';
import type { Field } from '../../model/types.js';
import { isAbsent, own } from '../../values/json.js';
import { isHeard } from '../changes/announce.js';
import { constraintsOf } from '../constraints/constraints.js';
import { sentRelatedFields } from './mappings.js';
import { isMerged } from './merge.js';
import { sentRelations } from './related.js';
import type { Run, Write } from './write.js';

/** Whether a write needs more than one statement, or the stored record. */
export function needsTransaction({ store, context, write, hashed }: Run): boolean {
  const { resource, values, where, resets } = write;
  if (isHeard(store, resource) || sentRelations(resource, values).length > 0) return true;
  if (sentRelatedFields(write).length > 0 || write.terms || hasCriteria(resource, context.viewer)) return true;
  if (!where && hasLateInitials(resource)) return true;
  if (write.request && store.model.confinements.get(resource)?.length) return true;
  const { lists, wholes } = parentGuardsOf(resource, context.viewer);
  if (lists.length > 0 || (where && wholes.length > 0)) return true;
  if (!where) return choosesKey(write) || constraintsOf(store, resource).needsTransaction(values, true);

  const touched = resets ? { ...Object.fromEntries(resets.map(({ name }) => [name, null])), ...values } : values;
  const dependsOnStored = (field: Field): boolean =>
    own(touched, field.name) !== undefined &&
    (field.stamp !== undefined || field.places !== undefined || isGuarded(field) || isMerged(field, write));
  return (
    write.precondition !== undefined ||
    write.enclosure !== undefined ||
    hashed !== undefined ||
    !mayUpdateAllVisible(resource, context.viewer) ||
    [...resource.fields.values()].some(dependsOnStored) ||
    constraintsOf(store, resource).needsTransaction(touched, false)
  );
}

/** A key that is chosen by hand takes more statements, if it counts up or a deleted record may have it. */
function choosesKey({ resource: { key, softDelete }, values }: Write): boolean {
  const isChosen = !isAbsent(values[key.field.name]);
  return key.generate === 'increment' ? key.clientMayChoose || isChosen : softDelete && isChosen;
}
