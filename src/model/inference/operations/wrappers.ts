import { isRecord, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { noun, plain } from '../../../values/names.js';
import { isKeyName, stemNoun } from '../names.js';
import { ENVELOPE_METADATA } from '../words.js';
import type { ClassifiedOperation } from './classified.js';
import { envelopeOf, findRecord } from './envelopes.js';
import { namesIn, shownBy } from './groups.js';

/*
 * Finds a wrapper that no word gives away, as in `{ patch: { name } }`: a property that the record does not have, which
 * holds properties that it does.
 */

const subjectOf = ({ stated, route }: ClassifiedOperation): string =>
  stated === undefined ? route.subject.noun : noun(stated);

/** Without `infers` none is opened, and one that cannot be is still a reason not to serve. */
export function openWrappers(operations: readonly ClassifiedOperation[], infers: boolean): ClassifiedOperation[] {
  const nouns = new Set(operations.filter(({ action }) => action === 'create' || action === 'list').map(subjectOf));
  return operations.map((classified) => {
    const isStated = envelopeOf(classified.route.operation).request !== undefined;
    if (isStated || classified.statedAction?.isBulk || (!infers && classified.isConfirmed)) return classified;

    const found = opened(classified, operations, nouns);
    return infers ? found : { ...found, input: classified.input };
  });
}

function opened(
  classified: ClassifiedOperation,
  operations: readonly ClassifiedOperation[],
  nouns: ReadonlySet<string>,
): ClassifiedOperation {
  const { action, input, fileName, route } = classified;
  const stores = action === 'create' || action === 'replace' || action === 'update';
  if (!input || !stores || fileName !== undefined) return classified;

  const subject = subjectOf(classified);
  const isOtherResource = (name: string): boolean => name !== subject && nouns.has(name);
  const candidates = [...propertiesOf(input.schema)].filter(
    ([name, inner]) => isRecord(inner) && !isOtherResource(noun(name)) && !isOtherResource(stemNoun(inner.name)),
  );
  if (candidates.length === 0) return classified;

  const peers = operations.filter(
    (other) => subjectOf(other) === subject || stemNoun(other.output?.schema.name, subject) === subject,
  );
  const [name, inner] = candidates.find(([one, held]) => holdsFields(one, held, subject, peers)) ?? [];
  const found = findRecord(inner, subject);
  if (name === undefined || !found) return classified;

  // What stands beside the wrapper would be dropped, so it must say nothing of the record.
  const shown = namesIn(shownBy(peers));
  const isDispensable = (other: string): boolean => {
    if (isKeyName(other, subject)) return route.subject.parameter !== undefined;
    return ENVELOPE_METADATA.test(plain(other)) && !shown.has(plain(other));
  };
  const standsAlone = [...propertiesOf(input.schema).keys()].every((other) => other === name || isDispensable(other));
  if (standsAlone)
    return { ...classified, input: { wrapper: [...input.wrapper, name, ...found.wrapper], schema: found.schema } };

  const holdsOnlyFields = [...namesIn([found.schema])].every((one) => shown.has(one));
  return holdsOnlyFields ? { ...classified, unopenedWrapper: name } : classified;
}

function holdsFields(name: string, inner: Schema, subject: string, peers: readonly ClassifiedOperation[]): boolean {
  const reads = shownBy(peers);
  const shown = namesIn(reads.length > 0 ? reads : peers.map(({ output }) => output?.schema));
  if (shown.has(plain(name)) || shown.has(`${plain(name)}id`)) return false;

  const held = [...namesIn([findRecord(inner, subject)?.schema])].filter((one) => !isKeyName(one, subject));
  const bodies = peers.map(({ input }) => namesIn([input?.schema]));

  // In `{ name, contact: { name } }` the contact has a name of its own.
  const settable = [...propertiesOf(inner)].filter(([, { readOnly }]) => !readOnly).map(([one]) => plain(one));
  const isOwnValue = bodies.some(
    (body) => body.has(plain(name)) && held.some((one) => body.has(one) && settable.includes(one)),
  );
  if (isOwnValue) return false;

  const known = held.filter((one) => shown.has(one) || bodies.some((body) => body.has(one)));
  return known.length > 0 && known.length * 2 >= held.length;
}
