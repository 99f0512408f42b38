import { conditionalProperties, itemAt, otherMember } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { bodyProblem, type Problem, type ValuePath } from '../errors.js';
import type { Model } from '../model/plan-types.js';
import type { Rule } from '../model/types.js';
import { entriesOf, listOf, type Json, type JsonObject } from '../values/json.js';
import { matchingBranches } from './branches.js';

/** The rules that a value breaks. A rule that needs a value which is null holds; one that fails to run does not. */
export function brokenRules(rules: readonly Rule[], self: Json, oldSelf?: JsonObject, path: ValuePath = []): Problem[] {
  return rules
    .filter(({ expression }) => {
      if (expression.readsOld && !oldSelf) return false;
      try {
        return (expression.evaluate(self, oldSelf) ?? true) !== true;
      } catch {
        return true;
      }
    })
    .map((rule) => breachOf(rule, path));
}

export function breachOf({ field, message, status }: Rule, path: ValuePath = []): Problem {
  return { ...bodyProblem([...path, ...(field?.split('.') ?? [])], message), ...(status && { status }) };
}

/** The rules that read none of some properties, which are known to be bad. */
export function rulesApartFrom(rules: readonly Rule[], bad: readonly (string | number | undefined)[]): readonly Rule[] {
  if (bad.length === 0) return rules;
  return bad.includes(undefined)
    ? []
    : rules.filter(({ expression }) => !bad.some((name) => expression.reads.has(String(name))));
}

/** Calls `visit` for a value and for everything inside it that has a schema. */
export function walk(
  value: Json,
  schema: Schema,
  visit: (value: Json, schema: Schema, path: ValuePath) => void,
  path: ValuePath = [],
): void {
  if (value === null) return;
  visit(value, schema, path);
  for (const branch of matchingBranches(schema, value)) walk(value, branch, visit, path);

  for (const [i, item] of listOf(value).entries()) {
    const inner = itemAt(schema, i);
    if (inner) walk(item, inner, visit, [...path, i]);
  }
  for (const [name, member] of entriesOf(value)) {
    const inner = schema.properties.get(name) ?? conditionalProperties(schema).get(name) ?? otherMember(schema, name);
    if (inner) walk(member, inner, visit, [...path, name]);
  }
}

/** The `x-rules` that a value, or one nested in it, breaks. Those that read a value in `known` are not tried. */
export function brokenValueRules(model: Model, value: Json, schema: Schema, known: readonly Problem[] = []): Problem[] {
  const problems: Problem[] = [];
  walk(value, schema, (found, at, path) => {
    const rules = model.valueRules.get(at);
    if (!rules) return;
    const bad = known
      .filter((problem) => path.every((step, i) => problem.path[i] === step))
      .map((problem) => problem.path[path.length]);
    problems.push(...brokenRules(rulesApartFrom(rules, bad), found, undefined, path));
  });
  return problems;
}
