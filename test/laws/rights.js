import { listsOn, otherSide, referencesOf } from './edges.js';
import { related } from './state.js';

/* Who may do what, by the manual. An answer is NO, YES, or MAYBE where the manual leaves room. */

export const [NO, MAYBE, YES] = [0, 1, 2];

export const ADMIN = { name: 'root', roles: ['admin'], scopes: ['manage'], claims: { zone: 'north', level: 3 } };
export const CALLERS = [
  { name: 'ann', roles: [], scopes: ['manage'], claims: { zone: 'north', level: 1 } },
  { name: 'bob', roles: [], scopes: [], claims: { zone: 'south', level: 2 } },
  { name: 'cat', roles: [], scopes: [], claims: {} },
  { name: 'anonymous', roles: [], scopes: [], claims: {}, isAnonymous: true },
  ADMIN,
];

/** An `x-access` for a property of this resource. */
export function somePolicy(resource, random) {
  const owners = resource.keys['x-owner'] ? ['owner', ['owner', 'role:admin']] : [];
  const audience = random.pick(['role:admin', 'signed-in', ...owners]);
  return random.pick([{ read: audience }, { write: audience }, { read: audience, write: audience }]);
}

function isAmong(audiences, caller, row, state) {
  return [audiences ?? 'anyone'].flat().some((audience) => {
    if (audience.if) return row !== undefined && audience.holds(row, caller, state);
    if (audience === 'anyone') return true;
    if (audience === 'signed-in') return !caller.isAnonymous;
    if (audience === 'owner') return row?.keeper === caller.name;
    return caller.roles.includes(audience.replace('role:', ''));
  });
}

/** The part of an operation's guard that needs no record. */
export const passes = ({ role, scope } = {}, { roles, scopes }) =>
  (!role || roles.includes(role)) && (!scope || scopes.includes(scope));

const audienceOf = ({ keys }, action) => keys['x-access']?.[action] ?? (keys['x-owner'] && 'owner');

function isParent({ edge, target }) {
  const isShownByIt = target.relations.some((one) => one.edge === edge);
  const isByRolesAlone = ![audienceOf(target, 'read') ?? 'owner'].flat().some((one) => one === 'owner' || one.if);
  return edge.hasPath || edge.onDelete === 'cascade' || isShownByIt || (edge.isRequired && !isByRolesAlone);
}

const privateParents = (resource) =>
  referencesOf(resource).filter((one) => one.target !== resource && isParent(one) && isPrivate(one.target));

function isPrivate(resource) {
  const audience = audienceOf(resource, 'read');
  return audience ? audience !== 'anyone' : privateParents(resource).length > 0;
}

function readsAll(caller, resource) {
  const audience = audienceOf(resource, 'read');
  return audience
    ? isAmong(audience, caller)
    : privateParents(resource).every(({ target }) => readsAll(caller, target));
}

/** One caller's rights in one state. `met` names the records that they have made, or could read at some time. */
export class Rights {
  constructor(caller, state, met, views = [state]) {
    Object.assign(this, { caller, state, met, views });
  }

  /** The same rights, where a condition may also be met by the related records of another state. */
  orIn(view) {
    return new Rights(this.caller, this.state, this.met, [...this.views, view]);
  }

  isAmong(audiences, row) {
    return this.views.some((view) => isAmong(audiences, this.caller, row, view));
  }

  /** To call an operation with this guard on a record. */
  toCall(guard, row) {
    return passes(guard, this.caller) && this.isAmong(guard?.condition, row);
  }

  /** Whether the resource's own rule for an action lets the caller have a record as it is now. */
  toLeave(action, resource, row) {
    return this.isAmong(audienceOf(resource, action), row);
  }

  /** For `read`, `update` and `delete`. */
  to(action, resource, row) {
    const audience = audienceOf(resource, action);
    const stated = this.isAmong(audience, row) ? YES : NO;
    const own = audience ? stated : this.#throughParents(resource, row);
    if (action === 'read') return own;
    return Math.min(own, this.to('read', resource, row), audience ? YES : this.#asPart(resource, row));
  }

  /** A child that is sent inside its parent, and deleted if it is left out, is changed by those who may update that parent. */
  #asPart(resource, row, seen = []) {
    const isPart = ({ edge }) =>
      (edge.isRequired || edge.onDelete === 'cascade') && listsOn(edge, 'to').some((list) => list.isWritable);
    const answers = referencesOf(resource)
      .filter(isPart)
      .flatMap((reference) => related(this.state, reference, row).map((whole) => [reference.target, whole]))
      .filter(([, whole]) => !seen.includes(whole))
      .map(([target, whole]) => {
        const audience = audienceOf(target, 'update');
        if (!audience) return this.#asPart(target, whole, [...seen, row]);
        return this.isAmong(audience, whole) ? YES : NO;
      });
    return Math.min(YES, ...answers);
  }

  #throughParents(resource, row) {
    const references = privateParents(resource);
    if (references.length === 0) return YES;

    const answers = references.flatMap((one) =>
      related(this.state, one, row).map((parent) => this.to('read', one.target, parent)),
    );
    // A place in a tree may add a parent to these.
    const most = row.parent_id ? MAYBE : YES;
    if (answers.length > 0) return Math.min(most, ...answers);

    // With no parent it is its creator's or its former parent's owner's, which no state shows.
    const mayKnow = this.met.has(row.label) || references.some(({ target }) => readsAll(this.caller, target));
    return mayKnow || row.parent_id ? MAYBE : NO;
  }

  toCreate(resource, row) {
    return this.toCall(resource.guards.create, row) && this.toLeave('create', resource, row);
  }

  /** To `read` or `write` the edge between a row on one side of it and a row on the other. */
  toEdge(use, { edge, side }, row, far) {
    if (!edge.policy) return true;
    return this.isAmong(edge.policy.access[use], edge.policy.side === side ? row : far);
  }

  /** To see `far` in a relation of `row`. */
  toFollow(relation, row, far) {
    const target = relation.edge[otherSide(relation.side)];
    const isOwnReference = relation.edge.kind === 'reference' && relation.side === 'from';
    const isSeen = isOwnReference ? this.toSeeReference(relation, row) : this.toEdge('read', relation, row, far);
    return isSeen ? this.to('read', target, far) : NO;
  }

  /** To see the key in a reference, which is a value of its own record even if the record that it names is hidden. */
  toSeeReference(relation, row) {
    return relation.edge.policy?.side !== 'from' || this.toEdge('read', relation, row);
  }

  /** Whether a field, or a member of a nested value, is shown. */
  sees(schema, row) {
    return !schema.writeOnly && this.isAmong(schema['x-access']?.read, row);
  }

  /** A value without the members that are hidden. */
  visible(schema, value, row, { withWriteOnly = false } = {}) {
    const isShown = (one) => this.sees(withWriteOnly ? { ...one, writeOnly: false } : one, row);
    const cut = (part, held) => {
      if (held === null || held === undefined || !isShown(part)) return null;
      if (part.items) return held.map((item) => cut(part.items, item));
      if (!part.properties) return held;
      const members = Object.entries(part.properties).map(([name, member]) => [name, cut(member, held[name])]);
      return Object.fromEntries(members.filter(([, member]) => member !== null));
    };
    return cut(schema, value);
  }
}
