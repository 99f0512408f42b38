import { requires } from '../../../contract/shapes.js';
import type { Unserved, View, ViewEntry } from '../../plan-types.js';
import { allOfPolicies, ANYONE, describePolicy, goesByRecord, implies } from '../../policies.js';
import type { Computed, Field, Policy, Relation } from '../../types.js';

/** A response that requires what some of its callers may not read. */
export function unshowableValues(view: View | undefined, callers: Policy | undefined): Unserved | undefined {
  const reason = view && firstReason(view, callers ?? ANYONE);
  return reason === undefined ? undefined : { reason, fixes: [] };
}

function firstReason({ resource, schema, entries }: View, callers: Policy): string | undefined {
  const readers = allOfPolicies(callers, resource.access.read);
  for (const entry of entries) {
    if (entry.is === 'constant') continue;

    const { read } = propertyOf(entry).access;
    if (requires(schema, entry.name) && !entry.schema.nullable && !implies(readers, read)) {
      const remedy = 'Make it optional, or give it an x-access of its own.';
      return `Its response requires ${resource.name}.${entry.name}, which only ${describePolicy(read)} may read. ${remedy}`;
    }

    // Whose one record is says nothing of whose the next is.
    const below =
      entry.is === 'relation' &&
      firstReason(
        entry.view,
        allOfPolicies(readers, read).filter((audience) => !goesByRecord([audience])),
      );
    if (below) return below;
  }
  return undefined;
}

function propertyOf(entry: Exclude<ViewEntry, { is: 'constant' }>): Field | Relation | Computed {
  if (entry.is === 'field') return entry.field;
  return entry.is === 'relation' ? entry.relation : entry.computed;
}
