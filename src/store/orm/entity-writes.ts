import { SYSTEM } from '../../model/access/viewer.js';
import { encode } from '../../model/kinds/kind.js';
import { withKey } from '../../model/query/conditions.js';
import type { Condition } from '../../model/query/tree.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { isAbsent, objectOf, parseJson, toJson, type Json, type JsonObject } from '../../values/json.js';
import type { Context } from '../query/statement.js';
import type { Row, Session } from '../session.js';
import type { Store } from '../store.js';
import { checkedOrRefused } from '../writing/checked.js';
import { changeLinks, setLinks } from '../writing/links.js';
import { writeRecord } from '../writing/pipeline.js';
import { removeRecord } from '../writing/removal.js';
import type { Written } from '../writing/write.js';
import type { Association } from './associations.js';
import { fromSql } from './values.js';

/** MikroORM's writes to one resource, made as the engine makes its own: checked, stamped, hashed and versioned. */
export class EntityWrites {
  readonly #context: Context;

  constructor(
    private readonly store: Store,
    session: Session,
    readonly resource: Resource,
    readonly associations: readonly Association[],
  ) {
    this.#context = { session, viewer: SYSTEM };
  }

  fieldOf(property: string): Field | undefined {
    const association = this.associations.find(({ name }) => name === property);
    return association?.kind === 'one' ? association.field : this.resource.fields.get(property);
  }

  /** `isConverted` says that the values are as the database takes them, not as an entity holds them. */
  valuesOf(data: object, isConverted: boolean): JsonObject {
    const values: JsonObject = {};
    for (const [property, value] of Object.entries(data)) {
      const field = this.fieldOf(property);
      const isAssociation = this.associations.some(({ name }) => name === property);
      if (value === undefined || (isAssociation && !field)) continue;
      // A reference can be set as a key or as an entity. Whichever has a value counts.
      if (field && value === null && values[field.name] !== undefined) continue;
      const json = field && isConverted ? fromSql(field.kind, value) : toJson(value);
      values[field?.name ?? property] = json;
    }
    return values;
  }

  create(given: JsonObject): Promise<Row> {
    return this.#write(undefined, given);
  }

  update(key: Json, given: JsonObject): Promise<Row> {
    return this.#write(withKey(this.resource, key), given);
  }

  /** False if it is gone already, as after a cascade. */
  async remove(key: Json): Promise<boolean> {
    const { store, resource } = this;
    if (!(await store.has(this.#context, resource, withKey(resource, key)))) return false;
    await removeRecord(store, this.#context, resource, withKey(resource, key));
    return true;
  }

  /** Without `remove`, the links that are added become the only ones. */
  link(link: Link, near: Json, add: readonly Json[], remove: readonly Json[] | undefined): Promise<void> {
    const { store, resource } = this;
    return this.#context.session.atomically(async (session) => {
      const context = { session, viewer: SYSTEM };
      await store.lock(context, resource, withKey(resource, near));
      await (remove
        ? changeLinks(store, session, link, near, { add, remove })
        : setLinks(store, session, link, near, add));
    });
  }

  async #write(where: Condition | undefined, given: JsonObject): Promise<Row> {
    const { store, resource } = this;
    const values = checkedOrRefused(store, resource, given);
    const show = store.readerOf(resource, 'stored');
    return this.#row(await writeRecord(store, this.#context, { resource, where, values, show, isVerbatim: true }));
  }

  /** The record as a row, from which MikroORM takes what the engine filled in. */
  #row({ found }: Written): Row {
    const record = objectOf(parseJson(found?.json ?? '{}'));
    const fields = [...this.resource.fields.values()].filter(({ secret }) => !secret);
    return Object.fromEntries(
      fields.map(({ name, column, kind }) => [column, isAbsent(record[name]) ? null : encode(kind, record[name])]),
    );
  }
}
