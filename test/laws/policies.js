import { rowAt, rowsOf } from './state.js';

/* Each `{ if }` comes with a function that says the same, as `holds(row, caller, state)`. No contract shows that part. */

const condition = (text, holds) => Object.defineProperty({ if: text }, 'holds', { value: holds });

export const hasCondition = (audiences) => [audiences].flat(2).some((audience) => audience?.if);

export const idOf = (caller) => (caller.isAnonymous ? null : caller.name);

/** A part of the caller that has no value equals nothing, not even an empty field. */
export const isCallers = (value, part) => part !== null && part !== undefined && value === part;

export const ZONE = { type: ['string', 'null'], enum: ['north', 'south', null] };

/** Conditions on a record's `listed`, `zone` and `rank`, and on the token. */
export const OWN_CONDITIONS = [
  condition('self.listed', ({ listed }) => listed ?? true),
  condition('self.rank >= 1', ({ rank }) => rank >= 1),
  condition('self.zone == caller.claims.zone', ({ zone }, { claims }) => isCallers(zone, claims.zone)),
  condition(
    'has(self.zone) && !(self.zone == caller.claims.zone)',
    ({ zone }, { claims }) => Boolean(zone && claims.zone) && zone !== claims.zone,
  ),
  condition(
    'caller.claims.level >= 2 || self.listed',
    ({ listed }, { claims }) => claims.level >= 2 || (listed ?? true),
  ),
  condition(
    "'admin' in caller.roles || self.rank < 3",
    ({ rank }, { roles }) => roles.includes('admin') || (rank ?? 3) < 3,
  ),
];

/**
 * Conditions on the seats of a team. `team` is the edge from a seat to its team, and `edge` leads to that team from the
 * record that is judged, unless that is the team itself.
 */
export function teamConditions(team, edge) {
  const path = edge ? `self.${team.to.noun}` : 'self';
  const keyOf = (row) => row[edge ? edge.field : team.to.key];
  const seatsOf = (row, caller, state) =>
    rowsOf(state, team.from).filter((seat) => seat[team.field] === keyOf(row) && seat.member === idOf(caller));
  const isKeeper = (row, caller, state) =>
    isCallers((edge ? rowAt(state, team.to, keyOf(row)) : row)?.keeper, idOf(caller));

  return {
    member: condition(
      `${path}.keeper == caller.id || ${path}.seats.exists(s, s.member == caller.id)`,
      (...given) => isKeeper(...given) || seatsOf(...given).length > 0,
    ),
    chief: condition(
      `${path}.keeper == caller.id || ${path}.seats.exists(s, s.member == caller.id && s.grade == 'chief')`,
      (...given) => isKeeper(...given) || seatsOf(...given).some(({ grade }) => grade === 'chief'),
    ),
  };
}

/** The schemas of the fields, and of the members of nested values, that a rule can stand on. */
function guardable(properties = {}) {
  return Object.entries(properties).flatMap(([name, schema]) => {
    const isGuardable = ['rank', 'note', 'colour', 'labels', 'width', 'remark'].includes(name);
    return isGuardable ? [schema] : guardable((schema.items ?? schema).properties);
  });
}

/** Puts some of these conditions on a resource's fields and operations. */
export function guardParts(resource, conditions, random) {
  for (const schema of random.some(guardable(resource.fields), 0.3)) {
    const audience = random.pick(conditions);
    schema['x-access'] = random.pick([{ read: audience }, { write: audience }, { read: audience, write: audience }]);
  }
  for (const action of random.some(['list', 'get', 'create', 'update', 'delete'], 0.15))
    resource.guards[action] = { condition: random.pick(conditions) };
}
