import type { Samples } from '../http/metrics.js';

/** What a worker tells its supervisor. */
export type Report =
  | { readonly is: 'ready'; readonly summary: string; readonly files: readonly string[]; readonly shutdownMs: number }
  | { readonly is: 'failed'; readonly reason: string }
  /** It has been asked for `/metrics`. */
  | { readonly is: 'scraped' }
  | { readonly is: 'sampled'; readonly samples: Samples };

/** What a supervisor tells a worker. */
export type Order = { readonly is: 'stop' | 'sample' } | { readonly is: 'totals'; readonly samples: Samples };
