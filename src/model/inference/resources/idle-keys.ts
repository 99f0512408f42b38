import { passedOver, type Hint } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { isScalar, reachable } from '../../../contract/shapes.js';
import type { Contract, Schema } from '../../../contract/types.js';
import { scalarText } from '../../../values/json.js';
import { propertiesIn, schemasOf, type ResourceDraft } from './draft.js';

/*
 * A key that stands where it can have no effect would leave its author believing that it holds.
 */

const FOR_RECORDS = ['x-soft-delete', 'x-account', 'x-owner'];
const FOR_PROPERTIES = [
  'x-computed',
  'x-initial',
  'x-backfill',
  'x-stored',
  'x-index',
  'x-transform',
  'x-via',
  'x-field',
];

const isField = ({ fields }: ResourceDraft, name: string): boolean => fields.has(name);
const joinOf = ({ relations }: ResourceDraft, name: string): string | undefined => relations.get(name)?.join.kind;

/** Whether a key does anything on a property. */
const HAS_EFFECT: Partial<Record<string, (draft: ResourceDraft, name: string) => boolean>> = {
  'x-via': (draft, name) => draft.relations.has(name),
  'x-through': (draft, name) => joinOf(draft, name) === 'link',
  'x-match': (draft, name) => joinOf(draft, name) === 'link' || joinOf(draft, name) === 'one',
  'x-detach': (draft, name) => joinOf(draft, name) === 'many',
  'x-initial': (draft, name) => joinOf(draft, name) !== 'many' && joinOf(draft, name) !== 'link',
  'x-password': isField,
  'x-stored-as': isField,
  'x-timestamp': isField,
  'x-collation': (draft, name) => draft.fields.get(name)?.kind.isText ?? draft.computed.has(name),
  'x-key': (draft, name) => !isField(draft, name),
  'x-primary-key': (draft, name) => !isField(draft, name),
  'x-fields': (draft, name) => !isField(draft, name),
};

export const whereWritten = ({ place }: Hint): string => place.file + place.pointer;

export function refuseMisplacedKeys(contract: Contract, draft: ResourceDraft, findings: Findings): void {
  for (const { name, hints, all } of propertiesIn(draft)) {
    // Catalogues use x-owner for the team behind a property.
    const isOurs = (key: string, { value }: Hint): boolean => key !== 'x-owner' || draft.fields.has(scalarText(value));
    for (const [key, hint] of all.every(isScalar) ? hints.keys : [])
      if (FOR_RECORDS.includes(key) && hint.value !== false && isOurs(key, hint))
        findings.error(hint.place, `${key} belongs on the schema ${draft.name}, not on its property "${name}".`);

    for (const [key, { place }] of hints.keys)
      if (HAS_EFFECT[key]?.(draft, name) === false)
        findings.warn(place, passedOver(`${key} has no meaning for ${draft.name}.${name}.`));

    const guard = draft.transient.has(name) ? hints.keys.get('x-access') : undefined;
    if (guard)
      findings.error(
        guard.place,
        `${draft.name}.${name} is not stored, so x-access cannot guard it. Do so in a handler.`,
      );
  }

  for (const [key, { value, place }] of draft.aliases.flatMap((alias) => [
    ...(contract.schemas.get(alias)?.hints.keys ?? []),
  ])) {
    const isIdle = FOR_PROPERTIES.includes(key) || (key === 'x-unique' && !Array.isArray(value) && value !== false);
    if (isIdle) findings.warn(place, `${key} has no effect on the schema ${draft.name}. Put it on a property.`);
  }
}

/** An `x-access` in a body or an envelope that is no part of any resource, as in one that only a handler answers with. */
export function warnOfUnreadAccess(
  { operations }: Contract,
  drafts: readonly ResourceDraft[],
  findings: Findings,
): void {
  const guardsIn = (schemas: readonly Schema[]): Hint[] =>
    [...reachable(...schemas)].flatMap(({ hints, fieldHints }) =>
      [hints, fieldHints].flatMap(({ keys }) => keys.get('x-access') ?? []),
    );

  const stored = drafts.flatMap(schemasOf);
  const read = new Set(guardsIn(stored).map(whereWritten));
  const contents = operations.flatMap(({ body, responses }) =>
    [...(body ? [body] : []), ...responses].flatMap((one) => one.contents),
  );
  const used = contents.flatMap(({ schema }) => schema ?? []);
  for (const hint of guardsIn(used).filter((one) => !read.has(whereWritten(one))))
    findings.warn(
      hint.place,
      'This x-access guards nothing, as its schema is no part of a resource. A handler must check the caller.',
    );
}
