import { bodyProblem, invalid, type Problem } from '../errors.js';
import { LIMITS } from '../limits.js';
import { isObject, type Json } from '../values/json.js';

const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** What no schema can allow: text that a database would change or refuse, `__proto__`, and nesting without end. */
export function hazardsIn(value: Json | undefined, path: (string | number)[] = [], found: Problem[] = []): Problem[] {
  if (found.length >= LIMITS.reportedProblems) return found;

  if (typeof value === 'string' && UNSTORABLE.test(value))
    found.push(bodyProblem([...path], 'Text cannot hold a NUL or half of a surrogate pair', 'string_unicode'));
  if (!Array.isArray(value) && !isObject(value)) return found;

  if (path.length >= LIMITS.nestingDepth) found.push(tooDeep());
  else if (Array.isArray(value)) value.forEach((item, i) => hazardsAt(i, item, path, found));
  else for (const name of Object.keys(value)) hazardsAt(name, value[name], path, found);
  return found;
}

function hazardsAt(step: string | number, member: Json | undefined, path: (string | number)[], found: Problem[]): void {
  if (step === '__proto__' || (typeof step === 'string' && UNSTORABLE.test(step))) {
    found.push(bodyProblem([...path], 'A field name cannot be __proto__, or hold a NUL or half of a surrogate pair'));
    return;
  }
  path.push(step);
  hazardsIn(member, path, found);
  path.pop();
}

function tooDeep(): Problem {
  return bodyProblem([], `Objects and lists can be nested ${LIMITS.nestingDepth} deep at most`, 'recursion_loop');
}

/** The value itself, or a 422 if it has a hazard. */
export function vetted(value: Json): Json {
  const hazards = hazardsIn(value);
  if (hazards.length > 0) throw invalid(hazards);
  return value;
}
