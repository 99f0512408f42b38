import { titleOf } from '../../../contract/messages.js';
import { propertiesOf, requires } from '../../../contract/shapes.js';
import type { Operation } from '../../../contract/types.js';
import { listInWords } from '../../../values/text.js';
import { fieldBehind, isFilledIn } from '../../fields.js';
import type { Builtin, Fix, Unserved, Unsupported, View } from '../../plan-types.js';
import type { Field } from '../../types.js';
import { byName, type ResourceDraft } from '../resources/draft.js';
import { defaultLine, fieldFix, isOwnerLike, ownerFix } from './fixes.js';
import type { ResponseContext } from './response-envelopes.js';

/*
 * Reasons not to serve an operation whose plan is made, but lacks a value that the contract requires.
 */

const quoted = (named: readonly { name: string }[]): string => listInWords(named.map(({ name }) => `"${name}"`));

/** Hints help only if there is one for each thing that is lacking. */
const allOrNone = (fixes: readonly (Fix | undefined)[]): Fix[] =>
  fixes.includes(undefined) ? [] : fixes.filter((fix) => fix !== undefined);

/** A create that has no value for a field which every record must have. */
export function missingFieldValues(builtin: Builtin, draft: ResourceDraft, operation: Operation): Unserved | undefined {
  const given = givenFields(builtin);

  const fields = [...draft.fields.values()].filter(
    (field) => field.required && !given.has(field) && !isFilledIn(field),
  );
  if (fields.length === 0) return undefined;

  const mayGainOwner = operation.security.length > 0 && !draft.owner;
  const owner = mayGainOwner ? fields.filter(isOwnerLike).sort(byName).at(-1) : undefined;
  const pronoun = fields.length > 1 ? 'them' : 'it';
  return {
    reason: `Every ${draft.name} must have ${quoted(fields)}, and the request need not supply ${pronoun}.`,
    fixes: allOrNone(fields.map((field) => (field === owner ? ownerFix(draft, field.name) : fieldFix(draft, field)))),
  };
}

/** The fields that every create gets from its body, its path or its caller, and a key that the server makes. */
function givenFields({ scope, input, lookup }: Builtin): Set<Field | undefined> {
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
    const line = isProperty ? defaultLine(schema) : undefined;
    if (line === undefined) return undefined;

    return { line, on: `"${name}" in the response of ${titleOf(operation)}`, place: schema.place };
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
    fixes: blocking.map(({ fix }) => fix),
  };
}
