import { HttpError } from 'specbound';
import { Mark, Sample } from './generated/entities.js';
import type { Handlers, Jobs } from './generated/handlers.js';

export default {
  async copySample({ params, em, resources }) {
    const original = await em.findOne(Sample, { id: params.id }, { populate: ['parts'] });
    if (!original) throw new HttpError(404, 'There is no such sample');

    const parts = original.parts.map(({ name }) => ({ name }));
    const copy = await resources.Sample.create({ text: original.text, moment: original.moment, parts });
    original.text = `Copied to ${copy.id}`;
    return { id: copy.id };
  },

  async listDeletedSamples({ em }) {
    const live = await em.find(Sample, {});
    const deleted = await em.find(Sample, { id: { $nin: live.map(({ id }) => id) } }, { filters: false });
    return deleted.map(({ code, text, double, decimal, amount, boolean, uuid, date, time, moment, list, union }) => ({
      texts: { code, text, amount, uuid, date, time },
      others: { double, decimal, boolean, moment, list, union },
    }));
  },

  async remind({ body, jobs }) {
    await jobs.queue('mark', body, { delaySeconds: 3600 });
  },
} satisfies Handlers;

export const jobs = {
  async mark({ note }: { note: string }, { em }) {
    await em.insert(Mark, { note });
  },
} satisfies Jobs;
