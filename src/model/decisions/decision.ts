import { hintsFrom, hintValue, mergeHints, NO_HINTS } from '../../contract/hints.js';
import { titleOf } from '../../contract/messages.js';
import type { Place } from '../../contract/place.js';
import type { Contract, ModelEntry, Operation } from '../../contract/types.js';
import { cached } from '../../values/cache.js';
import { entriesOf, isObject, objectOf, scalarText, textOf, type Json, type JsonObject } from '../../values/json.js';

/*
 * A decision is something that inference settles, in the keys with which an author would state it.
 */

/** An operation as `GET /notes`, or a resource by its name. A `part` is one of its parameters or properties. */
export interface Subject {
  readonly of: 'operation' | 'resource';
  readonly name: string;
  readonly part?: string | undefined;
}

export interface Decision extends Subject {
  /** For a parameter, the value of its `x-filter`. */
  readonly keys: JsonObject;
  /** Those of the keys that the contract itself has. */
  readonly stated?: readonly string[];
  /** No schema has the property. It is there for the sake of another decision. */
  readonly isHidden?: boolean;
  /** It keeps something from callers, so no lock outranks it. */
  readonly closes?: boolean;
  /** The names that `x-renamed-from` says that the property had. */
  readonly formerNames?: readonly string[];
  readonly place: Place;
}

/** `GET /notes`, `limit of GET /notes`, `Note`, `Note.title` */
export function subjectOf({ of, name, part }: Subject): string {
  if (part === undefined) return name;
  return of === 'operation' ? `${part} of ${name}` : `${name}.${part}`;
}

/** The contract as it would be with these keys written in it. Its document stays as it is. */
export function withDecisions(contract: Contract, decisions: readonly Decision[]): Contract {
  const byOperation = new Map<string, Decision[]>();
  for (const decision of decisions.filter(({ of }) => of === 'operation'))
    cached(byOperation, decision.name, () => []).push(decision);

  const model = new Map(contract.model);
  for (const decision of decisions.filter(({ of }) => of === 'resource'))
    model.set(decision.name, entryWith(model.get(decision.name), decision));
  const operations = contract.operations.map((one) => (byOperation.get(titleOf(one)) ?? []).reduce(operationWith, one));
  return { ...contract, operations, model };
}

function operationWith(operation: Operation, { part, keys, place }: Decision): Operation {
  const parameters = objectOf(hintValue(operation.hints, 'x-parameters'));
  const added = part === undefined ? keys : { 'x-parameters': { ...parameters, [part]: keys } };
  return { ...operation, hints: mergeHints([hintsFrom(added, place), operation.hints]) };
}

function entryWith(known: ModelEntry | undefined, { part, keys, place }: Decision): ModelEntry {
  const entry = known ?? { ...NO_ENTRY, place };
  if (part !== undefined) {
    const hints = mergeHints([hintsFrom(keys, place), entry.fields.get(part) ?? NO_HINTS]);
    return { ...entry, fields: new Map(entry.fields).set(part, hints) };
  }

  const { table = entry.table, collection = entry.collection, schema = entry.schema, ...others } = keys;
  const hints = mergeHints([hintsFrom(others, place), entry.hints]);
  return { ...entry, table: textOf(table), collection: textOf(collection), schema: textOf(schema), hints };
}

const NO_ENTRY: Omit<ModelEntry, 'place'> = {
  table: undefined,
  collection: undefined,
  schema: undefined,
  hints: NO_HINTS,
  fields: new Map(),
};

/** `x-references: Shelf, x-on-delete: cascade` */
export function keysInWords(keys: JsonObject): string {
  const inWords = (value: Json): string => {
    if (Array.isArray(value)) return `[${value.map(inWords).join(', ')}]`;
    return isObject(value) ? `{ ${keysInWords(value)} }` : scalarText(value);
  };
  return entriesOf(keys)
    .map(([key, value]) => `${key}: ${inWords(value)}`)
    .join(', ');
}
