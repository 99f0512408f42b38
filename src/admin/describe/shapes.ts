import { is, isFile, isRecord, isScalar, propertiesOf, requires } from '../../contract/shapes.js';
import type { Schema } from '../../contract/types.js';
import { isPassword } from '../../model/fields.js';
import type { Model, View } from '../../model/plan-types.js';
import type { Relation, Resource } from '../../model/types.js';
import { isAbsent, scalarText } from '../../values/json.js';
import { noun, singular, snake } from '../../values/names.js';
import type { Branch, InputKind, Member, Shape } from '../description.js';
import { helpOf, labelOf, limitsOf, phraseOf, referenceLabelOf } from './labels.js';

/** Schemas may form cycles and fan out without end. Past these bounds, a value is edited as JSON. */
const DEEPEST = 6;
const MOST_MEMBERS = 400;

const BY_FORMAT: Partial<Record<string, InputKind>> = { date: 'date', 'date-time': 'datetime', time: 'time' };
const PROSE = /(^|_)(description|content|body|text|bio|notes?|comment|message|summary|details|prompt)$/;

function kindOf(name: string, schema: Schema): InputKind {
  const { types, union } = schema;
  if (schema.enum) return 'choice';
  if (isFile(schema)) return 'file';
  if (isPassword(name, schema)) return 'password';
  if (is(schema, 'string')) return BY_FORMAT[schema.format ?? ''] ?? 'text';
  if (is(schema, 'boolean')) return 'boolean';
  if (types.length > 0 && types.every((type) => type === 'integer' || type === 'number')) return 'number';
  if (union?.branches.every(isRecord)) return 'union';
  if (union?.branches.every(isScalar) && union.branches.some((branch) => is(branch, 'string'))) return 'text';
  if (is(schema, 'array') && schema.items) return 'list';
  return schema.properties.size > 0 ? 'object' : 'json';
}

function isLong(name: string, { bounds, format }: Schema): boolean {
  if (format !== undefined || bounds.pattern !== undefined) return false;
  if (bounds.maxLength !== undefined) return Number(bounds.maxLength) > 255;
  return PROSE.test(snake(name)) || Number(bounds.minLength) >= 10;
}

/** A schema without what is inside it. */
export function plainShape(name: string, schema: Schema): Shape {
  const kind = kindOf(name, schema);
  return {
    kind,
    nullable: schema.nullable || undefined,
    format: schema.format,
    description: schema.description && helpOf(schema.description),
    decimals: /^0\.(\d{1,6})$/.exec(scalarText(schema.bounds.multipleOf))?.[1]?.length,
    limits: kind === 'file' ? undefined : limitsOf(schema),
    isLong: (kind === 'text' && isLong(name, schema)) || undefined,
    default: schema.default,
    example: kind === 'password' ? undefined : schema.example,
    choices: schema.enum?.filter((choice) => choice !== null),
  };
}

const referring = (shape: Shape, { name }: Resource): Shape =>
  shape.items ? { ...shape, items: { ...shape.items, reference: name } } : { ...shape, reference: name };

/** The properties that a response shows, one level deep. */
export function shownMembers({ entries }: View): Member[] {
  return entries.map((entry): Member => {
    const { name, schema } = entry;
    const shape = { ...plainShape(name, schema), items: schema.items && plainShape(name, schema.items) };
    const field = entry.is === 'field' ? entry.field : undefined;
    const relation = entry.is === 'relation' && entry.relation.form !== 'count' ? entry.relation : undefined;
    const target = field?.reference?.target ?? relation?.target;
    if (field?.kind.isFile) return { name, label: labelOf(name), shape: { kind: 'file' }, required: false };
    const label = target ? referenceLabelOf(name) : labelOf(name);
    return {
      name,
      label,
      shape: target ? referring(shape, target) : shape,
      required: false,
      isStamp: field?.stamp && true,
    };
  });
}

/** The record that an object is, and the fields of it that a form does not ask for. */
interface Subject {
  readonly resource: Resource;
  readonly fixed: readonly string[];
}

/** Describes one request body. */
export class FormShapes {
  #described = 0;

  constructor(private readonly model: Model) {}

  of(name: string, schema: Schema, subject?: Subject, above: readonly Schema[] = []): Shape {
    const target = this.model.valueReferences.get(schema);
    const shape = { ...plainShape(name, schema), reference: target?.name };
    if (shape.kind !== 'object' && shape.kind !== 'list' && shape.kind !== 'union') return shape;
    if (above.includes(schema) || above.length >= DEEPEST || this.#described > MOST_MEMBERS)
      return { ...shape, kind: 'json' };
    const trail = [...above, schema];
    if (schema.items)
      return { ...shape, items: this.of(name, schema.items, subject, trail), itemName: singular(phraseOf(name)) };
    if (shape.kind === 'union') return { ...shape, branches: this.#branches(schema, subject, trail) };
    return { ...shape, members: this.#members(schema, subject, trail), isOpen: Boolean(schema.additional) };
  }

  #members(schema: Schema, subject: Subject | undefined, trail: readonly Schema[]): Member[] {
    return [...propertiesOf(schema)].map(([name, property]): Member => {
      this.#described++;
      const field = subject?.resource.fields.get(name);
      const relation = subject?.resource.relations.get(name);
      const through = relation?.join.kind === 'one' ? relation.join.field.name : undefined;
      const own = relation ? this.#related(relation, property, trail) : this.of(name, property, undefined, trail);
      // Patch schemas often make every property nullable, though a field that has a default is never null.
      const held =
        own.kind === 'boolean' && field && (field.required || !isAbsent(field.default))
          ? { ...own, nullable: undefined }
          : own;
      const target = field?.reference?.target ?? (subject ? undefined : this.#namedBy(name, property));
      const shape = target && !held.reference ? referring(held, target) : held;
      const isServers = field?.stamp !== undefined || subject?.resource.computed.has(name);
      return {
        name,
        label: shape.reference === undefined ? labelOf(name) : referenceLabelOf(name),
        shape,
        required: requires(schema, name) && !property.readOnly,
        isFixed:
          property.readOnly || subject?.fixed.includes(through ?? name) || (isServers && !requires(schema, name)),
        through,
      };
    });
  }

  /** The resource that `product_id` inside a nested value is most likely a key of. A picker also takes any other key. */
  #namedBy(name: string, { types }: Schema): Resource | undefined {
    const [, stem] = /^(.+)_(id|uuid)$/.exec(snake(name)) ?? [];
    return this.model.resources.find(
      (one) =>
        stem !== undefined && noun(one.name) === noun(stem) && one.key.field.schema.types.join() === types.join(),
    );
  }

  /** Children that come with their parent are edited in place. Any other record is picked. */
  #related({ name, target, join, form }: Relation, schema: Schema, trail: readonly Schema[]): Shape {
    if (form === 'count') return plainShape(name, schema);
    if (form === 'keys' || join.kind !== 'many') return referring(this.of(name, schema, undefined, trail), target);
    const fixed = [join.field.name, ...(target.key.generate ? [target.key.field.name] : [])];
    return this.of(name, schema, { resource: target, fixed }, trail);
  }

  #branches(schema: Schema, subject: Subject | undefined, trail: readonly Schema[]): Branch[] {
    const { branches = [], discriminator } = schema.union ?? {};
    return branches.map((branch, index) => {
      const properties = new Map([...schema.properties, ...propertiesOf(branch)]);
      const tag = [...(discriminator?.tags ?? [])].find(([, tagged]) => tagged === branch)?.[0];
      const tagSchema = discriminator && properties.get(discriminator.property);
      if (tagSchema && tag !== undefined && tagSchema.enum?.length !== 1)
        properties.set(discriminator.property, { ...tagSchema, enum: [tag] });
      const required = new Set([...schema.required, ...branch.required]);
      const members = this.#members({ ...branch, properties, required, union: undefined }, subject, trail).map((one) =>
        one.shape.choices?.length === 1 ? { ...one, required: true, isFixed: true } : one,
      );
      const constant = members.find(({ shape }) => shape.choices?.length === 1)?.shape.choices?.[0];
      const label = labelOf(tag ?? branch.name ?? (scalarText(constant) || `option ${index + 1}`));
      return { label, shape: { kind: 'object', members, isOpen: Boolean(branch.additional) } };
    });
  }
}
