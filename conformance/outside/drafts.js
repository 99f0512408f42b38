import { plain } from '../records.js';
import { faultsOf, flat, isObject } from '../schema.js';
import { isKey, isOwner, memberOf, recordIn } from './bodies.js';
import { namesField, pathOf, shapeOf } from './collections.js';

/*
 * Generates the body of a write, with the keys of records that exist.
 */

/** The value of a record that a parameter or a reference names: `slug`, `bookId`, `book_code`. */
export function keyOf({ collection: { noun }, sent, shown, pathKey }, name) {
  const within = (known) => {
    const fields = Object.keys(known).filter((field) => namesField(name, field, noun));
    // In `/remarks/{parent_id}/replies`, the key is the remark's `id` and not its own `parent_id`.
    return known[fields.find((field) => !/^parent/i.test(field))];
  };
  return within(shown) ?? pathKey ?? within(sent.value);
}

/** With `isCautious`, it lacks the optional parts that may refer to something. */
export async function draft(visitor, operation, keys, record, isCautious = record.isCautious) {
  const body = visitor.samples.value(operation.body.schema, { isFull: true });
  const sent = recordIn(body, operation.body.schema, record.collection.noun);
  const references = [];
  await connect(sent.value, sent.schema, { visitor, record, isCautious, references }, pathOf(operation, keys));
  return { body, sent, references };
}

/** Makes a generated value agree with its path, and refer to records that exist. */
async function connect(holder, written, context, path = {}) {
  const { properties, required, items } = flat(written);
  if (Array.isArray(holder)) for (const item of holder) await connect(item, items, context);
  if (!isObject(holder)) return;

  const { record } = context;
  // A bare `id` is the record's own, also where a parent's parameter has that name.
  const own = Object.entries(path).slice(record.ancestors.length);
  for (const [name, sample] of Object.entries(holder)) {
    const isOptional = !required.includes(name);
    const isRisky = isKey(name) || typeof sample === 'object';
    const isTheServers = plain(name) === 'id' || isOwner(written, name);
    const [, ownKey] = own.find(([parameter]) => namesField(parameter, name, record.collection.noun)) ?? [];
    const inPath = plain(name) === 'id' ? ownKey : (ownKey ?? memberOf(path, name));
    if (inPath !== undefined) holder[name] = typeof sample === 'string' ? String(inPath) : inPath;
    else if (isOptional && (isTheServers || (context.isCautious && isRisky))) delete holder[name];
    else if (sample?.id !== undefined && flat(properties[name]).required.includes('id'))
      await embed(sample, name, context);
    else if (typeof sample === 'object') await connect(sample, properties[name], context);
    else if (!isTheServers) await refer(holder, name, properties[name], context);
  }
}

/** An object that must have an id stands for a record, such as a pet's `type` for one of `/pettypes`. */
async function embed(sample, name, { visitor, record }) {
  const parent = (await visitor.named(name, record)) ?? (await visitor.named(record.collection.noun + name, record));
  for (const field of Object.keys(sample)) sample[field] = parent?.shown[field] ?? sample[field];
}

async function refer(holder, name, schema, { visitor, record, references }) {
  const isNamedAsKey = /.id$/.test(plain(name));
  if (!isNamedAsKey && !Number.isInteger(holder[name])) return;

  const parent = await visitor.named(plain(name).replace(/id$/, ''), record);
  const key = parent && keyOf(parent, isNamedAsKey ? name : `${name}_id`);
  if (key === undefined || faultsOf(key, schema, 'request').length > 0) return;
  holder[name] = key;
  // A number called `orchard` is known to be a reference only if there are lists under an orchard.
  const { gets, shape } = record.collection;
  const isCertain = isNamedAsKey || gets.some((one) => shapeOf(one) === `${parent.collection.shape}/{}${shape}`);
  references.push({ holder, name, schema, parent, isCertain });
}
