import { cached } from '../values/cache.js';

/** Values by series, such as `http_requests_total{operation="listNotes",status="200"}`. Those of processes add up. */
export type Samples = Readonly<Record<string, number>>;

const BUCKETS_MS = [1, 2.5, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, Infinity];

const FAMILIES = [
  ['http_requests_total', 'counter', 'Requests answered, by operation and status.'],
  ['http_request_duration_seconds', 'histogram', 'Time from the head of a request to the start of its answer.'],
  ['process_cpu_seconds_total', 'counter', 'Processor time used.'],
  ['process_resident_memory_bytes', 'gauge', 'Resident memory.'],
  ['nodejs_heap_size_used_bytes', 'gauge', 'JavaScript heap in use.'],
] as const;

/** One operation's requests. Adding one builds no text and no object. */
class Tally {
  readonly #statuses = new Map<number, number>();
  readonly #buckets = BUCKETS_MS.map(() => 0);
  #totalMs = 0;

  add(status: number, ms: number): void {
    const bucket = BUCKETS_MS.findIndex((bound) => ms <= bound);
    this.#statuses.set(status, (this.#statuses.get(status) ?? 0) + 1);
    this.#buckets[bucket] = (this.#buckets[bucket] ?? 0) + 1;
    this.#totalMs += ms;
  }

  *samples(operation: string): Generator<[string, number]> {
    if (this.#statuses.size === 0) return;
    const label = `operation="${operation.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
    for (const [status, count] of this.#statuses) yield [`http_requests_total{${label},status="${status}"}`, count];
    let count = 0;
    for (const [index, bound] of BUCKETS_MS.entries()) {
      count += this.#buckets[index] ?? 0;
      yield [`http_request_duration_seconds_bucket{${label},le="${bound < Infinity ? bound / 1000 : '+Inf'}"}`, count];
    }
    yield [`http_request_duration_seconds_sum{${label}}`, this.#totalMs / 1000];
    yield [`http_request_duration_seconds_count{${label}}`, count];
  }
}

export class Metrics {
  readonly #tallies = new Map<string, Tally>();

  /** `gather` gives the samples of all workers, where there are several. */
  constructor(private readonly gather?: () => Promise<Samples>) {}

  tallyFor(operation: string): Tally {
    return cached(this.#tallies, operation, () => new Tally());
  }

  samples(): Samples {
    const { user, system } = process.cpuUsage();
    const { rss, heapUsed } = process.memoryUsage();
    return {
      ...Object.fromEntries([...this.#tallies].flatMap(([operation, tally]) => [...tally.samples(operation)])),
      process_cpu_seconds_total: (user + system) / 1e6,
      process_resident_memory_bytes: rss,
      nodejs_heap_size_used_bytes: heapUsed,
    };
  }

  /** In Prometheus's text format. */
  async report(): Promise<string> {
    const samples = Object.entries((await this.gather?.()) ?? this.samples());
    return FAMILIES.flatMap(([name, type, help]) => [
      `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n`,
      ...samples.filter(([series]) => series.startsWith(name)).map(([series, value]) => `${series} ${value}\n`),
    ]).join('');
  }
}

export function sumOf(all: readonly Samples[]): Samples {
  const sum: Record<string, number> = {};
  for (const [series, value] of all.flatMap((one) => Object.entries(one))) sum[series] = (sum[series] ?? 0) + value;
  return sum;
}

/** What still counts of a process that has ended. Without it, totals would fall, and be read as a restart. */
export function countersOf(samples: Samples): Samples {
  const gauges: string[] = FAMILIES.filter(([, type]) => type === 'gauge').map(([name]) => name);
  return Object.fromEntries(Object.entries(samples).filter(([series]) => !gauges.includes(series)));
}
