import { LIMITS } from '../../limits.js';
import type { Viewer } from '../../model/access/viewer.js';
import type { Json } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Row } from '../session.js';

interface Waiting {
  readonly key: Json;
  resolve(row: Row | undefined): void;
  reject(error: unknown): void;
}

/** Gives the row, if there is one, for each key in turn. */
type ReadMany = (context: Context, keys: readonly Json[]) => Promise<(Row | undefined)[]>;

/**
 * Lookups by key that arrive in one turn of the event loop, for one viewer, share a query. The trip to the database costs
 * more than the lookup does. Nothing is kept between turns, so each still sees every write that came before it.
 */
export class Lookups {
  readonly #waiting = new Map<Viewer, Waiting[]>();

  constructor(private readonly readMany: ReadMany) {}

  find({ session, viewer }: Context, key: Json): Promise<Row | undefined> {
    return new Promise((resolve, reject) => {
      const batch = this.#waiting.get(viewer) ?? this.#open({ session, viewer });
      if (batch.push({ key, resolve, reject }) === LIMITS.lookupGroup) this.#waiting.delete(viewer);
    });
  }

  #open(context: Context): Waiting[] {
    const batch: Waiting[] = [];
    this.#waiting.set(context.viewer, batch);
    setImmediate(() => {
      this.#waiting.delete(context.viewer);
      this.readMany(
        context,
        batch.map(({ key }) => key),
      ).then(
        (rows) => batch.forEach((one, i) => one.resolve(rows[i])),
        (error: unknown) => batch.forEach((one) => one.reject(error)),
      );
    });
    return batch;
  }
}
