import { isList } from '../edges.js';
import { intentsOf, sentKeys, writesOf } from '../intents.js';
import { NO, YES } from '../rights.js';
import { fieldAllowed, keysAllowed, keysShown, shownIn } from '../shown.js';
import { rowAt, same } from '../state.js';

/** Whether all that was sent is in the stored value. In a new value, what was not sent has its default. */
function holds(schema, sent, stored, isNew) {
  if (sent === undefined) return !isNew || same(stored, schema.default);
  if (sent === null || !stored) return same(sent, stored);
  if (schema['x-transform']) return stored === sent.toUpperCase();
  if (schema.items)
    return sent.length === stored.length && sent.every((item, at) => holds(schema.items, item, stored[at], isNew));
  if (!schema.properties) return same(sent, stored);
  return Object.entries(schema.properties).every(([name, member]) => holds(member, sent[name], stored[name], isNew));
}

function checkStored(rights, intents, intent, check) {
  const { resource, sent, old, now, under, set } = intent;
  const facts = (name, given = sent[name]) => ({ at: now.label, name, sent: given, stored: now[name] });

  for (const [name, schema] of Object.entries(resource.fields))
    if (set.includes(name)) check('values set', same(sent[name], now[name]), facts(name));
    else if (!schema.readOnly) check('values stored', holds(schema, sent[name], now[name], !old), facts(name));

  for (const relation of resource.relations.filter((one) => one.isWritable && !isList(one))) {
    const key = under?.edge === relation.edge ? under.key : sent[relation.name];
    const isKeptHidden = key === null && old && !rights.toSeeReference(relation, old);
    if (key !== undefined && !isKeptHidden)
      check('references stored', now[relation.name] === key, facts(relation.name));
  }

  for (const list of resource.relations.filter((one) => one.isWritable && isList(one) && sent[one.name])) {
    const keys = sentKeys(intents, intent, list);
    const seen = old ? keysAllowed(rights, list, old, YES) : [];
    const isKeptHidden = (key) => old?.[list.name].includes(key) && !seen.includes(key) && !keys.includes(key);
    // Elsewhere in the same request, a child may name this record as its parent.
    const comers = intents.filter((one) => one.resource === list.target && one.under?.edge !== list.edge);
    const isComer = (key) => !keys.includes(key) && comers.some((one) => one.now?.[list.target.key] === key);
    const stored = now[list.name].filter((key) => !isKeptHidden(key) && !isComer(key));
    check('lists stored', same(stored, keys), facts(list.name, keys));
  }
}

function checkShown(rights, { resource, shown, row, isTop }, check) {
  for (const [name, schema] of Object.entries(resource.fields).filter(([one]) => !resource.computed[one])) {
    const [stored, given] = [row, shown].map((record) => rights.visible(schema, record[name], row));
    check('values read', same(stored, given), { at: row.label, name, stored, given });
  }

  // Below the top, a relation is left out where it comes round again.
  for (const relation of resource.relations.filter(({ name }) => isTop || shown[name]?.length > 0)) {
    const { name, shape } = relation;
    if (shape === 'field') {
      const stored = fieldAllowed(rights, relation, row, YES);
      check('relations read', stored === null || shown[name] === stored, { at: row.label, name, stored });
      continue;
    }
    const stored = keysAllowed(rights, relation, row, YES);
    const given = keysShown(relation, shown).filter((key) => stored.includes(key));
    const isWhole = shape === 'count' ? (shown[name] ?? 0) >= stored.length : same(given, stored);
    check('relations read', isWhole, { at: row.label, name, stored, given: shown[name] });
  }
}

/** What a 2xx write was sent is stored, and a read gives back what is stored: at any depth, and in order. */
export default {
  kinds: [
    'values stored',
    'references stored',
    'lists stored',
    'values read',
    'relations read',
    'records found',
    'values set',
    'records deleted',
    'bulk writes',
  ],

  watch(step, { world, check }) {
    const { route, key, other, caller } = step.request;
    const [rightsBefore, rights] = [step.before, step.after].map((state) => world.rightsOf(caller, state));
    const row = rowAt(step.after, route.resource, key);

    const isFetch = route.action === 'get' && !route.edge && row && rights.toCall(route.guard, row);
    if (isFetch && rights.to('read', route.resource, row) === YES)
      check('records found', step.status < 400, { at: row.label });
    if (!step.isAccepted) return;

    if (route.edge?.kind === 'link') {
      const isLinked = row[`${route.edge.to.noun}_ids`].includes(other);
      check('lists stored', isLinked === (route.action === 'link'), { at: row.label, isLinked });
    }

    for (const write of writesOf(step.request).filter((one) => one.route.action === 'delete'))
      check('records deleted', !rowAt(step.after, route.resource, write.key), { key: write.key });
    if (route.isBulk && step.body) {
      const [sent, given] = [step.request.writes.length, step.body.length];
      check('bulk writes', given === sent, { sent, given });
    }

    const intents = intentsOf(step);
    for (const intent of intents) {
      check('records found', intent.now, { sent: intent.sent });
      if (intent.now) checkStored(rightsBefore, intents, intent, check);
    }

    // A write may put its record out of the writer's sight, and still answer with it.
    for (const record of shownIn(step))
      if (record.row && rights.to('read', record.resource, record.row) !== NO) checkShown(rights, record, check);
  },
};
