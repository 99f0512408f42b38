import { compileAuthentication, schemesMetBy } from '../auth/authenticate.js';
import { standInOwners } from '../auth/stand-ins.js';
import { refusal } from '../errors.js';
import { authoriseOperation, dependsOnCaller } from '../model/access/operations.js';
import { viewerOf } from '../model/access/viewer.js';
import type { Plan } from '../model/plan-types.js';
import { describeUnserved } from '../model/plans.js';
import { removeFileIfLoose } from '../store/files.js';
import { compileBuiltin } from './actions/actions.js';
import { compileChosen } from './builtin/chosen-properties.js';
import { underTerms } from './builtin/terms.js';
import { compileUnsupported, withDemands } from './builtin/unsupported.js';
import { compileIdempotency } from './idempotency.js';
import type { Incoming } from './request/incoming.js';
import { InputReader } from './request/input.js';
import { compileResponseCheck } from './response/check.js';
import { compilePrivacy } from './response/privacy.js';
import type { Engine, Operate, Outcome } from './types.js';

export interface Endpoint {
  answer(incoming: Incoming, pathValues: readonly string[]): Promise<Outcome>;
  /** Marks an answer, or an error, that can depend on who asks. */
  readonly markPrivate: ((outcome: Outcome) => void) | undefined;
}

/** Makes an operation of a project's handler. It may call the built-in one, if there is one. */
export type Handle = (builtin: Operate | undefined, input: InputReader) => Operate;

/** The whole way of a request for one operation: authenticate, validate, operate, shape. */
export function compileEndpoint(plan: Plan, engine: Engine, handle: Handle | undefined): Endpoint {
  const { operation, builtin, unserved } = plan;
  const { store, authority, settings } = engine;
  const session = store.database;
  const hasHandler = handle !== undefined;
  const authenticate = compileAuthentication(operation, authority, hasHandler || dependsOnCaller(plan, store.model));
  const input = new InputReader(plan, engine, hasHandler);
  const operate = compileOperate(plan, engine, handle, input);
  const refuseUnsupported = builtin && !hasHandler ? compileUnsupported(builtin, operation) : undefined;
  const checkResponse = settings.validateResponses ? compileResponseCheck(operation, store.validator) : undefined;
  const needsStandIns = authority.isOff && (hasHandler || operation.method !== 'get');

  const answer: Endpoint['answer'] = async (incoming, pathValues) => {
    const caller = authenticate && (await authenticate(incoming));
    const known = viewerOf(caller, authority.isOff, caller && schemesMetBy(caller));
    const viewer = needsStandIns && !caller ? { ...known, standIns: await standInOwners(store) } : known;
    authoriseOperation(plan, hasHandler, viewer);
    if (!operate)
      throw refusal('not_implemented', `This operation is not served. ${unserved ? describeUnserved(unserved) : ''}`);

    try {
      const read = await input.read({ incoming, caller, session, viewer }, pathValues);
      refuseUnsupported?.(read, pathValues);
      const call = plan.terms ? await underTerms(plan, plan.terms, store, read) : read;
      const outcome = await operate(call);
      checkResponse?.(outcome);
      return outcome;
    } finally {
      for (const id of incoming.uploads) await removeFileIfLoose(session, id);
    }
  };
  return { answer, markPrivate: authenticate && compilePrivacy(operation, authority.schemes) };
}

/** Undefined if neither a handler nor the engine can serve the operation. */
function compileOperate(
  plan: Plan,
  engine: Engine,
  handle: Handle | undefined,
  input: InputReader,
): Operate | undefined {
  const { operation, builtin, unserved } = plan;
  if (unserved && !handle) return undefined;

  const own = builtin && compileChosen(builtin, (chosen) => compileBuiltin(chosen, engine, operation));
  const operate = handle ? handle(own, input) : own && withDemands(builtin, own);
  return operate && operation.method === 'post' ? compileIdempotency(operation, operate, engine) : operate;
}
