import { FACTS } from '../../../contract/decision-keys.js';
import { is, isRecord, propertiesOf, requires } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { LIMITS } from '../../../limits.js';
import { own, type JsonObject } from '../../../values/json.js';
import { isPlural, noun, plain } from '../../../values/names.js';
import type { Action } from '../../action.js';
import type { Fact, Paging, Slot } from '../../plan-types.js';
import type { Located } from '../operations/envelopes.js';
import type { ResourceDraft } from '../resources/draft.js';
import { AFFECTED_COUNT, LOGIN_FACTS, TOKEN_TYPE_PROPERTY } from '../response-words.js';
import { commonFact, constantFor, listFact } from './facts.js';

/*
 * Plans the properties around the records of a response, such as `meta` and `links`.
 */

export interface ResponseContext {
  readonly resource: ResourceDraft;
  readonly action: Action;
  readonly output: Located | undefined;
  readonly opening: Located | undefined;
  readonly paging: Paging | undefined;
  /** Gathers the required properties that nothing can fill. */
  readonly unfilled: { name: string; schema: Schema }[];
  /** Gathers the optional ones. */
  readonly neverFilled: Set<string>;
  /** The `facts` of `x-envelope`, and those that have been used. */
  readonly statedFacts: JsonObject;
  readonly facts: Map<string, Fact>;
}

/** What a property or a header holds: as it is stated, or else as it is guessed. */
export function factFor(name: string, context: ResponseContext, guess: () => Fact | undefined): Fact | undefined {
  const stated = own(context.statedFacts, name);
  const fact = stated === undefined && context.resource.infers ? guess() : FACTS.find((one) => one === stated);
  if (fact) context.facts.set(name, fact);
  return fact;
}

export const loginFact = (name: string): Fact | undefined =>
  LOGIN_FACTS.find(([pattern]) => pattern.test(plain(name)))?.[1];

/** Where in an envelope a part of it stands. */
interface Position {
  /** The properties that lead from here to the core, if it is in here. */
  readonly wrapper: readonly string[] | undefined;
  readonly core: Slot | undefined;
  readonly status: number;
  readonly path: readonly string[];
}

/** The properties around a record or a list, each with what fills it. */
export function envelope(schema: Schema, at: Position, context: ResponseContext): Slot {
  const [inner, ...deeper] = at.wrapper ?? [];
  if (at.core && at.wrapper?.length === 0) return at.core;

  // The records come first, so that a long list can be sent before the facts about it are known.
  const properties = [...propertiesOf(schema)].sort(([a], [b]) => Number(b === inner) - Number(a === inner));
  const members = new Map<string, Slot>();
  for (const [name, property] of properties) {
    const below = { ...at, wrapper: name === inner ? deeper : undefined, path: [...at.path, name] };
    const slot = name === inner ? envelope(property, below, context) : sideSlot(schema, name, property, below, context);
    if (slot) members.set(name, slot);
    if (!slot && !property.writeOnly) context.neverFilled.add(below.path.join('.'));
    if (slot || !requires(schema, name)) continue;

    if (property.nullable) members.set(name, { is: 'constant', value: null });
    else context.unfilled.push({ name: below.path.join('.'), schema: property });
  }
  return { is: 'object', members };
}

function sideSlot(
  holder: Schema,
  name: string,
  schema: Schema,
  at: Position,
  context: ResponseContext,
): Slot | undefined {
  const required = requires(holder, name);
  if (isRecord(schema)) {
    if (at.path.length > LIMITS.embeddingDepth) return undefined;
    const inner: ResponseContext = { ...context, unfilled: required ? context.unfilled : [] };
    const slot = envelope(schema, at, inner);
    const isUseful = slot.is === 'object' && slot.members.size > 0 && inner.unfilled.length === 0;
    return required || isUseful ? slot : undefined;
  }

  const fact = factFor(at.path.join('.'), context, () =>
    factAt(at.path, schema, [...propertiesOf(holder).keys()], context),
  );
  if (fact) return { is: 'fact', fact, schema, required };

  const isTokenType = context.action.answer === 'token' && plain(name) === TOKEN_TYPE_PROPERTY;
  const value = isTokenType ? (schema.enum?.[0] ?? 'bearer') : constantFor(name, schema, at.status);
  if (value !== undefined) return { is: 'constant', value };
  return required && is(schema, 'object') ? { is: 'constant', value: {} } : undefined;
}

function factAt(
  path: readonly string[],
  schema: Schema,
  siblings: string[],
  context: ResponseContext,
): Fact | undefined {
  const { paging, resource, action } = context;
  const [name = '', holder = ''] = path.toReversed();
  const inLinks = path.some((step) => plain(step) === 'links');
  // HAL writes a link as `next: { href }`.
  const meant = name === 'href' && inLinks ? holder : name;
  if (action.answer === 'token') return loginFact(name) ?? commonFact(name, schema);
  if (action.isBulk && AFFECTED_COUNT.test(plain(name))) return 'total';
  if (!paging) return inLinks && meant === 'self' ? 'location' : commonFact(name, schema);

  // Spring's `sort.empty` speaks of the order, and the `total` of an unpaged `/basket` may be a sum.
  const mayBeSum = is(schema, 'number') && !paging.limit && !paging.page && !isPlural(resource.collection);
  if (holder === 'sort' || (mayBeSum && /total$/i.test(name))) return undefined;

  return (
    listFact(meant, schema, { paging, subject: noun(resource.collection), inLinks, siblings }) ??
    commonFact(name, schema)
  );
}
