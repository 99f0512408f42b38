import { createHmac, hash, randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import type { View } from '../../model/plan-types.js';
import { holdsValues, stateView, type Extent } from '../../model/state-views.js';
import type { Field, Resource } from '../../model/types.js';
import { VERSION } from '../../store/layout.js';
import type { Found } from '../../store/reading/reader.js';
import type { Precondition } from '../../store/writing/write.js';
import { cached } from '../../values/cache.js';
import { isAbsent, objectOf, parseJson, scalarText } from '../../values/json.js';
import type { Call, Engine, Outcome } from '../types.js';

/*
 * ETags and conditional requests. A tag is `"wSTATE.BODY"`. `If-None-Match` compares all of it, so equal tags mean equal
 * answers. `If-Match` compares only the record's state, which is the same in every view. The first letter is the extent
 * of that state.
 */

const EXTENTS: Readonly<Record<string, Extent>> = { w: 'written', s: 'shown' };
const TAG = /^"([ws])([\w-]{16})\.[\w-]{16}"$/;
/** Release 0.1.0 gave the count of a record's changes, with an `n` for each reference that had been set to null. */
const FORMER_TAG = /^"?(\d+)(n*)"?$/;

const digest = (text: string | Uint8Array): string => hash('sha256', text, 'base64url').slice(0, 16);

/** A state with values in it is hashed with the secret, or a field that few responses show could be guessed from it. */
function compileStateDigest(state: View, { authority }: Engine): (text: string) => string {
  const { table } = state.resource;
  if (!holdsValues(state)) return (text) => digest(table + text);
  return (text) =>
    createHmac('sha256', authority.tokens.key())
      .update(table + text)
      .digest('base64url')
      .slice(0, 16);
}

/** A proxy that compresses makes a tag weak, and it still names the same version. */
const tagsIn = (header: string): string[] => header.split(',').map((tag) => tag.trim().replace(/^W\//, ''));

function isFormerTagOf(tag: string, resource: Resource, state: string): boolean {
  const [, version, nulls] = FORMER_TAG.exec(tag) ?? [];
  if (version === undefined) return false;

  const record = objectOf(parseJson(state));
  const isNulled = ({ name, reference }: Field): boolean =>
    reference?.onDelete === 'set-null' && isAbsent(record[name]);
  return (
    scalarText(record[VERSION]) === version && [...resource.fields.values()].filter(isNulled).length === nulls?.length
  );
}

/** What a request's `If-Match` asks of a record. */
export function compilePrecondition(resource: Resource, engine: Engine): (call: Call) => Precondition | undefined {
  const digests = new Map<Extent, (text: string) => string>();
  const digestOf = (state: string, extent: Extent): string =>
    cached(digests, extent, () => compileStateDigest(stateView(resource, extent), engine))(state);

  return ({ incoming }) => {
    const header = incoming.request.headers['if-match'];
    if (header === undefined) return undefined;

    const tags = tagsIn(header).map((tag) => (tag.startsWith('"') ? tag : `"${tag}"`));
    const named = tags.map((tag) => {
      const [, letter = 'w', state] = TAG.exec(tag) ?? [];
      return { tag, state, extent: EXTENTS[letter] ?? 'written' };
    });
    return {
      extents: [...new Set(named.map(({ extent }) => extent))],
      holds: (state, extent) =>
        named.some(
          ({ tag, state: known }) =>
            tag === '"*"' || known === digestOf(state, extent) || isFormerTagOf(tag, resource, state),
        ),
    };
  };
}

/** Whether `If-None-Match` names this tag. */
export function isKnownAs(tag: string, { incoming }: Call): boolean {
  const known = incoming.request.headers['if-none-match'];
  return known !== undefined && tagsIn(known).some((one) => one === tag || one === '*');
}

export const unchanged = (tag: string): Outcome => ({ status: 304, headers: { ETag: tag }, body: undefined });

const bodyDigest = ({ body }: Outcome): string => digest(body instanceof Readable ? randomUUID() : (body ?? ''));

type Tagging = (outcome: Outcome, found: Found | undefined, call: Call) => Outcome;

export function compileTagging(state: View, extent: Extent, engine: Engine): Tagging {
  const stateDigest = compileStateDigest(state, engine);
  return (outcome, found, call) => {
    if (found?.state === undefined) return outcome;
    const tag = `"${extent[0]}${stateDigest(found.state)}.${bodyDigest(outcome)}"`;
    outcome.headers.ETag = tag;

    const { method } = call.incoming.request;
    const isRead = method === 'GET' || method === 'HEAD';
    return isRead && isKnownAs(tag, call) ? unchanged(tag) : outcome;
  };
}

/** A handler may answer with another body than the built-in operation gave it. */
export function retagged(outcome: Outcome): Outcome {
  const [, letter, state] = TAG.exec(String(outcome.headers.ETag)) ?? [];
  if (state === undefined) return outcome;
  return { ...outcome, headers: { ...outcome.headers, ETag: `"${letter}${state}.${bodyDigest(outcome)}"` } };
}
