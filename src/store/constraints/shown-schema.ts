import { conditionalProperties, isScalar, propertiesOf, requires } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { bodyProblem, describeProblem, type Problem } from '../../errors.js';
import { SYSTEM } from '../../model/access/viewer.js';
import { conditionsOver, hasConditions, namesInConditions } from '../../model/conditions-of-records.js';
import { isBookkeeping } from '../../model/fields.js';
import type { Field, Resource } from '../../model/types.js';
import { matchingBranches } from '../../validation/branches.js';
import type { Check } from '../../validation/check.js';
import { brokenRules } from '../../validation/rules.js';
import { shape } from '../../validation/shape.js';
import { isAbsent, isNumeric, own, sameJson, scalarText, type Json, type JsonObject } from '../../values/json.js';
import type { Store } from '../store.js';
import {
  addOffender,
  FIX_ROWS,
  isReported,
  noOffenders,
  placedAt,
  type Breach,
  type Candidate,
  type Constraint,
  type StoredRows,
  type Subject,
} from './constraint.js';

/*
 * A record must meet each schema that a response shows it in. A request's own schema may be looser, and a patch says
 * nothing of the record that it leaves.
 */

/** Whether a record holds a property as a response shows it, and a writer answers for its value. */
function isPlain({ key, owner }: Resource, field: Field): boolean {
  const isServers = field.stamp !== undefined || field === owner || (field === key.field && key.generate !== undefined);
  return !isServers && !field.secret && !field.kind.isFile && !isBookkeeping(field);
}

/** A number is stored as text in a field that is text. */
const asStored = ({ kind }: Field, value: Json): Json => (kind.isText && isNumeric(value) ? scalarText(value) : value);

const demandsMoreThanType = (schema: Schema): boolean =>
  !isScalar(schema) ||
  schema.enum !== undefined ||
  schema.format !== undefined ||
  Object.keys(schema.bounds).length > 0;

/** A new value of a field meets what one response says of that field. */
class ShownValue implements Constraint {
  readonly subject = { is: 'write' } as const;
  readonly #check: Check;

  constructor(
    { validator }: Store,
    private readonly field: Field,
    private readonly schema: Schema,
  ) {
    this.#check = validator.compile(schema, 'response');
  }

  checkRecord(candidate: Candidate): Problem[] {
    const { field, schema } = this;
    const value = own(candidate.values, field.name);
    if (isAbsent(value) || isReported(candidate, field)) return [];

    const shown = field.kind.isNested ? shape(value, schema, 'response') : asStored(field, value);
    // A value of another type is converted, or its operation is not served.
    const faults = this.#check(shown).filter(({ path, type }) => path.length > 0 || !type.endsWith('_type'));
    return placedAt([field.name], faults);
  }
}

/** The record as a whole meets a response's union and conditions. */
class ShownRecord implements Constraint {
  readonly subject: Subject;
  readonly #fields: readonly Field[];
  readonly #schema: Schema;
  readonly #check: Check;

  constructor(
    private readonly store: Store,
    private readonly resource: Resource,
    private readonly view: Schema,
  ) {
    const names = namesInConditions(view);
    this.#fields = [...resource.fields.values()].filter((field) => names.has(field.name) && isPlain(resource, field));
    const kept = new Set(this.#fields.map(({ name }) => name));
    this.#schema = conditionsOver(view, kept);
    this.#check = store.validator.compile(this.#schema, 'stored');
    this.subject = { is: 'conditions' };
  }

  needsTransaction(sent: JsonObject, isNew: boolean): boolean {
    return !isNew && this.#fields.some(({ name }) => own(sent, name) !== undefined);
  }

  /** A record that broke the schema before may be changed in any way that adds no fault. */
  checkRecord({ isNew, values, stored, problems }: Candidate): Problem[] {
    const changed = this.#fields.filter(({ name }) => own(values, name) !== undefined);
    if (problems.length > 0 || !(isNew || (stored && changed.length > 0))) return [];

    const record = { ...stored, ...values };
    const identity = ({ path, type, message }: Problem): string => JSON.stringify([path, type, message]);
    const isUntouched = ({ path }: Problem): boolean => !changed.some(({ name }) => name === path[0]);
    const old = new Set(stored ? this.#faultsIn(stored).filter(isUntouched).map(identity) : []);
    const faults = this.#faultsIn(record).filter((fault) => !old.has(identity(fault)));
    return faults.length > 0 || isNew ? faults : this.#withoutPlace(record, changed);
  }

  async checkTable({ session }: StoredRows): Promise<Breach> {
    const { store, resource } = this;
    const offenders = noOffenders();
    let reason = '';
    for await (const records of store.readerOf(resource, 'stored').records({ session, viewer: SYSTEM })) {
      for (const record of records) {
        const [fault] = this.#faultsIn(record);
        if (fault) addOffender(offenders, record[resource.key.field.name] ?? null);
        if (fault) reason ||= describeProblem(fault);
      }
    }
    const remedies = ['loosen the schema so that it allows them', FIX_ROWS];
    return { subject: resource.name, offenders, fault: `that its schema refuses: ${reason}`, remedies };
  }

  #valueOf(record: JsonObject): JsonObject {
    const members = this.#fields.flatMap((field) => {
      const value = own(record, field.name) ?? null;
      const isNullShown = requires(this.view, field.name) && propertiesOf(this.view).get(field.name)?.nullable;
      return value === null && !isNullShown ? [] : [[field.name, asStored(field, value)] as const];
    });
    return Object.fromEntries(members);
  }

  #faultsIn(record: JsonObject): Problem[] {
    const value = this.#valueOf(record);
    const faults = this.#check(value);
    const rules = this.#branchesOf(value).flatMap((branch) => this.store.model.valueRules.get(branch) ?? []);
    return faults.length > 0 ? faults : brokenRules(rules, record);
  }

  /** The view's own branches that a record meets. */
  #branchesOf(value: JsonObject): Schema[] {
    const met = matchingBranches(this.#schema, value);
    return this.view.union?.branches.filter((_, i) => met.some((one) => one === this.#schema.union?.branches[i])) ?? [];
  }

  /** A value for a property of another branch would be stored, and never shown. */
  #withoutPlace(record: JsonObject, changed: readonly Field[]): Problem[] {
    const { view } = this;
    if (!view.union || view.additional) return [];

    const branches = this.#branchesOf(this.#valueOf(record));
    const hasPlace = (name: string): boolean =>
      view.properties.has(name) ||
      conditionalProperties(view).has(name) ||
      branches.some((branch) => Boolean(branch.additional) || propertiesOf(branch).has(name));
    return changed
      .filter(
        (field) =>
          !isAbsent(record[field.name]) && !sameJson(record[field.name], field.default) && !hasPlace(field.name),
      )
      .map(({ name }) => bodyProblem([name], `This kind of ${this.resource.name} has no ${name}`, 'extra_forbidden'));
  }
}

/** What a resource's responses ask of its records. */
export function shownSchemas(store: Store, resource: Resource): Constraint[] {
  const views = [...resource.views];
  const ofValues = [...resource.fields.values()]
    .filter((field) => isPlain(resource, field))
    .flatMap((field) => {
      const schemas = new Set(views.flatMap(({ properties }) => properties.get(field.name) ?? []));
      return [...schemas]
        .filter((one) => !one.writeOnly && demandsMoreThanType(one))
        .map((one) => new ShownValue(store, field, one));
    });
  return [...ofValues, ...views.filter(hasConditions).map((view) => new ShownRecord(store, resource, view))];
}
