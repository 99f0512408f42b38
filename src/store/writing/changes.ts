import { bodyProblem, type Problem } from '../../errors.js';
import { reach, type Viewer } from '../../model/access.js';
import type { Field, Resource, Rule } from '../../model/types.js';
import { brokenRules, brokenValueRules, rulesApartFrom } from '../../validation/rules.js';
import { entriesOf, isObject, own, sameJson, type Json, type JsonObject } from '../../values/json.js';
import type { Store } from '../store.js';
import { unconfirmed } from './passwords.js';
import type { Table } from './table.js';
import { allows, forbidden, misfits, missingValues, sameKey, stampValue } from './values.js';

export interface Edit {
  readonly values: JsonObject;
  /** The fields that go back to their default, or to null, because a PUT left them out. */
  readonly resets?: readonly Field[];
  /** Which nested objects keep the properties that were not sent: those with declared properties, or all. */
  readonly merge?: 'declared' | 'all';
}

function merged(stored: Json | undefined, sent: Json, schema: Field['schema'] | undefined, how: Edit['merge']): Json {
  if (!isObject(sent) || schema?.union || (how !== 'all' && !(how && schema?.properties.size))) return sent;
  const result: JsonObject = isObject(stored) ? { ...stored } : {};
  for (const [name, member] of entriesOf(sent)) {
    const property = schema?.properties.get(name);
    result[name] =
      member === null && !property?.nullable ? undefined : merged(own(result, name), member, property, how);
  }
  for (const [name, property] of isObject(stored) ? [] : (schema?.properties ?? []))
    if (!(name in result)) result[name] = property.default;
  return Object.fromEntries(entriesOf(result));
}

/** Whether the new value of a field depends on the stored one. */
const isMerged = (field: Field, edit: Edit): boolean =>
  edit.merge !== undefined && field.kind === 'json' && isObject(own(edit.values, field.name));

/** The fields that an edit changes, with their new values. `stored` may be left out if nothing depends on it. */
export function changesOf(resource: Resource, edit: Edit, viewer: Viewer, stored?: JsonObject): JsonObject {
  const changes: JsonObject = {};
  const now = new Date();
  for (const field of resource.fields.values()) {
    const { name, access } = field;
    const sent = own(edit.values, name);
    const mayWrite =
      allows(access.update, viewer, resource, stored ?? {}) && (field !== resource.owner || viewer.trusted);
    if (field === resource.key.field) continue;
    if (sent !== undefined) {
      const value = isMerged(field, edit)
        ? merged(stored?.[name], sent, field.schema, field === resource.extras ? 'all' : edit.merge)
        : sent;
      const isSame = stored !== undefined && sameJson(value, stored[name]);
      if (!isSame && !mayWrite && field !== resource.owner) throw forbidden(field);
      if (!isSame && mayWrite) changes[name] = value;
    } else if (edit.resets?.includes(field) && mayWrite && allows(access.read, viewer, resource, stored ?? {})) {
      if (field.default !== undefined || !field.required) changes[name] = field.default ?? null;
    }
    if (field.stamp?.on === 'update') changes[name] ??= stampValue(field.stamp, now);
  }
  return changes;
}

/** An update tries only the rules that read something it changes, so an old record can still be edited elsewhere. */
function rulesTouched(rules: readonly Rule[], names: readonly string[]): Rule[] {
  return rules.filter(({ expression }) => expression.readsOld || names.some((name) => expression.reads.has(name)));
}

/** All that is wrong with a change, apart from the fields in `known`, which are already reported. */
export function problemsOfChange(
  store: Store,
  table: Table,
  edit: Edit,
  changes: JsonObject,
  stored: JsonObject,
  known: readonly Problem[] = [],
): Problem[] {
  const { resource } = table;
  const key = resource.key.field;
  const problems = [
    ...missingValues(resource, changes, false),
    ...misfits(resource, changes),
    ...unconfirmed(table, edit.values),
  ];
  const sentKey = own(edit.values, key.name) ?? stored[key.name];
  if (!sameKey(key, sentKey, stored[key.name]))
    problems.push(bodyProblem([key.name], 'Input should be the key in the path: a key cannot change'));
  for (const field of table.fields) {
    const value = changes[field.name];
    if (value === undefined || value === null || known.some(({ path }) => path[0] === field.name)) continue;
    const faults = isMerged(field, edit) && field !== resource.extras ? store.checkOf(field)(value) : [];
    if (table.nested.rules.includes(field)) faults.push(...brokenValueRules(store.model, value, field.schema, faults));
    problems.push(
      ...faults.map((fault): Problem => ({ ...fault, path: [field.name, ...fault.path], taggedPath: undefined })),
    );
  }
  const transient = Object.fromEntries(entriesOf(edit.values).filter(([name]) => resource.transient.has(name)));
  const readable = Object.fromEntries(entriesOf(stored).filter(([name]) => !resource.fields.get(name)?.secret));
  const rules = rulesApartFrom(
    rulesTouched(table.ownRules, Object.keys({ ...changes, ...transient })),
    [...known, ...problems].map(({ path }) => path[0]),
  );
  return [...problems, ...brokenRules(rules, { ...readable, ...changes, ...transient }, readable)];
}

/** All that is wrong with a new record, apart from the fields in `known`. */
export function problemsOfNew(
  store: Store,
  table: Table,
  record: JsonObject,
  known: readonly Problem[] = [],
): Problem[] {
  const { resource } = table;
  const problems =
    known.length > 0
      ? []
      : [...missingValues(resource, record, true), ...misfits(resource, record), ...unconfirmed(table, record)];
  for (const { name, schema } of table.nested.rules) {
    const inside = known
      .filter(({ path }) => path[0] === name)
      .map((problem) => ({ ...problem, path: problem.path.slice(1) }));
    const faults = brokenValueRules(store.model, own(record, name) ?? null, schema, inside);
    problems.push(...faults.map((fault) => ({ ...fault, path: [name, ...fault.path] })));
  }
  if (table.ownRules.length === 0) return problems;
  return [
    ...problems,
    ...brokenRules(
      rulesApartFrom(
        table.ownRules,
        [...known, ...problems].map(({ path }) => path[0]),
      ),
      record,
    ),
  ];
}

/** Whether an edit can be applied without reading the record first. */
export function isBlind(table: Table, edit: Edit, viewer: Viewer): boolean {
  const { resource } = table;
  const touched = table.fields.filter(
    (field) => own(edit.values, field.name) !== undefined || edit.resets?.includes(field),
  );
  const needsStored = (field: Field): boolean =>
    field === resource.key.field ||
    field.reference !== undefined ||
    field.stamp !== undefined ||
    field.kind === 'file' ||
    isMerged(field, edit) ||
    !field.access.update.anyone ||
    !field.access.read.anyone ||
    table.nested.rules.includes(field) ||
    table.nested.references.includes(field) ||
    resource.uniques.some(({ fields, ignoreCase }) => ignoreCase && fields.includes(field));
  const names = [...Object.keys(edit.values), ...touched.map((field) => field.name)];
  const mayEditAllVisible =
    reach(resource.access.update, viewer) === 'all' ||
    (reach(resource.access.update, viewer) === 'own' && reach(resource.access.read, viewer) === 'own');
  return mayEditAllVisible && !touched.some(needsStored) && rulesTouched(table.ownRules, names).length === 0;
}
