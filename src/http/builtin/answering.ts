import type { Reply } from '../../model/plan-types.js';
import { Reader } from '../../store/reading/reader.js';
import { Store } from '../../store/store.js';
import type { Written } from '../../store/writing/types.js';
import type { Call, Outcome } from '../types.js';
import { outcomeOf } from './reply.js';
import { compileTagging } from './tags.js';

interface Answering {
  readonly show: Reader | undefined;
  readonly answer: (written: Written, call: Call, location?: string) => Outcome;
}

export function answering(reply: Reply, store: Store): Answering {
  const tagged = compileTagging(reply.view);
  return {
    show: reply.view && store.reader(reply.view),
    answer({ key, found }, call, location) {
      const outcome = outcomeOf(reply, call, found?.json ?? '{}', (fact) =>
        fact === 'key' ? key : fact === 'location' ? (location ?? call.incoming.path) : undefined,
      );
      if (location !== undefined) outcome.headers.Location = location;
      return tagged(outcome, found, call);
    },
  };
}
