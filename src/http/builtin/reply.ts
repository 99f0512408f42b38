import { is, isNumber, numberTypeOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import type { Fact, ResponsePlan, Slot } from '../../model/plan-types.js';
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
    if (slot.inRecord && records !== '{}') members.push(records.slice(1, -1));
    return `{${members.join(',')}}`;
  }
  const { schema, fact, required } = slot;
  const value = fact === 'now' ? nowAs(schema) : facts(fact);
  if (value !== undefined) return stringifyJson(is(schema, 'string') ? scalarText(value) : value);

  if (schema.nullable) return 'null';
  if (!required) return undefined;
  // There is no next page, and the schema has no null to say so with.
  return numberTypeOf(schema) ? '0' : '""';
}

function nowAs(schema: Schema): number | string {
  return isNumber(schema) ? Math.floor(Date.now() / 1000) : dateTimeOf(new Date());
}

export function outcomeOf(response: ResponsePlan, { incoming }: Call, records: string, known?: Facts): Outcome {
  const { status, mediaType, body: slot } = response;
  const facts: Facts = (fact) => {
    if (fact === 'status') return status;
    return fact === 'requestId' ? incoming.id : known?.(fact);
  };

  const headers: Outcome['headers'] = slot ? { 'Content-Type': `${mediaType}; charset=utf-8` } : {};
  for (const [name, fact] of response.headers) {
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
