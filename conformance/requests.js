import { at, locate } from './records.js';
import { faultsOf, flat } from './schema.js';
import { Unverified } from './verdicts.js';

const isOutOfBounds = (value, schema) => value > flat(schema).maximum || value < flat(schema).minimum;

/** A valid request. Its path leads to `record`, or to the parents of `beside`, or else to new ones. */
export async function validRequest(world, operation, { record, beside = record, isFull = true, depth = 0 } = {}) {
  const resource = world.resource(operation.claim.resource);
  const request = { path: {}, query: {}, headers: {} };
  for (const { name, in: place, schema } of operation.parameters.filter((one) => one.required)) {
    const value = flat(schema).default ?? world.samples.value(schema);
    request[place === 'query' ? 'query' : 'headers'][name] = place === 'query' ? value : encodeURIComponent(value);
  }
  const fixed = await fillPath(world, operation, request.path, { resource, record, beside, depth });
  const [misfit] = operation.pathParameters.filter(({ name, schema }) => isOutOfBounds(request.path[name], schema));
  if (misfit && resource)
    throw new Unverified(`The contract allows no {${misfit.name}} of ${request.path[misfit.name]}`);
  if (!operation.body) return request;
  request.body = world.samples.value(operation.body.schema, { isFull });
  const { oneOf, branches } = flat(operation.body.schema);
  if (
    resource &&
    oneOf &&
    branches.filter((branch) => faultsOf(request.body, branch, 'request').length === 0).length > 1
  )
    throw new Unverified('No generated body fits just one branch of its oneOf');
  const found = resource && locate(operation.body.schema, resource);
  request.sent = found && at(request.body, found.path);
  if (found && request.sent === undefined) return validRequest(world, operation, { record, beside, depth });
  if (request.sent) await connect(world, request.sent, found, resource, { fixed, record, beside, depth });
  return request;
}

/** Fills in the path, innermost parameter first. Gives the values that it decides for the record's own fields. */
async function fillPath(world, operation, path, { resource, record, beside, depth }) {
  for (const [, name] of operation.path.matchAll(/\{(.+?)\}/g))
    path[name] = world.samples.value(operation.pathParameters.find((one) => one.name === name)?.schema);
  const fixed = {};
  let [current, known] = [resource, beside];
  const lookups = operation.claim.parameters.filter(({ use }) => use === 'lookup').toReversed();
  for (const [index, { name, resource: owner, fields }] of lookups.entries()) {
    const { action } = operation.claim;
    const picksOne = action === 'create' ? operation.path.endsWith(`{${name}}`) : action !== 'list';
    const isItem = index === 0 && picksOne;
    const isOwnParent =
      !isItem && fields[0] === current.key && current.fields.some((field) => field.references === owner);
    if (owner !== current.name || isOwnParent) {
      const parent = world.resource(owner);
      const link = current.fields.find((field) => field.references === owner);
      if (!link) throw new Unverified('Many-to-many paths are not tried');
      const isUnattached = known && known[link.name] === null;
      if (isUnattached && record) throw new Unverified(`No operation puts a ${current.name} under a ${owner}`);
      known =
        known && !isUnattached
          ? await world.find(parent, known[link.name])
          : await world.make(parent, { under: operation }, depth + 1);
      if (current === resource) fixed[link.name] ??= known[parent.key];
      current = parent;
    }
    const isCounted = current.fields.some((field) => field.name === fields[0] && field.kind === 'integer');
    if (known && !(isItem && !record)) path[name] = known[fields[0]];
    else if (isCounted && !Number.isInteger(path[name]))
      path[name] = world.samples.value({ type: 'integer', minimum: 1e6 });
    if (current === resource) fixed[fields[0]] ??= path[name];
  }
  return fixed;
}

/** Makes a generated record agree with its path, and refer to records that exist. */
async function connect(world, sent, { properties }, resource, { fixed, record, beside, depth }) {
  const keyFor = async ({ name, references, required }) => {
    const target = world.resource(references);
    const known = fixed[name] ?? (record ? undefined : beside?.[name]);
    if (known !== undefined && known !== null) return known;
    return (target === resource && depth > 0) || (depth > 2 && !required)
      ? undefined
      : (await world.make(target, {}, depth + 1))[target.key];
  };
  for (const name of Object.keys(sent)) {
    const derived = resource.derived.find((one) => one.name === name);
    const field = resource.fields.find((one) => one.name === (derived?.through ?? name));
    const schema = flat(properties[name]);
    if (name === resource.owner && name !== resource.key) continue;
    if (field?.references) {
      const key = (fixed[field.name] = await keyFor(field));
      sent[name] =
        key !== undefined && schema.types[0] === 'object' ? await embedded(world, sent[name], field, key) : key;
    } else if (derived?.kind === 'relation') sent[name] = [];
    else if (name in fixed) sent[name] = schema.types[0] === 'string' ? String(fixed[name]) : fixed[name];
    else if (name === resource.key && record) sent[name] = record[name];
    else if (field?.kind === 'integer' && typeof sent[name] === 'number') sent[name] = Math.floor(sent[name]);
    else if (field?.kind === 'file') throw new Unverified('Uploads are not tried');
    if (sent[name] === undefined) delete sent[name];
  }
}

async function embedded(world, sample, { references }, key) {
  const target = world.resource(references);
  const stored = await world.find(target, key);
  const shown = Object.keys(sample).map((name) => [name, stored[name] ?? sample[name]]);
  return { ...Object.fromEntries(shown), [target.key]: key };
}
