import { passedOver } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { schemaOf } from '../../../contract/shapes.js';
import { textsOf } from '../../../values/json.js';
import { didYouMean, plain } from '../../../values/names.js';
import { fieldBehind, SINGLE } from '../../fields.js';
import { isSortable } from '../../kinds/kind.js';
import { KINDS } from '../../kinds/kinds.js';
import { isSingleton } from '../../resources.js';
import type { Field } from '../../types.js';
import { isAboutMany } from '../operations/actions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { IDENTIFYING_NAME, LOOKUP_PREFIX } from '../words.js';
import { newField, recordHints, type ResourceDraft } from './draft.js';
import { createsAtPath, lookupParameter } from './keys.js';
import { readPath } from './paths.js';
import type { ResourceGraph } from './scopes.js';
import { addUnique } from './storage-hints.js';

/*
 * What a path finds a record by is there in every record, and in no two.
 */

export function readPathKey(draft: ResourceDraft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-key');
  if (!hint) return;

  const names = textsOf(hint.value);
  const parts = names.flatMap((name) => draft.fields.get(fieldBehind(draft, name)?.name ?? '') ?? []);
  const unknown = names.find((name) => !isPlainField(fieldBehind(draft, name)));
  if (unknown !== undefined) {
    const fault = `${draft.name} has no field "${unknown}" that can be a key.`;
    findings.warn(hint.place, passedOver(fault + didYouMean(unknown, draft.fields.keys())));
    return;
  }

  for (const field of parts) field.required = true;
  draft.pathKey = parts;
}

const isPlainField = (field: Field | undefined): boolean =>
  field !== undefined && isSortable(field.kind) && !field.secret;

/** A field that a path looks records up by is unique: among a parent's children, if only nested paths do so. */
export function addLookupUniques(graph: ResourceGraph, draft: ResourceDraft): void {
  const single = isSingleton(draft) ? addSingleField(draft) : undefined;
  for (const classified of draft.operations) {
    const path = readPath(graph, draft, classified);
    if ('reason' in path) continue;

    const { scope, lookup } = path;
    const join = scope.parent?.join;
    const above = [...(join?.kind === 'many' ? [join.field] : []), ...scope.matches.map((match) => match.field)];
    const field = lookupParameter(draft, classified) && lookup?.field;
    if (classified.action === 'create' || createsAtPath(draft, classified))
      for (const one of [...above, ...(lookup ? [lookup.field] : [])]) draft.filledByOperations.add(one);
    if (classified.action === 'link' && join?.kind === 'many') draft.filledByOperations.add(join.field);
    const isUnique =
      field && field !== draft.key.field && classified.action !== 'link' && !mayFindMany(draft, classified, field);
    if (isUnique) addUnique(draft, [...new Set([...above, field])]);
    if (single && !lookup && !isAboutMany(classified))
      addUnique(draft, [...new Set([...above, ...(draft.owner ? [draft.owner] : []), single])]);
  }

  const { pathKey = [] } = draft;
  const isCovered = draft.uniques.some(({ fields }) => pathKey.every((part) => fields.includes(part)));
  if (pathKey.length > 0 && !isCovered) addUnique(draft, pathKey);
}

/** `GET /posts/title/{title}` with no schema for its response may as well be a search. */
export function mayFindMany(
  draft: ResourceDraft,
  { action, output, isConfirmed, route }: ClassifiedOperation,
  field: Field,
): boolean {
  const isNamedInPath = route.operation.path
    .split('/')
    .some((segment) => plain(segment).replace(LOOKUP_PREFIX, '') === plain(field.name));
  const isStated =
    draft.pathKey?.includes(field) ?? draft.uniques.some(({ fields }) => fields.every((one) => one === field));
  const isIdentifying = IDENTIFYING_NAME.test(plain(field.name)) || field === draft.key.field;
  return action === 'get' && !output && !isConfirmed && isNamedInPath && !isStated && !isIdentifying;
}

function addSingleField(draft: ResourceDraft): Field {
  const field = { ...newField(SINGLE, schemaOf('boolean'), KINDS.boolean), required: true, default: true };
  draft.fields.set(SINGLE, field);
  return field;
}
