import { subjectOf } from '../../decisions/decision.js';
import type { ClassifiedOperation } from '../operations/classified.js';
import type { ResourceDraft } from '../resources/draft.js';
import type { ResourceGraph } from '../resources/scopes.js';
import type { Correction } from './correction.js';
import { keysBesideNames, keysWithinParents, namesWithinParents, singletons, unsentKeys } from './keys.js';
import {
  childrenOfTheirOwnKind,
  createsOneLevelUp,
  linksBesideReferences,
  lookupsByField,
  parentsAfterTheNoun,
  recordsThatAreOnlyRead,
} from './operations.js';
import {
  keysThatRefer,
  nestedReferences,
  parentsByOtherNames,
  parentsOfLists,
  referencesByRole,
} from './references.js';
import {
  inlineChildren,
  keysBesideLinks,
  listsBesideReferences,
  oneToOnes,
  recordsByTheirValues,
} from './relations.js';
import { fieldsOfParents, fieldsOneLevelDown, numbersOrDigits } from './values.js';

type Proposer = (draft: ResourceDraft, graph: ResourceGraph) => Correction[];

/** Each stage goes by what those before it have settled. Within one, the first correction of a property counts. */
const STAGES: readonly (readonly Proposer[])[] = [
  [numbersOrDigits, singletons],
  [unsentKeys, keysWithinParents, keysBesideNames, namesWithinParents],
  [parentsByOtherNames, parentsOfLists, keysThatRefer, referencesByRole],
  [listsBesideReferences, keysBesideLinks, oneToOnes, recordsByTheirValues, inlineChildren],
  [fieldsOfParents, fieldsOneLevelDown, nestedReferences],
];

function ofOperations(graph: ResourceGraph, operations: readonly ClassifiedOperation[]): Correction[] {
  const ofOne = (classified: ClassifiedOperation): Correction[] => {
    if (classified.route.operation.hints.keys.has('x-operation')) return [];
    const draft = graph.drafts.find((one) => one.operations.includes(classified));
    if (draft) return parentsAfterTheNoun(classified, draft, graph);
    return [
      ...lookupsByField(classified, graph),
      ...createsOneLevelUp(classified, graph),
      ...recordsThatAreOnlyRead(classified, graph),
    ];
  };
  return [...childrenOfTheirOwnKind(graph), ...linksBesideReferences(graph, operations), ...operations.flatMap(ofOne)];
}

/** The corrections of the first stage that has any which `isOpen`: neither taken yet, nor outranked. */
export function nextCorrections(
  graph: ResourceGraph,
  operations: readonly ClassifiedOperation[],
  isOpen: (correction: Correction) => boolean,
): Correction[] {
  let found = ofOperations(graph, operations).filter(isOpen);
  for (const stage of STAGES) {
    if (found.length > 0) break;
    found = stage.flatMap((propose) => graph.drafts.flatMap((draft) => propose(draft, graph))).filter(isOpen);
  }

  const subjects = found.map(({ decisions: [first] }) => subjectOf(first));
  return found.filter(({ decisions: [first] }, i) => subjects.indexOf(subjectOf(first)) === i);
}
