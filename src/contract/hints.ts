import { Ajv, type ValidateFunction } from 'ajv';
import { distance } from 'fastest-levenshtein';
import { cached, lazy } from '../values/cache.js';
import { entriesOf, isObject, listOf, objectOf, textOf, textsOf, type Json, type JsonObject } from '../values/json.js';
import { nearest, plain, words } from '../values/names.js';
import { DECISION_KEYS } from './decision-keys.js';
import type { Site } from './extension.js';
import { EXTENSIONS, ON_DELETE, TRANSFORMS } from './extensions.js';
import { LOGIC_KEYS } from './logic-keys.js';
import { below, Findings, placeOf, type Place } from './place.js';

/*
 * Reads the `x-` keys that steer the engine, and refuses one that is misspelt, misplaced or given a wrong value.
 */

/** One `x-` key that has been checked. */
export interface Hint {
  readonly value: Json;
  readonly place: Place;
}

export interface RuleHint {
  readonly source: string;
  readonly message: string | undefined;
  readonly field: string | undefined;
  readonly status: number | undefined;
  readonly place: Place;
}

export interface Hints {
  readonly keys: ReadonlyMap<string, Hint>;
  /** `x-rules` apart, because those of every `allOf` part count. */
  readonly rules: readonly RuleHint[];
}

export const NO_HINTS: Hints = { keys: new Map(), rules: [] };

/** Keys of other tools that look like misspellings of ours. */
const FOREIGN_KEYS =
  /^x-(roles?|order|owners|indexes|port|cost|short|source|store|success|count|amount|operation-?id|operations|accepts|sorted|resources|root)$/i;
/** Contracts had these names for other tools before Specbound read them. */
const SHARED_KEYS = { ...DECISION_KEYS, ...LOGIC_KEYS };
const STRICT_KEYS = Object.keys(EXTENSIONS).filter((key) => !(key in SHARED_KEYS));
const SITE_NAMES = { root: 'the root', operation: 'an operation', parameter: 'a parameter', schema: 'a schema' };

const ajv = lazy(() => new Ajv({ strict: false, validateSchema: false, meta: false }));
const checks = new Map<string, ValidateFunction>();

/** The `x-` keys of some objects. Where several have one key, the first counts. */
export function readHints(objects: readonly JsonObject[], site: Site, findings: Findings): Hints {
  const keys = new Map<string, Hint>();
  const rules: RuleHint[] = [];
  for (const object of objects) {
    for (const [key, value] of entriesOf(object)) {
      if (!key.startsWith('x-')) continue;
      const place = placeOf(object, key);
      const foreign = whyForeign(key, value, site);
      const fault = foreign ?? faultOf(key, value, site);
      if (foreign) findings.warn(place, passedOver(foreign));
      else if (fault) findings.error(place, fault);
      else if (key === 'x-rules') rules.push(...listOf(value).map((rule, i) => ruleOf(rule, below(place, i))));
      else if (key in EXTENSIONS) keys.set(key, refined(key, keys.get(key), { value, place }));
    }
  }
  return keys.size + rules.length === 0 ? NO_HINTS : { keys, rules };
}

/** The warning for one of the decision keys that has no meaning where it stands. */
export const passedOver = (fault: string): string => `${fault} It is taken for another tool's key, and has no effect.`;

function whyForeign(key: string, value: Json, site: Site): string | undefined {
  const isOthersRules = key === 'x-rules' && site === 'operation' && !listOf(value).some((one) => objectOf(one).rule);
  const extension = isOthersRules ? EXTENSIONS[key] : SHARED_KEYS[key];
  if (extension && !extension.sites.includes(site)) return `${key} is not read on ${SITE_NAMES[site]}.`;
  if (extension) return takes(key, value) ? undefined : `${key} takes ${extension.usage}.`;
  if (key in EXTENSIONS || meantKey(key, value, site, STRICT_KEYS)) return undefined;

  const meant = meantKey(key, value, site, Object.keys(SHARED_KEYS));
  return meant && takes(meant, value) ? `${key} is not a known key. Did you mean "${meant}"?` : undefined;
}

/** The value of an `x-access`, with who it names for each action. */
export const accessByAction = (value: Json): JsonObject =>
  isObject(value) && value.if === undefined ? value : { read: value, write: value };

/** An `x-access` that speaks of some actions leaves the others to the one that it refines. */
function refined(key: string, first: Hint | undefined, base: Hint): Hint {
  if (!first || key !== 'x-access' || !isObject(first.value) || first.value.if !== undefined) return first ?? base;

  const inherited = accessByAction(base.value);
  const kept = first.value.write === undefined ? inherited : { read: inherited.read };
  return { ...first, value: { ...kept, ...first.value } };
}

/** An `x-access` on a path, where nothing reads it, would leave its operations open without a word. */
export function refuseHints(pathItem: JsonObject, findings: Findings): void {
  for (const [key, value] of entriesOf(pathItem)) {
    if (key.startsWith('x-') && isForOperations(key, value))
      findings.error(placeOf(pathItem, key), `${key} is not read on a path. Put it on each operation.`);
  }
}

function isForOperations(key: string, value: Json): boolean {
  const extension = EXTENSIONS[key];
  if (!extension) return meantKey(key, value, 'operation', STRICT_KEYS) !== undefined;
  return !(key in DECISION_KEYS) && extension.sites.includes('operation') && takes(key, value);
}

function faultOf(key: string, value: Json, site: Site): string | undefined {
  const extension = EXTENSIONS[key];
  if (!extension) {
    const meant = meantKey(key, value, site, STRICT_KEYS);
    return meant && `${key} is not a known key. Did you mean "${meant}"?`;
  }

  if (!extension.sites.includes(site)) {
    // Catalogues and generators use the same names, elsewhere and for other things.
    if (key === 'x-owner' || !takes(key, value)) return undefined;
    return `${key} belongs on ${extension.sites.map((one) => SITE_NAMES[one]).join(' or ')}, not on ${SITE_NAMES[site]}.`;
  }

  return takes(key, value) ? undefined : `${key} cannot be ${JSON.stringify(value)}. It takes ${extension.usage}.`;
}

function takes(key: string, value: Json): boolean {
  return cached(checks, key, () => ajv().compile(EXTENSIONS[key]?.schema ?? {}))(value);
}

/**
 * The key of ours that an unknown one is a misspelling of. One slip is enough to tell. With two, the value must be one
 * that our key takes. A word more or less, as in `x-unique-id`, makes it another tool's.
 */
function meantKey(key: string, value: Json, site: Site, keys: readonly string[]): string | undefined {
  const keysOfSite = keys.filter((name) => EXTENSIONS[name]?.sites.includes(site));
  const meant = nearest(key, keysOfSite);
  if (meant === undefined || FOREIGN_KEYS.test(key)) return undefined;

  const slips = distance(plain(key), plain(meant));
  if (slips > 0 && words(key).length > words(meant).length) return undefined;
  return slips < 2 || takes(meant, value) ? meant : undefined;
}

function ruleOf(rule: Json, place: Place): RuleHint {
  const { rule: source, message, field, status } = objectOf(rule);
  return {
    source: textOf(source) ?? '',
    message: textOf(message),
    field: textOf(field),
    status: typeof status === 'number' ? status : undefined,
    place: isObject(rule) ? placeOf(rule, 'rule') : place,
  };
}

/** Keys that the engine states by itself, as if they were written at a place. */
export function hintsFrom(keys: JsonObject, place: Place): Hints {
  return { keys: new Map(entriesOf(keys).map(([key, value]) => [key, { value, place }])), rules: [] };
}

/** Where several have one key, the first counts. */
export function mergeHints(all: readonly Hints[]): Hints {
  const stated = all.filter((hints) => hints !== NO_HINTS);
  if (stated.length < 2) return stated[0] ?? NO_HINTS;
  const rules = new Map(stated.flatMap((hints) => hints.rules).map((rule) => [rule.source, rule]));
  return { keys: new Map(stated.toReversed().flatMap((hints) => [...hints.keys])), rules: [...rules.values()] };
}

export function hintValue(hints: Hints, key: string): Json | undefined {
  return hints.keys.get(key)?.value;
}

export function transformsOf(hints: Hints): (typeof TRANSFORMS)[number][] {
  return textsOf(hintValue(hints, 'x-transform')).flatMap((name) => TRANSFORMS.filter((one) => one === name));
}

export function onDeleteOf(hints: Hints): (typeof ON_DELETE)[number] | undefined {
  return ON_DELETE.find((one) => one === hintValue(hints, 'x-on-delete'));
}
