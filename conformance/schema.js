import { isDeepStrictEqual } from 'node:util';

const TYPES = {
  string: (value) => typeof value === 'string',
  integer: Number.isInteger,
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  array: Array.isArray,
  object: (value) => isObject(value),
};
const ALIASES = {
  int: 'integer',
  long: 'integer',
  float: 'number',
  double: 'number',
  bigdecimal: 'number',
  bool: 'boolean',
};
const FORMATS = {
  date: /^\d{4}-\d\d-\d\d$/,
  'date-time': /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i,
  uuid: /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i,
  email: /^[^@\s]+@[^@\s]+$/,
  uri: /^[a-z][\w+.-]*:\S+$/i,
};

export const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
export const isPassword = (name) => /password\d?$/i.test(name);

const flattened = new WeakMap();

/** A schema with its `$ref` and `allOf` parts merged, and with `types`, `nullable` and `branches` in one spelling. */
export function flat(schema) {
  if (!isObject(schema)) return flat({});
  if (flattened.has(schema)) return flattened.get(schema);
  const merged = { properties: {}, required: [], types: [], branches: [] };
  flattened.set(schema, merged).set(merged, merged);
  const union = schema.oneOf ?? schema.anyOf ?? [];
  const branches = union.filter((branch) => branch.type !== 'null');
  const written = [schema.type ?? []]
    .flat()
    .map((type) => ALIASES[String(type).toLowerCase()] ?? String(type).toLowerCase());
  const own = {
    ...schema,
    ...('const' in schema && { enum: [schema.const] }),
    types: written.filter((type) => type in TYPES),
    nullable: schema.nullable || schema['x-nullable'] || written.includes('null') || branches.length < union.length,
    branches: branches.length > 1 ? branches : [],
  };
  const parts = [schema.target, ...(schema.allOf ?? []), branches.length === 1 && branches[0]].filter(isObject);
  for (const part of [...parts.map(flat), own]) merge(merged, part);
  if (merged.types.length === 0 && Object.keys(merged.properties).length > 0) merged.types = ['object'];
  return merged;
}

function merge(merged, { properties = {}, required, types, branches, nullable, ...keywords }) {
  Object.assign(merged, keywords);
  for (const [name, property] of Object.entries(properties))
    merged.properties[name] = merged.properties[name] ? { allOf: [merged.properties[name], property] } : property;
  if (Array.isArray(required)) merged.required.push(...required);
  if (types.length > 0) merged.types = types;
  if (branches.length > 0) merged.branches = branches;
  merged.nullable ||= nullable;
}

/** What is wrong with a value, as a list of sentences. `direction` is `request` or `response`. */
export function faultsOf(value, written, direction, at = 'body') {
  const schema = flat(written);
  const { types, branches } = schema;
  if (value === null) {
    const isFree = types.length === 0 && (branches.length === 0 || branches.some((branch) => flat(branch).nullable));
    return schema.nullable || isFree ? [] : [`${at} is null`];
  }
  if (types.length > 0 && !types.some((type) => TYPES[type](value))) return [`${at} is no ${types.join(' or ')}`];
  if (branches.length > 0 && branches.every((branch) => faultsOf(value, branch, direction).length > 0))
    return [`${at} fits no branch`];
  const own = brokenBounds(value, schema).map((keyword) => `${at} breaks its ${keyword}: ${JSON.stringify(value)}`);
  if (Array.isArray(value))
    return [...own, ...value.flatMap((item, i) => faultsOf(item, schema.items, direction, `${at}[${i}]`))];
  return isObject(value) ? [...own, ...faultsOfObject(value, schema, direction, at)] : own;
}

function brokenBounds(value, schema) {
  const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below } = schema;
  const [isText, isNumber] = [typeof value === 'string', typeof value === 'number'];
  const broken = {
    enum: schema.enum?.every((one) => !isDeepStrictEqual(one, value) && !(isText && String(one) === value)),
    format: isText && FORMATS[schema.format]?.test(value) === false,
    pattern: isText && schema.pattern !== undefined && !patternOf(schema).test(value),
    length: isText && ([...value].length < schema.minLength || [...value].length > schema.maxLength),
    minimum: isNumber && (value < minimum || value <= (above === true ? minimum : above === false ? NaN : above)),
    maximum: isNumber && (value > maximum || value >= (below === true ? maximum : below === false ? NaN : below)),
    size: Array.isArray(value) && (value.length < schema.minItems || value.length > schema.maxItems),
  };
  return Object.keys(broken).filter((keyword) => broken[keyword]);
}

export const patternOf = ({ pattern }) =>
  new RegExp(pattern.replace(/^\/(\^.*)\/$/, '$1'), pattern.includes('\\p{') ? 'u' : '');

function faultsOfObject(value, { properties, required, additionalProperties: more, branches }, direction, at) {
  const isExcused = (name) =>
    direction === 'request' ? flat(properties[name]).readOnly : flat(properties[name]).writeOnly || isPassword(name);
  const missing = required.filter((name) => name in properties && !(name in value) && !isExcused(name));
  // A response may hold only what is declared, which is stricter than JSON Schema.
  const describes = Object.keys(properties).length > 0 && branches.length === 0;
  const isClosed = more === false || (direction === 'response' && more === undefined && describes);
  const inside = Object.entries(value).flatMap(([name, member]) => {
    if (name in properties) return faultsOf(member, properties[name], direction, `${at}.${name}`);
    const isPydantics = name === 'ctx' && 'loc' in properties;
    return isClosed && !isPydantics
      ? [`${at}.${name} is not declared`]
      : faultsOf(member, more, direction, `${at}.${name}`);
  });
  return [...missing.map((name) => `${at}.${name} is missing`), ...inside];
}
