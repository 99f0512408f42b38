import { hintValue, NO_HINTS, type Hint } from '../../../contract/hints.js';
import { compilePattern } from '../../../contract/keywords.js';
import type { Findings } from '../../../contract/place.js';
import { is, isNumber, isScalar, propertiesOf, schemaOf } from '../../../contract/shapes.js';
import type { Parameter, Schema } from '../../../contract/types.js';
import { objectOf, scalarText, textOf, textsOf } from '../../../values/json.js';
import { noun, plain, words } from '../../../values/names.js';
import { isFilledIn } from '../../fields.js';
import { KINDS } from '../../kinds/kinds.js';
import { isSingleton } from '../../resources.js';
import type { Field, Key } from '../../types.js';
import { isKeyName, referredNoun } from '../names.js';
import { isAboutMany } from '../operations/actions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { has } from '../operations/groups.js';
import { statedPathUses } from '../operations/parameter-keys.js';
import { isNamedIn } from '../operations/sources.js';
import { IDENTIFYING_FIELDS, OPAQUE_KEY_NAME, PREFERRED_KEYS, SERIAL_KEY_NAME } from '../words.js';
import { byName, newField, propertyNamed, recordHints, type ResourceDraft, type Writable } from './draft.js';
import { kindOf } from './kinds.js';

/*
 * Chooses a resource's primary key, and how the server makes one.
 */

const SAMPLE_UUID = 'a3bb189e-8bf9-4888-9912-ace4e6543002';

/** The parameter that picks one record, if the operation has one. */
export function lookupParameter(draft: ResourceDraft, classified: ClassifiedOperation): Parameter | undefined {
  const { route, action, stated } = classified;
  if (isAboutMany(classified) || action === 'login' || route.verb === 'me') return undefined;
  if (classified.parentKey !== undefined) return undefined;

  const uses = statedPathUses(route.operation);
  const picking = [...uses].findLast(([, { op, of }]) => op === 'lookup' && of === undefined)?.[0];
  if (picking) return picking;

  // A hinted operation may end in a word of its own: `/orders/{id}/status`.
  const isAboutParent = stated !== undefined && action !== 'create' && !isSingleton(draft) && draft.infers;
  const { parameter } = route.subject;
  const isOtherEnd =
    parameter && isNamedIn(textsOf(objectOf(hintValue(route.operation.hints, 'x-link')).to), parameter);
  const last = (isOtherEnd ? undefined : parameter) ?? (isAboutParent ? route.parents.at(-1)?.parameter : undefined);
  return last && uses.has(last) ? undefined : last;
}

export function isOwnKeyName(name: string, draft: ResourceDraft): boolean {
  const lastWord = noun(words(draft.collection).at(-1) ?? '');
  return [draft.noun, noun(draft.name), lastWord].some((subject) => isKeyName(name, subject));
}

/** The field that a path parameter stands for: `{username}`, `{productCode}` for `code`, `{petId}` for `id`. */
export function fieldForParameter(draft: ResourceDraft, parameter: Parameter): Writable<Field> | undefined {
  const stated = draft.fields.get(scalarText(hintValue(parameter.hints, 'x-field')));
  if (stated) return stated;

  const name = plain(parameter.name);
  const lastWord = plain(words(parameter.name).at(-1) ?? '');
  const spellings = [name, name.replace(draft.noun, ''), draft.noun + name, lastWord];
  if (name === draft.noun) spellings.push(...IDENTIFYING_FIELDS);

  const fields = [...draft.fields.values()].filter((field) => isScalar(field.schema) && !field.secret);
  return spellings.map((wanted) => fields.find((field) => plain(field.name) === wanted)).find(Boolean);
}

/** The names in `x-key`, if each can be a field. One that no schema has may be the reference to a parent. */
function keyParts(draft: ResourceDraft): string[] | undefined {
  const hint = recordHints(draft).keys.get('x-key');
  const parts = hint && textsOf(hint.value);
  const canBeField = (name: string): boolean =>
    propertyNamed(draft, name) !== undefined || referredNoun(name) !== undefined;
  return parts?.every(canBeField) ? parts : undefined;
}

const lookupParameters = (draft: ResourceDraft): Parameter[] =>
  draft.operations.flatMap((one) =>
    one.action === 'link' && !one.route.operation.hints.keys.has('x-link') ? [] : (lookupParameter(draft, one) ?? []),
  );

/** The key that `x-primary-key` states, or else the one that follows from the names, the paths and `x-key`. */
export function readKey(draft: ResourceDraft, findings: Findings): void {
  const parts = keyParts(draft);
  if (parts?.length === 0) draft.pathKey = [];

  const hint = recordHints(draft).keys.get('x-primary-key');
  draft.key = hint ? statedKey(draft, hint, findings) : inferKey(draft, parts);
  if (!draft.key.generate) draft.key = { ...draft.key, clientMayChoose: true };
}

function statedKey(draft: ResourceDraft, { value, place }: Hint, findings: Findings): Key {
  const { field: written = value, by } = objectOf(value);
  const name = scalarText(written);
  const picksByIt = ({ route }: ClassifiedOperation): Parameter[] =>
    [...statedPathUses(route.operation)].flatMap(([parameter, use]) =>
      use.field === name && !use.of ? parameter : [],
    );
  const isHidden = !draft.fields.has(name);
  const guessed = lookupParameters(draft).filter((one) => (fieldForParameter(draft, one)?.name ?? name) === name);
  const inPaths = draft.infers ? guessed : draft.operations.flatMap(picksByIt);

  const field = draft.fields.get(name) ?? hiddenKey(draft, inPaths[0], name);
  if (field.kind.isNested || field.secret) findings.error(place, `${draft.name}.${name} cannot be a key.`);
  makeKey(field);

  const isClients = by === undefined ? field.writable && !isHidden : by === 'client';
  const generate = isClients ? undefined : generatorFor([field.schema, ...inPaths.map(({ schema }) => schema)]);
  if (!isClients && !generate) findings.error(place, `The server cannot make up a value for ${draft.name}.${name}.`);
  return { field, generate, clientMayChoose: by === 'either' };
}

function surrogateKey(draft: ResourceDraft): Key {
  const field = hiddenKey(draft, undefined);
  field.required = true;
  return { field, generate: 'increment', clientMayChoose: false };
}

/** The key is the property that is named like one, or else the one that the path looks records up by. */
function inferKey(draft: ResourceDraft, parts: readonly string[] | undefined): Key {
  const parameters = lookupParameters(draft);
  const isCompound = parts !== undefined && parts.length > 1;
  const named = namedKey(draft, isCompound ? parts : []);
  if (!named && parts && parts.length !== 1) return surrogateKey(draft);

  const inPath = parameters.map((parameter) => fieldForParameter(draft, parameter)).find(Boolean);
  const natural = named ? undefined : (draft.fields.get(parts?.[0] ?? '') ?? inPath);
  const isPutUnderParent = parts !== undefined && parameters.length > 0 && isAlwaysNested(draft);
  if (natural && (isLocalName(draft, natural) || isPutUnderParent)) {
    natural.required = true;
    return surrogateKey(draft);
  }

  const found = named ?? natural ?? serialField(draft, parameters[0]);
  const field = draft.fields.get(found?.name ?? '') ?? hiddenKey(draft, parameters[0]);
  makeKey(field);

  const inPaths = parameters.filter((one) => (fieldForParameter(draft, one) ?? field) === field);
  const isOpaque = !natural || (!field.writable && OPAQUE_KEY_NAME.test(plain(field.name)));
  const isSent = [...draft.creates].some((schema) => propertiesOf(schema).get(field.name)?.readOnly === false);
  return {
    field,
    generate: isOpaque ? generatorFor([field.schema, ...inPaths.map(({ schema }) => schema)]) : undefined,
    clientMayChoose: isSent || draft.operations.some((classified) => createsAtPath(draft, classified)),
  };
}

function makeKey(field: Writable<Field>): void {
  field.required = true;
  field.default = undefined;
  field.stamp = undefined;

  if (field.kind === KINDS.number) {
    field.kind = KINDS.integer;
    field.schema = { ...field.schema, types: ['integer'] };
  }
}

function namedKey(draft: ResourceDraft, besides: readonly string[]): Field | undefined {
  const rank = ({ name }: Field): number => {
    if (name === 'id') return -1;
    const place = PREFERRED_KEYS.indexOf(plain(name));
    return place < 0 ? PREFERRED_KEYS.length : place;
  };

  const isMapped = (name: string): boolean => {
    const [root = ''] = scalarText(hintValue(propertyNamed(draft, name)?.hints ?? NO_HINTS, 'x-field')).split('.');
    return root !== name && draft.fields.has(root);
  };
  const candidates = [...draft.fields.values()].filter(
    ({ name, kind }) => isOwnKeyName(name, draft) && !kind.isNested && !besides.includes(name) && !isMapped(name),
  );
  return candidates.sort((a, b) => rank(a) - rank(b) || byName(a, b))[0];
}

/** Whether every path that picks one of its records does so under a parent. */
const isAlwaysNested = (draft: ResourceDraft): boolean =>
  draft.operations.every((one) => !lookupParameter(draft, one) || one.route.parents.length > 0);

/** In `/teams/{id}/labels/{name}`, two teams may each have a label of one name, so the name cannot be the key. */
function isLocalName(draft: ResourceDraft, field: Field): boolean {
  return field.writable && isAlwaysNested(draft) && draft.operations.some(({ stated }) => stated === undefined);
}

/** `{id}` where no property has that name, and just one that no request sets has its type: `code`, `pk`. */
function serialField(draft: ResourceDraft, parameter: Parameter | undefined): Field | undefined {
  if (!parameter || !isOwnKeyName(parameter.name, draft) || draft.creates.size === 0) return undefined;
  const candidates = [...draft.fields.values()].filter(
    ({ name, writable, schema }) =>
      !writable && SERIAL_KEY_NAME.test(plain(name)) && isNumber(schema) === isNumber(parameter.schema),
  );
  return candidates.length === 1 ? candidates[0] : undefined;
}

export const hiddenKeyName = ({ fields }: ResourceDraft): string => (fields.has('id') ? 'record_id' : 'id');

function hiddenKey(
  draft: ResourceDraft,
  parameter: Parameter | undefined,
  name = hiddenKeyName(draft),
): Writable<Field> {
  const schema = parameter && isScalar(parameter.schema) ? parameter.schema : schemaOf('integer');
  const field = newField(name, schema, kindOf([schema]));
  draft.fields.set(field.name, field);
  return field;
}

/** A PUT creates the record if it declares 201, or if nothing else creates one and it declares no 404. */
export function createsAtPath(draft: ResourceDraft, classified: ClassifiedOperation): boolean {
  const { action, fileName, route } = classified;
  const isSingle = isSingleton(draft);
  if (!(isSingle || lookupParameter(draft, classified)) || fileName !== undefined) return false;
  if (action === 'create') return !isSingle;

  const mayCreate = action === 'replace' || action === 'update' || (isSingle && action === 'get');
  const stated = hintValue(route.operation.hints, 'x-upsert');
  if (stated !== undefined || !draft.infers || !mayCreate) return mayCreate && stated === true;
  if (isSingle) return createsSingle(draft, classified);

  const { responses, method } = route.operation;
  const mayUpsert = action === 'replace' || (action === 'update' && method === 'post');
  if (!mayUpsert) return false;

  const declares = (status: string): boolean => responses.some((response) => response.status === status);
  const isOnlyWayIn = !declares('404') && !draft.operations.some((other) => other.action === 'create');
  // As the only success, beside a 404 or a create, 201 is just what this contract calls an update.
  if (declares('201')) return declares('200') || declares('204') || isOnlyWayIn;
  return action === 'replace' && isOnlyWayIn;
}

/** The one record is made by its first write. If nothing creates or deletes it, it is there with its defaults before that. */
function createsSingle(draft: ResourceDraft, { action }: ClassifiedOperation): boolean {
  if (action !== 'get') return action === 'replace' || !has(draft.operations, 'create');

  const needsValue = (field: Field): boolean =>
    field.required && !isFilledIn(field) && field !== draft.key.field && field !== draft.owner && !field.reference;
  return !has(draft.operations, 'create', 'delete') && ![...draft.fields.values()].some(needsValue);
}

/** A way to make keys that the field and every path parameter for it accept. */
export function generatorFor(schemas: Schema[]): Key['generate'] {
  const [own] = schemas;
  if (!own || isNumber(own)) return 'increment';

  const hasMeaning = own.enum !== undefined || /^(email|date|uri)/.test(own.format ?? '');
  if (!is(own, 'string') || hasMeaning) return undefined;
  if (schemas.some(isNumber)) return { pattern: '[1-9][0-9]{8}' };

  const patterns = schemas.flatMap((schema) => textOf(schema.bounds.pattern) ?? []);
  const unmetByUuid = patterns.find((pattern) => !compilePattern(pattern).test(SAMPLE_UUID));
  if (unmetByUuid !== undefined) return { pattern: unmetByUuid };

  const longest = Math.min(...schemas.map((schema) => Number(schema.bounds.maxLength ?? Infinity)));
  const shortest = Math.max(...schemas.map((schema) => Number(schema.bounds.minLength ?? 0)));
  if (shortest <= SAMPLE_UUID.length && longest >= SAMPLE_UUID.length) return 'uuid';

  return { pattern: `[a-f0-9]{${Math.max(shortest, Math.min(longest, 32))}}` };
}
