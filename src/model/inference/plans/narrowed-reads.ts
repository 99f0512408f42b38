import { is } from '../../../contract/shapes.js';
import { words } from '../../../values/names.js';
import type { Builtin, Unserved } from '../../plan-types.js';
import type { Field } from '../../types.js';
import { marked, quoted, sentenceOf, sentencesOf, type Sentence } from '../operations/prose.js';
import {
  COMMON_WORD,
  DELETED_STATE,
  FLAG_PREFIX,
  NAMED_NARROWED,
  NEGATING_PREFIXES,
  SAYS_NARROWED,
  STARTS_OPTION,
} from '../prose-words.js';
import type { Proposal } from './proposal.js';

/*
 * "List published posts", where a post has a flag or a choice of that name and nothing filters by it, would also list
 * the drafts.
 */

export function unnarrowedRead({ classified, action, draft }: Proposal, builtin: Builtin): Unserved | undefined {
  const { operation } = classified.route;
  if (action.permission !== 'read' || classified.isConfirmed) return undefined;

  const isHiddenAlready = (field: Field): boolean => draft.softDelete && DELETED_STATE.test(field.name.toLowerCase());
  const fields = [...draft.fields.values()].filter(
    (field) => statesOf(field).length > 0 && !isNarrowedBy(field, builtin) && !isHiddenAlready(field),
  );
  if (fields.length === 0) return undefined;

  const names = [draft.name, draft.collection];
  const id = sentenceOf(operation.id, names);
  const sentences = sentencesOf(operation, names);
  for (const field of fields) {
    const isFilter = builtin.listing?.filters.some((filter) => filter.fields.includes(field)) ?? false;
    const says = (sentence: Sentence, phrases: RegExp): boolean => phrases.test(withStates(sentence, field, isFilter));
    const found = sentences.find((one) => says(one, SAYS_NARROWED)) ?? (says(id, NAMED_NARROWED) ? id : undefined);
    if (!found) continue;

    // No line is offered: applied unread, it would show the very records that the words leave out.
    return {
      reason:
        `It is described as showing only some records (${quoted(found)}), and nothing narrows it by "${field.name}". ` +
        `If it shows them all, say so with x-operation: ${draft.name}.${action.name}.`,
      fixes: [],
    };
  }
  return undefined;
}

/** Whether every request has a value for a field: from its path, a required filter, or a filter's default. */
function isNarrowedBy(field: Field, { scope, lookup, listing }: Builtin): boolean {
  const isInPath = lookup?.field === field || scope.matches.some((match) => match.field === field);
  const isAlwaysFiltered = listing?.filters.some(
    ({ fields, argument }) =>
      fields.includes(field) && (argument.parameter.required || argument.schema.default !== undefined),
  );
  return isInPath || isAlwaysFiltered === true;
}

/** The values that a field can have, each with the ways to say it. */
function statesOf({ name, schema }: Field): string[][] {
  if (is(schema, 'boolean')) {
    const [first = '', ...rest] = words(name);
    const word = FLAG_PREFIX.test(first) && rest.length > 0 ? rest.join(' ') : words(name).join(' ');
    return COMMON_WORD.test(word) ? [] : [[word], NEGATING_PREFIXES.map((prefix) => prefix + word)];
  }

  const choices = (schema.enum ?? []).filter((one) => typeof one === 'string').map((one) => words(one).join(' '));
  return choices.length > 1 ? choices.map((choice) => (COMMON_WORD.test(choice) ? [] : [choice])) : [];
}

/** The part of a sentence that holds for every request, with the field and its values marked. */
function withStates({ text }: Sentence, field: Field, isFilter: boolean): string {
  const states = statesOf(field);
  const namesEveryState = states.every((spellings) => marked(text, spellings, 'STATE') !== text);
  if (namesEveryState && !/\b(only|not|never|exclud\w+|hidden)\b/.test(text)) return '';

  const option = text.search(STARTS_OPTION);
  const mayDescribeFilter = isFilter && (option >= 0 || /\b(true|false|parameter|query)\b/.test(text));
  if (mayDescribeFilter) return '';

  const unconditional = option < 0 ? text : text.slice(0, option).trim();
  return marked(marked(unconditional, states.flat(), 'STATE'), [field.name], 'FIELD');
}
