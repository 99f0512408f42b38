import type { Logger } from 'pino';
import type { Credential } from '../auth/authenticate.js';
import type { Caller } from '../auth/tokens.js';
import type { ErrorFormatter } from '../http/types.js';
import type { SettingDeclarations } from '../settings/declared.js';
import type { CallerOf, HandlerContext, WorkContext } from './context-types.js';
import type { ContractTypes } from './record-types.js';
import type { Reply } from './reply.js';

/*
 * The types of what a handlers file exports.
 */

type Awaitable<Value> = Value | Promise<Value>;

/**
 * Handlers by `operationId`. `Handlers` in `generated/handlers.ts` is this type for one contract.
 *
 * @example
 * export default {
 *   completeTask: ({ params, resources }) => resources.Task.update(params.id, { completed: true }),
 * } satisfies Handlers;
 */
export type HandlersFor<Contract extends ContractTypes, Services> = {
  readonly [Id in keyof Contract['operations']]?: (
    context: HandlerContext<Contract, Contract['operations'][Id], Services>,
  ) => Awaitable<Contract['operations'][Id]['result'] | Reply>;
};

/**
 * Jobs by name; `attempt` starts at 1. `Jobs` in `generated/handlers.ts` is this type for one contract.
 *
 * @example
 * export const jobs = {
 *   async confirmOrder({ id }: { id: number }, { system, attempt }) {
 *     await system.Order.update(id, { status: 'confirmed', attempts: attempt });
 *   },
 * } satisfies Jobs;
 */
export type JobsFor<Contract extends ContractTypes, Services> = Readonly<
  Record<string, (payload: never, context: WorkContext<Contract, Services> & { attempt: number }) => unknown>
>;

type Hook<Contract extends ContractTypes, Services, Given, Result = unknown> = (
  context: WorkContext<Contract, Services> & { readonly caller: CallerOf<Contract> | undefined } & Readonly<Given>,
) => Awaitable<Result>;

interface ResourceHooks<Contract extends ContractTypes, Services, Item, Input> {
  readonly beforeCreate?: Hook<Contract, Services, { record: Item }, Partial<Input> | undefined | void>;
  readonly afterCreate?: Hook<Contract, Services, { record: Item }>;
  readonly beforeUpdate?: Hook<Contract, Services, { record: Item; old: Item }, Partial<Input> | undefined | void>;
  readonly afterUpdate?: Hook<Contract, Services, { record: Item; old: Item }>;
  readonly beforeDelete?: Hook<Contract, Services, { record: Item }>;
  readonly afterDelete?: Hook<Contract, Services, { record: Item }>;
}

/**
 * Code around each write of a resource, by any route. `Hooks` in `generated/handlers.ts` is this type for one contract.
 *
 * @example
 * export const hooks = {
 *   Task: {
 *     beforeUpdate: ({ record, old }) => (record.title === old.title ? undefined : { reviewed: false }),
 *     afterDelete: ({ record, system }) => system.Event.create({ text: `${record.title} was deleted` }),
 *   },
 * } satisfies Hooks;
 */
export type HooksFor<Contract extends ContractTypes, Services> = {
  readonly [Name in keyof Contract['resources']]?: ResourceHooks<
    Contract,
    Services,
    Contract['resources'][Name] extends { stored: infer Stored } ? Stored : Contract['resources'][Name]['record'],
    Contract['resources'][Name]['input']
  >;
};

/**
 * What a handlers file's `services` function gets, once, at start.
 *
 * @example
 * export function services(context: ServicesContext<SettingValues<typeof settings>>) {
 *   return { mailer: connect(context.settings.SMTP_URL) };
 * }
 */
export interface ServicesContext<Settings> {
  /**
   * The values of the settings that the handlers file declares.
   *
   * @example
   * const mailer = connect(settings.SMTP_URL);
   */
  readonly settings: Settings;

  /**
   * The service's pino logger.
   *
   * @example
   * mailer.on('error', (err) => log.error({ err }, 'Mail failed'));
   */
  readonly log: Logger;

  /**
   * Runs at shutdown, last one first.
   *
   * @example
   * onClose(() => mailer.close());
   */
  readonly onClose: (close: () => unknown) => void;
}

/**
 * Gives the caller for a credential, or nothing to leave it to the built-in checks.
 *
 * @example
 * export const verify: Verifier = async ({ value }, { system }) => {
 *   const key = await system.ApiKey.find({ digest: sha256(value) });
 *   return key && { subject: String(key.partner_id), roles: ['partner'] };
 * };
 */
export type VerifierFor<Contract extends ContractTypes, Services> = (
  credential: Credential,
  context: Pick<WorkContext<Contract, Services>, 'system' | 'services' | 'log'>,
) => Awaitable<(Pick<Caller, 'subject'> & Partial<Caller>) | undefined>;

/** What a handlers file exports. */
export interface HandlersModule {
  readonly default?: Readonly<Record<string, ((context: never) => unknown) | undefined>>;
  readonly settings?: SettingDeclarations;
  readonly services?: (context: never) => unknown;
  readonly jobs?: Readonly<Record<string, (payload: never, context: never) => unknown>>;
  readonly hooks?: Readonly<Record<string, object | undefined>>;
  readonly verify?: (credential: Credential, context: never) => unknown;
  readonly formatError?: ErrorFormatter;
}
