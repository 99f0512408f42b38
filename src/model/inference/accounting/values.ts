import { allowsType } from '../../../contract/json-types.js';
import { isScalar, numberTypeOf, propertiesOf } from '../../../contract/shapes.js';
import type { Schema } from '../../../contract/types.js';
import { plain, words } from '../../../values/names.js';
import { isOpen } from '../../policies.js';
import { referredNoun } from '../names.js';
import { propertyNamed, type ResourceDraft } from '../resources/draft.js';
import { isOwnKeyName } from '../resources/keys.js';
import {
  isNeverFilled,
  isNeverShown,
  isWritten,
  plainValuesOf,
  restoring,
  type Correction,
  type PlainValue,
} from './correction.js';

/*
 * Properties that are one value under two names, or in two types.
 */

/** Whether all that one schema allows is of a type that another does. */
export const fitsIn = (value: Schema, holder: Schema): boolean =>
  value.types.length > 0 && value.types.every((type) => allowsType(holder.types, type));

/** An id that is typed as an integer or its digits is an integer. */
export function numbersOrDigits(draft: ResourceDraft): Correction[] {
  return plainValuesOf(draft).flatMap((value) => {
    const isId = isOwnKeyName(value.name, draft) || referredNoun(value.name) !== undefined;
    const [type, ...others] = new Set(value.all.map((schema) => numberTypeOf(schema, isId)));
    return value.field.kind.isNested && type && others.length === 0
      ? restoring(draft, value, { 'x-stored-as': type })
      : [];
  });
}

/** `shelfTitle`, which no request sends, beside `shelfId`. */
export function fieldsOfParents(draft: ResourceDraft): Correction[] {
  const references = [...draft.fields.values()].filter(({ reference, name }) => reference && referredNoun(name));
  const unfilled = isWritten(draft) ? plainValuesOf(draft).filter((value) => isNeverFilled(draft, value)) : [];

  return unfilled.flatMap((value) =>
    references.flatMap(({ name, reference, required }) => {
      const prefix = words(name).slice(0, -1);
      const field = [...(reference?.target.fields.values() ?? [])].find(
        (one) => plain(prefix.join('') + one.name) === plain(value.name),
      );
      const isShown = field !== undefined && isScalar(field.schema) && !field.isConcealed && isOpen(field.access.read);
      if (!isShown || prefix.length === 0 || !value.shown.every((schema) => fitsIn(field.schema, schema))) return [];

      const isSure = field.required && (required || draft.filledByOperations.has(draft.fields.get(name) ?? field));
      const relation = [...draft.relations.values()].find(
        ({ join }) => join.kind === 'one' && join.field.name === name,
      );
      const root = relation?.name ?? prefix.join('_');
      const isFree = relation !== undefined || !propertyNamed(draft, root);
      return isFree && (isSure || !value.field.required)
        ? restoring(draft, value, { 'x-field': `${root}.${field.name}` })
        : [];
    }),
  );
}

/** `name` is sent flat and shown as `attributes.name`, or the other way round. */
export function fieldsOneLevelDown(draft: ResourceDraft): Correction[] {
  const values = plainValuesOf(draft);
  const [unshown, unfilled] = [
    values.filter((one) => isNeverShown(draft, one)),
    values.filter((one) => isNeverFilled(draft, one)),
  ];
  const within = (flat: readonly PlainValue[], holders: readonly PlainValue[], fits: typeof fitsIn): Correction[] =>
    flat.flatMap((value) => {
      const [holder, ...others] = holders.filter(({ field }) => {
        const member = propertiesOf(field.schema).get(value.name);
        return member !== undefined && !field.schema.union && fits(value.field.schema, member);
      });
      const isNamable = /^[A-Za-z_]\w*$/.test(`${holder?.name}${value.name}`);
      return holder && others.length === 0 && isNamable
        ? restoring(draft, value, { 'x-field': `${holder.name}.${value.name}` })
        : [];
    });

  const optional = unfilled.filter(({ field }) => !field.required);
  return [...within(unshown, unfilled, fitsIn), ...within(optional, unshown, (flat, member) => fitsIn(member, flat))];
}
