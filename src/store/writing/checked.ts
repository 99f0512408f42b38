import { bodyProblem, invalid, type Problem, type ValuePath } from '../../errors.js';
import { isToOne } from '../../model/resources.js';
import type { Field, Relation, Resource } from '../../model/types.js';
import { hazardsIn } from '../../validation/hazards.js';
import { isBlanked, prepare, transformed } from '../../validation/prepare.js';
import { shape } from '../../validation/shape.js';
import { entriesOf, isNumeric, isObject, objectOf, toJson, type Json, type JsonObject } from '../../values/json.js';
import { didYouMean } from '../../values/names.js';
import { placedAt } from '../constraints/constraint.js';
import { constraintsOf } from '../constraints/constraints.js';
import { asStoredFile } from '../files.js';
import type { Store } from '../store.js';
import { dropFilledDefaults } from './nested-values.js';

/*
 * The way into the pipeline for values that did not come through a request, as from a handler or a file. They are
 * cleaned as a body is, and checked against what each field may store.
 */

export function checkedValues(
  store: Store,
  resource: Resource,
  given: JsonObject,
): { values: JsonObject; problems: Problem[] } {
  const values: JsonObject = {};
  const problems = hazardsIn(given);
  if (problems.length > 0) return { values, problems };

  const { fields, relations, computed, transient, extras } = resource;
  for (const [name, value] of entriesOf(given)) {
    const [field, relation] = [fields.get(name), relations.get(name)];
    if (computed.has(name) || relation?.form === 'count') continue;

    if (field) values[name] = checkedField(store, resource, field, value, problems);
    else if (relation) values[name] = checkedRelation(store, relation, value, problems);
    else if (transient.has(name)) values[name] = value;
    else if (extras) values[extras.name] = { ...objectOf(values[extras.name]), [name]: value };
    else {
      const message = `${resource.name} has no such field.${didYouMean(name, fields.keys())}`;
      problems.push(bodyProblem([name], message, 'extra_forbidden'));
    }
  }
  return { values, problems };
}

function checkedField(store: Store, resource: Resource, field: Field, value: Json, problems: Problem[]): Json {
  if (value === null || isBlanked(value, field.transforms)) return null;
  if (field.kind.isFile) {
    if (!asStoredFile(value)) problems.push(bodyProblem([field.name], 'Input should be a file'));
    return value;
  }

  const prepared = prepare(transformed(value, field.transforms), field.schema, field.takesDigits, true);
  const faults = constraintsOf(store, resource).schemas.get(field)?.faultsIn(prepared) ?? [];
  if (faults.length > 0) problems.push(...placedAt([field.name], faults));
  const shaped = shape(prepared, field.schema, 'stored', 'everywhere');
  dropFilledDefaults(shaped, prepared, field.places, 'program');
  return shaped;
}

function checkedRelation(store: Store, relation: Relation, value: Json, problems: Problem[]): Json {
  const { name, target } = relation;
  const checkedItem = (item: Json, path: ValuePath): Json => {
    const isKey = typeof item !== 'object' || isNumeric(item);
    if (isKey) return item;

    const checked = checkedValues(store, target, objectOf(item));
    const notAnObject = bodyProblem([], 'Input should be a valid object', 'model_attributes_type');
    problems.push(...placedAt(path, isObject(item) ? checked.problems : [notAnObject]));
    return checked.values;
  };

  if (value === null) return null;
  if (isToOne(relation)) return checkedItem(value, [name]);
  if (Array.isArray(value)) return value.map((item, i) => checkedItem(item, [name, i]));
  problems.push(bodyProblem([name], 'Input should be a valid list', 'list_type'));
  return null;
}

/** Any program's values, checked. Throws a 422 if they are bad. */
export function checkedOrRefused(store: Store, resource: Resource, given: unknown): JsonObject {
  const { values, problems } = checkedValues(store, resource, objectOf(toJson(given)));
  if (problems.length > 0) throw invalid(problems, resource.name);
  return values;
}
