import { titleOf } from '../../../contract/messages.js';
import { isRecord, propertiesOf, requires } from '../../../contract/shapes.js';
import type { Operation, Schema } from '../../../contract/types.js';
import { listInWords } from '../../../values/text.js';
import { fieldBehind, isFilledIn } from '../../fields.js';
import type { Builtin, Fix, Unserved, Unsupported, View } from '../../plan-types.js';
import type { Field, Resource } from '../../types.js';
import { setSources } from '../operations/sources.js';
import { byName, isDraft, type ResourceDraft } from '../resources/draft.js';
import { defaultLines, fieldFix, isOwnerLike, ownerFix } from './fixes.js';
import type { ResponseContext } from './response-envelopes.js';

/*
 * Reasons not to serve an operation whose plan is made, but lacks a value that the contract requires.
 */

const quoted = (named: readonly { name: string }[]): string => listInWords(named.map(({ name }) => `"${name}"`));

/** Hints help only if there is one for each thing that is lacking. */
const allOrNone = (fixes: readonly (Fix | undefined)[]): Fix[] =>
  fixes.includes(undefined) ? [] : fixes.filter((fix) => fix !== undefined);

function lacking(draft: ResourceDraft, fields: readonly Field[], operation: Operation, fault: string): Unserved {
  const mayGainOwner = operation.security.length > 0 && !draft.owner;
  const owner = mayGainOwner ? fields.filter(isOwnerLike).sort(byName).at(-1) : undefined;
  return {
    reason: `Every ${draft.name} must have ${quoted(fields)}, and the request ${fault} ${fields.length > 1 ? 'them' : 'it'}.`,
    fixes: allOrNone(fields.map((field) => (field === owner ? ownerFix(draft, field.name) : fieldFix(draft, field)))),
  };
}

/**
 * The fields that every record must have, and that a create need not get. If its body can supply them all, only a request
 * that does not is refused.
 */
export function missingFieldValues(
  builtin: Pick<Builtin, 'scope' | 'input' | 'lookup'>,
  draft: ResourceDraft,
  operation: Operation,
): { unserved: Unserved | undefined; demanded: Map<string, Unserved> } {
  const given = givenFields(builtin);
  for (const [name] of setSources(operation)) given.add(draft.fields.get(name));
  const fields = [...draft.fields.values()].filter(
    (field) => field.required && !given.has(field) && !isFilledIn(field),
  );
  const offered = offeredFields(draft, builtin.input?.schema);
  const beyond = fields.filter((field) => !offered.has(field));
  if (beyond.length > 0) return { unserved: lacking(draft, beyond, operation, 'cannot supply'), demanded: new Map() };

  const demands = fields.map((field) => [field.name, lacking(draft, [field], operation, 'does not supply')] as const);
  return { unserved: undefined, demanded: new Map(demands) };
}

function offeredFields(resource: Resource, body: Schema | undefined): Set<Field | undefined> {
  return new Set(
    [...propertiesOf(body)].filter(([, { readOnly }]) => !readOnly).map(([name]) => fieldBehind(resource, name)),
  );
}

/** The lists of new children in a create's body whose items have no room for a value that each child must have. */
export function incompleteChildren(
  { input }: Pick<Builtin, 'input'>,
  draft: ResourceDraft,
  operation: Operation,
): Map<string, Unserved> {
  const found = new Map<string, Unserved>();
  for (const [name, property] of propertiesOf(input?.schema)) {
    const { join, target, detaches } = draft.relations.get(name) ?? {};
    const item = property.items ?? property;
    if (join?.kind !== 'many' || !target || !isDraft(target) || detaches || property.readOnly || !isRecord(item))
      continue;

    const supplied = offeredFields(target, item).add(join.field).add(target.owner);
    if (target.key.generate) supplied.add(target.key.field);
    const fields = [...target.fields.values()].filter(
      (field) => field.required && !supplied.has(field) && !isFilledIn(field),
    );
    if (fields.length > 0) found.set(name, lacking(target, fields, operation, 'cannot supply'));
  }
  return found;
}

/** The fields that every create gets from its body, its path or its caller, and a key that the server makes. */
function givenFields({ scope, input, lookup }: Pick<Builtin, 'scope' | 'input' | 'lookup'>): Set<Field | undefined> {
  const { key, owner } = scope.resource;
  const given = new Set([owner, lookup?.field, ...scope.matches.map((match) => match.field)]);
  if (key.generate !== undefined) given.add(key.field);
  if (scope.parent?.join.kind === 'many') given.add(scope.parent.join.field);

  for (const [name, property] of propertiesOf(input?.schema)) {
    const field = fieldBehind(scope.resource, name);
    const isSure = (input && requires(input.schema, name)) || property.default !== undefined || field === key.field;
    if (isSure && !property.readOnly) given.add(field);
  }
  return given;
}

/** A response that requires what is neither a field nor a fact about the request. */
export function missingResponseValues(unfilled: ResponseContext['unfilled'], operation: Operation): Unserved {
  const fixes = unfilled.map(({ name, schema }) => {
    const isProperty = name !== 'body' && !name.startsWith('header ');
    const on = `"${name}" in the response of ${titleOf(operation)}`;
    return isProperty ? { lines: defaultLines(schema), isOpen: true, on, place: schema.place } : undefined;
  });

  return { reason: `Nothing supplies the required ${quoted(unfilled)} of its response.`, fixes: allOrNone(fixes) };
}

/** A response that requires a property with `x-stored: false`. A handler can add it to what the built-in gives. */
export function unstoredResponseValues(view: View | undefined): Unserved | undefined {
  const names = [...new Set(view && unstoredIn(view))].map((name) => ({ name }));
  if (names.length === 0) return undefined;

  return { reason: `Its response requires ${quoted(names)}, which is not stored.`, fixes: [] };
}

function unstoredIn({ resource, schema, entries }: View): string[] {
  const isPromised = (name: string): boolean => requires(schema, name) && !propertiesOf(schema).get(name)?.writeOnly;
  const isFilled = (name: string): boolean => entries.some((entry) => entry.name === name);

  const own = [...resource.transient.keys()].filter((name) => isPromised(name) && !isFilled(name));
  const embedded = entries.flatMap((entry) => (entry.is === 'relation' ? unstoredIn(entry.view) : []));
  return [...own, ...embedded];
}

/** A required parameter that no rule reads. */
export function unknownRequiredParameters(unsupported: readonly Unsupported[]): Unserved | undefined {
  const blocking = unsupported.filter(({ argument }) => argument.parameter.required);
  if (blocking.length === 0) return undefined;
  return {
    reason: `The engine does not know what the required parameter ${quoted(blocking.map((one) => one.argument))} does.`,
    fixes: allOrNone(blocking.map(({ fix }) => fix)),
  };
}
