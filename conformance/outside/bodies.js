import { plain } from '../records.js';
import { flat, isObject } from '../schema.js';
import { stemOf } from './collections.js';

/*
 * Finds records, lists and single values in a body, by its form alone.
 */

const AROUND_RECORD = /^(data|result|payload)$/;
const BESIDE_RECORD = /^(success|ok|message|status|code|meta|links|errors?|included)$/;
const AROUND_LIST = /^(data|results?|payload|items|content|records|values?|embedded)$/;
const SECRET = /pass(word|phrase|code)|secret|token|apikey|privatekey|credential|^(pin|otp|cvv|cvc)$/;
const SET_BY_SERVER = /^(created|updated|modified|lastmodified)(at|on|by|date|time)?$|^(version|revision|etag)$/;

export const isSecret = (name) => SECRET.test(plain(name));
export const isSetByServer = (name) => SET_BY_SERVER.test(plain(name));
export const isRare = (value) => (typeof value === 'string' ? value.length >= 4 : value >= 1000);
export const isKey = (name) => /(^|_|uu)ids?$|I[dD]s?$/.test(name);
export const isOwner = (schema, name) => flat(schema)['x-owner'] === name;
export const memberOf = (object, name) => Object.entries(object).find(([one]) => plain(one) === plain(name))?.[1];

/** The record in a body, with its schema and the property that it is wrapped in. */
export function recordIn(body, schema, noun) {
  const names = Object.keys(isObject(body) ? body : {});
  const wrapper = names.find((name) => isObject(body[name]) && (AROUND_RECORD.test(name) || stemOf(name) === noun));
  const isWrapped = wrapper && names.every((name) => name === wrapper || BESIDE_RECORD.test(plain(name)));
  if (isWrapped) return { value: body[wrapper], schema: flat(schema).properties[wrapper], wrapper };
  return { value: isObject(body) ? body : {}, schema };
}

/** The records in a list's body, if it is one. */
export function itemsIn(body, noun) {
  if (Array.isArray(body)) return body.every(isObject) ? body : undefined;
  return Object.entries(isObject(body) ? body : {})
    .filter(([name]) => AROUND_LIST.test(plain(name)) || stemOf(name) === noun)
    .map(([, member]) => itemsIn(member, noun))
    .find(Boolean);
}

/** Each single value in a body, with its path and schema. `isWanted(name, member, schema)` prunes the properties. */
export function valuesIn(value, written, isWanted = () => true, path = []) {
  const schema = flat(written);
  if (Array.isArray(value)) return value.flatMap((item, i) => valuesIn(item, schema.items, isWanted, [...path, i]));
  if (!isObject(value)) return [{ path, value, schema }];
  return Object.entries(value)
    .filter(([name, member]) => isWanted(name, member, schema))
    .flatMap(([name, member]) => valuesIn(member, schema.properties[name], isWanted, [...path, name]));
}

/** The path of names to each property that a response may show. */
export function placesIn(written, path = []) {
  const { items, properties } = flat(written);
  if (path.length > 3) return [];
  return Object.entries(items ? flat(items).properties : properties)
    .filter(([, property]) => !flat(property).writeOnly)
    .flatMap(([name, property]) => [[...path, name], ...placesIn(property, [...path, name])]);
}

/** The values of a request that no chance would give, and that no reading of the contract lets a server replace. */
export function distinctiveIn({ value, schema }) {
  const isPlainData = (name, member, parent) => {
    const property = flat(parent.properties[name]);
    const isStated = ['x-transform', 'x-computed', 'x-field', 'x-references'].some((key) => key in property);
    const isHidden = property.writeOnly || ['password', 'binary'].includes(property.format) || isSecret(name);
    const namesRecord = isKey(name) || isOwner(parent, name) || [member].flat().some((one) => one?.id !== undefined);
    return !isStated && !isHidden && !namesRecord && !isSetByServer(name);
  };
  return valuesIn(value, schema, isPlainData).filter((one) => !one.schema.enum && isRare(one.value));
}
