const GUARDS = [{ role: 'admin' }, { scope: 'manage' }];

export default {
  stage: 'access',
  chance: 0.5,
  add({ resources, edges }, random) {
    for (const { guards } of resources)
      for (const action of random.some(['create', 'update', 'delete'], 0.2)) guards[action] = random.pick(GUARDS);
    for (const edge of edges)
      if (edge.kind === 'link' && edge.hasPath && random.chance(0.5)) edge.guard = random.pick(GUARDS);
  },
};
