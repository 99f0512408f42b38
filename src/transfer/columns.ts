import { hintValue } from '../contract/hints.js';
import { ANY_SCHEMA } from '../contract/schemas.js';
import { propertiesOf, schemaOf } from '../contract/shapes.js';
import type { Schema } from '../contract/types.js';
import { isFilledIn } from '../model/fields.js';
import type { Model } from '../model/plan-types.js';
import type { Field, Resource } from '../model/types.js';
import { creatingSchemas } from '../store/constraints/create-body.js';
import { didYouMean, plain } from '../values/names.js';

/** What a column, or a key in a JSON record, stands for. */
export interface Column {
  /** A property of the record, and then of the objects inside it. */
  readonly path: readonly [string, ...string[]];
  readonly schema: Schema;
  readonly field?: Field;
  /** The service works it out, so an import passes over it. */
  readonly isDerived?: boolean;
}

/** The names that a file may give to a resource's properties. */
export class Columns {
  /** What `additionalProperties` lets in, if anything. */
  readonly additional: Schema | undefined;
  /** Whether `x-coerce` applies. */
  readonly isLenient: boolean;
  readonly #columns = new Map<string, Column>();
  readonly #ignored: ReadonlySet<string>;

  constructor(
    model: Model,
    readonly resource: Resource,
    ignored: readonly string[] = [],
  ) {
    const bodies = creatingSchemas(model, resource);
    const coerces = [...bodies, model.contract].map(({ hints }) => hintValue(hints, 'x-coerce'));
    this.isLenient = coerces.find((stated) => stated !== undefined) === true;
    this.additional = resource.extras && (bodies.find((body) => body.additional)?.additional || ANY_SCHEMA);
    this.#ignored = new Set(ignored.map(loose));
    const add = (name: string, schema: Schema, more: Partial<Column> = {}): void =>
      void this.#columns.set(name, { path: [name], schema, ...more });
    for (const field of resource.fields.values())
      add(field.name, field.kind.isFile ? schemaOf('object') : field.schema, { field });
    for (const [name, schema] of resource.transient) add(name, schema);
    for (const { name, schema } of resource.computed.values()) add(name, schema, { isDerived: true });
    for (const { name, join, form, target } of resource.relations.values()) {
      const keys = schemaOf('array', { items: target.key.field.schema });
      add(name, join.kind === 'one' ? ANY_SCHEMA : keys, { isDerived: form === 'count' });
    }
  }

  /** The column for a name in any style. `Supplier.Name` is a property of a nested object. */
  find(name: string): Column | undefined {
    const whole = named(this.#columns, name)?.[1];
    if (whole) return whole;
    const [first = '', ...steps] = name.split('.');
    const outer = named(this.#columns, first)?.[1];
    let column = outer?.field?.kind.isNested ? outer : undefined;
    for (const step of steps) {
      const [property, schema] = named(propertiesOf(column?.schema), step) ?? [];
      column = column && property !== undefined && schema ? { path: [...column.path, property], schema } : undefined;
    }
    return column;
  }

  isIgnored(name: string): boolean {
    return this.#ignored.has(loose(name));
  }

  unknown(name: string): string {
    const meant = didYouMean(name, this.#columns.keys());
    return `${this.resource.name} has no such field.${meant} To leave it out, add --ignore ${JSON.stringify(name)}`;
  }

  /** The fields that every row must give. */
  needed(): Field[] {
    const { fields, key } = this.resource;
    const isMade = (field: Field): boolean => isFilledIn(field) || (field === key.field && key.generate !== undefined);
    return [...fields.values()].filter((field) => field.required && !field.secret && !isMade(field));
  }

  names(): string[] {
    return [...this.resource.fields.keys()];
  }
}

const loose = (name: string): string => plain(name.normalize('NFKC')) || name.trim();

/** An exact name, or else the only one that differs in style alone. */
function named<T>(known: ReadonlyMap<string, T>, name: string): [string, T] | undefined {
  const exact = known.get(name);
  if (exact !== undefined) return [name, exact];
  const alike = [...known].filter(([other]) => loose(other) === loose(name));
  return alike.length === 1 ? alike[0] : undefined;
}

/** Whether an empty cell is null. If not, it is a value that was left out. */
export const isNullWhenEmpty = (field: Field): boolean =>
  field.schema.nullable && !field.required && !field.stamp && !field.initial;
