import { HttpError } from 'specbound';
import type { Handlers } from '../../generated/handlers.js';

export const eventHandlers: Handlers = {
  async joinEvent({ params, resources, builtin }) {
    // The lock makes sign-ups for one event take turns, so two cannot both get the last place.
    const event = await resources.Event.get(params.id, { lock: true, include: ['participants'] });
    const newcomer = await resources.Participant.get(params.participant_id);
    const others = event.participants.filter(({ id }) => id !== newcomer.id);
    if (others.length >= (event.maximum_attendees ?? Infinity)) throw new HttpError(409, 'This event is full');
    await builtin();
  },
};
