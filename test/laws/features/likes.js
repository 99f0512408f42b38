import { ref } from '../document.js';
import { idOf } from '../policies.js';

const ACCOUNT = {
  type: 'object',
  required: ['username', 'password'],
  properties: { username: { type: 'string' }, password: { type: 'string', writeOnly: true } },
  'x-account': true,
  'x-access': { read: 'anyone' },
};

const isFan = (fans, caller) => fans.includes(idOf(caller));

/** Each caller has an account, whose key is their name, and may link it to a record. Owners then refer to accounts too. */
export default {
  stage: 'operations',
  chance: 0.35,
  add(blueprint, random) {
    blueprint.account = ACCOUNT;

    for (const resource of random.some(blueprint.resources, 1).slice(0, 2)) {
      const { noun, fields, keys, computed, extras } = resource;
      resource.hasFans = true;
      keys['x-fields'] = { fans: { type: 'array', items: ref('User') } };
      fields.liked = { type: 'boolean', readOnly: true, default: false, 'x-computed': 'caller.account in self.fans' };
      computed.liked = { reads: 'fans', compute: isFan, isByCaller: true };
      fields.likes = { type: 'integer', readOnly: true, 'x-computed': 'size(self.fans)' };
      computed.likes = { reads: 'fans', compute: (fans) => fans.length };

      const link = { path: `/${noun}s/{key}/like`, keys: { 'x-link': { relation: 'fans', to: 'caller.id' } } };
      extras.push(
        { ...link, action: 'like', operation: 'link', method: 'POST' },
        { ...link, action: 'unlike', operation: 'unlink', method: 'DELETE' },
        {
          action: 'list',
          like: 'list',
          operation: 'list',
          method: 'GET',
          path: `/liked/${noun}s`,
          keys: { 'x-where': 'caller.account in self.fans' },
          where: ({ fans }, caller) => isFan(fans, caller),
        },
      );
    }
  },
};
