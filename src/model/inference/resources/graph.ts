import { Findings } from '../../../contract/place.js';
import type { Contract } from '../../../contract/types.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import { readAccount } from './accounts.js';
import { propertiesIn, type ResourceDraft } from './draft.js';
import { findEmbeds, findLinkPaths, type Embed } from './embeds.js';
import { addFields } from './fields.js';
import { readKey } from './keys.js';
import { LinkTables } from './link-tables.js';
import { markDetaching, separateLists } from './lists.js';
import { mergeSpellings, readFieldPaths } from './mappings.js';
import { joinNamedByOperations, joinNamedRecords, noteSetFields } from './named-relations.js';
import { readOwner, readResourceAccess } from './ownership.js';
import { readPasswordInputs } from './passwords.js';
import { addLookupUniques, readPathKey } from './path-keys.js';
import { joinByStatedPaths } from './paths.js';
import { guardPrivilegedLinks } from './privileges.js';
import { markConcealed } from './property-access.js';
import { addHiddenReferences, joinByPaths, referByHint, referByName } from './references.js';
import { joinByKeys, joinByLinkPaths, joinCounts, joinHiddenLists, joinToMany, joinToOne } from './relations.js';
import { inferResources } from './resources.js';
import { addScopeFields, type ResourceGraph } from './scopes.js';
import { checkOnDelete, readTableHints, readUniques } from './storage-hints.js';

type InferenceRule = (draft: ResourceDraft) => void;

/** A rule that only guesses, and so does not run where nothing is inferred. */
const guess =
  (rule: InferenceRule): InferenceRule =>
  (draft) => {
    if (draft.infers) rule(draft);
  };

/** What turns the schemas of a resource into its fields, relations and constraints, in the order that they run. */
function rulesFor(graph: ResourceGraph, operations: readonly ClassifiedOperation[]): InferenceRule[] {
  const { drafts, links, tables, findings } = graph;
  const embeds = findEmbeds(drafts, links);
  const embedsOf = (draft: ResourceDraft): Embed[] => embeds.get(draft) ?? [];
  const isSent = ({ property }: Embed): boolean => property.sent.length > 0;
  const isOnlyShown = (embed: Embed): boolean => !isSent(embed);

  return [
    (draft) => addFields(draft, propertiesIn(draft), findings),
    readPasswordInputs,
    (draft) => readKey(draft, findings),
    guess(mergeSpellings),
    (draft) => referByHint(drafts, draft, findings),
    (draft) => addHiddenReferences(drafts, draft, findings),
    guess((draft) => referByName(drafts, draft)),
    (draft) => joinToOne(draft, embedsOf(draft)),
    (draft) => readAccount(draft, findings),
    (draft) => readOwner(drafts, draft, findings),
    (draft) => joinByStatedPaths(graph, draft),
    guess((draft) => joinByPaths(drafts, draft, links)),
    (draft) => joinByLinkPaths(draft, links, tables),
    // The side that is written makes a link table, and the side that is only shown then finds it.
    (draft) => joinToMany(graph, draft, embedsOf(draft).filter(isSent)),
    (draft) => joinToMany(graph, draft, embedsOf(draft).filter(isOnlyShown)),
    (draft) => joinByKeys(graph, draft),
    (draft) => joinHiddenLists(graph, draft),
    (draft) => guardPrivilegedLinks(draft, findings),
    (draft) => joinCounts(graph, draft),
    (draft) => separateLists(drafts, draft),
    (draft) => joinNamedRecords(graph, draft),
    (draft) => (draft === drafts[0] ? joinNamedByOperations(graph, operations) : undefined),
    noteSetFields,
    (draft) => readFieldPaths(draft, findings),
    guess((draft) => addScopeFields(drafts, draft)),
    (draft) => readPathKey(draft, findings),
    (draft) => markDetaching(drafts, draft, findings),
    (draft) => readUniques(draft, findings),
    (draft) => checkOnDelete(draft, findings),
    readTableHints,
    (draft) => addLookupUniques(graph, draft),
    (draft) => readResourceAccess(draft, findings),
    markConcealed,
  ];
}

/** The second stage of inference: the resources that some operations add up to. */
export function graphOf(
  contract: Contract,
  operations: readonly ClassifiedOperation[],
  infers: boolean,
): ResourceGraph {
  const findings = new Findings();
  const drafts = inferResources(contract, operations, infers, findings);
  const graph = { drafts, links: findLinkPaths(drafts, operations), tables: new LinkTables(), findings };

  // Each rule runs over every resource before the next starts, since a rule may read another resource.
  for (const rule of rulesFor(graph, operations)) drafts.forEach(rule);
  return graph;
}
