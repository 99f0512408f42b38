import { DECISION_KEYS } from '../../../contract/decision-keys.js';
import type { Hints } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { ANY_SCHEMA } from '../../../contract/schemas.js';
import { isRecord, patternsOf, prefixItemsOf, withAlternatives } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { cached } from '../../../values/cache.js';
import { sameJson } from '../../../values/json.js';
import { isPassword } from '../../fields.js';
import { isProtected, keepsAll, placesIn } from '../../places.js';
import { isOpen, OPEN, readAccess } from '../../policies.js';
import type { NestedPlace } from '../../types.js';
import { looksSecret } from '../names.js';
import { allRecordHints, propertiesIn, schemasOf, type ResourceDraft, type Writable } from './draft.js';
import { whereWritten } from './idle-keys.js';

/*
 * What the keys inside nested values say. A resource has several schemas for one value, and a key on any of them counts,
 * so they are laid over each other, place by place.
 */

/** The schemas of one place: in all, in responses, and in the requests that change the record. */
interface Descriptions {
  readonly all: readonly Schema[];
  readonly shown: readonly Schema[];
  readonly sent: readonly Schema[];
}

/** How a place stands in the object or the list that holds it. */
type Standing = Pick<NestedPlace, 'isSecret' | 'isShown' | 'isSent' | 'isPromised'>;

const PLAIN: Standing = { isSecret: false, isShown: true, isSent: true, isPromised: false };

/** Keys that need a column or a table, which a nested value does not have. */
const NEED_A_COLUMN = [
  'x-unique',
  'x-on-delete',
  'x-initial',
  'x-computed',
  'x-backfill',
  'x-owner',
  'x-soft-delete',
  'x-account',
];

const itemsOf = (list: Schema): Schema[] => [...prefixItemsOf(list), ...(list.items ? [list.items] : [])];

class PlaceReader {
  readonly #ids = new Map<Schema, number>();
  readonly #places = new Map<string, NestedPlace>();
  /** The keys on a record's schema speak of that resource, and not of a copy of it inside another record. */
  readonly #onRecords: ReadonlySet<string>;

  constructor(
    drafts: readonly ResourceDraft[],
    private readonly findings: Findings,
  ) {
    const ofProperties = drafts.flatMap(propertiesIn).flatMap(({ allHints }) => allHints);
    const hints = [...drafts.flatMap(allRecordHints), ...ofProperties].flatMap(({ keys }) => [...keys.values()]);
    this.#onRecords = new Set(hints.map(whereWritten));
  }

  /** The rules of a nested value's own schema, and for a list those of its items: its length would show them. */
  accessOf(schemas: readonly Schema[], seen = new Set<Schema>()): Hints[] {
    const fresh = schemas.filter((schema) => !seen.has(schema));
    for (const schema of fresh) seen.add(schema);
    const described = withAlternatives(...fresh);
    const inner = described.flatMap((one) => [
      ...itemsOf(one),
      ...(one.additional && !isRecord(one) ? [one.additional] : []),
    ]);
    const own = described.flatMap(({ hints, fieldHints }) => [this.#ownKeys(hints), fieldHints]);
    return inner.length > 0 ? [...own, ...this.accessOf(inner, seen)] : own;
  }

  /** `access` is left open where a field, or the list around the place, already has the rule. */
  read(descriptions: Descriptions, standing: Standing, hasOwnAccess: boolean): NestedPlace {
    const ids = Object.values(descriptions).map((schemas: readonly Schema[]) =>
      schemas.map((schema) => cached(this.#ids, schema, () => this.#ids.size)),
    );
    const identity = JSON.stringify([ids, standing, hasOwnAccess]);
    const known = this.#places.get(identity);
    if (known) return known;

    const { all: schemas } = descriptions;
    const members = new Map<string, NestedPlace>();
    const place: Writable<NestedPlace> = {
      ...standing,
      access: hasOwnAccess ? readAccess(this.accessOf(schemas), OPEN) : OPEN,
      default: schemas.find((schema) => schema.default !== undefined)?.default,
      schemas,
      members,
      others: undefined,
      items: undefined,
    };
    // Registered before it is filled, so that a value which contains itself finds itself.
    this.#places.set(identity, place);
    this.#checkBranches(schemas);

    const described = withAllAlternatives(descriptions);
    for (const name of new Set(described.all.flatMap(({ properties }) => [...properties.keys()])))
      members.set(name, this.#member(described, name));
    place.items = this.#unnamed(described, itemsOf, false);
    place.others = this.#unnamed(
      described,
      (one) => [...(one.additional ? [one.additional] : []), ...patternsOf(one).values()],
      true,
    );
    return place;
  }

  /** Stops the start for a key that would have no effect. */
  refuseIdleKeys(hints: Hints): void {
    for (const [key, { value, place }] of this.#ownKeys(hints).keys) {
      const isIdle = key === 'x-stored' ? value === false : NEED_A_COLUMN.includes(key) && value !== false;
      const fault = `${key} has no effect inside a nested value, which is stored whole as JSON.`;
      const remedy = 'Remove it, or make that schema a resource with x-resource: true.';
      if (isIdle) this.findings.error(place, `${fault} ${remedy}`);
      if (key in DECISION_KEYS || (key === 'x-index' && value)) this.findings.warn(place, fault);
    }
  }

  /** The keys that are written for a nested value alone. */
  #ownKeys({ keys }: Hints): Hints {
    return { keys: new Map([...keys].filter(([, hint]) => !this.#onRecords.has(whereWritten(hint)))), rules: [] };
  }

  #member(holders: Descriptions, name: string): NestedPlace {
    const { all, shown, sent } = mapEach(holders, ({ properties }) => [properties.get(name) ?? []].flat());
    for (const { hints, fieldHints } of withAlternatives(...all))
      [hints, fieldHints].forEach((one) => this.refuseIdleKeys(one));

    const visible = shown.filter((schema) => !schema.writeOnly && !isPassword(name, schema));
    const settable = sent.filter(({ readOnly }) => !readOnly);
    const isSecret = visible.length === 0 && all.some((schema) => schema.writeOnly || isPassword(name, schema));
    // Where no schema describes the holder, or one takes any member, nothing is cut.
    const passes = (schemas: readonly Schema[], declared: readonly Schema[]): boolean =>
      schemas.length === 0 || (declared.length === 0 && schemas.some(keepsAll));
    const isWithheld = isSecret || all.some((schema) => looksSecret(name, schema));
    const standing = {
      isSecret,
      isShown: visible.length > 0 || (!isWithheld && passes(holders.shown, shown)),
      isSent: settable.length > 0 || passes(holders.sent, sent),
      isPromised: visible.length > 0 && holders.shown.some(({ required }) => required.has(name)),
    };

    const place = this.read({ all, shown: visible, sent: settable }, standing, true);
    const promise = standing.isPromised && !isOpen(place.access.read) && visible.find(({ nullable }) => !nullable);
    if (promise)
      this.findings.error(promise.place, `Some callers may not read "${name}", so a response cannot require it.`);
    return place;
  }

  #unnamed(holders: Descriptions, inner: (holder: Schema) => Schema[], hasOwnAccess: boolean): NestedPlace | undefined {
    const descriptions = mapEach(holders, inner);
    if (descriptions.all.length === 0) return undefined;

    for (const { hints } of withAlternatives(...descriptions.all)) this.refuseIdleKeys(hints);
    const isSecret = descriptions.all.every(({ writeOnly }) => writeOnly);
    return this.read(descriptions, { ...PLAIN, isSecret, isShown: !isSecret }, hasOwnAccess);
  }

  /** Whether a value is there at all cannot depend on which branch it is. */
  #checkBranches(schemas: readonly Schema[]): void {
    for (const { branches } of schemas.flatMap(({ union }) => union ?? [])) {
      const rules = branches.map(({ hints }) => this.#ownKeys(hints).keys.get('x-access'));
      const odd = rules.find((rule) => rule && rules.some((other) => !sameJson(other?.value, rule.value)));
      const advice = 'Put it on the properties of that branch, or on the whole union.';
      if (odd) this.findings.error(odd.place, `x-access cannot guard one branch of a union. ${advice}`);
    }
  }
}

function mapEach({ all, shown, sent }: Descriptions, inner: (schema: Schema) => Schema[]): Descriptions {
  const map = (schemas: readonly Schema[]): Schema[] => [...new Set(schemas.flatMap(inner))];
  return { all: map(all), shown: map(shown), sent: map(sent) };
}

const withAllAlternatives = (descriptions: Descriptions): Descriptions =>
  mapEach(descriptions, (schema) => withAlternatives(schema));

/** Gives each nested field the rules of its values' schemas, and its places if any of them needs care. */
export function readNestedPlaces(drafts: readonly ResourceDraft[], findings: Findings): void {
  const reader = new PlaceReader(drafts, findings);
  for (const draft of drafts) {
    const changing = draft.edits.size > 0 ? draft.edits : draft.creates;
    const holders = { all: schemasOf(draft), shown: [...draft.views], sent: [...changing] };
    const records = withAllAlternatives(holders);

    for (const field of [...draft.fields.values()].filter(({ kind }) => kind.isNested)) {
      const inner = ({ properties, additional }: Schema): Schema[] => {
        if (field !== draft.extras) return [properties.get(field.name) ?? []].flat();
        return additional ? [{ ...ANY_SCHEMA, additional }] : [];
      };
      const descriptions = mapEach(records, inner);
      for (const { hints } of withAlternatives(...descriptions.all)) reader.refuseIdleKeys(hints);

      const root = reader.read(descriptions, PLAIN, false);
      field.access = readAccess(reader.accessOf(descriptions.all), field.access);
      field.outline = root;
      if (placesIn(root).some(isProtected)) field.places = root;
    }
  }
}
