import { isList } from '../edges.js';
import { intentsOf, sentKeys } from '../intents.js';
import { MAYBE, YES } from '../rights.js';
import { keysAllowed, keysShown, shownIn } from '../shown.js';
import { nameOf, rowAt, same } from '../state.js';

const json = JSON.stringify;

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

function checkStored(step, intents, intent, { world, check }) {
  const { resource, sent, old, now, under } = intent;
  const rights = world.rightsOf(step.request.caller, step.before);
  const label = () => nameOf(resource, now);

  for (const [name, schema] of Object.entries(resource.fields).filter(([, one]) => !one.readOnly))
    check(
      'values stored',
      holds(schema, sent[name], now[name], !old),
      () => `${label()}.${name} was sent ${json(sent[name])}, and holds ${json(now[name])}`,
    );

  for (const relation of resource.relations.filter((one) => one.isWritable)) {
    const { name, edge } = relation;
    if (!isList(relation)) {
      const key = under?.edge === edge ? under.key : sent[name];
      const isKeptHidden = key === null && old && rights.toSeeReference(relation, old) < YES;
      if (key !== undefined && !isKeptHidden)
        check('references stored', now[name] === key, () => `${label()}.${name} is ${now[name]}, not ${key}`);
      continue;
    }

    const keys = sentKeys(intents, intent, relation);
    if (!keys) continue;
    const seen = old ? keysAllowed(rights, relation, old, YES) : [];
    const unseen = (old?.[name] ?? []).filter((key) => !seen.includes(key) && !keys.includes(key));
    const stored = now[name].filter((key) => !unseen.includes(key));
    check(
      'lists stored',
      same(stored, keys),
      () => `${label()}.${name} was sent ${json(keys)}, and holds ${json(now[name])}`,
    );
  }
}

function checkShown(rights, { resource, shown, row, isTop }, check) {
  const differs = (name, stored) => () =>
    `${nameOf(resource, row)}.${name} holds ${json(stored)}, and shows ${json(shown[name])}`;

  for (const [name, schema] of Object.entries(resource.fields).filter(([one]) => !resource.computed[one])) {
    const [stored, given] = [row, shown].map((record) => rights.visible(schema, record[name], row));
    check('values read', same(stored, given), differs(name, stored));
  }

  // Below the top, a relation is left out where it comes round again.
  for (const relation of resource.relations.filter(({ name }) => isTop || shown[name]?.length > 0)) {
    const sure = keysAllowed(rights, relation, row, YES);
    const given =
      relation.shape === 'count' ? undefined : keysShown(relation, shown).filter((key) => sure.includes(key));
    check(
      'relations read',
      given ? same(given, sure) : (shown[relation.name] ?? 0) >= sure.length,
      differs(relation.name, sure),
    );
  }
}

/** What a 2xx write was sent is stored, and a read gives back what is stored: at any depth, and in order. */
export default {
  kinds: ['values stored', 'references stored', 'lists stored', 'values read', 'relations read', 'records found'],

  watch(step, context) {
    const { world, check } = context;
    const { route, key, other, caller } = step.request;
    const rights = world.rightsOf(caller);
    const row = rowAt(step.after, route.resource, key);

    if (route.action === 'get' && !route.edge && row && rights.to('read', route.resource, row) === YES)
      check('records found', step.status < 400, () => `${nameOf(route.resource, row)} is theirs to read`);
    if (!step.isAccepted) return;

    if (route.edge?.kind === 'link') {
      const isLinked = row[`${route.edge.to.noun}_ids`].includes(other);
      check(
        'lists stored',
        isLinked === (route.action === 'link'),
        () => `${nameOf(route.resource, row)} is as it was`,
      );
    }

    const intents = intentsOf(step);
    for (const intent of intents) {
      check('records found', intent.now, () => `no ${intent.resource.name} holds ${json(intent.sent)}`);
      if (intent.now) checkStored(step, intents, intent, context);
    }

    // A write may put its record out of the writer's sight, and still answer with it.
    const isInSight = ({ resource, row: stored }) => stored && rights.to('read', resource, stored) >= MAYBE;
    for (const record of shownIn(step).filter(isInSight)) checkShown(rights, record, check);
  },
};
