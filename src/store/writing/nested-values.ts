import { conditionalProperties } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { ValuePath } from '../../errors.js';
import type { Rights } from '../../model/access/writing.js';
import { isProtected, memberOf, placesIn } from '../../model/places.js';
import type { Field, NestedPlace } from '../../model/types.js';
import { matchingBranches } from '../../validation/branches.js';
import {
  entriesOf,
  isAbsent,
  isObject,
  listOf,
  objectOf,
  own,
  sameJson,
  toJson,
  type Json,
  type JsonObject,
} from '../../values/json.js';
import { pairItems } from '../../values/pairing.js';
import type { Edit } from './write.js';

/*
 * What an edit makes of a nested value: a patch is merged, what the sender could not send back is kept, and what they
 * may not set is refused.
 */

/** A `request` has seen a response, a `program` a record without its secrets, and `all` is the stored record. */
export type Sight = 'request' | 'program' | 'all';

/** Where an edit stands in a nested value. */
interface Spot {
  readonly path: ValuePath;
  readonly place: NestedPlace | undefined;
  readonly schema: Schema | undefined;
  readonly merge: Edit['merge'];
  /** Whether the object that holds it was not there before. */
  readonly isInNew: boolean;
}

/** The properties that the schemas of an object declare, in the branches that it meets. */
function declaredFor(schemas: readonly Schema[], value: JsonObject): [string, Schema][] {
  return schemas.flatMap((schema) => [
    ...schema.properties,
    ...conditionalProperties(schema),
    ...declaredFor(matchingBranches(schema, value), value),
  ]);
}

/** A value of another branch is another value: the secret of a card is not that of a bank account. */
function isSameBranch(schemas: readonly Schema[], sent: JsonObject, stored: JsonObject): boolean {
  return schemas.every((schema) => {
    const [before, now] = [matchingBranches(schema, stored), matchingBranches(schema, sent)];
    const shared = now.filter((branch) => before.includes(branch));
    // A patch of some members is no value of any branch.
    if (before.length === 0 || now.length === 0) return true;
    return shared.some((branch) => isSameBranch([branch], sent, stored));
  });
}

export class NestedEdit {
  /** Whether a value was sent for a place that the sender cannot see. Nothing may then show that it was the stored one. */
  setsUnseen = false;

  constructor(
    private readonly rights: Rights,
    private readonly sight: Sight,
    private readonly keepsPlaces = false,
  ) {}

  /** The value that a field gets. */
  apply({ name, schema, places }: Field, sent: Json, stored: Json | undefined, merge?: Edit['merge']): Json {
    return this.#value(sent, stored ?? undefined, { path: [name], place: places, schema, merge, isInNew: true });
  }

  #isUnseen(place: NestedPlace): boolean {
    if (!this.rights.mayRead(place)) return true;
    return this.sight === 'request' ? !place.isShown : this.sight === 'program' && place.isSecret;
  }

  /** Whether the sender has no way to send what is stored at a place. */
  #isBeyondSender(place: NestedPlace): boolean {
    return this.#isUnseen(place) || (this.sight === 'request' && !place.isSent);
  }

  #isKept(place: NestedPlace): boolean {
    return this.#isBeyondSender(place) || !this.rights.mayWrite(place);
  }

  #value(sent: Json, stored: Json | undefined, at: Spot): Json {
    if (isObject(sent)) {
      const isSameKind = isObject(stored) && isSameBranch(at.place?.schemas ?? [], sent, stored);
      if (!isSameKind) this.#authoriseRemoval(stored, at.place, at.path);
      return this.#object(sent, isSameKind ? stored : undefined, at);
    }

    if (!Array.isArray(sent) || !Array.isArray(stored)) this.#authoriseRemoval(stored, at.place, at.path);
    const items = at.place?.items;
    if (!Array.isArray(sent) || !items || !placesIn(items).some(isProtected)) return sent;

    const known = (list: readonly Json[]): Json[] => list.map((item) => this.#knownPart(item, items));
    const before = listOf(stored);
    const pairs = this.keepsPlaces ? [...sent.keys()] : pairItems(known(sent), known(before));
    const staying = new Set(pairs);
    for (const [i, item] of before.entries())
      if (!staying.has(i)) this.#authoriseRemoval(item, items, [...at.path, i], true);

    return sent.map((item, i) => {
      const spot = { path: [...at.path, i], place: items, schema: undefined, merge: undefined, isInNew: true };
      return this.#value(item, before[pairs[i] ?? -1], spot);
    });
  }

  #object(sent: JsonObject, stored: JsonObject | undefined, at: Spot): Json {
    const { place, schema } = at;
    const declares = schema !== undefined && schema.properties.size > 0;
    const merges = !schema?.union && (at.merge === 'all' || (at.merge === 'declared' && declares));
    if (!merges && !place) return sent;

    const result: JsonObject = merges ? { ...stored } : {};
    for (const [name, member] of entriesOf(sent)) {
      const property = schema?.properties.get(name);
      const spot = {
        path: [...at.path, name],
        place: memberOf(place, name),
        schema: property,
        merge: merges ? at.merge : undefined,
        isInNew: !stored,
      };
      const value = this.#member(member, stored && own(stored, name), spot);
      result[name] = value === null && merges && !property?.nullable ? undefined : value;
    }

    if (place && !merges) this.#keepUnsent(result, sent, stored, place, at.path);
    // An object that was not there before starts from its defaults.
    for (const [name, property] of merges && !stored ? (schema?.properties ?? []) : [])
      if (!(name in result)) result[name] = property.default;
    return Object.fromEntries(entriesOf(result));
  }

  #member(sent: Json, stored: Json | undefined, at: Spot): Json | undefined {
    const { place, path, isInNew } = at;
    if (!place) return this.#value(sent, stored, at);

    const isUnseen = this.#isUnseen(place);
    const isShownAsNull = sent === null && place.isPromised && !this.rights.mayRead(place);
    if (isShownAsNull) return stored;
    const isChanged = isUnseen || !sameJson(sent, stored ?? place.default);
    if (isChanged ? this.rights.writes(place, path) : this.rights.mayWrite(place)) {
      this.setsUnseen ||= isUnseen;
      return this.#value(sent, stored, at);
    }

    // Anybody may send the default where leaving it out would give the same.
    const isFirst = isInNew || (!isUnseen && stored === undefined);
    if (isFirst && sameJson(sent, place.default)) return isInNew ? sent : stored;
    if (isUnseen || !sameJson(this.#value(sent, stored, at), stored)) throw this.rights.refusal(path);
    return stored;
  }

  /** An object that is replaced keeps what its sender could not send. */
  #keepUnsent(
    result: JsonObject,
    sent: JsonObject,
    stored: JsonObject | undefined,
    holder: NestedPlace,
    path: ValuePath,
  ): void {
    const declared = new Map(declaredFor(holder.schemas, sent).reverse());
    for (const name of new Set([...Object.keys(stored ?? {}), ...declared.keys()])) {
      const place = memberOf(holder, name);
      if (!place || own(sent, name) !== undefined) continue;

      const before = stored && own(stored, name);
      if (stored && this.#isKept(place)) {
        result[name] = before;
      } else {
        this.#authoriseRemoval(before, place, [...path, name]);
        if (isProtected(place)) result[name] = toJson(declared.get(name)?.default);
      }
    }
  }

  /**
   * Removing a value would change those inside it. A hidden one may be there, and a refusal must not tell whether it is.
   * So it always keeps an object, and never an item of a list, which could otherwise not be removed at all.
   */
  #authoriseRemoval(
    stored: Json | undefined,
    holder: NestedPlace | undefined,
    path: ValuePath,
    isInList = false,
  ): void {
    if (!holder) return;
    for (const [i, item] of listOf(stored).entries()) this.#authoriseRemoval(item, holder.items, [...path, i], true);
    if (!isObject(stored)) return;

    const declared = declaredFor(holder.schemas, stored).map(([name]) => name);
    for (const name of new Set([...declared, ...Object.keys(stored)]))
      this.#authoriseLoss(own(stored, name), memberOf(holder, name), [...path, name], isInList);
  }

  #authoriseLoss(value: Json | undefined, place: NestedPlace | undefined, path: ValuePath, isInList = false): void {
    if (!place) return;
    const isUnseen = this.#isUnseen(place);
    const counts = isUnseen ? !isInList : !(isAbsent(value) || sameJson(value, place.default));
    if (counts && !this.rights.writes(place, path)) throw this.rights.refusal(path);
    if (!isUnseen) this.#authoriseRemoval(value, place, path, isInList);
  }

  /** What the sender can have seen of a value, and sent again. */
  #knownPart(value: Json, place: NestedPlace | undefined): Json {
    if (Array.isArray(value)) return value.map((item) => this.#knownPart(item, place?.items));
    if (!isObject(value)) return value;

    const members = entriesOf(value).flatMap(([name, member]) => {
      const inner = memberOf(place, name);
      const isKnown = member !== null && !(inner && this.#isBeyondSender(inner));
      return isKnown ? [[name, this.#knownPart(member, inner)] as const] : [];
    });
    return Object.fromEntries(members);
  }
}

/** Takes out of a value the defaults that were filled in at protected places, which would pass for values that were sent. */
export function dropFilledDefaults(
  filled: Json | undefined,
  sent: Json | undefined,
  place: NestedPlace | undefined,
  sender: 'request' | 'program',
): void {
  if (!place) return;
  const sentItems = listOf(sent);
  for (const [i, item] of listOf(filled).entries()) dropFilledDefaults(item, sentItems[i], place.items, sender);
  if (!isObject(filled)) return;

  for (const [name, member] of entriesOf(filled)) {
    const [inner, given] = [memberOf(place, name), own(objectOf(sent), name)];
    const isFilled = given === undefined || (sender === 'request' && inner?.isSent === false);
    if (isFilled && inner && isProtected(inner)) Reflect.deleteProperty(filled, name);
    else dropFilledDefaults(member, given, inner, sender);
  }
}
