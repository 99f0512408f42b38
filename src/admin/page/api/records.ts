import { objectOf, own, valueAt, type Json, type JsonObject } from '../../../values/json.js';
import type { ApiOperation } from '../../description.js';
import { blankOf, fromText, fullBody, objectShape, patchBody } from '../values/drafts.js';
import { encode, type Files } from './bodies.js';
import { Refusal, valueIn, type Client } from './client.js';
import { onShelf, routeFor, type Located, type Shelf } from './paths.js';

/** A record as it was read, with the version that a change of it is checked against. */
export interface Opened extends Located {
  readonly etag?: string;
}

const ifMatch = ({ etag }: Opened): Record<string, string> => ({ 'If-Match': etag ?? '*' });

/** The record as it is now, or what is known of it if the contract has no way to read one. */
export async function readRecord(client: Client, located: Located): Promise<Opened> {
  const resource = client.resource(located.resource);
  const route = routeFor(resource.get, located);
  if (!route) return located;
  const { json, headers } = await client.send(route, { located });
  const naming = [resource.key, resource.handle.name].filter((name) => Object.hasOwn(located.values, name));
  const values = {
    ...Object.fromEntries(naming.map((name) => [name, own(located.values, name)])),
    ...objectOf(valueAt(json, route.recordsAt)),
  };
  return { ...located, values, etag: headers.get('ETag') ?? undefined };
}

/** What the form for a new record starts with: defaults, and what its place on the page decides. */
export function newDraft(client: Client, { collection, parent }: Shelf, route: ApiOperation): JsonObject {
  const shape = route.body?.shape ?? { kind: 'object' };
  const draft = objectOf(blankOf(shape));
  const decided = (objectShape(shape, draft).members ?? []).flatMap((member): [string, Json | undefined][] => {
    const { field, key = '' } = collection.parent ?? {};
    const asked = route.asked.find(({ argument }) => argument.in === 'path' && argument.name === member.name);
    const answer = asked && client.answerTo(asked);
    if (typeof answer === 'string') return [[member.name, fromText(member.shape, answer)]];
    if (!parent || field === undefined || (member.through ?? member.name) !== field) return [];
    return [[member.name, member.shape.kind === 'object' ? parent.values : own(parent.values, key)]];
  });
  return { ...draft, ...Object.fromEntries(decided) };
}

export async function createRecord(
  client: Client,
  shelf: Shelf,
  route: ApiOperation,
  draft: JsonObject,
  files: Files,
): Promise<Located> {
  const unnamed = route.blanks.find(({ up, field }) => up === 0 && own(draft, field) === undefined);
  if (unnamed) throw new Refusal(0, [{ path: [unnamed.field], message: 'Field required' }]);
  const body = route.body && encode(route.body, fullBody(route.body.shape, draft), files);
  // A PUT would replace a record that already has this key.
  const headers: Record<string, string> = route.method === 'PUT' ? { 'If-None-Match': '*' } : {};
  const answer = await client.send(route, { located: onShelf(shelf, draft), body, headers });
  const { key, handle } = client.resource(shelf.collection.resource);
  const shown = route.keyAt ? { [key]: valueIn(answer, route.keyAt) } : objectOf(valueAt(answer.json, route.recordsAt));
  return onShelf(shelf, { [handle.name]: own(draft, handle.name), ...shown });
}

export async function updateRecord(client: Client, opened: Opened, draft: JsonObject, files: Files): Promise<Opened> {
  const resource = client.resource(opened.resource);
  const route = routeFor(resource.edit, opened);
  if (!route?.body) throw Refusal.saying(`This ${resource.singular} cannot be changed.`);
  const { shape, mediaType } = route.body;
  const values = route.replaces
    ? fullBody(shape, draft)
    : patchBody(shape, draft, opened.values, mediaType.includes('merge-patch'));
  const isKeyInPath = route.blanks.some(({ up }) => up === 0);
  const keyed = isKeyInPath ? values : { ...values, [resource.key]: own(opened.values, resource.key) };
  const body = encode(route.body, keyed, files);
  const { headers } = await client.send(route, { located: opened, body, headers: ifMatch(opened) });
  return { ...opened, values: draft, etag: headers.get('ETag') ?? undefined };
}

/** Uploads or removes a file that has operations of its own. */
export async function changeFile(client: Client, opened: Opened, name: string, file: File | null): Promise<Opened> {
  const attachment = client.resource(opened.resource).attachments.find((one) => one.name === name);
  const route = attachment && routeFor(file ? attachment.upload : attachment.remove, opened);
  if (!route) return opened;
  const part = route.body?.shape.members?.find(({ shape }) => shape.kind === 'file')?.name ?? name;
  const body = route.body && encode(route.body, objectOf(blankOf(route.body.shape)), new Map([[part, file]]));
  const { headers } = await client.send(route, { located: opened, body, headers: ifMatch(opened) });
  return { ...opened, etag: headers.get('ETag') ?? undefined };
}

export async function deleteRecord(client: Client, opened: Opened): Promise<void> {
  const resource = client.resource(opened.resource);
  const route = routeFor(resource.remove, opened);
  if (!route) throw Refusal.saying(`This ${resource.singular} cannot be deleted.`);
  await client.send(route, { located: opened, headers: ifMatch(opened) });
}
