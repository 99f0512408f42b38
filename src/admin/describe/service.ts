import { errorTable } from '../../model/error-plan.js';
import type { Model } from '../../model/plan-types.js';
import { spotOf } from '../../model/plans.js';
import { objectOf, scalarText } from '../../values/json.js';
import { plain } from '../../values/names.js';
import type { Description } from '../description.js';
import { childCollections, topCollections } from './collections.js';
import { describeResource } from './resources.js';
import { bareRoute, routeOf, type Served } from './routes.js';

/** Whether an operation does what a button or a form of the page says, and no more. */
function isPlain({ scope, action, link, input, takesPatch, operation }: Served): boolean {
  const isAction = action.permission === 'update' && operation.hints.keys.has('x-set');
  const needsPatch = takesPatch && !input;
  return !scope.isCaller && action.name !== 'login' && !action.isBulk && !link && !isAction && !needsPatch;
}

/** All that the admin page needs to know of a service, wherever that is mounted. */
export function describeService(model: Model, handled: ReadonlySet<string>): Omit<Description, 'apiRoot' | 'pages'> {
  const { contract, plans } = model;
  const served = plans.flatMap(({ operation, builtin, unserved }): Served[] =>
    builtin && (!unserved || handled.has(operation.id)) ? [{ ...builtin, operation }] : [],
  );
  const ofRecords = served.filter(isPlain);
  const login = served.find(({ action }) => action.name === 'login');
  const logout = contract.operations.find(
    ({ id, path, body }) => handled.has(id) && /(log|sign)out$/.test(plain(path)) && !body?.required,
  );
  return {
    title: contract.title,
    version: scalarText(objectOf(contract.document.info).version),
    resources: model.resources.filter(({ isLink }) => !isLink).map((one) => describeResource(one, model, ofRecords)),
    collections: [...topCollections(model, ofRecords), ...childCollections(model, ofRecords)],
    schemes: contract.securitySchemes.flatMap(({ name, kind, in: location, carrier }) =>
      kind === 'other' ? [] : [{ name, kind, in: location, carrier }],
    ),
    login: login && { route: routeOf(login, model), token: spotOf(login.response, 'token') },
    logout: logout && bareRoute(logout),
    errors: errorTable(plans),
  };
}
