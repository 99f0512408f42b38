import { bodyProblem, invalid, type Problem } from '../../errors.js';
import type { Resource } from '../../model/types.js';
import { hazardsIn } from '../../validation/hazards.js';
import { prepare, transformed } from '../../validation/prepare.js';
import { shape } from '../../validation/shape.js';
import { entriesOf, isNumeric, isObject, objectOf, toJson, type Json, type JsonObject } from '../../values/json.js';
import { didYouMean } from '../../values/names.js';
import { asStoredFile } from '../files.js';
import type { Store } from '../store.js';

/** Checks values that did not come through a request, as from a handler or a file, against what each field may store. */
export function checkedValues(
  store: Store,
  resource: Resource,
  given: JsonObject,
): { values: JsonObject; problems: Problem[] } {
  const values: JsonObject = {};
  const problems = hazardsIn(given);
  const below = (path: Problem['path'], faults: Problem[]): void => {
    for (const fault of faults) problems.push({ ...fault, path: [...path, ...fault.path], taggedPath: undefined });
  };
  for (const [name, value] of problems.length > 0 ? [] : entriesOf(given)) {
    const field = resource.fields.get(name);
    const relation = resource.relations.get(name);
    if (resource.computed.has(name) || relation?.form === 'count') continue;
    if (value === null && (field ?? relation)) values[name] = null;
    else if (field?.kind === 'file') {
      values[name] = value;
      if (!asStoredFile(value)) problems.push(bodyProblem([name], 'Input should be a file'));
    } else if (field) {
      const prepared = prepare(transformed(value, field.transforms), field.schema, false, true);
      below([name], store.checkOf(field)(prepared));
      values[name] = shape(prepared, field.schema, 'stored', 'everywhere');
    } else if (relation) {
      const one = (item: Json, path: Problem['path']): Json => {
        if (typeof item !== 'object' || isNumeric(item)) return item;
        const checked = checkedValues(store, relation.target, objectOf(item));
        below(
          path,
          isObject(item)
            ? checked.problems
            : [bodyProblem([], 'Input should be a valid object', 'model_attributes_type')],
        );
        return checked.values;
      };
      if (relation.join.kind === 'one') values[name] = one(value, [name]);
      else if (Array.isArray(value)) values[name] = value.map((item, i) => one(item, [name, i]));
      else problems.push(bodyProblem([name], 'Input should be a valid list', 'list_type'));
    } else if (resource.transient.has(name)) values[name] = value;
    else if (resource.extras)
      values[resource.extras.name] = { ...objectOf(values[resource.extras.name]), [name]: value };
    else
      problems.push(
        bodyProblem(
          [name],
          `${resource.name} has no such field.${didYouMean(name, resource.fields.keys())}`,
          'extra_forbidden',
        ),
      );
  }
  return { values, problems };
}

/** Any program's values, checked. Throws a 422 if they are bad. */
export function checkedOrRefused(store: Store, resource: Resource, given: unknown): JsonObject {
  const { values, problems } = checkedValues(store, resource, objectOf(toJson(given)));
  if (problems.length > 0) throw invalid(problems);
  return values;
}
