import { bodyProblem, type Problem } from '../../errors.js';
import { encode } from '../../model/kinds/kind.js';
import { isSameJoin } from '../../model/resources.js';
import type { Relation, Resource } from '../../model/types.js';
import { isAbsent, isObject, listOf, own, type Json, type JsonObject } from '../../values/json.js';
import type { Session } from '../session.js';
import { itemsSent } from '../writing/related.js';
import { NOT_A_FILE, storeContent } from './attachments.js';
import { below, type Faults, type Origin } from './faults.js';
import type { IncomingRow, RowCandidate } from './row-checker.js';

/** Whether rows hold nothing but values of their own: no other record, no link and no file. */
export function isFlat({ fields, relations }: Resource, rows: readonly IncomingRow[]): boolean {
  const files = [...fields.values()].filter(({ kind }) => kind.isFile);
  return [...files, ...relations.values()].every(({ name }) =>
    rows.every(({ values = {} }) => isAbsent(own(values, name))),
  );
}

/** Stores what a row holds besides its own values: parents, children, links and files. */
export class Embedded {
  constructor(
    private readonly session: Session,
    private readonly faults: Faults,
    /** Loads rows, and gives the records of those that were good. */
    private readonly add: (resource: Resource, rows: readonly IncomingRow[]) => Promise<JsonObject[]>,
  ) {}

  /** A row without its children and links, with its files stored and its embedded parents as their keys. */
  async ownValues(resource: Resource, origin: Origin, values: JsonObject, problems: Problem[]): Promise<JsonObject> {
    const given = Object.fromEntries(Object.entries(values).filter(([name]) => !resource.relations.has(name)));
    for (const { name, kind } of resource.fields.values()) {
      const value = own(given, name);
      if (!kind.isFile || isAbsent(value)) continue;
      given[name] = await storeContent(this.session, value);
      if (!given[name]) problems.push(bodyProblem([name], NOT_A_FILE));
    }
    for (const { name, join, form, target, doubt, isSingle } of resource.relations.values()) {
      const value = own(values, name);
      if (isAbsent(value) || form === 'count') continue;
      if (doubt && listOf(value).length > 0) problems.push(bodyProblem([name], doubt));
      if (join.kind !== 'one') {
        if (!Array.isArray(value) && !isSingle) problems.push(bodyProblem([name], 'Input should be a valid list'));
      } else if (isAbsent(own(given, join.field.name))) {
        given[join.field.name] = await this.#keyOf(target, below(origin, [name]), value);
      }
    }
    return given;
  }

  /** A key, or an embedded record with one, stands for the stored record. One with no key is created. */
  async #keyOf(target: Resource, origin: Origin, value: Json): Promise<Json | undefined> {
    if (!isObject(value)) return value;
    const { name } = target.key.field;
    return own(value, name) ?? (await this.add(target, [{ origin, values: value, problems: [] }]))[0]?.[name];
  }

  async addRelated(resource: Resource, relation: Relation, parents: readonly RowCandidate[]): Promise<void> {
    const { name, join, form, target } = relation;
    // A list of children's keys repeats what their own rows say.
    if (join.kind === 'one' || form === 'count' || (form === 'keys' && join.kind === 'many')) return;
    // `tags` and `tag_ids` are one link, and a row may have both.
    const twins = [...resource.relations.values()].filter(
      (other) => other.form !== 'count' && join.kind === 'link' && isSameJoin(other.join, join),
    );
    const rows: IncomingRow[] = [];
    for (const { origin: parent, values: record, row: values } of parents) {
      const key = record[resource.key.field.name];
      const linked = new Set<unknown>();
      if (join.kind === 'link' && twins.find((twin) => !isAbsent(own(values, twin.name))) !== relation) continue;
      for (const [i, item] of itemsSent(relation, own(values, name)).entries()) {
        const origin = below(parent, [name, i]);
        if (join.kind === 'link') {
          const far = await this.#keyOf(target, origin, item);
          if (far === undefined || linked.has(encode(join.far.kind, far) ?? far)) continue;
          linked.add(encode(join.far.kind, far) ?? far);
          rows.push({ origin, values: { [join.near.name]: key, [join.far.name]: far }, problems: [] });
        } else if (isObject(item)) rows.push({ origin, values: { ...item, [join.field.name]: key }, problems: [] });
        else this.faults.add(origin, [bodyProblem([], `Input should be a whole ${target.name}`)]);
      }
    }
    await this.add(join.kind === 'link' ? join.through : target, rows);
  }
}
