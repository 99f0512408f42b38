import type { ResponsePlan } from '../../model/plan-types.js';
import type { Reader } from '../../store/reading/reader.js';
import type { Store } from '../../store/store.js';
import type { Written } from '../../store/writing/write.js';
import type { Call, Outcome } from '../types.js';
import { outcomeOf } from './reply.js';
import { compileTagging } from './tags.js';

interface Answering {
  readonly show: Reader | undefined;
  readonly answer: (written: Written, call: Call, location?: string) => Outcome;
}

export function answering(response: ResponsePlan, store: Store): Answering {
  const tagged = compileTagging(response.view);
  return {
    show: response.view && store.reader(response.view),
    answer({ key, found }, call, location) {
      const outcome = outcomeOf(response, call, found?.json ?? '{}', (fact) => {
        if (fact === 'key') return key;
        return fact === 'location' ? (location ?? call.incoming.path) : undefined;
      });
      if (location !== undefined) outcome.headers.Location = location;
      return tagged(outcome, found, call);
    },
  };
}
