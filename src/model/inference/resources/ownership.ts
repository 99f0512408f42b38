import type { Findings } from '../../../contract/place.js';
import { propertiesOf, requires, schemaOf } from '../../../contract/shapes.js';
import { textOf } from '../../../values/json.js';
import { didYouMean, plain } from '../../../values/names.js';
import { KINDS } from '../../kinds/kinds.js';
import {
  ACTIONS_ON_RECORDS,
  ANYONE,
  everywhere,
  isOpen,
  namesOwner,
  OPEN,
  OWNER,
  statedAccess,
} from '../../policies.js';
import type { Field } from '../../types.js';
import { allRecordHints, newField, propertiesIn, recordHints, type ResourceDraft, type Writable } from './draft.js';
import { addReference, refer, referencesTo } from './references.js';

/*
 * Reads `x-owner` and `x-access`. Nothing here is guessed without one of those hints.
 */

/** `x-owner` names a field, an embedded account, or a column that no schema shows. */
export function readOwner(drafts: readonly ResourceDraft[], draft: ResourceDraft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-owner');
  const name = textOf(hint?.value);
  if (!hint || name === undefined || draft.account) return;

  const accounts = drafts.find((one) => one.account);
  const declared = declaredOwnerField(draft, name);
  const meant = declared ? '' : didYouMean(name, draft.fields.keys());
  if (meant) findings.error(hint.place, `${draft.name} has no field "${name}".${meant}`);

  const field = declared ?? hiddenOwnerField(draft, name, accounts);
  if (field.kind.isNested) {
    const advice = 'Mark a schema x-account, or name another field.';
    findings.error(hint.place, `"${name}" is an object, so it cannot hold the caller. ${advice}`);
  }

  const isDemanded = [...draft.creates].some(
    (body) => requires(body, field.name) && !propertiesOf(body).get(field.name)?.readOnly,
  );
  if (isDemanded) {
    const title = `${draft.name}.${field.name}`;
    findings.warn(hint.place, `A request must send ${title}, and it is ignored: the owner is the caller.`);
  }

  if (accounts && !field.reference) refer(field, accounts, propertiesIn(draft).find((one) => one.name === name)?.hints);
  field.writable = false;
  field.indexed = true;
  field.default = undefined;
  draft.owner = field;
}

function declaredOwnerField(draft: ResourceDraft, name: string): Writable<Field> | undefined {
  const join = draft.relations.get(name)?.join;
  const wanted = plain(join?.kind === 'one' ? join.field.name : name);
  return [...draft.fields.values()].find((field) => plain(field.name) === wanted);
}

/** The one reference to an account that no request sets, or else a new column. */
function hiddenOwnerField(draft: ResourceDraft, name: string, accounts: ResourceDraft | undefined): Writable<Field> {
  if (accounts) {
    const [only, ...more] = referencesTo(draft, accounts).filter((field) => !field.writable);
    return only && more.length === 0 ? only : addReference(draft, name, accounts);
  }

  const field = newField(name, schemaOf('string'), KINDS.text);
  draft.fields.set(name, field);
  return field;
}

export function readResourceAccess(draft: ResourceDraft, findings: Findings): void {
  const stated = statedAccess(allRecordHints(draft));
  const access = { ...(draft.owner ? everywhere(OWNER) : OPEN), ...stated };
  const isRegistration = draft.account !== undefined && namesOwner(access.create);
  draft.access = isRegistration ? { ...access, create: ANYONE } : access;
  draft.statedActions = ACTIONS_ON_RECORDS.filter((action) => action in stated);

  const ofProperties = propertiesIn(draft).map(({ allHints }) => statedAccess(allHints));
  const policies = [stated, ...ofProperties].flatMap((one) => Object.values(one));
  if (!draft.owner && policies.some(namesOwner)) {
    findings.error(
      recordHints(draft).keys.get('x-access')?.place ?? draft.place,
      `${draft.name} gives access to its owner, and has no x-owner.`,
    );
  }

  for (const field of [...draft.fields.values()].filter((one) => !isOpen(one.access.read))) {
    const view = [...draft.views].find(
      (one) => requires(one, field.name) && propertiesOf(one).get(field.name)?.nullable === false,
    );
    if (view)
      findings.error(
        view.place,
        `Some callers may not read ${draft.name}.${field.name}, so a response cannot require it. Make it optional or nullable.`,
      );
  }
}
