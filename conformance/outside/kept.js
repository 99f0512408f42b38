import { isDeepStrictEqual } from 'node:util';
import { successOf } from '../document.js';
import { holds, plain } from '../records.js';
import { flat, isObject } from '../schema.js';
import { isRare, isSecret, isSetByServer, memberOf, placesIn, recordIn, valuesIn } from './bodies.js';
import { parametersOf, schemaInPath } from './collections.js';
import { draft } from './drafts.js';
import { findIn, readWhole } from './lists.js';
import { isDone } from './visitor.js';

/*
 * The laws of one record: what a write is sent is kept, a write changes nothing else, and its parents exist.
 */

const namesOf = (path) => path.filter((step) => typeof step === 'string').map(plain);
const isSame = (held, given) => holds(held, given) || String(held).toLowerCase() === String(given).toLowerCase();

/** The record as its own path shows it, or else as its list does. `write` is to blame if it has gone. */
async function readBack(visitor, record, write) {
  const { read, list, noun } = record.collection;
  const keys = read && visitor.keysOf(record, read);
  if (keys && keys.at(-1) !== undefined) {
    const { status, request, body } = await visitor.send(read, keys);
    visitor.expect(status !== 404, write, `Kept: ${request} does not find what ${record.answer.request} made`);
    if (status === 200 && isObject(body)) return { request, ...recordIn(body, successOf(read)?.schema, noun) };
  } else if (keys) {
    const name = parametersOf(read).at(-1);
    const isPromised = name in flat(record.shownSchema).properties;
    visitor.expect(!isPromised, write, `Kept: ${record.answer.request} gives no "${name}" to read the record by`);
  }

  const { items, request } = list ? await readWhole(visitor, list, record.keys) : {};
  const value = items && findIn(items, record);
  return value ? { request, value } : undefined;
}

/** Whether a value that was sent is missing from where the response has room for it. */
function isLost({ path, value }, sent, read) {
  const shown = valuesIn(read.value).filter((one) => one.value !== null);
  const places = [...placesIn(read.schema), ...shown.map((one) => one.path)].map(namesOf);
  const names = namesOf(path);
  if (places.some((place) => place.join() === names.join())) {
    const held = path.reduce((at, step) => (isObject(at) ? memberOf(at, String(step)) : at?.[step]), read.value);
    const hasOtherShape = typeof held === 'object' && held !== null;
    if (!hasOtherShape) return !isSame(held, value);
  }
  if (shown.some((one) => isSame(one.value, value))) return false;

  // A place with the same name that stays empty is this value's, unless it is part of something else that was sent.
  const isEmpty = (place) => !shown.some((one) => namesOf(one.path).join() === place.join());
  const isSpokenFor = ([first]) => [first, `${first}id`, `${first}ids`].some((name) => memberOf(sent.value, name));
  const hasOwnKey = (place) => places.some((other) => other.join() === [...place.slice(0, -1), 'id'].join());
  const mayBeAnotherRecord = (place) => names.length === 1 && place.length > 1 && hasOwnKey(place);
  return places.some(
    (place) => place.at(-1) === names.at(-1) && isEmpty(place) && !isSpokenFor(place) && !mayBeAnotherRecord(place),
  );
}

export async function checkKept(visitor, record, write = record.collection.create) {
  const read = await readBack(visitor, record, write);
  if (!read) return;

  const isReadOnly = ({ path }) => flat(flat(read.schema).properties[path[0]]).readOnly;
  const lost = record.marks.find((mark) => !isReadOnly(mark) && isLost(mark, record.sent, read));
  const what = lost && `${lost.path.join('.')} ${JSON.stringify(lost.value)}`;
  visitor.expect(!lost, write, `Kept: ${read.request} does not give back the ${what} of ${record.answer.request}`);
}

/** Changes a record, which then stands for what the change was sent. */
export async function checkChange(visitor, record, change) {
  const { sent, shown } = record;
  const written = await visitor.write(change, visitor.keysOf(record, change), record);
  const before = Object.entries({ ...sent.value, ...shown });
  const untouched = before.filter(([name]) => memberOf(written.sent.value, name) === undefined);
  Object.assign(record, written, { shown: { ...Object.fromEntries(untouched), ...written.shown } });
  await checkKept(visitor, record, change);
}

export async function checkSentBack(visitor, record, change) {
  const before = await readBack(visitor, record, record.collection.create);
  if (!before || !change.body.mediaType.includes('json')) return;

  const sample = visitor.samples.value(change.body.schema, { isFull: true });
  const { value, schema, wrapper } = recordIn(sample, change.body.schema, record.collection.noun);
  const known = [...Object.keys(before.value), ...Object.keys(flat(before.schema).properties)].map(plain);
  // A PUT may reset what it is not sent, and a read may show that under another name.
  const isUnread = (name) => !known.includes(plain(name)) && !isSecret(name);
  if (change.method === 'PUT' && Object.keys(value).some(isUnread)) return;

  const isSendable = ([name, held]) =>
    held !== undefined && (held !== null || flat(flat(schema).properties[name]).nullable);
  const back = Object.fromEntries(
    Object.keys(value)
      .map((name) => [name, memberOf(before.value, name)])
      .filter(isSendable),
  );
  const answer = await visitor.send(change, visitor.keysOf(record, change), {
    body: wrapper ? { [wrapper]: back } : back,
  });
  const after = isDone(answer) && (await readBack(visitor, record, change));
  if (!after) return;

  const lasting = (read, name) =>
    valuesIn(read.value[name], {}, (inner) => !isSetByServer(inner)).map((one) => [one.path, one.value]);
  const changed = Object.keys({ ...before.value, ...after.value }).find(
    (name) => !isSetByServer(name) && !isDeepStrictEqual(lasting(before, name), lasting(after, name)),
  );
  visitor.expect(!changed, change, `Confined: ${answer.request} sent back what was read, and changed "${changed}"`);
}

/** Sends a create again, with new values, and with one parent at a time that does not exist. */
export async function checkMissingParents(visitor, record) {
  const { create } = record.collection;
  const refused = async (keys, body, name) => {
    const answer = await visitor.send(create, keys, { body });
    visitor.expect(!isDone(answer), create, `Valid: ${answer.request} is accepted, and its ${name} names nothing`);
  };
  const unused = (schema) => [visitor.samples.value(schema)].find((key) => !flat(schema).enum && isRare(key));

  for (const [index, parent] of [...record.ancestors, record.linked].entries()) {
    const inPath = parametersOf(create)[index];
    const absent = parent && unused(schemaInPath(create, inPath));
    if (!absent) continue;
    const keys = record.keys.with(index, absent);
    const { body, references } = await draft(visitor, create, keys, record);
    for (const { holder, name } of references.filter((one) => one.parent === parent)) holder[name] = absent;
    await refused(keys, body, `{${inPath}}`);
  }

  const { body, references } = await draft(visitor, create, record.keys, record);
  for (const { holder, name, schema, parent, isCertain } of references) {
    const [real, key] = [holder[name], unused(schema)];
    if (!isCertain || !key || record.ancestors.includes(parent)) continue;
    holder[name] = key;
    await refused(record.keys, body, name);
    holder[name] = real;
  }
}
