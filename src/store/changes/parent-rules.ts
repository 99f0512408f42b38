import { SYSTEM } from '../../model/access/viewer.js';
import { withKey } from '../../model/query/conditions.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { isAbsent, scalarText, type Json } from '../../values/json.js';
import { constraintsOf } from '../constraints/constraints.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Change, ChangeListener } from './listener.js';

/** The relations that a resource's rules read, by themselves or through a computed field. */
function relationsInRules(resource: Resource): Relation[] {
  const names = new Set(resource.rules.flatMap(({ expression }) => [...expression.reads.keys()]));
  for (const name of names)
    for (const read of resource.computed.get(name)?.expression.reads.keys() ?? []) names.add(read);
  return [...names].flatMap((name) => resource.relations.get(name) ?? []);
}

const leadsBackBy = ({ join }: Relation, field: Field): boolean =>
  join.kind === 'link' ? join.near === field : join.kind === 'many' && join.field === field;

const ruling = new WeakMap<Resource, Field[]>();

/** A resource's references to records that have a rule over their children or links. */
export function rulingParents(resource: Resource): Field[] {
  const isRuling = (field: Field): boolean =>
    field.reference !== undefined && relationsInRules(field.reference.target).some((one) => leadsBackBy(one, field));
  return cached(ruling, resource, () => [...resource.fields.values()].filter(isRuling));
}

/** After a child or a link has changed, its parents' rules must still hold. A lock makes racing writes take turns. */
export class ParentRules implements ChangeListener {
  constructor(private readonly store: Store) {}

  hears(resource: Resource, settledParents: readonly Field[]): boolean {
    return rulingParents(resource).some((field) => !settledParents.includes(field));
  }

  async notify(session: Session, changes: readonly Change[]): Promise<void> {
    const parents = new Map<string, { resource: Resource; key: Json }>();
    for (const { resource, before, after, settledParents } of changes) {
      for (const field of rulingParents(resource)) {
        if (!field.reference || settledParents.includes(field)) continue;
        const { target } = field.reference;
        for (const key of [before?.[field.name], after?.[field.name]])
          if (!isAbsent(key)) parents.set(`${target.table} ${scalarText(key)}`, { resource: target, key });
      }
    }

    for (const { resource, key } of parents.values()) {
      await this.store.lock({ session, viewer: SYSTEM }, resource, withKey(resource, key));
      await constraintsOf(this.store, resource).checkWritten(session, key);
    }
  }
}
