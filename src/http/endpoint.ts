import { compileAuthentication } from '../auth/authenticate.js';
import type { Caller } from '../auth/tokens.js';
import { refusal } from '../errors.js';
import { ANONYMOUS, reach, SYSTEM, type Viewer } from '../model/access.js';
import type { Action, Plan } from '../model/plan-types.js';
import { describeGap } from '../model/plans.js';
import type { Model, Policy } from '../model/types.js';
import { removeFileIfLoose } from '../store/files.js';
import { denied } from '../store/writing/values.js';
import { compileBuiltin } from './builtin/operate.js';
import { compileUnsupported } from './builtin/unsupported.js';
import { compileIdempotency } from './idempotency.js';
import type { Incoming } from './request/incoming.js';
import { InputReader } from './request/input.js';
import { compileResponseCheck } from './response/check.js';
import type { Engine, Operate, Outcome } from './types.js';

export type Endpoint = (incoming: Incoming, pathValues: readonly string[]) => Promise<Outcome>;

/** Makes an operation of a project's handler. It may call the built-in one, if there is one. */
export type Handle = (builtin: Operate | undefined, input: InputReader) => Operate;

/** The whole way of a request for one operation: authenticate, validate, operate, shape. */
export function compileEndpoint(plan: Plan, engine: Engine, handle: Handle | undefined): Endpoint {
  const { operation, builtin, gap, policy } = plan;
  const { store, authority, settings } = engine;
  const session = store.database;
  const authenticate = compileAuthentication(
    operation,
    authority,
    handle !== undefined || policy !== undefined || hasAccessRules(store.model),
  );
  const input = new InputReader(plan, engine, handle !== undefined);
  const own = builtin && compileBuiltin(builtin, operation, engine);
  const operate = handle ? handle(own, input) : gap ? undefined : own;
  const refuseUnsupported = compileUnsupported(handle ? [] : (builtin?.unsupported ?? []), operation);
  const required = [policy, handle ? undefined : neededPolicy(plan)].filter((one) => one !== undefined);
  const checkResponse = settings.validateResponses ? compileResponseCheck(operation, store.validator) : undefined;
  const operateOnce = operate && operation.method === 'post' ? compileIdempotency(operation, operate, engine) : operate;

  return async (incoming, pathValues) => {
    const caller = authenticate && (await authenticate(incoming));
    const viewer = viewerOf(caller, authority.isOff);
    if (required.some((one) => reach(one, viewer) === 'none')) throw denied(viewer, 'do this');
    if (!operateOnce) throw refusal(501, `This operation is not served. ${gap ? describeGap(gap) : ''}`);
    try {
      const call = await input.read({ incoming, caller, session, viewer }, pathValues);
      refuseUnsupported(incoming, pathValues);
      const outcome = await operateOnce(call);
      checkResponse?.(outcome);
      return outcome;
    } finally {
      for (const id of incoming.uploads) await removeFileIfLoose(session, id);
    }
  };
}

/** A caller who could reach no record at all is refused before their input is read. */
function neededPolicy({ builtin }: Plan): Policy | undefined {
  if (!builtin) return undefined;
  const { read, create, update, delete: remove } = builtin.scope.resource.access;
  // For someone who has signed in, whether one record is 404 or 403 depends on that record.
  const ofOne = (policy: Policy): Policy => ({ ...policy, signedIn: true });
  const policies: Partial<Record<Action, Policy>> = {
    list: read,
    create,
    get: ofOne(read),
    download: ofOne(read),
    replace: ofOne(update),
    update: ofOne(update),
    delete: ofOne(remove),
  };
  return policies[builtin.action];
}

function viewerOf(caller: Caller | undefined, isAuthOff: boolean): Viewer {
  if (caller) return { subject: caller.subject, roles: caller.roles, trusted: isAuthOff };
  return isAuthOff ? SYSTEM : ANONYMOUS;
}

function hasAccessRules({ resources }: Model): boolean {
  return resources.some(({ isLink, owner, access, fields, computed, relations }) => {
    const all = [access, ...[...fields.values(), ...computed.values(), ...relations.values()].map((one) => one.access)];
    return !isLink && (owner !== undefined || all.some((one) => Object.values(one).some((policy) => !policy.anyone)));
  });
}
