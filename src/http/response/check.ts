import { bareType, isJsonType } from '../../contract/media-types.js';
import { jsonSchemaOf, responseFor } from '../../contract/messages.js';
import type { Operation, Schema } from '../../contract/types.js';
import { describeProblem } from '../../errors.js';
import type { Check, Validator } from '../../validation/check.js';
import { cached } from '../../values/cache.js';
import { parseJson } from '../../values/json.js';
import type { Outcome } from '../types.js';

/** Throws if a JSON response is not what the contract describes. */
export function compileResponseCheck(operation: Operation, validator: Validator): (outcome: Outcome) => void {
  const checks = new Map<Schema, Check>();
  return ({ status, headers, body }) => {
    const mediaType = bareType(String(headers['Content-Type']));
    const schema = jsonSchemaOf(responseFor(operation, status));
    if (!schema || typeof body !== 'string' || !isJsonType(mediaType)) return;
    const problems = cached(checks, schema, () => validator.compile(schema, 'response'))(parseJson(body));
    if (problems.length > 0)
      throw new Error(
        `The ${status} response of ${operation.id} breaks its schema: ${problems.map(describeProblem).join('; ')}`,
      );
  };
}
