import { bodyProblem, invalid, type ValuePath } from '../../errors.js';
import { readableIn } from '../../model/access/reading.js';
import { isSortable } from '../../model/kinds/kind.js';
import { and, equals, not, withKey } from '../../model/query/conditions.js';
import type { Resource } from '../../model/types.js';
import { entriesOf, type Json, type JsonObject } from '../../values/json.js';
import { noSuch } from '../constraints/reference.js';
import type { Context } from '../query/statement.js';
import type { Store } from '../store.js';

/** The key of the one record that has some values, as far as the viewer may read them. */
export async function keyMatching(
  store: Store,
  context: Context,
  resource: Resource,
  values: JsonObject,
  path: ValuePath,
): Promise<Json> {
  const tests = entriesOf(values).flatMap(([name, value]) => {
    const field = resource.fields.get(name);
    const isComparable = field !== undefined && isSortable(field.kind) && !field.isConcealed && value !== null;
    return isComparable ? [equals(field, value), readableIn(resource, field, context.viewer)] : [];
  });
  const where = and(...tests);
  const key = tests.length > 0 ? await store.keyWhere(context, resource, where) : undefined;
  if (key === undefined) throw invalid([noSuch(path, resource)]);

  if (await store.has(context, resource, and(where, not(withKey(resource, key)))))
    throw invalid([bodyProblem(path, `More than one ${resource.name} has these values`)]);
  return key;
}
