import { addRelation } from '../edges.js';
import { newResource } from '../resource.js';

/** The first resource is a team, with a seat for each member. team-access.js has the rules. */
export default {
  stage: 'edges',
  chance: 0.45,
  add(blueprint, random) {
    const seat = newResource('Seat');
    seat.fields.member = { type: 'string', enum: ['ann', 'bob', 'cat', 'root'] };
    seat.fields.grade = { type: 'string', enum: ['guest', 'chief'] };
    seat.required.push('member', 'grade');
    seat.isPaged = random.chance(0.5);
    if (random.chance(0.5)) seat.keys['x-soft-delete'] = true;

    const [to] = blueprint.resources;
    const edge = { kind: 'reference', from: seat, to, field: `${to.noun}_id`, isRequired: true, onDelete: 'cascade' };
    edge.hasPath = random.chance(0.5);
    addRelation(edge, 'from', edge.field, 'key', { isWritable: true });
    if (random.chance(0.6)) addRelation(edge, 'to', 'seats', 'records', { isWritable: random.chance(0.7) });

    blueprint.resources.push(seat);
    blueprint.edges.push(edge);
    blueprint.team = edge;
  },
};
