import { hintValue, transformsOf } from '../../../contract/hints.js';
import type { Findings } from '../../../contract/place.js';
import { is, propertiesOf, requires, schemaOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { textsOf, type Json } from '../../../values/json.js';
import { plain } from '../../../values/names.js';
import { EXTRAS, isBookkeeping, isPassword } from '../../fields.js';
import type { Kind } from '../../kinds/kind.js';
import { KINDS } from '../../kinds/kinds.js';
import { OPEN, readAccess } from '../../policies.js';
import { hashedName, sqlName } from '../../sql-names.js';
import type { Field } from '../../types.js';
import { newField, schemasOf, type Property, type ResourceDraft, type Writable } from './draft.js';
import { isConfirmation, kindOf, stampOf, storedSchema } from './kinds.js';

const POSTGRES_SYSTEM_COLUMNS = ['xmin', 'xmax', 'cmin', 'cmax', 'ctid', 'tableoid'];

/** Gives a resource a field for each property that is a value of its own. */
export function addFields(draft: ResourceDraft, properties: readonly Property[], findings: Findings): void {
  for (const property of properties) {
    const { name, hints, all, shown, sent } = property;
    if (hints.keys.has('x-computed')) continue;

    const schema = storedSchema(shown, sent.length + shown.length > 0 ? sent : all);
    const isStored = hintValue(hints, 'x-stored') ?? !confirmsPassword(name, schema, properties);
    if (isStored === false) draft.transient.set(name, schema);
    else draft.fields.set(name, fieldOf(draft, property, schema, findings));
  }

  for (const { fileName, action } of draft.operations) {
    if (fileName !== undefined && action === 'update') addUploadField(draft, fileName);
  }

  if (schemasOf(draft).some((schema) => schema.additional)) {
    draft.extras = newField(EXTRAS, schemaOf('object'), KINDS.json);
    draft.fields.set(EXTRAS, draft.extras);
  }
}

function confirmsPassword(name: string, schema: Schema, siblings: readonly Property[]): boolean {
  const isPasswordProper = (other: Property): boolean =>
    isPassword(other.name, schema) && !isConfirmation(other.name, schema);
  return isConfirmation(name, schema) && siblings.some(isPasswordProper);
}

/** `PUT /users/{id}/avatar` makes `avatar` a file, whatever the schemas say of it. */
function addUploadField(draft: ResourceDraft, fileName: string): void {
  const known = [...draft.fields.values()].find((field) => plain(field.name) === plain(fileName));
  const field = known ?? newField(fileName, schemaOf('string'), KINDS.file);

  field.kind = KINDS.file;
  field.writable = true;
  field.required = false;
  draft.fields.set(field.name, field);
}

function fieldOf(draft: ResourceDraft, property: Property, described: Schema, findings: Findings): Writable<Field> {
  const { name, hints, allHints, all, sent, shown } = property;
  const storedAs = NUMBER_TYPES.find((type) => type === hintValue(hints, 'x-stored-as'));
  const schema = storedAs ? asNumber(described, storedAs) : described;
  const kind = storedAs ? kindOf([schema]) : kindOfProperty(draft, property);
  const secret = (hintValue(hints, 'x-password') ?? all.some((one) => isPassword(name, one))) === true;
  const required = isRequired(draft, name, secret);
  const creating = [...draft.creates].flatMap((body) => propertiesOf(body).get(name) ?? []);
  const stated = [...creating, ...shown, ...sent].find((one) => one.default !== undefined)?.default;

  if (secret && shown[0])
    findings.warn(
      shown[0].place,
      `${draft.name}.${name} is a password. No response has it: mark it writeOnly, so that types say so.`,
    );

  return {
    ...newField(name, schema, kind),
    required,
    writable: sent.length > 0,
    secret,
    default: stated === undefined && required ? evidentValue(schema, sent) : stated,
    stamp: stampOf(property, schema, kind, draft.infers),
    takesDigits: storedAs !== undefined,
    transforms: transformsOf(hints),
    indexed: hintValue(hints, 'x-index') === true,
    renamedFrom: textsOf(hintValue(hints, 'x-renamed-from')),
    isCollated: hintValue(hints, 'x-collation') === 'natural' && kind.isText,
    access: readAccess(allHints, OPEN),
  };
}

const NUMBER_TYPES = ['integer', 'number'] as const;

function asNumber(schema: Schema, type: (typeof NUMBER_TYPES)[number]): Schema {
  return { ...schema, types: [type], union: undefined, bounds: { ...schema.bounds, pattern: undefined } };
}

/** No value is invented for a field that can have only one, or for a list that a request may leave out. */
function evidentValue(schema: Schema, sent: readonly Schema[]): Json | undefined {
  if (schema.enum?.length === 1) return schema.enum[0];
  return sent.length > 0 && is(schema, 'array') && !schema.bounds.minItems ? [] : undefined;
}

function kindOfProperty(draft: ResourceDraft, { all, sent, shown }: Property): Kind {
  const kind = kindOf(all);
  const isUploaded = draft.operations.some(({ route }) =>
    route.operation.body?.contents.some((one) => one.mediaType === 'multipart/form-data'),
  );
  if (kind.isFile && sent.length > 0 && !isUploaded) return KINDS.text;

  // Pydantic takes a decimal as a number or as text, and always gives text.
  const isShownAsText = shown.length > 0 && shown.every((one) => is(one, 'string'));
  const isSentAsScalar = sent.every(
    ({ types }) => types.length > 0 && !types.includes('object') && !types.includes('array'),
  );
  return kind.isNested && isShownAsText && isSentAsScalar ? KINDS.text : kind;
}

/** A value is always there if a response promises it, or if every create demands it and no request can clear it. */
export function isRequired(draft: ResourceDraft, name: string, secret = false): boolean {
  const within = (schema: Schema): Schema | undefined => propertiesOf(schema).get(name);
  const demands = (schema: Schema): boolean => requires(schema, name) && within(schema)?.nullable === false;

  const isPromised = !secret && [...draft.views].some((view) => demands(view) && !within(view)?.writeOnly);
  if (isPromised) return true;

  const isDemanded =
    draft.creates.size > 0 && [...draft.creates].every((body) => demands(body) && !within(body)?.readOnly);
  const canBeCleared = !secret && [...draft.edits, ...draft.views].some((schema) => within(schema)?.nullable);
  return isDemanded && !canBeCleared;
}

/** Columns are in snake_case. Of two names that differ only in style, the one that is already so keeps it. */
export function nameColumns(draft: ResourceDraft): void {
  const fields = [...draft.fields.values()];
  for (const field of fields) {
    const wanted = isBookkeeping(field) ? field.name : sqlName(field.name);
    const isShared = fields.some((other) => other !== field && !isBookkeeping(other) && sqlName(other.name) === wanted);
    const isReserved = POSTGRES_SYSTEM_COLUMNS.includes(wanted);
    field.column = isReserved || (isShared && field.name !== wanted) ? hashedName(wanted, field.name) : wanted;
  }
}
