import { flat, isObject, isPassword } from './schema.js';
import { insist } from './verdicts.js';

/*
 * Finds the records in a body, and compares them with the stored ones.
 */

export const plain = (name) => name.toLowerCase().replace(/[^a-z\d]/g, '');
const isTime = (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\dT/.test(value);

/** Whether `held` has all that `given` has. A number may have become its text. */
export function holds(held, given) {
  if (Array.isArray(given))
    return Array.isArray(held) && held.length === given.length && given.every((item, i) => holds(held[i], item));
  if (isObject(given))
    return (
      isObject(held) &&
      Object.entries(given).every(([name, member]) => isPassword(name) || holds(held[name] ?? null, member))
    );
  if (isTime(held) && isTime(given)) return Date.parse(held) === Date.parse(given);
  return String(held) === String(given);
}

/** The object in a schema that has the most of a resource's fields, and the properties that lead to it. */
export function locate(written, resource, isList = false, depth = 0) {
  const schema = flat(written);
  const record = isList ? schema.items && flat(schema.items) : schema;
  const names = [...resource.fields, ...resource.derived].map(({ name }) => plain(name));
  const properties = Object.assign(
    {},
    ...(record?.branches ?? []).map((branch) => flat(branch).properties),
    record?.properties,
  );
  const score = Object.keys(properties).filter((name) => names.includes(plain(name))).length;
  const isOpen =
    Object.keys(schema.properties).length === 0 &&
    (isList ? !schema.types.some((type) => type !== 'array') : schema.types.every((type) => type === 'object'));
  let best = score > 0 || isOpen ? { path: [], properties, score } : undefined;
  for (const [name, inner] of depth < 3 ? Object.entries(schema.properties) : []) {
    const isOwn = !isList && names.includes(plain(name));
    const found = isOwn ? undefined : locate(inner, resource, isList, depth + 1);
    const isPlausible = found && (found.score > 0 || /^(data|results?|payload)$/.test(name));
    if (isPlausible && found.score > (best?.score ?? -1)) best = { ...found, path: [name, ...found.path] };
  }
  return best;
}

export const at = (body, path) => path.reduce((value, name) => value?.[name], body);

/** A record in a response must show each stored value that its schema declares, and nothing else for them. */
export function checkShown(shown, stored, { properties }, resource, request) {
  insist(isObject(shown), `${request} holds no record`);
  const declared = Object.keys(properties).length > 0 ? Object.keys(properties) : Object.keys(stored);
  for (const name of declared.filter((one) => !flat(properties[one]).writeOnly)) {
    const field =
      resource.fields.find((one) => one.name === name) ??
      resource.fields.find((one) => plain(one.name) === plain(name));
    const through = resource.derived.find((one) => one.name === name)?.through;
    if (through && stored[through] !== null)
      insist(isObject(shown[name]) || holds(shown[name], stored[through]), `${request} does not embed "${name}"`);
    if (!field || field.secret || field.kind === 'file' || field.name === '_extras') continue;
    const [value, kept] = [shown[name] ?? null, stored[field.name]];
    insist(
      holds(kept, value) && (value !== null || kept === null),
      `${request} shows ${name} as ${JSON.stringify(value)}, and it is stored as ${JSON.stringify(kept)}`,
    );
  }
}

/** A stored record must have each value that was sent, and a password only as a hash. */
export function checkKept(sent, stored, resource, request) {
  for (const [name, value] of Object.entries(sent)) {
    const field = resource.fields.find((one) => one.name === name);
    const derived = resource.derived.find((one) => one.name === name);
    insist(field ?? derived, `${request}: nothing stores "${name}"`);
    if (derived?.through) {
      const keys = isObject(value) ? Object.values(value) : [value];
      insist(
        keys.some((key) => holds(stored[derived.through], key)),
        `${request} did not store which "${name}" it was sent`,
      );
    } else if (field?.secret) insist(stored[name]?.startsWith('$argon2'), `${request} did not hash "${name}"`);
    else if (field && name !== resource.owner)
      insist(holds(stored[name], value), `${request} stored ${name} as ${JSON.stringify(stored[name])}`);
  }
}
