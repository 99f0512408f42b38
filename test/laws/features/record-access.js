export default {
  stage: 'access',
  chance: 0.75,
  add({ resources }, random) {
    for (const { keys } of random.some(resources, 0.7)) {
      const own = keys['x-owner'] ? [['owner', 'role:admin']] : [];
      const writers = ['signed-in', 'role:admin', ...own, ...own];
      const access = {};
      if (random.chance(keys['x-owner'] ? 0.7 : 0.25))
        access.read = random.pick(['anyone', 'signed-in', 'role:admin', ...own, ...own]);
      if (random.chance(0.15)) access.create = random.pick(['signed-in', 'role:admin']);
      for (const action of random.some(['update', 'delete'], 0.4)) access[action] = random.pick(writers);
      if (Object.keys(access).length > 0) keys['x-access'] = access;
    }
  },
};
