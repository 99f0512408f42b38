import type { ResponsePlan } from '../../model/plan-types.js';
import { extentOf } from '../../model/state-views.js';
import type { Resource } from '../../model/types.js';
import { keyView } from '../../model/views.js';
import type { Reader } from '../../store/reading/reader.js';
import type { Written } from '../../store/writing/write.js';
import type { Call, Engine, Outcome } from '../types.js';
import { outcomeOf } from './reply.js';
import { compileTagging } from './tags.js';

interface Answering {
  readonly show: Reader | undefined;
  readonly answer: (written: Written, call: Call, location?: string) => Outcome;
}

/** `tagged` is the resource whose ETag the answer has, even if it shows no record. */
export function answering(response: ResponsePlan, engine: Engine, tagged?: Resource): Answering {
  const view = response.view ?? (tagged && keyView(tagged));
  const extent = view ? extentOf(view) : 'written';
  const show = view && engine.store.readerWithState(view, extent);
  const tag = show?.state && compileTagging(show.state, extent, engine);
  return {
    show,
    answer({ key, found }, call, location) {
      const outcome = outcomeOf(response, call, found?.json ?? '{}', (fact) => {
        if (fact === 'key') return key;
        return fact === 'location' ? (location ?? call.incoming.path) : undefined;
      });
      if (location !== undefined) outcome.headers.Location = location;
      return tag ? tag(outcome, found, call) : outcome;
    },
  };
}
