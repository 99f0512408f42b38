import { propertiesOf } from '../../../contract/shapes.js';
import { listInWords } from '../../../values/text.js';
import { propertiesIn } from '../resources/draft.js';
import { ROLE_FIELD } from '../words.js';
import { accessFix, accountFixes, isPerson, likelyAccount } from './fixes.js';
import { admitsAnyCaller, hasStatedAccess } from './guards.js';
import type { Blocker } from './proposal.js';

/** With no key to say who may change a person's record, any caller could take it over. */
export const unguardedPassword: Blocker = ({ classified, action, draft, drafts }) => {
  const changesRecord = action.body === 'whole' || action.body === 'changes';
  if (!changesRecord || !isPerson(draft)) return undefined;
  if (hasStatedAccess(draft) || !admitsAnyCaller(classified.route.operation)) return undefined;

  const sent = propertiesOf(classified.input?.schema);
  const exposed = propertiesIn(draft).filter(({ name, hints }) => {
    const field = draft.fields.get(name);
    const givesPower = field?.secret === true || (ROLE_FIELD.test(name) && (field ?? draft.relations.get(name)));
    return givesPower && sent.get(name)?.readOnly === false && !hints.keys.has('x-access');
  });
  if (exposed.length === 0) return undefined;

  const names = listInWords(exposed.map(({ name }) => `"${name}"`));
  return {
    reason:
      `Any caller who has signed in could set the ${names} of any ${draft.name}. ` +
      'Say who may with x-account or x-access, or with a scope on the operation.',
    fixes: likelyAccount(drafts) === draft ? accountFixes(draft) : [accessFix(draft, '{ update: role:admin }')],
  };
};
