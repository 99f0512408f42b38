import { ANY_SCHEMA } from '../contract/schemas.js';
import type { Model, View, ViewEntry } from '../model/plan-types.js';
import type { Condition } from '../model/query/tree.js';
import { stateView, type Extent } from '../model/state-views.js';
import type { Field, Relation, Resource } from '../model/types.js';
import { fieldsView, judgedView, keyView, storedView, wholeView } from '../model/views.js';
import { Validator } from '../validation/check.js';
import { cached } from '../values/cache.js';
import { listOf, objectOf, parseJson, scalarText, type Json } from '../values/json.js';
import { Hooks } from './changes/hooks.js';
import type { Context } from './query/statement.js';
import type { FileUrl } from './reading/finish.js';
import { Reader } from './reading/reader.js';
import { Totals } from './reading/totals.js';
import type { Database } from './session.js';
import { Table } from './table.js';

/** A model on a database. It keeps what is compiled for each resource. */
export class Store {
  readonly validator = new Validator();
  readonly hooks = new Hooks();
  readonly #tables = new Map<Resource, Table>();
  readonly #totals = new Map<Resource, Totals>();
  readonly #readers = new Map<string, Reader>();
  readonly #fileUrl: FileUrl;

  constructor(
    readonly model: Model,
    readonly database: Database,
    basePath: string = model.contract.basePath,
  ) {
    const downloads = new Map<Field | undefined, string>();
    for (const { operation, builtin } of model.plans) {
      const isByKey =
        builtin?.lookup?.field === builtin?.scope.resource.key.field && operation.path.split('{').length === 2;
      if (builtin?.action.answer === 'file' && isByKey) downloads.set(builtin.file, basePath + operation.path);
    }
    this.#fileUrl = (field, key) => downloads.get(field)?.replace(/\{.*\}/, () => encodeURIComponent(scalarText(key)));
  }

  reader(view: View): Reader {
    return new Reader(view, this.#fileUrl, this.database);
  }

  /** Reads a view together with the record's state, from which its ETag is made. */
  readerWithState(view: View, extent: Extent): Reader {
    return new Reader(view, this.#fileUrl, this.database, stateView(view.resource, extent));
  }

  stateReader(resource: Resource, extent: Extent): Reader {
    return cached(this.#readers, `state ${extent} ${resource.table}`, () =>
      this.readerWithState(keyView(resource), extent),
    );
  }

  /** Reads some fields, as far as the viewer may. */
  readerOfFields(resource: Resource, fields: readonly Field[]): Reader {
    const name = JSON.stringify([resource.table, ...fields.map(({ column }) => column)]);
    return cached(this.#readers, name, () => this.reader({ ...fieldsView(resource, fields), isInternal: false }));
  }

  /** The keys in one of a record's lists, in its order. */
  async keysInList(context: Context, holder: Resource, key: Json, relation: Relation): Promise<Json[]> {
    const { name, target } = relation;
    const reader = cached(this.#readers, `list ${name} ${holder.table}`, () => {
      const list: ViewEntry = {
        is: 'relation',
        name,
        schema: ANY_SCHEMA,
        relation: { ...relation, form: 'keys', isSingle: false },
        view: keyView(target),
      };
      return this.reader({ ...keyView(holder), entries: [list] });
    });
    return listOf(objectOf(parseJson((await reader.written(context, key))?.json ?? '{}'))[name]);
  }

  /** Reads only the key, the record as a handler sees it, or the record exactly as it is stored, alone or with its verdicts. */
  readerOf(resource: Resource, extent: 'key' | 'whole' | 'stored' | 'judged'): Reader {
    const view = { key: keyView, whole: wholeView, stored: storedView, judged: judgedView }[extent];
    return cached(this.#readers, `${extent} ${resource.table}`, () => this.reader(view(resource)));
  }

  /** The key, as it is stored, of the record that meets a condition, if the viewer can see one. */
  async keyWhere(context: Context, resource: Resource, where: Condition): Promise<Json | undefined> {
    return (await this.readerOf(resource, 'key').record(context, where))?.[resource.key.field.name];
  }

  async keysWhere(context: Context, resource: Resource, where: Condition): Promise<Json[]> {
    const keys: Json[] = [];
    for await (const records of this.readerOf(resource, 'key').records(context, where))
      for (const record of records) keys.push(record[resource.key.field.name] ?? null);
    return keys;
  }

  async has(context: Context, resource: Resource, where: Condition): Promise<boolean> {
    return (await this.readerOf(resource, 'key').one(context, where)) !== undefined;
  }

  /** Nobody else can change the record until the transaction ends. */
  async lock(context: Context, resource: Resource, where: Condition): Promise<void> {
    await this.readerOf(resource, 'key').one(context, where, true);
  }

  totals(resource: Resource): Totals {
    return cached(this.#totals, resource, () => new Totals(resource));
  }

  table(resource: Resource): Table {
    return cached(this.#tables, resource, () => new Table(resource));
  }
}
