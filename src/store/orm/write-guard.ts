import { UserError } from '../../errors.js';

/** What a hook is told, as far as it matters here. */
interface WriteEvent {
  readonly em: { getDriver(): object };
  readonly meta: { readonly className: string };
}

type WriteHooks = Record<`before${'Create' | 'Update' | 'Upsert' | 'Delete'}`, ((event: WriteEvent) => void)[]>;

function refuseOtherDrivers({ em, meta }: WriteEvent): void {
  if ('writesThroughEngine' in em.getDriver()) return;
  throw new UserError(
    `${meta.className} can be written only with the driver from mikro-orm.config.ts, ` +
      'which fills in keys and timestamps, hashes passwords and keeps soft-deleted records.',
  );
}

/**
 * Hooks that refuse to flush an entity through any driver but that of `loadConfig`. Another would store a password in
 * clear, leave the ETag as it was, and destroy a record that is to be soft-deleted.
 *
 * @example
 * new EntitySchema<Talk>({ name: 'Talk', tableName: 'talks', properties, hooks: writeGuard() });
 */
export function writeGuard(): WriteHooks {
  return {
    beforeCreate: [refuseOtherDrivers],
    beforeUpdate: [refuseOtherDrivers],
    beforeUpsert: [refuseOtherDrivers],
    beforeDelete: [refuseOtherDrivers],
  };
}
