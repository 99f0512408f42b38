import { compilePattern } from '../../../contract/keywords.js';
import { is, isNumber, isScalar, propertiesOf, schemaOf } from '../../../contract/shapes.js';
import type { Parameter, Schema } from '../../../contract/types.js';
import { textOf } from '../../../values/json.js';
import { noun, plain, words } from '../../../values/names.js';
import { KINDS } from '../../kinds/kinds.js';
import type { Field, Key } from '../../types.js';
import { isKeyName } from '../names.js';
import { isAboutMany, type ClassifiedOperation } from '../operations/actions.js';
import { IDENTIFYING_FIELDS, OPAQUE_KEY_NAME, PREFERRED_KEYS, SERIAL_KEY_NAME } from '../words.js';
import { byName, newField, type ResourceDraft, type Writable } from './draft.js';
import { kindOf } from './kinds.js';

/*
 * Chooses a resource's primary key, and how the server makes one.
 */

const SAMPLE_UUID = 'a3bb189e-8bf9-4888-9912-ace4e6543002';

/** The parameter that picks one record, if the operation has one. */
export function lookupParameter(classified: ClassifiedOperation): Parameter | undefined {
  const { route, action, stated } = classified;
  if (isAboutMany(classified) || action === 'login' || route.verb === 'me') return undefined;
  if (classified.parentKey !== undefined) return undefined;
  if (route.subject.parameter) return route.subject.parameter;

  // A hinted operation may end in a word of its own: `/orders/{id}/status`.
  const isAboutParent = stated !== undefined && action !== 'create';
  return isAboutParent ? route.parents.at(-1)?.parameter : undefined;
}

function isOwnKeyName(name: string, draft: ResourceDraft): boolean {
  const lastWord = noun(words(draft.collection).at(-1) ?? '');
  return [draft.noun, noun(draft.name), lastWord].some((subject) => isKeyName(name, subject));
}

/** The field that a path parameter stands for: `{username}`, `{productCode}` for `code`, `{petId}` for `id`. */
export function fieldForParameter(draft: ResourceDraft, parameter: Parameter): Writable<Field> | undefined {
  const name = plain(parameter.name);
  const lastWord = plain(words(parameter.name).at(-1) ?? '');
  const spellings = [name, name.replace(draft.noun, ''), draft.noun + name, lastWord];
  if (name === draft.noun) spellings.push(...IDENTIFYING_FIELDS);

  const fields = [...draft.fields.values()].filter((field) => isScalar(field.schema) && !field.secret);
  return spellings.map((wanted) => fields.find((field) => plain(field.name) === wanted)).find(Boolean);
}

/** The key is the property that is named like one, or else the one that the path looks records up by. */
export function inferKey(draft: ResourceDraft): Key {
  const parameters = draft.operations.flatMap((classified) => lookupParameter(classified) ?? []);
  const named = namedKey(draft);
  const natural = named ? undefined : parameters.map((parameter) => fieldForParameter(draft, parameter)).find(Boolean);

  if (natural && isLocalName(draft, natural)) {
    const surrogate = hiddenKey(draft, undefined);
    surrogate.required = true;
    natural.required = true;
    return { field: surrogate, generate: 'increment', clientMayChoose: false };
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

function namedKey(draft: ResourceDraft): Field | undefined {
  const rank = ({ name }: Field): number => {
    if (name === 'id') return -1;
    const place = PREFERRED_KEYS.indexOf(plain(name));
    return place < 0 ? PREFERRED_KEYS.length : place;
  };

  const candidates = [...draft.fields.values()].filter(
    (field) => isOwnKeyName(field.name, draft) && !field.kind.isNested,
  );
  return candidates.sort((a, b) => rank(a) - rank(b) || byName(a, b))[0];
}

/** In `/teams/{id}/labels/{name}`, two teams may each have a label of one name, so the name cannot be the key. */
function isLocalName(draft: ResourceDraft, field: Field): boolean {
  const isAlwaysNested = draft.operations.every(
    (classified) => !lookupParameter(classified) || classified.route.parents.length > 0,
  );
  return field.writable && isAlwaysNested && draft.operations.some((classified) => classified.stated === undefined);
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

function hiddenKey(draft: ResourceDraft, parameter: Parameter | undefined): Writable<Field> {
  const schema = parameter && isScalar(parameter.schema) ? parameter.schema : schemaOf('integer');
  const field = newField(draft.fields.has('id') ? 'record_id' : 'id', schema, kindOf([schema]));
  draft.fields.set(field.name, field);
  return field;
}

/** A PUT creates the record if it declares 201, or if nothing else creates one and it declares no 404. */
export function createsAtPath(draft: ResourceDraft, classified: ClassifiedOperation): boolean {
  const { action, fileName, route } = classified;
  if (!lookupParameter(classified) || fileName !== undefined) return false;
  if (action === 'create') return true;

  const { responses, method } = route.operation;
  const mayUpsert = action === 'replace' || (action === 'update' && method === 'post');
  if (!mayUpsert) return false;

  const declares = (status: string): boolean => responses.some((response) => response.status === status);
  const isOnlyWayIn = !declares('404') && !draft.operations.some((other) => other.action === 'create');
  // As the only success, beside a 404 or a create, 201 is just what this contract calls an update.
  if (declares('201')) return declares('200') || declares('204') || isOnlyWayIn;
  return action === 'replace' && isOnlyWayIn;
}

/** A way to make keys that the field and every path parameter for it accept. */
function generatorFor(schemas: Schema[]): Key['generate'] {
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
