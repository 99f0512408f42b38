import { bodyOf, JSON_PATCH } from '../../contract/messages.js';
import type { Operation, Schema } from '../../contract/types.js';
import { bodyProblem, invalid, type Problem } from '../../errors.js';
import type { Builtin, Plan } from '../../model/plan-types.js';
import { Gate } from '../../validation/gate.js';
import { MISSING } from '../../validation/problems.js';
import { cached } from '../../values/cache.js';
import type { Json } from '../../values/json.js';
import { ruleProblemsBeside } from '../builtin/rule-problems.js';
import { refuseOtherGrant } from '../oauth.js';
import type { Call, Engine } from '../types.js';
import { readBody } from './body.js';
import { compileBodyCleaning, type CleanBody, type CleanedBody } from './clean-body.js';
import type { Incoming } from './incoming.js';
import { ParameterReader } from './parameters.js';

type Sender = Omit<Call, 'parameters' | 'body'>;

/**
 * Reads one operation's requests: decodes them, has the validator middleware judge them, and fills in defaults. The
 * engine's own validator words a refusal, and decides what the middleware cannot.
 */
export class InputReader {
  readonly #operation: Operation;
  readonly #builtin: Builtin | undefined;
  readonly #parameters: ParameterReader;
  readonly #gate: Gate;
  readonly #cleanings = new Map<Schema | undefined, CleanBody>();
  /** A built-in write needs a record, even if its contract forgot to say that the body is required. */
  readonly #needsRecord: boolean;
  readonly #takesOneGrant: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly engine: Engine,
    private readonly hasHandler: boolean,
  ) {
    const { operation, builtin, errors } = plan;
    this.#operation = operation;
    this.#builtin = builtin;
    this.#parameters = new ParameterReader(operation, engine.store.validator);
    this.#gate = new Gate(operation);
    this.#needsRecord = (builtin?.input !== undefined || builtin?.takesPatch === true) && !hasHandler;
    this.#takesOneGrant = errors.isOAuth && !hasHandler;
  }

  /** Every fault in a request, of its parameters, body and rules, is thrown as one error. */
  async read({ incoming, caller, session, viewer }: Sender, pathValues: readonly string[]): Promise<Call> {
    const { values, hasHazard } = this.#parameters.decode(incoming, pathValues);
    const cleaned = this.#operation.body ? await this.#readBody(incoming) : undefined;
    const verdict = hasHazard ? undefined : await this.#gate.judge({ parameters: values, body: cleaned });
    const isValid = verdict?.is === 'valid';

    const problems: Problem[] = isValid ? [] : this.#parameters.problemsOf(values);
    const isBodyNeeded = this.#operation.body && (this.#operation.body.required || this.#needsRecord);
    if (!cleaned && isBodyNeeded) problems.push({ in: 'body', path: [], ...MISSING });
    const body = cleaned?.finish(isValid ? [] : cleaned.check(), problems);
    if (verdict?.is === 'refused' && problems.length === 0) problems.push(bodyProblem([], verdict.reason));

    const call = { incoming, caller, session, viewer, parameters: this.#parameters.finish(values, hasHazard), body };
    if (problems.length === 0) return call;
    if (this.#takesOneGrant) refuseOtherGrant(cleaned?.value);
    problems.push(...(await ruleProblemsBeside(problems, this.plan, call, this.engine.store)));
    throw invalid(problems);
  }

  /** Checks a body that a handler passes on to the built-in operation. */
  revalidated(body: Json): Json {
    const problems: Problem[] = [];
    const cleaned = this.#cleaned(body, bodyOf(this.#operation)?.schema, false);
    const value = cleaned.finish(cleaned.check(), problems);
    if (problems.length > 0) throw invalid(problems);
    return value;
  }

  async #readBody(incoming: Incoming): Promise<CleanedBody | undefined> {
    const operation = this.#operation;
    const sent = await readBody(incoming, operation, this.engine, this.hasHandler);
    const isPatch = sent?.content.mediaType === JSON_PATCH || this.#builtin?.input === undefined;
    if (sent && this.#builtin?.takesPatch && isPatch && !Array.isArray(sent.value))
      throw invalid([bodyProblem([], 'Input should be a valid list', 'list_type')]);
    if (sent) return this.#cleaned(sent.value, sent.content.schema, sent.isForm);

    const needsNoValues =
      (this.#builtin?.action.body === 'new' && !this.#builtin.action.isBulk) || operation.hints.keys.has('x-set');
    return this.#needsRecord && needsNoValues && !operation.body?.required
      ? this.#cleaned({}, bodyOf(operation)?.schema, false)
      : undefined;
  }

  #cleaned(value: Json, schema: Schema | undefined, isForm: boolean): CleanedBody {
    const clean = cached(this.#cleanings, schema, () => {
      const isPatch = this.#builtin ? this.#builtin.action.body === 'changes' : this.#operation.method === 'patch';
      return compileBodyCleaning(schema, isPatch, this.plan, this.engine.store);
    });
    return clean(value, isForm);
  }
}
