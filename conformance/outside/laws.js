import { Unverified } from '../verdicts.js';
import { collectionsOf } from './collections.js';
import { checkParameters, resemble } from './heeded.js';
import { checkChange, checkKept, checkMissingParents, checkSentBack } from './kept.js';
import { checkEmbedded, checkListed, checkRemoved } from './listed.js';
import { Visitor } from './visitor.js';

/**
 * Checks the laws by the contract's text and by requests alone, so that a wrong reading cannot vouch for itself. Gives
 * the number of checks, and the first fault of each operation. What is refused or cannot be set up is passed over.
 */
export async function checkFromOutside(client, operations) {
  const visitor = new Visitor(client, collectionsOf(operations));
  for (const collection of visitor.collections) await checkCollection(visitor, collection);
  return { checks: visitor.checks, faults: visitor.faults };
}

async function checkCollection(visitor, collection) {
  const { create, list, changes, remove } = collection;
  const attempt = (step, ...args) =>
    step(visitor, ...args).catch((error) => {
      if (!(error instanceof Unverified) && !visitor.faults.has(create)) visitor.faults.set(create, error);
    });
  const make = (side, adjust) => attempt(() => visitor.make(collection, side, { adjust }));

  const record = await make(0);
  if (!record) return;
  const stranger = await make(1);
  await attempt(checkKept, record);
  await attempt(checkListed, record, stranger);
  for (const one of [record, ...record.ancestors.slice(-1)]) await attempt(checkEmbedded, one);

  if (list?.parameters.length > 0) {
    await make(0, (sent) => resemble(sent, record));
    await attempt(checkParameters, record);
  }
  await attempt(checkMissingParents, record);

  for (const change of changes) {
    await attempt(checkSentBack, record, change);
    await attempt(checkChange, record, change);
  }
  if (remove && stranger) await attempt(checkRemoved, stranger);
}
