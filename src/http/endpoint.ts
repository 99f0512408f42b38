import { compileAuthentication } from '../auth/authenticate.js';
import { refusal } from '../errors.js';
import { ANONYMOUS, reach, SYSTEM, type Viewer } from '../model/access.js';
import { describeGap } from '../model/inference/gaps.js';
import type { Plan } from '../model/plan-types.js';
import type { Model } from '../model/types.js';
import { removeFile } from '../store/files.js';
import { denied } from '../store/writing/values.js';
import { compileBuiltin, refuseUnsupported } from './builtin/operate.js';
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
  const own = builtin && compileBuiltin(builtin, engine);
  const operate = handle ? handle(own, input) : gap ? undefined : own;
  const unsupported = handle ? [] : (builtin?.unsupported ?? []);
  const required = [policy, handle ? undefined : neededPolicy(plan)].filter((one) => one !== undefined);
  const checkResponse = settings.validateResponses ? compileResponseCheck(operation, store.validator) : undefined;
  const operateOnce = operate && operation.method === 'post' ? compileIdempotency(operation, operate, engine) : operate;

  return async (incoming, pathValues) => {
    const caller = authenticate && (await authenticate(incoming));
    const viewer: Viewer = caller
      ? { subject: caller.subject, roles: caller.roles, trusted: authority.isOff }
      : authority.isOff
        ? SYSTEM
        : ANONYMOUS;
    if (required.some((one) => reach(one, viewer) === 'none')) throw denied(viewer, 'do this');
    if (!operateOnce) throw refusal(501, `This operation is not served. ${gap ? describeGap(gap) : ''}`);
    try {
      const call = await input.read({ incoming, caller, session, viewer }, pathValues);
      refuseUnsupported(unsupported, call);
      const outcome = await operateOnce(call);
      checkResponse?.(outcome);
      return outcome;
    } finally {
      for (const id of incoming.uploads) await removeFile(session, id, { onlyIfLoose: true });
    }
  };
}

/** A caller who could list or create no record at all is refused before their input is read. */
function neededPolicy({ builtin }: Plan): Plan['policy'] {
  const access = builtin?.scope.resource.access;
  if (!access || builtin.action === 'login') return undefined;
  if (builtin.action === 'create' || builtin.action === 'list')
    return builtin.action === 'create' ? access.create : access.read;
  // Whether a record is 404 or 403 for someone who has signed in depends on the record.
  const policy =
    builtin.action === 'get' || builtin.action === 'download'
      ? access.read
      : builtin.action === 'delete'
        ? access.delete
        : access.update;
  return /link$/.test(builtin.action) ? undefined : { ...policy, signedIn: true };
}

function hasAccessRules({ resources }: Model): boolean {
  return resources.some(({ isLink, owner, access, fields, computed, relations }) => {
    const all = [access, ...[...fields.values(), ...computed.values(), ...relations.values()].map((one) => one.access)];
    return !isLink && (owner !== undefined || all.some((one) => Object.values(one).some((policy) => !policy.anyone)));
  });
}
