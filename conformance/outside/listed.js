import { successOf } from '../document.js';
import { holds, plain } from '../records.js';
import { isObject } from '../schema.js';
import { memberOf, placesIn, recordIn } from './bodies.js';
import { lastWordOf, shapeOf, stemOf } from './collections.js';
import { findIn, mayBeFiltered, readWhole } from './lists.js';
import { isDone } from './visitor.js';

/*
 * A record is in each list that it belongs to, and in no other.
 */

const declaredBy = (operation) => placesIn(successOf(operation)?.schema).map((place) => plain(place.at(-1)));

function parentsOf({ ancestors, references, sent }) {
  const named = references.filter(({ holder, isCertain }) => isCertain && holder === sent.value);
  return [...new Set([...ancestors.slice(-1), ...named.map(({ parent }) => parent)])];
}

async function readEmbedded(visitor, parent, isWanted) {
  const { read, noun } = parent.collection;
  const { status, request, body } = await visitor.send(read, visitor.keysOf(parent, read));
  const [, items] = Object.entries(recordIn(body, {}, noun).value).find(([name]) => isWanted(name)) ?? [];
  return status === 200 && Array.isArray(items) && items.every(isObject) ? { request, items } : {};
}

/** The lists that a record belongs in: that of its path, and those of its kind at the top and under its parents. */
function listsOf(visitor, record) {
  const { list, gets, noun, shape } = record.collection;
  const isItsNoun = (name) => stemOf(name) === noun;
  const fields = Object.keys(record.shown).map(plain);
  const showsItsKind = (operation) => fields.length > 1 && fields.every((name) => declaredBy(operation).includes(name));
  const listAt = (prefix) =>
    gets.find((one) => shapeOf(one) === `${prefix}/${lastWordOf(shape)}` && (one === list || showsItsKind(one)));
  const whole = (operation, keys) => ({ operation, read: () => readWhole(visitor, operation, keys) });

  const top =
    record.ancestors.length === 0 ? list : listAt(record.ancestors[0].collection.shape.replace(/\/[^/]*$/, ''));
  const lists = top ? [whole(top, [])] : [];
  for (const parent of parentsOf(record)) {
    const { read, shape: above } = parent.collection;
    const nested = listAt(`${above}/{}`);
    if (nested) lists.push({ ...whole(nested, visitor.keysOf(parent, nested)), parent });
    const isEmbedded = read && declaredBy(read).some(isItsNoun) && showsItsKind(read);
    if (isEmbedded) lists.push({ operation: read, parent, read: () => readEmbedded(visitor, parent, isItsNoun) });
  }
  return lists.filter(({ operation }) => !mayBeFiltered(record, operation, declaredBy(operation)));
}

/** `stranger` is a record of the same collection that has other parents. */
export async function checkListed(visitor, record, stranger) {
  for (const { operation, parent, read } of listsOf(visitor, record)) {
    const { items, request } = await read();
    if (!items) continue;

    visitor.expect(
      findIn(items, record) !== null,
      operation,
      `Kept: ${request} lacks what ${record.answer.request} made`,
    );
    if (!parent || !stranger || parentsOf(stranger).includes(parent)) continue;
    const fault = `Confined: ${request} lists what ${stranger.answer.request} made under another parent`;
    visitor.expect(!findIn(items, stranger), operation, fault);
  }
}

/** A list that a record embeds and the path of that name under it hold the same items. */
export async function checkEmbedded(visitor, record) {
  const { read, gets, shape } = record.collection;
  for (const nested of read ? gets : []) {
    const word = lastWordOf(shapeOf(nested));
    const isEmbedded = shapeOf(nested) === `${shape}/{}/${word}` && declaredBy(read).includes(plain(word));
    if (!isEmbedded || mayBeFiltered({ sent: {} }, nested, [])) continue;

    const inside = await readEmbedded(visitor, record, (name) => plain(name) === plain(word));
    const below = await readWhole(visitor, nested, visitor.keysOf(record, nested));
    if (!inside.items || !below.items) continue;
    const agree = (one, other) =>
      Object.entries(one).every(
        ([name, value]) => typeof value === 'object' || holds(memberOf(other, name) ?? value, value),
      );
    const isSame =
      inside.items.length === below.items.length &&
      inside.items.every((one) => below.items.some((other) => agree(one, other)));
    visitor.expect(isSame, nested, `Kept: ${below.request} and ${inside.request} hold different ${word}`);
  }
}

export async function checkRemoved(visitor, record) {
  const { remove } = record.collection;
  const answer = await visitor.send(remove, visitor.keysOf(record, remove));
  for (const { read } of isDone(answer) ? listsOf(visitor, record) : []) {
    const { items, request } = await read();
    if (items)
      visitor.expect(!findIn(items, record), remove, `Kept: ${request} still lists what ${answer.request} deleted`);
  }
}
