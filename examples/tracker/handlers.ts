import type { Hooks } from './generated/handlers.js';

export const hooks = {
  Organisation: {
    afterCreate: ({ record, caller, system }) =>
      caller && system.Member.create({ organisation_id: record.id, user_id: caller.id, role: 'admin' }),
  },
  Invitation: {
    // The only update of an invitation is its acceptance.
    afterUpdate: ({ record: { organisation_id, role }, caller, system }) =>
      caller && system.Member.create({ organisation_id, user_id: caller.id, role }),
  },
} satisfies Hooks;
