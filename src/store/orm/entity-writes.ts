import { SYSTEM } from '../../model/access.js';
import type { Field, Link, Resource } from '../../model/types.js';
import { isAbsent, objectOf, parseJson, toJson, type Json, type JsonObject } from '../../values/json.js';
import { toSql } from '../kinds.js';
import { withKey } from '../reading/conditions.js';
import type { Row, Session } from '../session.js';
import type { Context } from '../statement.js';
import type { Store } from '../store.js';
import { checkedOrRefused } from '../writing/checked.js';
import { changeLink } from '../writing/links.js';
import { createRecord, updateRecord } from '../writing/records.js';
import { removeRecord } from '../writing/removal.js';
import type { WriteOptions, Written } from '../writing/types.js';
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

  async create(given: JsonObject): Promise<Row> {
    const { store, resource } = this;
    const values = checkedOrRefused(store, resource, given);
    return this.#row(await createRecord(store, this.#context, resource, values, this.#shown));
  }

  async update(key: Json, given: JsonObject): Promise<Row> {
    const { store, resource } = this;
    const edit = { values: checkedOrRefused(store, resource, given) };
    return this.#row(await updateRecord(store, this.#context, resource, withKey(resource, key), edit, this.#shown));
  }

  /** False if it is gone already, as after a cascade. */
  async remove(key: Json): Promise<boolean> {
    const { store, resource } = this;
    if (!(await store.has(this.#context, resource, withKey(resource, key)))) return false;
    await removeRecord(store, this.#context, resource, withKey(resource, key));
    return true;
  }

  link(link: Link, near: Json, far: Json, isWanted: boolean): Promise<boolean> {
    const { store, resource } = this;
    return this.#context.session.atomically(async (session) => {
      await store.lock({ session, viewer: SYSTEM }, resource, withKey(resource, near));
      return changeLink(store, session, link, near, far, isWanted);
    });
  }

  get #shown(): WriteOptions {
    return { show: this.store.readerOf(this.resource, 'stored') };
  }

  /** The record as a row, from which MikroORM takes what the engine filled in. */
  #row({ found }: Written): Row {
    const record = objectOf(parseJson(found?.json ?? '{}'));
    const fields = [...this.resource.fields.values()].filter(({ secret }) => !secret);
    return Object.fromEntries(
      fields.map(({ name, column, kind }) => [column, isAbsent(record[name]) ? null : toSql(kind, record[name])]),
    );
  }
}
