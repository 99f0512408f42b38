import { successOf } from '../../../contract/messages.js';
import { propertiesOf, withAlternatives } from '../../../contract/shapes.js';
import { scalarText } from '../../../values/json.js';
import { isPlural, noun, plain, words } from '../../../values/names.js';
import { isLinking } from '../../action.js';
import type { Unserved } from '../../plan-types.js';
import { isWritten } from '../accounting/correction.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { namesIn, shownBy } from '../operations/groups.js';
import { quoted } from '../operations/prose.js';
import { withNoun } from '../resources/embeds.js';
import { mayFindMany } from '../resources/path-keys.js';
import { ACTION_VERB, AUDIENCE_SEGMENT, LINKING_VERB, ORDER_NOUN } from '../words.js';
import { operationFix } from './fixes.js';
import type { Blocker, Proposal } from './proposal.js';

/*
 * Operations that look like CRUD, and may as well be something else. `x-operation` says which.
 */

function whichMeaning({ classified, draft, action }: Proposal, reason: string): Unserved {
  return { reason, fixes: [operationFix(classified.route.operation, `${draft.name}.${action.name}`, 'custom')] };
}

const isActionVerb = (word: string | undefined): boolean => ACTION_VERB.test(word?.replace(/(?<=[^s])s$/, '') ?? '');

/** To store an order to do something, and report it as accepted, is not to do it. */
const mayBeOrder: Blocker = (proposal) => {
  const { classified, action, draft } = proposal;
  const { route, input, output } = classified;
  const { operation, subject } = route;
  if (action.body !== 'new') return undefined;

  const title = words(operation.summary ?? '');
  const choices = [...propertiesOf(input?.schema).values()].map((schema) => schema.enum ?? []);
  const choosesVerb = choices.some(
    (some) =>
      some.length > 0 && some.filter((one) => isActionVerb(words(scalarText(one))[0])).length * 2 >= some.length,
  );
  const isOnlyAccepted =
    operation.responses.filter(({ status }) => status.startsWith('2')).every(({ status }) => status === '202') &&
    successOf(operation) !== undefined;
  const isOrder = ORDER_NOUN.test(subject.noun);
  if (isOnlyAccepted && (isOrder || choosesVerb || isActionVerb(title[0])))
    return whichMeaning(proposal, 'It answers 202, so it may start work that storing its body would not do.');
  if (choosesVerb && /^(action|command)$/.test(subject.noun))
    return whichMeaning(proposal, 'Its body chooses something to do, which storing it would not do.');

  const shown = namesIn([...shownBy(draft.operations), output?.schema]);
  const leavesNoTrace = shown.size === 0 || ![...namesIn([input?.schema])].some((name) => shown.has(name));
  if (!leavesNoTrace || !isActionVerb(title[0])) return undefined;
  return whichMeaning(
    proposal,
    `It may be an action (${quoted({ written: operation.summary ?? '' })}), and no read shows what it is sent.`,
  );
};

/** `POST /sirens/{id}/trigger-drill/{drill_id}` */
const mayNotLink: Blocker = (proposal) => {
  const { segment } = proposal.classified.route.subject;
  const [verb = ''] = words(segment);
  const isAction =
    ACTION_VERB.test(verb) && !LINKING_VERB.test(verb) && !isPlural(segment) && verb !== 'remove' && verb !== 'delete';
  const isOwnName = proposal.draft.noun === noun(segment);
  if (!isLinking(proposal.action) || !isAction || isOwnName) return undefined;
  return whichMeaning(proposal, `"${segment}" may be an action, which does more than link two records.`);
};

/** `GET /pdf-generator/repair/{id}` does not say what it gives, and stands apart from the paths of a repair. */
const mayBeMadeFromRecord: Blocker = (proposal) => {
  const { classified, action, draft } = proposal;
  const prefixOf = ({ route }: ClassifiedOperation): string =>
    route.prefix.filter((word) => !AUDIENCE_SEGMENT.test(plain(word))).join('/');
  const describing = draft.operations.filter(({ input, output }) => input ?? output);
  const standsApart = describing.every((other) => prefixOf(other) !== prefixOf(classified));
  if (action.name !== 'get' || classified.output || prefixOf(classified) === '' || !standsApart) return undefined;
  return whichMeaning(
    proposal,
    `It describes no response, and "${prefixOf(classified)}" may make something else of a ${draft.name}.`,
  );
};

const mayBeSearch: Blocker = ({ classified, draft, lookup }) => {
  if (!lookup || !mayFindMany(draft, classified, lookup.field)) return undefined;
  return {
    reason: `It describes no response, so it may give one ${draft.name} or all that have that "${lookup.field.name}".`,
    fixes: [operationFix(classified.route.operation, `${draft.name}.list`, `${draft.name}.get`)],
  };
};

/** A resource that nothing writes would be empty, where it is meant to show the records of others. */
const mayShowOthers: Blocker = (proposal) => {
  const { classified, draft, drafts } = proposal;
  if (isWritten(draft) || draft.source !== undefined) return undefined;

  const written = drafts.filter(isWritten);
  const branches = withAlternatives(...draft.views).filter((schema) => !draft.views.has(schema));
  const { parents, operation } = classified.route;
  const collections = operation.path
    .split('/')
    .filter((segment, i, all) => !segment.startsWith('{') && !all[i + 1]?.startsWith('{'))
    .slice(0, -1);
  const source =
    written.find(({ views }) => branches.some((schema) => views.has(schema))) ??
    (parents.length > 0 ? collections.map((segment) => withNoun(written, noun(segment))).find(Boolean) : undefined) ??
    (parents.length > 0 ? written.find((other) => other.noun === draft.noun) : undefined);
  return (
    source &&
    whichMeaning(
      proposal,
      `No request makes a ${draft.name}, and it may be another view of the ${source.name} records.`,
    )
  );
};

const unlessConfirmed =
  (blocker: Blocker): Blocker =>
  (proposal) =>
    proposal.classified.isConfirmed ? undefined : blocker(proposal);

export const DOUBTFUL_MEANINGS = [mayBeOrder, mayNotLink, mayBeMadeFromRecord, mayBeSearch, mayShowOthers].map(
  unlessConfirmed,
);
