import { is, isNumber } from '../../contract/shapes.js';
import type { Fact, Reply, Slot, View } from '../../model/plan-types.js';
import type { Found } from '../../store/reading/reader.js';
import { scalarText, stringifyJson, type Json } from '../../values/json.js';
import { dateTimeOf } from '../../values/time.js';
import type { Call, Outcome } from '../types.js';

export type Facts = (fact: Fact) => Json | undefined;

/** A slot's JSON text, with `records` for the record or the list. Undefined if it is left out. */
function render(slot: Slot, records: string, facts: Facts): string | undefined {
  if (slot.is === 'record' || slot.is === 'records') return records;
  if (slot.is === 'constant') return stringifyJson(slot.value);
  if (slot.is === 'object') {
    const members = [...slot.members].flatMap(([name, member]) => {
      const text = render(member, records, facts);
      return text === undefined ? [] : [`${JSON.stringify(name)}:${text}`];
    });
    return `{${members.join(',')}}`;
  }
  const { schema, fact, required } = slot;
  const value =
    fact === 'now' ? (isNumber(schema) ? Math.floor(Date.now() / 1000) : dateTimeOf(new Date())) : facts(fact);
  if (value !== undefined) return stringifyJson(is(schema, 'string') ? scalarText(value) : value);
  // There is no next page, and the schema has no null to say so with.
  return schema.nullable ? 'null' : !required ? undefined : isNumber(schema) ? '0' : '""';
}

export function outcomeOf(reply: Reply, { incoming }: Call, records: string, known?: Facts): Outcome {
  const { status, mediaType, body: slot } = reply;
  const facts: Facts = (fact) => (fact === 'status' ? status : fact === 'requestId' ? incoming.id : known?.(fact));
  const headers: Outcome['headers'] = slot ? { 'Content-Type': `${mediaType}; charset=utf-8` } : {};
  for (const [name, fact] of reply.headers) {
    const value = facts(fact);
    if (value !== undefined) headers[name] = scalarText(value);
  }
  const body = slot && render(slot, records, facts);
  return {
    status,
    headers,
    body: mediaType === 'text/plain' && body?.startsWith('"') ? String(JSON.parse(body)) : body,
  };
}

/** Whether a view can change while its record does not: it embeds others, or computes from the clock. */
function hasLifeOfItsOwn(view: View): boolean {
  return view.entries.some(
    (entry) =>
      entry.is === 'relation' ||
      (entry.is === 'computed' && (entry.computed.expression.varies || hasLifeOfItsOwn(entry.inputs))),
  );
}

const tagsIn = (header: string): string[] => header.split(',').map((tag) => tag.trim().replace(/^W\//, ''));

/** The versions that `If-Match` names. */
export function versionsIn({ incoming }: Call): string[] | undefined {
  const header = incoming.request.headers['if-match'];
  return header === undefined ? undefined : tagsIn(header).map((tag) => tag.replaceAll('"', ''));
}

/**
 * An ETag is the record's version, the same for every view. A view that can change without a new version is never
 * answered 304, since the tag cannot vouch for it.
 */
export function compileTagging(
  view: View | undefined,
): (outcome: Outcome, found: Found | undefined, call: Call) => Outcome {
  const mayBeUnchanged = view !== undefined && !hasLifeOfItsOwn(view);
  return (outcome, found, { incoming: { request } }) => {
    if (!found) return outcome;
    const tag = `"${found.version}"`;
    const known = request.headers['if-none-match'];
    outcome.headers.ETag = tag;
    const isFresh =
      known !== undefined &&
      mayBeUnchanged &&
      /^(GET|HEAD)$/.test(request.method) &&
      tagsIn(known).some((one) => one === tag || one === '*');
    return isFresh ? { status: 304, headers: { ETag: tag }, body: undefined } : outcome;
  };
}
