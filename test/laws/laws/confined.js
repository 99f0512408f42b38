import { isList, listsOn, otherSide, referencesOf } from '../edges.js';
import { intentsOf, sentKeys, writesOf } from '../intents.js';
import { NO, YES } from '../rights.js';
import { linkChangesOf, lostParent, rowAt, same } from '../state.js';

const valuesOf = ({ old, now }) => ({ old, now });

/** Whether a value changed only where it was sent, or where a whole record leaves out what the caller sees. */
function staysWithin(schema, sent, old, now, mayReset) {
  if (same(old, now)) return true;
  if (sent === undefined) return mayReset(schema);
  if (!schema.properties || !sent || !old || !now) return true;
  return Object.entries(schema.properties).every(([name, member]) =>
    staysWithin(member, sent[name], old[name], now[name], mayReset),
  );
}

/** What an accepted write asks for. */
class Asked {
  constructor(step, world) {
    Object.assign(this, { step, intents: intentsOf(step), rights: world.rightsOf(step.request.caller, step.before) });
  }

  intentFor(row) {
    return this.intents.find(({ old, now }) => (old ?? now)?.label === row.label);
  }

  /** The keys that the write puts in a list of this row. A whole record with no list may empty it. */
  listOf(edge, side, row) {
    const intent = row && this.intentFor(row);
    const list = listsOn(edge, side).find((one) => one.isWritable);
    if (!intent || !list) return undefined;
    return sentKeys(this.intents, intent, list) ?? (intent.isWhole ? [] : undefined);
  }

  /** Whether a list of `row` is set without `far`, which the caller can see in it. */
  leavesOut(edge, side, row, far) {
    const keys = this.listOf(edge, side, row);
    const isLeftOut = keys !== undefined && !keys.includes(far[edge[otherSide(side)].key]);
    if (!isLeftOut) return false;

    // A list that its own rule hides is replaced by one that is sent, as a hidden field is.
    const isSent = listsOn(edge, side).some(({ name }) => name in this.intentFor(row).sent);
    if (isSent && edge.policy?.side === side) return this.rights.to('read', edge[otherSide(side)], far) !== NO;
    return this.rights.toFollow({ edge, side }, row, far) !== NO;
  }

  leavesOutChild({ edge, name, target }, child) {
    return this.leavesOut(edge, 'to', rowAt(this.step.before, target, child[name]), child);
  }

  deletes(resource, old) {
    const namesIt = ({ route, key }) =>
      route.action === 'delete' && route.resource === resource && key === old[resource.key];
    if (writesOf(this.step.request).some(namesIt)) return true;
    // Every child here has a flat create, so one that can do without its parent is detached, unless it cascades.
    const isDependent = ({ edge }) => edge.isRequired || edge.onDelete === 'cascade';
    const isDropped = referencesOf(resource).some((one) => isDependent(one) && this.leavesOutChild(one, old));
    return isDropped || lostParent(resource, old, this.step.after, 'cascade');
  }

  /** The properties of a record that changed though nothing asked for it. */
  strayChanges(resource, old, now) {
    const intent = this.intentFor(old);
    const mayReset = (schema) => Boolean(intent?.isWhole) && this.rights.sees(schema, old);
    const isDerived = (name) => name === 'updated_at' || name in resource.computed;
    const isValueAsked = ([name, schema]) =>
      schema.readOnly
        ? isDerived(name) || intent?.set.includes(name) || old[name] === now[name]
        : staysWithin(schema, intent?.sent[name], old[name], now[name], mayReset);

    const isMoveAsked = (reference) => {
      const { name, edge, target } = reference;
      if (now[name] === old[name]) return true;
      if (now[name] !== null) return intent?.sent[name] === now[name] || intent?.under?.edge === edge;
      if (edge.onDelete === 'set-null' && !rowAt(this.step.after, target, old[name])) return true;
      if (this.leavesOutChild(reference, old)) return true;
      return intent?.sent[name] === null || (intent?.isWhole && this.rights.toSeeReference(reference, old));
    };
    const isOrderAsked = ({ name, edge, side }) => {
      const common = (one, other) => one[name].filter((key) => other[name].includes(key));
      return same(common(old, now), common(now, old)) || this.listOf(edge, side, old)?.length > 0;
    };
    const fields = Object.entries(resource.fields).filter((field) => !isValueAsked(field));
    const lists = resource.relations.filter((one) => isList(one) && !isOrderAsked(one));
    const references = referencesOf(resource).filter((one) => !isMoveAsked(one));
    const { caller, route, key } = this.step.request;
    const isLiking = route.keys?.['x-link'] && route.resource === resource && key === old[resource.key];
    const otherFans = ({ fans = [] }) => fans.filter((name) => !isLiking || name !== caller.name);
    if (!same(otherFans(old), otherFans(now))) return ['fans'];
    return [...fields.map(([name]) => name), ...[...lists, ...references].map(({ name }) => name)];
  }

  changesLink({ edge, from, to, isMade }) {
    const { route, key, other } = this.step.request;
    const [fromKey, toKey] = [from[edge.from.key], to[edge.to.key]];
    if (route.edge === edge) return key === fromKey && other === toKey;
    if (isMade)
      return this.listOf(edge, 'from', from)?.includes(toKey) || this.listOf(edge, 'to', to)?.includes(fromKey);
    return this.leavesOut(edge, 'from', from, to) || this.leavesOut(edge, 'to', to, from);
  }
}

async function sendBack({ world, random, check }) {
  const resource = random.pick(world.blueprint.resources);
  const request = world.requests.any({ route: world.route(resource, 'get') });
  const read = await world.send(request);
  if (read.status !== 200) return;

  const { caller, key } = request;
  const route = world.route(resource, random.pick(['replace', 'replace', 'update']));
  const row = rowAt(world.state, resource, key);
  const rights = world.rightsOf(caller);
  const mayUpdate = rights.toCall(route.guard, row) && rights.to('update', resource, row) === YES;
  const { changes, isAccepted } = await world.send({ caller, key, route, body: read.body });
  const hasSameTag = (await world.send(request)).headers.etag === read.headers.etag;
  const facts = { at: row.label, changed: changes.map(valuesOf), isAccepted, hasSameTag };
  check('records sent back', changes.length === 0 && hasSameTag && (isAccepted || !mayUpdate), facts);
}

/** A write changes only what it names, and what `x-on-delete` says follows. Sending back what was read changes nothing. */
export default {
  kinds: ['refusals', 'bulk refusals', 'creations', 'changes', 'deletions', 'links', 'records sent back'],

  watch(step, { world, check }) {
    const { route, writes } = step.request;
    if (route.method === 'GET') return;
    if (!step.isAccepted)
      return check(writes?.length > 1 ? 'bulk refusals' : 'refusals', step.changes.length === 0, {
        changed: step.changes.map(valuesOf),
      });

    const asked = new Asked(step, world);
    for (const { resource, old, now } of step.changes) {
      const stray = old && now && asked.strayChanges(resource, old, now);
      if (stray) check('changes', stray.length === 0, { stray, old, now });
      else if (now) check('creations', asked.intentFor(now), { now });
      else check('deletions', asked.deletes(resource, old), { old });
    }
    for (const link of linkChangesOf(world.blueprint, step.before, step.after))
      check('links', asked.changesLink(link), { from: link.from.label, to: link.to.label });
  },

  moves: [sendBack],
};
