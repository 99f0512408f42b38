import type { EntityDescription, PropertyDescription } from '../store/orm/entity-description.js';
import { isObject } from '../values/json.js';

/*
 * An entity's description as the source of an `EntitySchema`'s options. Whatever came from the contract is written
 * by `literal` or `keyOf`, and so stays text.
 */

const LINE_LENGTH = 120;
/** The members of the options are two levels deep. */
const MEMBER_INDENT = 4;

function keyOf(name: string): string {
  // Unless it is computed, this key sets the prototype.
  if (name === '__proto__') return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : JSON.stringify(name);
}

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  return isObject(value) ? `{ ${membersOf(value).join(', ')} }` : JSON.stringify(value);
}

const membersOf = (value: object): string[] =>
  Object.entries(value).map(([name, member]) => `${keyOf(name)}: ${literal(member)}`);

/** One item to a line. */
function block(open: string, items: readonly string[], close: string): string {
  const lines = items.map((item) => `  ${item.replaceAll('\n', '\n  ')},\n`);
  return `${open}\n${lines.join('')}${close}`;
}

/** An object on one line, if it fits there. */
function fitted(prefix: string, members: readonly string[]): string {
  const line = `${prefix}{ ${members.join(', ')} }`;
  return MEMBER_INDENT + line.length < LINE_LENGTH ? line : block(`${prefix}{`, members, '}');
}

function propertyMembers(property: PropertyDescription): string[] {
  if (!('storedAs' in property)) return membersOf(property);
  const { storedAs, ...options } = property;
  return [`type: storedAs(${literal(storedAs)})`, ...membersOf(options)];
}

export function schemaOptions({ properties, indexes, uniques, filters, ...names }: EntityDescription): string {
  const listed = (name: string, items: readonly object[]): string[] => {
    const sources = items.map((item) => fitted('', membersOf(item)));
    return sources.length > 0 ? [block(`${name}: [`, sources, ']')] : [];
  };
  const propertySources = Object.entries(properties).map(([name, property]) =>
    fitted(`${keyOf(name)}: `, propertyMembers(property)),
  );
  const members = [
    ...membersOf(names),
    block('properties: {', propertySources, '}'),
    ...listed('indexes', indexes),
    ...listed('uniques', uniques),
    ...(Object.keys(filters).length > 0 ? membersOf({ filters }) : []),
    'hooks: writeGuard()',
  ];
  return block('{', members, '}');
}
