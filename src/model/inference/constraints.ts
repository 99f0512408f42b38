import { hintValue, textsOf, type Hint, type RuleHint } from '../../contract/hints.js';
import type { Findings, Place } from '../../contract/place.js';
import { propertiesOf, requires, schemaOf } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { entriesOf, objectOf, scalarText, textOf } from '../../values/json.js';
import { didYouMean, plain } from '../../values/names.js';
import { ANYONE, everywhere, NOBODY, OPEN, OWNER, readAccess } from '../access.js';
import { compileExpression, type Expression } from '../expressions/compile.js';
import type { Field, Rule } from '../types.js';
import { newField, propertiesIn, recordHints, schemasOf, type Draft, type Writable } from './draft.js';
import { parentAt } from './embeds.js';
import { stemNoun } from './names.js';
import { addReference, backReference, refer } from './relations.js';

const FILE = schemaOf('object', {
  properties: new Map([
    ['name', schemaOf('string')],
    ['type', schemaOf('string')],
    ['size', schemaOf('integer')],
  ]),
});

function fieldNamed(draft: Draft, name: string, place: Place, findings: Findings): Writable<Field> | undefined {
  const field = draft.fields.get(name);
  if (!field)
    findings.error(place, `${draft.name} has no stored field "${name}".${didYouMean(name, draft.fields.keys())}`);
  return field;
}

export function addUnique(draft: Draft, fields: readonly Field[], ignoreCase = false): void {
  const isKnown = draft.uniques.some(
    (unique) => unique.fields.length === fields.length && unique.fields.every((field) => fields.includes(field)),
  );
  if (!isKnown && !(fields.length === 1 && fields[0] === draft.key.field && !ignoreCase))
    draft.uniques = [...draft.uniques, { fields, ignoreCase }];
}

/** `x-unique`, `x-soft-delete` and the resource's `x-renamed-from`. */
export function readStorageHints(draft: Draft, findings: Findings): void {
  const named = ({ value, place }: Hint): Field[] =>
    textsOf(value).flatMap((name) => fieldNamed(draft, name, place, findings) ?? []);
  for (const { name, hints } of propertiesIn(draft)) {
    const unique = hints.keys.get('x-unique');
    const field = unique?.value ? fieldNamed(draft, name, unique.place, findings) : undefined;
    const others = unique && Array.isArray(unique.value) ? named(unique) : [];
    if (field)
      addUnique(draft, [...new Set([field, ...others])], unique?.value === 'ignore-case' && field.kind === 'text');
    const onDelete = hints.keys.get('x-on-delete');
    const join = draft.relations.get(name)?.join;
    const holder = join?.kind === 'one' ? join.field : draft.fields.get(name);
    if (onDelete && !holder?.reference)
      findings.error(onDelete.place, `${draft.name}.${name} refers to no resource. Add x-references.`);
    if (onDelete?.value === 'set-null' && holder?.required) {
      findings.error(
        onDelete.place,
        `${draft.name}.${name} is required, so it cannot be set to null. Make it nullable.`,
      );
    }
  }
  const hints = recordHints(draft);
  const together = hints.keys.get('x-unique');
  if (together && Array.isArray(together.value)) addUnique(draft, named(together));
  draft.softDelete = hintValue(hints, 'x-soft-delete') === true;
  draft.renamedFrom = schemasOf(draft)
    .filter(
      (schema) => schema === draft.schema || stemNoun(schema.name, draft.noun) === stemNoun(draft.name, draft.noun),
    )
    .flatMap((schema) => textsOf(hintValue(schema.hints, 'x-renamed-from')));
}

export function readAccount(draft: Draft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-account');
  if (!hint?.value) return;
  const fields = [...draft.fields.values()];
  const { login, role: roleName, scopes } = objectOf(hint.value);
  const named = (name: string): Writable<Field>[] => [fieldNamed(draft, name, hint.place, findings) ?? []].flat();
  const logins =
    login === undefined
      ? fields.filter((field) => /^(username|email|login)$/.test(plain(field.name)))
      : textsOf(login).flatMap(named);
  const [role] = typeof roleName === 'string' ? named(roleName) : fields.filter((field) => /^roles?$/.test(field.name));
  const password = fields.find((field) => field.secret && field.writable) ?? fields.find((field) => field.secret);
  if (!password || logins.length === 0) {
    findings.error(
      hint.place,
      `An account needs a password field, and a username or email (or x-account: { login: FIELD }).`,
    );
    return;
  }
  for (const field of logins) addUnique(draft, [field], field.kind === 'text');
  if (role) {
    // Nobody gives themselves a role: unless the field says otherwise, only an admin sets it.
    const stated = propertiesIn(draft).find(({ name }) => name === role.name)?.hints;
    const fallback = { ...everywhere({ ...NOBODY, roles: ['admin'] }), read: ANYONE };
    role.access = stated ? readAccess(stated, fallback) : fallback;
  }
  draft.account = {
    logins,
    password,
    role,
    scopes: new Map(entriesOf(scopes).map(([name, list]) => [name, textsOf(list)])),
  };
  draft.owner = draft.key.field;
}

/** `x-owner` names a field, an embedded account, or a column that no schema shows. */
export function readOwner(drafts: readonly Draft[], draft: Draft, findings: Findings): void {
  const hint = recordHints(draft).keys.get('x-owner');
  const name = textOf(hint?.value);
  if (!hint || name === undefined || draft.account) return;
  const accounts = drafts.find((one) => one.account);
  const join = draft.relations.get(name)?.join;
  let field = draft.fields.get(join?.kind === 'one' ? join.field.name : name);
  if (!field) {
    const meant = didYouMean(name, draft.fields.keys());
    if (meant) findings.error(hint.place, `${draft.name} has no field "${name}".${meant}`);
    const embedded = [...draft.fields.values()].filter(
      (one) => accounts && one.reference?.target === accounts && !one.writable,
    );
    field = embedded.length === 1 ? embedded[0] : undefined;
    field ??= accounts ? addReference(draft, name, accounts) : newField(name, schemaOf('string'), 'text');
    draft.fields.set(field.name, field);
  }
  if (accounts && !field.reference) refer(field, accounts, propertiesIn(draft).find((one) => one.name === name)?.hints);
  Object.assign(field, { writable: false, indexed: true, default: undefined });
  draft.owner = field;
}

export function readResourceAccess(draft: Draft, findings: Findings): void {
  const hints = recordHints(draft);
  const access = readAccess(hints, draft.owner ? everywhere(OWNER) : OPEN);
  const isRegistration = draft.account !== undefined && access.create.owner;
  draft.access = isRegistration ? { ...access, create: ANYONE } : access;
  const policies = [draft, ...draft.fields.values()].flatMap((one) => Object.values(one.access));
  if (!draft.owner && policies.some((policy) => policy.owner)) {
    findings.error(
      hints.keys.get('x-access')?.place ?? draft.place,
      `${draft.name} gives access to its owner, and has no x-owner.`,
    );
  }
  for (const field of [...draft.fields.values()].filter((one) => !one.access.read.anyone)) {
    const view = [...draft.views].find(
      (one) => requires(one, field.name) && propertiesOf(one).get(field.name)?.nullable === false,
    );
    if (view)
      findings.error(
        view.place,
        `Some callers may not read ${draft.name}.${field.name}, so a response cannot require it.`,
      );
  }
}

/** A child with no access rules of its own is as private as the parent that it is created under. */
export function inheritPrivacy(drafts: readonly Draft[], draft: Draft): void {
  if (draft.owner || recordHints(draft).keys.has('x-access')) return;
  const parents = drafts.filter(
    (other) =>
      other !== draft &&
      (draft.uses.some(({ route }) => parentAt(drafts, route.parents) === other) ||
        [...other.relations.values()].some(({ target, join }) => target === draft && join.kind === 'many')),
  );
  const isPrivate = (parent: Draft): boolean =>
    parent.guardedBy !== undefined || (!parent.access.read.anyone && !parent.account);
  const descendsFromDraft = (field: Field | undefined): boolean =>
    field?.reference !== undefined &&
    (field.reference.target === draft || descendsFromDraft(field.reference.target.guardedBy));
  draft.guardedBy = parents
    .filter(isPrivate)
    .map((parent) => backReference(draft, parent))
    .find((field) => field && !descendsFromDraft(field));
}

/** Starts the schema of the whole record. It is filled once every resource has one, since they refer to each other. */
export function describeRecords(drafts: readonly Draft[]): void {
  const all = drafts.map((draft) => ({ draft, properties: new Map<string, Schema>() }));
  for (const { draft, properties } of all)
    draft.schema = schemaOf('object', { name: draft.name, place: draft.place, properties });
  for (const { draft, properties } of all) {
    for (const { name, kind, schema, required } of draft.fields.values()) {
      if (name !== draft.extras?.name)
        properties.set(name, { ...(kind === 'file' ? FILE : schema), nullable: !required });
    }
    for (const {
      name,
      all: [schema],
      hints,
    } of propertiesIn(draft)) {
      if (schema && (hints.keys.has('x-computed') || draft.transient.has(name))) properties.set(name, schema);
    }
    for (const { name, target, join, form } of draft.relations.values()) {
      const one = form === 'keys' ? target.key.field.schema : target.schema;
      properties.set(
        name,
        form === 'count'
          ? schemaOf('integer')
          : join.kind === 'one'
            ? { ...one, nullable: true }
            : schemaOf('array', { items: one }),
      );
    }
  }
}

export function compileRules(hints: readonly RuleHint[], self: Schema, findings: Findings): Rule[] {
  return hints.flatMap(({ source, message, field, place }) => {
    const expression = compileExpression(
      source,
      place,
      { self, result: schemaOf('boolean'), allowOld: true },
      findings,
    );
    const properties = propertiesOf(self);
    if (field !== undefined && !properties.has(field.split('.')[0] ?? '')) {
      findings.error(
        place,
        `This rule reports on "${field}", and there is no such field.${didYouMean(field, properties.keys())}`,
      );
    }
    return expression ? [{ expression, message: message ?? `This must hold: ${source}`, field }] : [];
  });
}

/** `x-rules`, `x-computed`, `x-initial` and `x-backfill`. */
export function compileExpressions(draft: Draft, findings: Findings): void {
  draft.rules = compileRules(recordHints(draft).rules, draft.schema, findings);
  for (const {
    name,
    all: [schema],
    hints,
  } of propertiesIn(draft)) {
    const compile = (key: string): Expression | undefined => {
      const hint = hints.keys.get(key);
      if (!hint || !schema) return undefined;
      const expression = compileExpression(
        scalarText(hint.value),
        hint.place,
        { self: draft.schema, result: schema },
        findings,
      );
      for (const read of expression?.reads.keys() ?? []) {
        const field = draft.fields.get(read);
        if (field?.secret) findings.error(hint.place, `${key} cannot read the password "${read}".`);
        if (key !== 'x-computed' && !field && !draft.transient.has(read))
          findings.error(hint.place, `${key} reads stored fields only, and "${read}" is not one.`);
      }
      return expression;
    };
    const expression = compile('x-computed');
    if (schema && expression) draft.computed.set(name, { name, schema, expression, access: readAccess(hints, OPEN) });
    const field = draft.fields.get(name);
    if (field) Object.assign(field, { initial: compile('x-initial'), backfill: compile('x-backfill') });
  }
}
