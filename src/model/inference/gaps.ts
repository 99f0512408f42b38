import { hintValue } from '../../contract/hints.js';
import { bodyOf, is, isNumber, propertiesOf, requires } from '../../contract/shapes.js';
import type { Operation, Schema } from '../../contract/types.js';
import { isPlural, noun, plain } from '../../values/names.js';
import { listInWords } from '../../values/text.js';
import type { Argument, Builtin, Fix, Gap } from '../plan-types.js';
import type { Field, Resource } from '../types.js';
import type { Use } from './actions.js';
import type { Draft } from './draft.js';
import { describedBy, withNoun } from './embeds.js';

export const titleOf = ({ method, path }: Operation): string => `${method.toUpperCase()} ${path}`;

export function describeGap({ reason, fixes }: Gap): string {
  const lines = fixes.map(({ line, on }) => `\`${line}\` to ${on}`);
  return `${reason} ${lines.length > 0 ? `Add ${listInWords(lines)}, or write a handler.` : 'It needs a handler.'}`;
}

/** The required fields that a create has no value for. */
export function unsourcedFields({ scope, input, lookup }: Builtin): Field[] {
  const { resource } = scope;
  const isSent = (name: string): boolean => {
    const property = propertiesOf(input?.schema).get(name);
    return (
      input !== undefined &&
      property !== undefined &&
      !property.readOnly &&
      (requires(input.schema, name) || property.default !== undefined)
    );
  };
  const fromPath = [
    lookup?.field,
    ...scope.matches.map((match) => match.field),
    scope.parent?.join.kind === 'many' && scope.parent.join.field,
  ];
  const embedded = [...resource.relations.values()].flatMap(({ name, join }) =>
    join.kind === 'one' && isSent(name) ? [join.field] : [],
  );
  return [...resource.fields.values()].filter((field) => {
    const isMade =
      field === resource.key.field
        ? resource.key.generate !== undefined || propertiesOf(input?.schema).get(field.name)?.readOnly === false
        : field === resource.owner;
    const isFilled = field.default !== undefined || field.initial !== undefined || field.stamp !== undefined;
    return (
      field.required &&
      !isMade &&
      !isFilled &&
      !isSent(field.name) &&
      !fromPath.includes(field) &&
      !embedded.includes(field)
    );
  });
}

export function unsourcedGap(resource: Resource, fields: readonly Field[], operation: Operation): Gap {
  const names = listInWords(fields.map((field) => `"${field.name}"`));
  const ownerLike = (field: Field): boolean =>
    operation.security.length > 0 && /^(user|owner|author|creator|createdby)(id|uuid)?$/.test(plain(field.name));
  const owner = fields.findLast(ownerLike);
  return {
    reason: `Every ${resource.name} must have ${names}, and the request need not supply ${fields.length > 1 ? 'them' : 'it'}.`,
    fixes: fields.map((field): Fix => {
      if (field === owner)
        return { line: `x-owner: ${field.name}`, on: `the schema ${resource.name}`, place: resource.place };
      const source =
        plain(field.name) === 'slug' ? ['title', 'name'].find((name) => resource.fields.has(name)) : undefined;
      const line = source ? `x-initial: slug(self.${source})` : valueLine(field.schema);
      return { line, on: `${resource.name}.${field.name}`, place: field.schema.place };
    }),
  };
}

export function valueLine(schema: Schema): string {
  if (schema.format === 'date' || schema.format === 'date-time') return 'x-initial: now()';
  return schema.format === 'uuid' ? 'x-initial: uuid()' : `default: ${JSON.stringify(sampleOf(schema))}`;
}

/** A value for the author to replace with the right one. */
function sampleOf(schema: Schema, depth = 0): unknown {
  if (schema.enum) return schema.enum[0];
  if (isNumber(schema)) return schema.bounds.minimum ?? 0;
  if (is(schema, 'boolean')) return false;
  if (is(schema, 'array')) return [];
  if (!is(schema, 'object')) return schema.example ?? '';
  const needed = [...schema.properties].filter(([name]) => schema.required.has(name) && depth < 3);
  return Object.fromEntries(needed.map(([name, property]) => [name, sampleOf(property, depth + 1)]));
}

export function filterFix(argument: Argument, operation: Operation, isList: boolean): Fix {
  const op = is(argument.schema, 'array') ? 'in' : 'eq';
  const line =
    isList && argument.parameter.in !== 'header' ? `x-filter: { field: FIELD, op: ${op} }` : 'x-filter: { op: ignore }';
  return {
    line,
    on: `the parameter ${argument.parameter.name} of ${titleOf(operation)}`,
    place: argument.parameter.place,
  };
}

/** Why an operation belongs to no resource, and the hint that would make it, if there is a likely one. */
export function strayGap(use: Use, drafts: readonly Draft[]): Gap {
  const { operation, subject, prefix, parents } = use.route;
  if (hintValue(operation.hints, 'x-operation') === 'custom')
    return { reason: 'It is marked x-operation: custom.', fixes: [] };
  const record = use.output?.schema ?? use.input?.schema;
  const near =
    describedBy(drafts, record) ?? withNoun(drafts, subject.noun) ?? withNoun(drafts, noun(prefix.at(-1) ?? ''));
  const name = near?.name ?? record?.name;
  const changesParent = near !== undefined && parents.at(-1)?.noun === near.noun && !isPlural(subject.segment);
  const stores = operation.method === 'post' && use.input ? (changesParent ? 'update' : 'create') : undefined;
  const action = use.fileName === undefined ? (use.action ?? stores) : undefined;
  const isPossible = action === 'list' || action === 'create' || subject.parameter !== undefined || changesParent;
  const fixes =
    name && action && isPossible
      ? [{ line: `x-operation: ${name}.${action}`, on: titleOf(operation), place: operation.place }]
      : [];
  if (operation.body && !bodyOf(operation))
    return {
      reason: `Its body is ${operation.body.contents[0]?.mediaType}, which the engine does not store.`,
      fixes: [],
    };
  if (operation.method !== 'get')
    return { reason: 'It may be an action, which does more than store what it is sent.', fixes };
  return {
    reason: near
      ? `The contract does not say which ${near.name} records it returns.`
      : 'It returns something that no operation stores.',
    fixes,
  };
}
