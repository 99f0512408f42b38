import { hintValue } from '../../../contract/hints.js';
import { bodyOf, jsonSchemaOf, successOf, takesJsonPatch } from '../../../contract/messages.js';
import { is, isRecord, propertiesOf } from '../../../contract/shapes.js';
import type { Operation } from '../../../contract/types.js';
import { isPlural, noun, plain } from '../../../values/names.js';
import { isPassword } from '../../fields.js';
import type { Fix, Unserved } from '../../plan-types.js';
import { findResource } from '../../resources.js';
import { looksSecret } from '../names.js';
import { isActingWord, takesCredentials } from '../operations/actions.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import type { ResourceDraft } from '../resources/draft.js';
import { describedBy, parentAt, withNoun } from '../resources/embeds.js';
import { fieldForParameter } from '../resources/keys.js';
import { BULK_SEGMENT } from '../words.js';
import { accountFixes, likelyAccount, operationFix } from './fixes.js';

/** Why an operation belongs to no resource, and the hint that would make it, if there is a likely one. */
export function whyUnmatched(
  classified: ClassifiedOperation,
  drafts: readonly ResourceDraft[],
  operations: readonly ClassifiedOperation[],
): Unserved {
  const { operation, subject, prefix, parents } = classified.route;
  const because = (reason: string, fixes: Fix[] = []): Unserved => ({ reason, fixes });

  if (hintValue(operation.hints, 'x-operation') === 'custom') return because('It is marked x-operation: custom.');
  if (operation.body && !bodyOf(operation))
    return because(`Its body is ${operation.body.contents[0]?.mediaType}, which the engine does not store.`);
  if (operation.method === 'post' && takesCredentials(operation) && namesAccount(classified))
    return because('It signs a caller in, and no operation is marked as doing so.', loginFixes(classified, drafts));

  const keyed =
    manyAtOnce(classified, drafts) ??
    keyOfSeveralParts(classified, drafts) ??
    singleRecord(classified, drafts, operations);
  if (keyed) return keyed;

  const shown = describedBy(drafts, classified.output?.schema);
  if (operation.method === 'get') {
    const near = shown ?? withNoun(drafts, subject.noun) ?? withNoun(drafts, noun(prefix.at(-1) ?? ''));
    if (!near) return because('It returns something that no operation stores.');

    const isWhole = shown && classified.action === 'list' && parents.length + prefix.length === 0 && !subject.parameter;
    const fixes = isWhole ? [operationFix(operation, `${shown.name}.list`, 'custom')] : [];
    return because(`The contract does not say how it follows from the stored ${near.name} records.`, fixes);
  }

  const meaning = changeOfParent(classified, drafts) ?? creation(classified, shown);
  return because(
    'It may be an action, which does more than store what it is sent.',
    meaning ? [operationFix(operation, meaning, 'custom')] : [],
  );
}

const BULK_ACTIONS: Partial<Record<Operation['method'], string>> = {
  post: 'createMany',
  put: 'updateMany',
  patch: 'updateMany',
  delete: 'deleteMany',
};

/** A write to a collection that takes a list, or a delete of one. */
function manyAtOnce({ route }: ClassifiedOperation, drafts: readonly ResourceDraft[]): Unserved | undefined {
  const { operation, subject, prefix } = route;
  const action = BULK_ACTIONS[operation.method];
  const draft = withNoun(drafts, BULK_SEGMENT.test(subject.noun) ? noun(prefix.at(-1) ?? '') : subject.noun);
  const takesMany = operation.method === 'delete' || isRecord(bodyOf(operation)?.schema?.items);
  if (!action || !draft || !takesMany || subject.parameter || takesJsonPatch(operation)) return undefined;
  return {
    reason: `It may write many ${draft.name} records at once.`,
    fixes: [operationFix(operation, `${draft.name}.${action}`, 'custom')],
  };
}

/** A reset takes a password too, and no name to go with it. */
function namesAccount({ input }: ClassifiedOperation): boolean {
  const others = [...propertiesOf(input?.schema)].filter(([name, schema]) => !isPassword(name, schema));
  return others.some(([name, schema]) => !looksSecret(name, schema) && plain(name) !== 'code');
}

/** `/seats/{row}/{number}`, where a seat has both. */
function keyOfSeveralParts({ route }: ClassifiedOperation, drafts: readonly ResourceDraft[]): Unserved | undefined {
  const steps = [...route.parents, route.subject];
  const start = steps.findLastIndex((step) => step.noun !== '');
  const draft = withNoun(drafts, steps[start]?.noun);
  const parts = steps
    .slice(start)
    .map(({ parameter }) => draft && parameter && fieldForParameter(draft, parameter)?.name);
  const areParts = parts.length > 1 && !parts.includes(undefined) && new Set(parts).size === parts.length;
  if (!draft || !areParts || is(jsonSchemaOf(successOf(route.operation)), 'array')) return undefined;

  const fix = {
    lines: [`x-key: [${parts.join(', ')}]`],
    isOpen: false,
    on: `the schema ${draft.name}`,
    place: draft.place,
  };
  return {
    reason: `Its path has several parameters for one ${draft.name}, and nothing says that they are its key.`,
    fixes: [fix],
  };
}

/** `/settings`, which is read and written as one record. */
function singleRecord(
  { route: { operation, subject, verb } }: ClassifiedOperation,
  drafts: readonly ResourceDraft[],
  operations: readonly ClassifiedOperation[],
): Unserved | undefined {
  const onPath = operations.filter(({ route }) => route.operation.path === operation.path);
  const name = onPath.find(({ route }) => route.operation.method === 'get')?.output?.schema.name;
  const isWritten = onPath.some(({ route, input }) => input && ['put', 'patch'].includes(route.operation.method));
  const action = SINGLE_ACTIONS[operation.method];
  if (name === undefined || !isWritten || !action || subject.parameter || verb || findResource(drafts, name))
    return undefined;

  return {
    reason: `It may be about the one ${name} that there is. If each caller has their own, that schema also needs x-owner.`,
    fixes: [operationFix(operation, `${name}.${action}`, 'custom')],
  };
}

const SINGLE_ACTIONS: Partial<Record<Operation['method'], string>> = {
  get: 'get',
  put: 'replace',
  patch: 'update',
  delete: 'delete',
};

function loginFixes({ route, input }: ClassifiedOperation, drafts: readonly ResourceDraft[]): Fix[] {
  const account = likelyAccount(drafts) ?? drafts.find((draft) => accountFixes(draft).length > 0);
  const isReadable = [...propertiesOf(input?.schema)].some(([name, schema]) => isPassword(name, schema));
  if (!account || !isReadable) return [];
  return [...(account.account ? [] : accountFixes(account)), operationFix(route.operation, `${account.name}.login`)];
}

/** `PUT /orders/{id}/status` with a body that holds nothing but fields of the order. */
function changeOfParent({ route, input }: ClassifiedOperation, drafts: readonly ResourceDraft[]): string | undefined {
  const parent = parentAt(drafts, route.parents);
  const endsInSingular = !route.subject.parameter && !isPlural(route.subject.segment);
  if (!parent || !input || !endsInSingular) return undefined;

  const sendsOnlyFields = [...propertiesOf(input.schema).keys()].every((name) => parent.fields.has(name));
  return sendsOnlyFields ? `${parent.name}.update` : undefined;
}

/** A POST to a noun that answers with what it was sent. */
function creation(
  { route, input, output, fileName }: ClassifiedOperation,
  shown: ResourceDraft | undefined,
): string | undefined {
  const { operation, subject, verb, parents, isOdd } = route;
  if (operation.method !== 'post' || !input || !output || fileName !== undefined) return undefined;

  const isBareSegment = parents.length === 0 && !subject.parameter && !verb && !isOdd;
  if (!isBareSegment || isActingWord(subject.segment)) return undefined;

  const answered = propertiesOf(output.schema);
  const echoesBody = [...propertiesOf(input.schema).keys()].some((one) => answered.has(one));
  const name = shown?.name ?? output.schema.name;
  return echoesBody && name !== undefined ? `${name}.create` : undefined;
}
