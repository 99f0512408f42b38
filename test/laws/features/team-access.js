import { guardParts, teamConditions } from '../policies.js';

/** Members read a team and its children, and chiefs write them. The rule on seats reads the seats. */
export default {
  stage: 'policies',
  chance: 1,
  add({ team, edges }, random) {
    if (!team) return;

    team.to.keys['x-owner'] = 'keeper';
    team.to.fields.keeper = { type: 'string', readOnly: true };
    const own = teamConditions(team);
    team.to.keys['x-access'] = {
      read: random.pick(['signed-in', own.member, ['role:admin', own.member]]),
      update: random.pick([own.member, own.chief]),
    };
    team.to.policies.push(own.member, own.chief);
    guardParts(team.to, [own.member, own.chief], random);

    const children = edges.filter(({ kind, from, to }) => kind === 'reference' && to === team.to && from !== to);
    for (const edge of children.filter((one) => one === team || random.chance(0.7))) {
      const { member, chief } = teamConditions(team, edge);
      const writers = edge === team ? chief : random.pick([member, chief, ['role:admin', chief]]);
      const read = random.pick([member, member, 'signed-in']);
      edge.from.keys['x-access'] = { read, create: writers, update: writers, delete: writers };
      edge.from.policies.push(member, chief);
      if (edge !== team) guardParts(edge.from, [member, chief], random);
    }
  },
};
