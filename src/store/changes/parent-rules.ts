import { invalid, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { withKey } from '../../model/query/conditions.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import { cached } from '../../values/cache.js';
import { isAbsent, sameJson, scalarText, type Json } from '../../values/json.js';
import { constraintsOf } from '../constraints/constraints.js';
import type { Session } from '../session.js';
import type { Store } from '../store.js';
import type { Change, ChangeListener } from './listener.js';

/** The relations that some rules read, by themselves or through a computed field. */
function relationsIn(resource: Resource, rules = resource.rules): Relation[] {
  const names = new Set(rules.flatMap(({ expression }) => [...expression.reads.keys()]));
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
    field.reference !== undefined && relationsIn(field.reference.target).some((one) => leadsBackBy(one, field));
  return cached(ruling, resource, () => [...resource.fields.values()].filter(isRuling));
}

/** After a child or a link has changed, its parents' rules must still hold. A lock makes racing writes take turns. */
export class ParentRules implements ChangeListener {
  constructor(private readonly store: Store) {}

  hears(resource: Resource, settledParents: readonly Field[]): boolean {
    return rulingParents(resource).some((field) => !settledParents.includes(field));
  }

  async notify(session: Session, changes: readonly Change[]): Promise<void> {
    const parents = new Map<string, Affected>();
    for (const { resource, before, after, settledParents } of changes) {
      for (const field of rulingParents(resource)) {
        if (!field.reference || settledParents.includes(field)) continue;
        const parent = field.reference.target;
        for (const key of [before?.[field.name], after?.[field.name]]) {
          if (isAbsent(key)) continue;
          const identity = `${resource.table} ${field.column} ${scalarText(key)}`;
          const { children } = cached(parents, identity, () => ({ parent, key, child: resource, field, children: [] }));
          if (after && sameJson(after[field.name], key)) children.push(after[resource.key.field.name] ?? null);
        }
      }
    }
    for (const affected of parents.values()) await this.#check(session, affected);
  }

  async #check(session: Session, { parent, key, child, field, children }: Affected): Promise<void> {
    const context = { session, viewer: SYSTEM };
    await this.store.lock(context, parent, withKey(parent, key));

    const problems: Problem[] = [];
    for (const rule of constraintsOf(this.store, parent).rules) {
      if (!relationsIn(parent, [rule.rule]).some((one) => leadsBackBy(one, field))) continue;
      const byChildren = await rule.checkChild(session, child, field, children);
      problems.push(...(byChildren ?? (await rule.checkWritten(context, key, undefined, undefined))));
    }
    if (problems.length > 0) throw invalid(problems, parent.name);
  }
}

/** A parent, and the keys of the children that have been written under it. */
interface Affected {
  readonly parent: Resource;
  readonly key: Json;
  readonly child: Resource;
  readonly field: Field;
  readonly children: Json[];
}
