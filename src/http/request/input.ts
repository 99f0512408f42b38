import { bodyOf } from '../../contract/messages.js';
import type { Operation, Schema } from '../../contract/types.js';
import { invalid, type Problem } from '../../errors.js';
import type { Builtin, Plan } from '../../model/plan-types.js';
import { MISSING } from '../../validation/problems.js';
import { cached } from '../../values/cache.js';
import type { Json } from '../../values/json.js';
import { ruleProblemsBeside } from '../builtin/rule-problems.js';
import type { Call, Engine } from '../types.js';
import { readBody } from './body.js';
import { compileParameters } from './parameters.js';
import { compileBodyValidation, type ValidateBody } from './validate-body.js';

type Sender = Omit<Call, 'parameters' | 'body'>;

/** Reads one operation's requests. Every fault in one, of its parameters, body and rules, is thrown as one error. */
export class InputReader {
  readonly #operation: Operation;
  readonly #builtin: Builtin | undefined;
  readonly #readParameters;
  readonly #validations = new Map<Schema, ValidateBody>();

  constructor(
    { operation, builtin }: Plan,
    private readonly engine: Engine,
    private readonly hasHandler: boolean,
  ) {
    this.#operation = operation;
    this.#builtin = builtin;
    this.#readParameters = compileParameters(operation, engine.store.validator);
  }

  async read(sender: Sender, pathValues: readonly string[]): Promise<Call> {
    const { incoming, caller, session, viewer } = sender;
    const operation = this.#operation;
    const problems: Problem[] = [];
    const parameters = this.#readParameters(incoming, pathValues, problems);
    let body: Json | undefined;
    if (operation.body) {
      const sent = await readBody(incoming, operation, this.engine, this.hasHandler);
      if (sent) body = this.#validated(sent.value, sent.content.schema, sent.isForm, problems);
      // A write needs a record, even if its contract forgot to say that the body is required.
      else if (
        operation.body.required ||
        (this.#builtin?.input && !this.hasHandler && this.#builtin.action !== 'create')
      )
        problems.push({ in: 'body', path: [], ...MISSING });
      else if (this.#builtin?.input && !this.hasHandler)
        body = this.#validated({}, bodyOf(operation)?.schema, false, problems);
    }
    const call = { incoming, caller, session, viewer, parameters, body };
    if (problems.length === 0) return call;
    throw invalid(
      this.#builtin
        ? [...problems, ...(await ruleProblemsBeside(problems, this.#builtin, call, this.engine.store))]
        : problems,
    );
  }

  /** Checks a body that a handler passes on to the built-in operation. */
  revalidated(body: Json): Json {
    const problems: Problem[] = [];
    const value = this.#validated(body, bodyOf(this.#operation)?.schema, false, problems);
    if (problems.length > 0) throw invalid(problems);
    return value;
  }

  #validated(value: Json, schema: Schema | undefined, isForm: boolean, problems: Problem[]): Json {
    if (!schema) return value;
    const isPatch = this.#builtin ? this.#builtin.action === 'update' : this.#operation.method === 'patch';
    return cached(this.#validations, schema, () =>
      compileBodyValidation(schema, isPatch, this.#builtin, this.engine.store),
    )(value, isForm, problems);
  }
}
