import { isDeepStrictEqual } from 'node:util';
import { responseFor } from '../document.js';
import { at, checkKept, checkShown, holds, locate } from '../records.js';
import { isObject } from '../schema.js';
import { expectStatus, insist, Unverified } from '../verdicts.js';

/*
 * The trials of operations on one record. Each compares the response and the table before and after it.
 */

const without = (records, { key }, record) => records.filter((other) => other[key] !== record[key]);

function checkAnswer(operation, answer, stored, resource) {
  const found = locate(responseFor(operation, answer.status)?.schema, resource);
  const shown = found && at(answer.body, found.path);
  const mayBeEmpty =
    operation.method !== 'GET' && (!isObject(shown) || (found.score === 0 && !(Object.keys(stored).at(-1) in shown)));
  insist(found || operation.method !== 'GET', `${answer.request} declares no ${resource.name}`);
  if (found && !mayBeEmpty) checkShown(shown, stored, found, resource, answer.request);
}

/** A path that names a parent which the record is not under reaches nothing. */
async function checkOtherParent(world, operation, record) {
  const lookups = operation.claim.parameters.filter(({ use }) => use === 'lookup');
  if (lookups.length < 2) return;
  const [own, other] = [await world.request(operation, { record }), await world.request(operation)];
  const { name } = lookups.at(-1);
  const before = await world.snapshot();
  const answer = await world.client.send(operation, { ...other, path: { ...other.path, [name]: own.path[name] } });
  if (answer.status === 201) return;
  expectStatus(answer, '4xx');
  insist(before === (await world.snapshot()), `${answer.request} changed a record of another parent`);
}

/** A field with few possible values, such as an enum, runs out of them. */
function repeatsUnique(sent, records, { fields, key }) {
  const unique = fields.filter(({ name, notes }) => name === key || notes.some((note) => /^unique/.test(note)));
  return unique.some(({ name }) => name in sent && records.some((record) => holds(record[name], sent[name])));
}

export async function create(world, operation, resource) {
  for (const isFull of [true, false]) {
    const request = await world.request(operation, { isFull });
    const before = await world.stored(resource);
    const answer = await world.client.send(operation, request);
    if (answer.status === 409 && repeatsUnique(request.sent, before, resource))
      throw new Unverified('A generated value that must be unique is taken');
    expectStatus(answer, '2xx');
    const after = await world.stored(resource);
    const added = after.filter((record) => !before.some((old) => isDeepStrictEqual(old, record)));
    insist(added.length === 1 && after.length === before.length + 1, `${answer.request} did not add just one record`);
    checkKept(request.sent, added[0], resource, answer.request);
    checkAnswer(operation, answer, added[0], resource);
    const location = answer.headers.get('location');
    const isNamed = (value) => location.includes(`/${encodeURIComponent(value)}`);
    insist(!location || Object.values(added[0]).some(isNamed), `${answer.request} has the Location ${location}`);
  }
}

export async function get(world, operation, resource) {
  const records = [await world.make(resource, { under: operation }), await world.make(resource, { under: operation })];
  for (const record of records) {
    const answer = await world.client.send(operation, await world.request(operation, { record }));
    expectStatus(answer, 200);
    checkAnswer(operation, answer, await world.find(resource, record[resource.key]), resource);
  }
  expectStatus(await world.client.send(operation, await world.request(operation, { beside: records[0] })), 404);
  await checkOtherParent(world, operation, records[0]);
}

export async function change(world, operation, resource) {
  const { [resource.key]: key } = await world.make(resource, { under: operation });
  const declared = locate(operation.body?.schema, resource)?.properties;
  if (!declared) throw new Unverified('Uploads are not tried');
  const covered = Object.keys(declared).map(
    (name) => resource.derived.find((one) => one.name === name)?.through ?? name,
  );
  for (const isFull of [true, false]) {
    const record = await world.find(resource, key);
    const request = await world.request(operation, { record, isFull });
    const isKeyInBody = !operation.path.includes('{');
    if (isKeyInBody) request.sent[resource.key] = key;
    const before = await world.stored(resource);
    const answer = await world.client.send(operation, request);
    expectStatus(answer, '2xx');
    const [stored, after] = [await world.find(resource, key), await world.stored(resource)];
    checkKept(request.sent, stored, resource, answer.request);
    checkAnswer(operation, answer, stored, resource);
    insist(
      isDeepStrictEqual(without(before, resource, record), without(after, resource, record)),
      `${answer.request} changed other records`,
    );
    const sent = Object.keys(request.sent).map((name) => covered[Object.keys(declared).indexOf(name)]);
    const mayChange = (name) =>
      (operation.method === 'PUT' ? covered : sent).includes(name) || /updated|modified/i.test(name);
    const lost = Object.keys(record).find((name) => !mayChange(name) && !holds(stored[name], record[name]));
    insist(lost === undefined, `${answer.request} changed "${lost}", which it was not sent`);
  }
  await changeMissing(world, operation, resource, await world.find(resource, key));
  await checkOtherParent(world, operation, await world.find(resource, key));
}

/** A change to a record that is not there is 404, unless it is a PUT that creates it. */
async function changeMissing(world, operation, resource, beside) {
  const request = await world.request(operation, { beside });
  const before = await world.stored(resource);
  const answer = await world.client.send(operation, request);
  const after = await world.stored(resource);
  const mayCreate = operation.responses.has('201') || (operation.method === 'PUT' && !operation.responses.has('404'));
  expectStatus(answer, 404, mayCreate ? '2xx' : 404);
  insist(after.length - before.length === Number(answer.status !== 404), `${answer.request} does not match the table`);
  if (answer.status !== 404)
    checkKept(
      request.sent,
      after.find((one) => without(before, resource, one).length === before.length),
      resource,
      answer.request,
    );
}

export async function remove(world, operation, resource) {
  const record = await world.make(resource, { under: operation });
  await checkOtherParent(world, operation, record);
  const request = await world.request(operation, { record });
  const before = await world.stored(resource);
  const answer = await world.client.send(operation, request);
  expectStatus(answer, '2xx');
  insist(
    isDeepStrictEqual(await world.stored(resource), without(before, resource, record)),
    `${answer.request} did not delete just that record`,
  );
  if (locate(responseFor(operation, answer.status)?.schema, resource)?.score > 1)
    checkAnswer(operation, answer, record, resource);
  expectStatus(await world.client.send(operation, request), 404);
}

/** `GET /users/me` gives the record that the credential names. */
export async function caller(world, operation, resource) {
  if (operation.method !== 'GET') throw new Unverified("Changes to the caller's account are not tried");
  await world.make(resource);
  const answer = await world.client.send(operation, await world.request(operation));
  expectStatus(answer, 200);
  checkAnswer(operation, answer, await world.find(resource, world.subject), resource);
}
