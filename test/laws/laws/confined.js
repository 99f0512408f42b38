import { isList, listsOn, otherSide, referencesOf } from '../edges.js';
import { intentsOf, sentKeys } from '../intents.js';
import { NO, passes, YES } from '../rights.js';
import { linkChangesOf, lostParent, nameOf, rowAt, same } from '../state.js';

const json = JSON.stringify;
const named = (changes) =>
  changes
    .map(({ resource, old, now }) => `${nameOf(resource, old ?? now)} from ${json(old)} to ${json(now)}`)
    .join('; ');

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

  intentFor(resource, row) {
    return this.intents.find(
      (one) => one.resource === resource && (one.old ?? one.now)?.[resource.key] === row[resource.key],
    );
  }

  /** The keys that the write puts in a list of this row. A whole record with no list may empty it. */
  listOf(edge, side, row) {
    const intent = row && this.intentFor(edge[side], row);
    const list = listsOn(edge, side).find((one) => one.isWritable);
    if (!intent || !list) return undefined;
    return sentKeys(this.intents, intent, list) ?? (intent.isWhole ? [] : undefined);
  }

  /** Whether a list of `row` is set without `far`, which the caller can see in it. */
  leavesOut(edge, side, row, far) {
    const keys = this.listOf(edge, side, row);
    const isLeftOut = keys !== undefined && !keys.includes(far[edge[otherSide(side)].key]);
    return isLeftOut && this.rights.toFollow({ edge, side }, row, far) !== NO;
  }

  leavesOutChild({ edge, name, target }, child) {
    return this.leavesOut(edge, 'to', rowAt(this.step.before, target, child[name]), child);
  }

  deletes(resource, old) {
    const { route, key } = this.step.request;
    if (route.action === 'delete' && route.resource === resource && key === old[resource.key]) return true;
    // Every child here has a flat create, so one that can do without its parent is detached instead.
    const isDropped = referencesOf(resource).some((one) => one.edge.isRequired && this.leavesOutChild(one, old));
    return isDropped || lostParent(resource, old, this.step.after, 'cascade');
  }

  /** The properties of a record that changed though nothing asked for it. */
  strayChanges(resource, old, now) {
    const intent = this.intentFor(resource, old);
    const mayReset = (schema) => Boolean(intent?.isWhole) && this.rights.sees(schema, old);
    const fields = Object.entries(resource.fields).filter(
      ([name]) => name !== 'updated_at' && !resource.computed[name],
    );
    const isKept = ([name, schema]) =>
      staysWithin(schema, intent?.sent[name], old[name], now[name], schema.readOnly ? () => false : mayReset);

    const isMoveAsked = (reference) => {
      const { name, edge, target } = reference;
      if (now[name] !== null) return intent?.sent[name] === now[name] || intent?.under?.edge === edge;
      if (edge.onDelete === 'set-null' && !rowAt(this.step.after, target, old[name])) return true;
      if (this.leavesOutChild(reference, old)) return true;
      return intent?.isWhole ? this.rights.toSeeReference(reference, old) !== NO : intent?.sent[name] === null;
    };
    const isOrderAsked = ({ name, edge, side }) => {
      const common = (one, other) => one[name].filter((key) => other[name].includes(key));
      return same(common(old, now), common(now, old)) || this.listOf(edge, side, old)?.length > 0;
    };
    return [
      ...fields.filter((field) => !isKept(field)).map(([name]) => name),
      ...referencesOf(resource)
        .filter((one) => old[one.name] !== now[one.name] && !isMoveAsked(one))
        .map(({ name }) => name),
      ...resource.relations
        .filter((one) => isList(one) && !isOrderAsked(one))
        .map(({ name }) => `the order of ${name}`),
    ];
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

/** A write changes only what it names, and what `x-on-delete` says follows. Sending back what was read changes nothing. */
export default {
  kinds: ['refusals', 'creations', 'changes', 'deletions', 'links', 'records sent back'],

  watch(step, { world, check }) {
    if (step.request.route.method === 'GET') return;
    if (!step.isAccepted)
      return check('refusals', step.changes.length === 0, () => `it changed ${named(step.changes)}`);

    const asked = new Asked(step, world);
    for (const change of step.changes) {
      const { resource, old, now } = change;
      const stray = old && now && asked.strayChanges(resource, old, now);
      if (stray)
        check('changes', stray.length === 0, () => `nothing asked to change ${stray.join(', ')} in ${named([change])}`);
      else if (now)
        check('creations', asked.intentFor(resource, now), () => `nothing asked for ${nameOf(resource, now)}`);
      else check('deletions', asked.deletes(resource, old), () => `nothing asked to delete ${nameOf(resource, old)}`);
    }
    for (const link of linkChangesOf(world.blueprint, step.before, step.after))
      check(
        'links',
        asked.changesLink(link),
        () =>
          `nothing asked to change the link of ${nameOf(link.edge.from, link.from)} and ${nameOf(link.edge.to, link.to)}`,
      );
  },

  async move({ world, random, check }) {
    const request = world.requests.any({
      route: world.route(random.pick(world.blueprint.resources), 'get'),
      action: 'get',
    });
    const read = await world.send(request);
    if (request.route.action !== 'get' || !read.isAccepted) return;

    const {
      caller,
      key,
      route: { resource },
    } = request;
    const route = world.route(resource, random.pick(['replace', 'replace', 'update']));
    const row = rowAt(world.state, resource, key);
    const mayUpdate = passes(route.guard, caller) && world.rightsOf(caller).to('update', resource, row) === YES;
    const { changes, isAccepted } = await world.send({ caller, key, route, body: read.body });
    check('records sent back', changes.length === 0, () => `it changed ${named(changes)}`);
    if (mayUpdate) check('records sent back', isAccepted, () => `${nameOf(resource, row)} was refused as it was read`);

    const { headers } = await world.send(request);
    check(
      'records sent back',
      headers.etag === read.headers.etag,
      () => `the ETag of ${nameOf(resource, row)} changed`,
    );
  },
};
