import { isJsonType } from '../contract/media-types.js';
import { bodyOf, fileParts, usualSuccessOf } from '../contract/messages.js';
import { isFile } from '../contract/shapes.js';
import type { Operation, Parameter, Response } from '../contract/types.js';
import { hasHiddenRecords, isReadableByAll } from '../model/access/reading.js';
import { isBookkeeping, isFilledIn } from '../model/fields.js';
import type { Model, Plan } from '../model/plan-types.js';
import type { Field, Resource } from '../model/types.js';
import { asSupplied } from './supplied.js';
import { member, objectType, TypeWriter, type TypeUsage } from './typescript.js';

const typesOf = (resource: Resource, part: string): string => `Resources[${JSON.stringify(resource.name)}]['${part}']`;

/** `handlers.ts`: the types of every operation and resource, for `satisfies Handlers`. */
export function handlerTypes({ plans, resources }: Model): string {
  const writer = new TypeWriter();
  const operations = plans.map((plan) =>
    member(plan.operation.id, operationType(plan, writer), false, plan.operation.summary),
  );
  const records = resources
    .filter(({ isLink }) => !isLink)
    .map((resource) => member(resource.name, resourceType(resource, writer), false));
  const isNumbered = resources.some(({ account, key }) => account && key.field.kind.isInteger);
  const body = `${writer.declarations.join('\n\n')}

type Operations = ${objectType(operations)};

/** For each resource: its \`key\`, its \`record\`, the part of that which is \`stored\`, the \`input\` that writes take, and its \`relations\`. */
export type Resources = ${objectType(records)};

type Contract = { operations: Operations; resources: Resources; callerId: ${isNumbered ? 'number' : 'string'} };

/** The default export of a handlers file. \`Services\` is what its \`services\` function gives. */
export type Handlers<Services = unknown> = HandlersFor<Contract, Services>;
/** What the handler of one operation is called with. */
export type Context<Id extends keyof Operations, Services = unknown> = Parameters<NonNullable<Handlers<Services>[Id]>>[0];
export type Jobs<Services = unknown> = JobsFor<Contract, Services>;
export type Hooks<Services = unknown> = HooksFor<Contract, Services>;
export type Verifier<Services = unknown> = VerifierFor<Contract, Services>;
`;
  return `import type { HandlersFor, HooksFor, JobsFor, ${/\bStoredFile\b/.test(body) ? 'StoredFile, ' : ''}VerifierFor } from 'specbound';\n\n${body}`;
}

function operationType({ operation, builtin }: Plan, writer: TypeWriter): string {
  const parameters = (location: Parameter['in']): string =>
    objectType(
      operation.parameters
        .filter((parameter) => parameter.in === location)
        .map(({ name, schema, required, description }) =>
          member(name, writer.typeOf(schema, 'Request'), !required && schema.default === undefined, description),
        ),
    );
  const responseType = (response: Response | undefined, use: TypeUsage): string => {
    const [content] = response?.contents ?? [];
    if (!content) return operation.method === 'get' && response?.status === '200' ? 'unknown' : 'void';
    if (isJsonType(content.mediaType)) return writer.typeOf(content.schema, use);
    return isFile(content.schema) ? 'never' : 'string';
  };
  const success = usualSuccessOf(operation);
  const responses = operation.responses
    .filter(({ status }) => /^\d+$/.test(status))
    .map((response) => `${response.status}: ${responseType(response, 'Result')};`);
  return objectType([
    `params: ${parameters('path')};`,
    `query: ${parameters('query')};`,
    `headers: ${parameters('header')};`,
    `cookies: ${parameters('cookie')};`,
    `body: ${bodyType(operation, builtin ? builtin.action.body === 'changes' : operation.method === 'patch', writer)};`,
    `builtin: ${builtin ? responseType(success && asSupplied(success, builtin), 'Response') : 'never'};`,
    `set: ${builtin?.input ? `Partial<${typesOf(builtin.scope.resource, 'input')}>` : 'never'};`,
    ...(builtin?.listing ? [`listed: ${typesOf(builtin.scope.resource, 'record')};`] : []),
    `result: ${responseType(success, 'Result')};`,
    `responses: ${objectType(responses)};`,
  ]);
}

function bodyType(operation: Operation, isPatch: boolean, writer: TypeWriter): string {
  if (!operation.body) return 'undefined';
  const content = bodyOf(operation) ?? operation.body.contents.find(({ mediaType }) => isJsonType(mediaType));
  const rawType = fileParts(operation).length > 0 ? 'StoredFile' : 'string';
  const use = isPatch ? 'Patch' : 'Request';

  const type = content ? writer.typeOf(content.schema, use) : rawType;
  return operation.body.required ? type : `${type} | undefined`;
}

function resourceType(resource: Resource, writer: TypeWriter): string {
  const { key, owner, extras } = resource;
  const fields = [...resource.fields.values()].filter((field) => !isBookkeeping(field));
  const typeOf = (field: Field, use: TypeUsage): string =>
    (field.kind.isFile ? 'StoredFile' : writer.typeOf({ ...field.schema, nullable: false }, use)) +
    (field.required ? '' : ' | null');
  const record = [
    ...fields
      .filter(({ secret }) => !secret)
      .map((field) => member(field.name, typeOf(field, 'Value'), !isReadableByAll(field), field.schema.description)),
    ...[...resource.computed.values()].map((one) =>
      member(one.name, writer.typeOf(one.schema, 'Value'), !isReadableByAll(one), one.schema.description),
    ),
  ];
  const related = (part: string, wrap: (type: string) => string): { name: string; type: string }[] =>
    [...resource.relations.values()].map(({ name, target, join, form, isSingle }) => {
      if (form === 'count') return { name, type: 'number' };

      const one = form === 'keys' ? typesOf(target, 'key') : wrap(typesOf(target, part));
      if (isSingle) return { name, type: `${one} | null` };
      if (join.kind !== 'one') return { name, type: `Array<${one}>` };

      const isAlwaysThere = join.field.required && !hasHiddenRecords(target);
      return { name, type: isAlwaysThere ? one : `${one} | null` };
    });
  const input = [
    ...fields.map((field) => {
      const isFilled = isFilledIn(field) || field === owner || (field === key.field && key.generate !== undefined);
      return member(field.name, typeOf(field, 'Input'), !field.required || isFilled, field.schema.description);
    }),
    ...[...resource.transient].map(([name, schema]) => member(name, writer.typeOf(schema, 'Input'), true)),
    ...related('input', (type) => `Partial<${type}>`).map(({ name, type }) => member(name, type, true)),
  ];
  const more = extras ? ['[name: string]: unknown;'] : [];
  return objectType([
    // A caller's subject is text, and may be the key of an account.
    `key: ${key.field.kind.isInteger ? 'number | string' : 'string'};`,
    `record: ${objectType([...record, ...more])};`,
    `stored: Omit<${typesOf(resource, 'record')}, ${[...resource.computed.keys()].map((name) => JSON.stringify(name)).join(' | ') || 'never'}>;`,
    `input: ${objectType([...input, ...more])};`,
    `relations: ${objectType(related('record', (type) => type).map(({ name, type }) => member(name, type, false)))};`,
  ]);
}
